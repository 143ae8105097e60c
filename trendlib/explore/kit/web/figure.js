// Draws an explorer's panels as SVG. Every coordinate, tick and word comes from
// Python (svg.py); this file only fits them to the width of the page.

const trendlibFigure = (() => {
  "use strict";

  const STACK_BELOW = 540; // pixels: narrower than this, one panel to a row
  const FONT = 13;
  const LINE = 16;
  const TICK = 4;
  const OVERHANG = 10; // spare pixels to the right of a panel
  const AXIS = "#777777";
  const GRID = "#E8E8E8";
  const ruler = document.createElement("canvas").getContext("2d");
  // Each widget on a page runs its own copy of this file.
  const clipName = `panel-clip-${Math.random().toString(36).slice(2)}`;
  let clipCount = 0;
  let fontFamily;

  function add(parent, tag, attributes = {}) {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
      node.setAttribute(name, value);
    }
    return parent.appendChild(node);
  }

  // Text

  function textWidth(text, weight = "normal", size = FONT) {
    ruler.font = `${weight} ${size}px ${fontFamily}`;
    return Math.max(...text.split("\n").map((line) => ruler.measureText(line).width));
  }

  function wrap(text, room, weight) {
    return text.split("\n").filter(Boolean).flatMap((paragraph) => {
      const lines = [];
      for (const word of paragraph.split(" ")) {
        const longer = `${lines.at(-1)} ${word}`;
        if (lines.length && textWidth(longer, weight) <= room) lines.splice(-1, 1, longer);
        else lines.push(word);
      }
      return lines;
    });
  }

  /** Lines of text, the first of them centred on the height y. */
  function write(parent, lines, x, y, attributes = {}) {
    lines.forEach((line, i) => {
      const place = { x, y: y + i * LINE, dy: "0.35em" };
      add(parent, "text", { ...place, ...attributes }).textContent = line;
    });
  }

  // Marks

  const stroke = (style, point) => ({
    fill: "none",
    stroke: style.color,
    opacity: style.alpha,
    "stroke-width": style.width * point,
    "stroke-linejoin": "round",
    "stroke-dasharray": style.dash.map((d) => d * style.width * point).join(" ") || "none",
  });

  const fill = (kind, style) => ({
    fill: style.color,
    opacity: style.alpha * (kind === "Band" ? 0.2 : 1),
  });

  const markerLook = (style, point) => ({
    fill: style.hollow ? "none" : style.color,
    stroke: style.color,
    opacity: style.alpha,
    "stroke-width": point,
  });

  function marker(style, point, x, y) {
    const r = (style.size * point) / 2;
    const d = 2 * r;
    const tip = r * Math.SQRT2;
    switch (style.marker) {
      case "s": return `M${x - r},${y - r}h${d}v${d}h${-d}z`;
      case "D": return `M${x},${y - tip}l${tip},${tip} ${-tip},${tip} ${-tip},${-tip}z`;
      case "^": return `M${x},${y - r}l${r},${d}h${-d}z`;
      case "x": return `M${x - r},${y - r}l${d},${d}m0,${-d}l${-d},${d}`;
      default: return `M${x - r},${y}a${r},${r} 0 1 0 ${d},0a${r},${r} 0 1 0 ${-d},0z`;
    }
  }

  /** Undo the differences in which a run of coordinates is stored. */
  function unpack(differences) {
    let place = 0;
    return differences.map((step) => (step === null ? NaN : (place += step)));
  }

  /** The stretches of rows between gaps. */
  function stretches(rows) {
    const found = [[]];
    for (const row of rows) {
      if (row.some(Number.isNaN)) found.push([]);
      else found.at(-1).push(row);
    }
    return found.filter((stretch) => stretch.length);
  }

  const overlap = (a, aLength, b, bLength) => a < b + bLength && b < a + aLength;

  function drawNote(box, style, [x, y], [text, align, right, up]) {
    const inside = (value, start, length) => value >= start && value <= start + length;
    if (!inside(x, box.left, box.width) || !inside(y, box.top, box.height)) return;
    const size = 9 * box.point;
    const width = textWidth(text, "normal", size);
    const shift = right * box.point - width * { left: 0, center: 0.5, right: 1 }[align];
    // On a narrow panel the note may fit only on the other side of its point.
    const fits = (start) => inside(start, box.left, box.width + OVERHANG - width);
    const squeezed = Math.max(box.left, Math.min(x + shift, box.left + box.width - width));
    const left = [x + shift, x - shift - width].find(fits) ?? squeezed;
    const lines = text.split("\n");
    const height = lines.length * LINE;
    const wanted = y - up * box.point - height / 2;
    // There it may also run into another note, and then moves up or down a line or two.
    const isClear = (top) =>
      box.taken.every((note) => !overlap(left, width + 4, note.left, note.width + 4) || !overlap(top, height - 4, note.top, note.height - 4));
    const tops = [0, -1, 1, -2, 2].map((step) => wanted + step * (LINE - 3));
    const top = tops.find(isClear) ?? wanted;
    box.taken.push({ left, top, width, height });
    write(box.notes, lines, left, top + LINE / 2, { fill: style.color, "font-size": size });
  }

  function drawMark(box, pool, index) {
    const [kind, styleIndex, runs, ...words] = pool[index];
    const style = pool[styleIndex];
    const columns = runs.map((run, i) => unpack(pool[run]).map(i % 2 ? box.y : box.x));
    const rows = columns[0].map((_, i) => columns.map((column) => column[i]));
    const parts = stretches(rows);
    const path = (pieces, look) => add(box.marks, "path", { d: pieces.join(""), ...look });
    const line = stroke(style, box.point);
    switch (kind) {
      case "Curve":
        return path(parts.map((part) => `M${part.join(" ")}`), line);
      case "Segments":
        return path(parts.flat().map((row) => `M${row}`), line);
      case "Dots": {
        const shapes = parts.flat().map(([x, y]) => marker(style, box.point, x, y));
        const look = markerLook(style, box.point);
        // Faint dots darken where they pile up only if each is a shape of its own.
        if (style.alpha < 1) return shapes.forEach((shape) => path([shape], look));
        return path(shapes, look);
      }
      case "Bars": {
        const bar = ([left, floor, right, top]) => `M${left},${floor}V${top}H${right}V${floor}z`;
        return path(parts.flat().map(bar), fill(kind, style));
      }
      case "Band": {
        const edge = (part, first) => part.map((row) => row.slice(first, first + 2));
        const area = (part) => `M${edge(part, 0)} ${edge(part, 2).reverse()}z`;
        return path(parts.map(area), fill(kind, style));
      }
      case "Rule": {
        const [x, y] = rows[0];
        if (!Number.isNaN(x)) return path([`M${x},${box.top}v${box.height}`], line);
        return path(Number.isNaN(y) ? [] : [`M${box.left},${y}h${box.width}`], line);
      }
      case "Note":
        return drawNote(box, style, rows[0], words);
    }
  }

  function drawLegend(host, entries, point) {
    const legend = host.appendChild(document.createElement("div"));
    legend.className = "explorer-legend";
    for (const [kind, style, label] of entries) {
      const entry = legend.appendChild(document.createElement("span"));
      const key = add(entry, "svg", { width: 34, height: 18 });
      if (kind === "Dots") {
        add(key, "path", { d: marker(style, point, 17, 9), ...markerLook(style, point) });
      } else if (kind === "Band" || kind === "Bars") {
        add(key, "path", { d: "M2,4h30v10h-30z", ...fill(kind, style) });
      } else {
        add(key, "path", { d: "M0,9h34", ...stroke(style, point) });
      }
      entry.append(label);
    }
  }

  // Axes

  /** How far along its axis a coordinate lies, from 0 to 1. */
  const along = ({ ends: [first, last] }, at) => (at - first) / (last - first);

  /** The x ticks with their lines of text: wrapped, then thinned, until none collide. */
  function fitTicks(axis, width) {
    const { ticks, named } = axis;
    for (let stride = 1; ; stride++) {
      const kept = ticks.filter((_, i) => i % stride === 0);
      const gaps = kept.slice(1).map(([at], i) => Math.abs(along(axis, at) - along(axis, kept[i][0])) * width);
      const room = Math.min(width, ...gaps) - 5;
      const fitted = kept.map(([at, text]) => [at, named ? wrap(text, room) : [text]]);
      const widths = fitted.map(([, lines]) => textWidth(lines.join("\n")));
      if (gaps.every((gap, i) => (widths[i] + widths[i + 1]) / 2 + 4 <= gap)) return fitted;
    }
  }

  /** The room that a panel's words need around its plotting area. */
  function measure(panel, cell, plotHeight) {
    const ylabel = wrap(panel.y.label, plotHeight + LINE);
    const tickRoom = Math.max(0, ...panel.y.ticks.map(([, text]) => textWidth(text)));
    const margin = ylabel.length * LINE + tickRoom + TICK + 9;
    const [lastAt, lastText] = panel.x.ticks.at(-1) ?? [0, ""];
    const spare = (1 - along(panel.x, lastAt)) * (cell - margin);
    const width = cell - margin - Math.max(OVERHANG, textWidth(lastText) / 2 + 2 - spare);
    const title = wrap(panel.title, width, "bold");
    const xticks = fitTicks(panel.x, width);
    const tickLines = Math.max(0, ...xticks.map(([, lines]) => lines.length));
    const xlabel = wrap(panel.x.label, width);
    const above = title.length * LINE + 10;
    const below = TICK + (tickLines + xlabel.length) * LINE + 12;
    return { ylabel, margin, width, title, xticks, tickLines, xlabel, above, below };
  }

  function drawAxes(svg, panel, words, box) {
    const { left, top, width, height } = box;
    const bottom = top + height;
    const xs = panel.x.ticks.map(([at]) => box.x(at));
    const ys = panel.y.ticks.map(([at]) => box.y(at));
    const lines = (pieces, color) =>
      add(svg, "path", { d: pieces.flat().join(""), stroke: color, fill: "none" });
    lines([xs.map((x) => `M${x},${top}V${bottom}`), ys.map((y) => `M${left},${y}h${width}`)], GRID);
    lines([xs.map((x) => `M${x},${bottom}v${TICK}`), ys.map((y) => `M${left},${y}h${-TICK}`)], AXIS);
    lines([`M${left},${top}V${bottom}h${width}`], AXIS);

    const centred = { "text-anchor": "middle" };
    const tickLine = bottom + TICK + LINE / 2 + 2;
    for (const [at, text] of words.xticks) write(svg, text, box.x(at), tickLine, centred);
    panel.y.ticks.forEach(([, text], i) => {
      const rows = text.split("\n");
      const first = ys[i] - ((rows.length - 1) * LINE) / 2;
      write(svg, rows, left - TICK - 3, first, { "text-anchor": "end" });
    });
    write(svg, words.xlabel, left + width / 2, tickLine + words.tickLines * LINE + 2, centred);
    write(svg, words.ylabel, -(top + height / 2), left - words.margin + LINE / 2, {
      ...centred,
      transform: "rotate(-90)",
    });
    write(svg, words.title, left, top - words.title.length * LINE + 2, { "font-weight": "bold" });
  }

  /** Draw a panel's axes and its own marks. Returns its box, with empty layers. */
  function drawPanel(parent, layout, panel, words, area) {
    const svg = add(parent, "g", { "aria-hidden": true });
    const round = (pixels) => Math.round(pixels * 100) / 100;
    const box = {
      ...area,
      x: (at) => round(area.left + along(panel.x, at) * area.width),
      y: (at) => round(area.top + (1 - along(panel.y, at)) * area.height),
    };
    drawAxes(svg, panel, words, box);
    const clip = add(svg, "clipPath", { id: `${clipName}-${clipCount++}` });
    add(clip, "rect", { x: box.left, y: box.top, width: box.width, height: box.height });
    const layers = (name) => ({
      ...box,
      marks: add(svg, "g", { class: name, "clip-path": `url(#${clip.id})` }),
      notes: add(svg, "g"),
      taken: [],
    });
    const fixed = layers("fixed");
    for (const index of panel.marks) drawMark(fixed, layout.pool, index);
    return { ...layers("moving"), takenAlways: fixed.taken };
  }

  /** On a slide, --figure-scale magnifies the lettering, and the figure fills its host. */
  const magnification = (host) => Number(getComputedStyle(host).getPropertyValue("--figure-scale"));

  /** Changes whenever a figure of this width must be built again. */
  const room = (host, width) =>
    String(magnification(host) ? [width, host.clientHeight, magnification(host)] : width);

  /** Fill `host` with the legend and panels. `paint` draws a scene on their boxes. */
  function build(host, layout, pixels) {
    const scale = magnification(host);
    const width = pixels / (scale || 1);
    fontFamily = getComputedStyle(host).fontFamily || "sans-serif";
    const stacked = !scale && width < STACK_BELOW;
    const point = stacked ? 1.15 : 1.35; // pixels to a printer's point
    const columns = stacked ? 1 : layout.columns;
    const rows = Math.ceil(layout.panels.length / layout.columns);
    const rowHeight = (100 * layout.inches[1]) / rows - 75;
    const tallest = stacked ? (layout.panels.length > 1 ? 0.55 : 0.8) * width : Infinity;
    let height = Math.max(130, Math.min(rowHeight, tallest));
    const shares = layout.panels.slice(0, columns).map((panel) => panel.width);
    const total = shares.reduce((sum, share) => sum + share);
    const cells = shares.map((share) => (width * share) / total);

    host.replaceChildren();
    host.classList.toggle("restacked", columns < layout.columns);
    drawLegend(host, layout.legend, point);
    const svg = add(host, "svg", { class: "explorer-panels", "font-size": FONT });
    const grid = [];
    for (let first = 0; first < layout.panels.length; first += columns) {
      grid.push(layout.panels.slice(first, first + columns));
    }
    const wordsOf = (row) => row.map((panel, i) => measure(panel, cells[i], height));
    const most = (words, side) => Math.max(...words.map((w) => w[side]));
    if (scale) {
      const margins = grid.map(wordsOf).map((words) => most(words, "above") + most(words, "below"));
      // The legend may yet gain a line, for the hint about dragging.
      const free = (host.clientHeight - host.firstChild.offsetHeight) / scale - 1.5 * LINE;
      const share = margins.reduce((left, margin) => left - margin, free) / rows;
      height = Math.max(60, Math.min(share, 1.4 * height));
    }
    const boxes = [];
    let top = 0;
    for (const row of grid) {
      const words = wordsOf(row);
      top += most(words, "above");
      let edge = 0;
      row.forEach((panel, i) => {
        const area = { left: edge + words[i].margin, top, width: words[i].width, height, point };
        boxes.push(drawPanel(svg, layout, panel, words[i], area));
        edge += cells[i];
      });
      top += height + most(words, "below");
    }
    svg.setAttribute("viewBox", `0 0 ${width} ${top}`);

    const paint = (layers, pool) =>
      boxes.forEach((box, i) => {
        box.marks.replaceChildren();
        box.notes.replaceChildren();
        box.taken = [...box.takenAlways];
        for (const index of layers[i]) drawMark(box, pool, index);
      });
    return { svg, boxes, paint };
  }

  return { build, room, add, stroke, fill, marker, markerLook, unpack, along };
})();
