// A figure's data as tables, for readers who cannot see it or who want its numbers.

const trendlibTable = (() => {
  "use strict";

  const FAR = 999; // panels away, where svg.py stops counting
  const NOUNS = { Curve: "line", Segments: "strokes", Bars: "bars", Band: "band", Rule: "mark", Note: "note" };

  function element(tag, ...children) {
    const node = document.createElement(tag);
    node.append(...children);
    return node;
  }

  const header = (scope) => (text) => Object.assign(element("th", text), { scope });

  function drawTable({ caption, head, rows }) {
    const line = ([first, ...rest]) =>
      element("tr", header("row")(first), ...rest.map((text) => element("td", text)));
    return element(
      "table",
      element("caption", caption),
      element("thead", element("tr", ...head.map(header("col")))),
      element("tbody", ...rows.map(line)),
    );
  }

  /** A fold that shows `tables()`, each { caption, head, rows }. Closed, it costs nothing. */
  function fold(tables) {
    const body = Object.assign(element("div"), { tabIndex: 0 }); // the keys can scroll it
    const node = element("details", element("summary", "Data as a table"), body);
    const refresh = () => body.replaceChildren(...(node.open ? tables() : []).map(drawTable));
    node.className = "explorer-data";
    body.setAttribute("role", "group");
    body.setAttribute("aria-label", "The figure's data");
    node.addEventListener("toggle", refresh);
    // JupyterLab would take Enter and the arrows. Leave it Shift+Enter and the like.
    node.addEventListener("keydown", (event) => {
      if (!(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)) event.stopPropagation();
    });
    return { node, refresh };
  }

  // An explorer's scene

  const significant = (value, digits) => String(Number(value.toPrecision(Math.min(digits, 15))));

  /** Ticks named by numbers show a scale of their own, such as per cents or powers of ten. */
  function scaleOfTicks(ticks) {
    const unit = ticks.every(([, text]) => text.endsWith("%")) ? "%" : "";
    const numbers = ticks.map(([, text]) => Number(text.replace("−", "-").replace(unit, "") || NaN));
    if (ticks.length < 3) return null;
    const share = (at) => (at - ticks[0][0]) / (ticks.at(-1)[0] - ticks[0][0]);
    const [first, last] = [numbers[0], numbers.at(-1)];
    const scale = [(at) => first + (last - first) * share(at), (at) => first * (last / first) ** share(at)].find(
      (each) => ticks.every(([at], i) => Math.abs(each(at) - numbers[i]) <= 0.01 * Math.abs(numbers[i])),
    );
    return scale && ((at) => significant(scale(at), 3) + unit);
  }

  /** A function from a coordinate to its value in words. */
  function wording(axis) {
    const { decimals, origin, log } = axis.scale;
    const value = (at) => (origin + at) / 10 ** decimals;
    const names = new Map(axis.named ? axis.ticks : []);
    const counted = [...names.keys()].every((at) => Number.isInteger(value(at)));
    const plain = log
      ? (at) => (value(at) < -299 ? "0" : significant(10 ** value(at), Math.max(1, decimals)))
      : (at) => significant(value(at), 15);
    const ownScale = axis.named && scaleOfTicks(axis.ticks);
    return (at) => {
      if (Math.abs(trendlibFigure.along(axis, at)) > FAR) return "off the scale";
      const number = (ownScale || plain)(at).replace("-", "−");
      if (ownScale || !names.has(at)) return number;
      return counted ? names.get(at) : `${number} (${names.get(at)})`;
    };
  }

  /** A mark's entries, each as [from x, to x], [from y, to y]. NaN is a whole axis. */
  function entries(kind, runs) {
    const rows = runs[0].map((_, i) => runs.map((run) => run[i]));
    const drawn = kind === "Rule" ? rows : rows.filter((row) => !row.some(Number.isNaN));
    return drawn.map(([x0, y0, x1 = x0, y1 = y0]) => {
      const middle = Math.round((x0 + x1) / 2);
      return kind === "Bars" ? [[middle, middle], [y1, y1]] : [[x0, x1], [y0, y1]];
    });
  }

  const isGrey = ({ color }) => /^#(..)\1\1$/.test(color);
  const isGhost = (style) => isGrey(style) && style.hollow && style.dash.length > 0;

  /** A mark without a label goes by the legend's entry in its colour, or else by its kind. */
  function nameOf(kind, style, count, legend) {
    if (style.label) return style.label;
    if (isGhost(style) && count === 1) return "Before the move";
    const noun = kind === "Dots" ? `${style.hollow ? "hollow " : ""}point${count === 1 ? "" : "s"}` : NOUNS[kind];
    const alike = ([, { color, dash }]) => String([color, dash]) === String([style.color, style.dash]);
    const namesake = !isGrey(style) && kind !== "Note" && legend.find(alike);
    return namesake ? `${namesake[2]}: ${noun}` : noun[0].toUpperCase() + noun.slice(1);
  }

  function seriesOf(layout, marks) {
    const series = new Map();
    for (const [pool, index] of marks) {
      const [kind, styleIndex, runs, text] = pool[index];
      const style = pool[styleIndex];
      const guidesTheEye = kind === "Rule" || (kind === "Segments" && isGrey(style) && style.dash.length);
      if (guidesTheEye && !style.label) continue;
      const found = entries(kind, runs.map((run) => trendlibFigure.unpack(pool[run])));
      const name = nameOf(kind, style, found.length, layout.legend);
      const key = String([name, kind === "Note" || style.color]);
      if (found.length && !series.has(key)) series.set(key, { name, found: [] });
      series.get(key)?.found.push(...found.map((entry) => [...entry, text]));
    }
    return [...series.values()];
  }

  /** A column for each series, and a row for each place along the axis that they follow. */
  function ofPanel(panel, series) {
    const sideways = panel.y.named && !panel.y.label; // its rows are named, and x is the value
    const [along, across] = sideways ? [panel.y, panel.x] : [panel.x, panel.y];
    const stretch = (word) => ([from, to]) =>
      Number.isNaN(from) ? "all" : from === to ? word(from) : `${word(from)} to ${word(to)}`;
    const [place, value] = [along, across].map((axis) => stretch(wording(axis)));
    const rows = new Map();
    series.forEach(({ found }, column) => {
      for (const [x, y, text] of found) {
        const [at, amount] = sideways ? [y, x] : [x, y];
        const order = (sideways ? -at[0] : at[0]) || (Number.isNaN(at[0]) ? -Infinity : 0);
        if (!rows.has(place(at))) rows.set(place(at), { order, cells: series.map(() => []) });
        rows.get(place(at)).cells[column].push(text ?? value(amount));
      }
    });
    const names = series.map(({ name }) => name);
    const repeats = (name, before) => names.slice(0, before).filter((other) => other === name).length;
    return {
      caption: [panel.title, across.scale.title].filter(Boolean).join(": "),
      head: [along.scale.title || "Name", ...names.map((name, i) => (repeats(name, i) ? `${name} ${repeats(name, i) + 1}` : name))],
      rows: [...rows]
        .sort(([, a], [, b]) => a.order - b.order)
        .map(([at, { cells }]) => [at, ...cells.map((cell) => cell.join("; "))]),
    };
  }

  const ofScene = (layout, layers, pool) =>
    layout.panels.map((panel, i) => {
      const marks = [...panel.marks.map((m) => [layout.pool, m]), ...layers[i].map((m) => [pool, m])];
      return ofPanel(panel, seriesOf(layout, marks));
    });

  return { element, fold, ofScene };
})();
