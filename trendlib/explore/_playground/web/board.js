// The playground's picture: axes, lines, fans, misses, and a handle for each point.

/** `draw` takes a view: labels, frame, points, fits, chosen, sideways and misses. */
function trendlibBoard(host, setup) {
  const { add, build, room, stroke, fill, marker, markerLook } = trendlibFigure;
  const { height, fan } = trendlibLines;
  const { span, plain, ticks } = trendlibScales;
  const UNSEEN_WIDTH = 720; // until the host is on a page
  const REACH = matchMedia("(any-pointer: coarse)").matches ? 22 : 14;
  const UPRIGHT = "M0,-19l4,5h-8zM0,19l4,-5h-8z";
  const SIDEWAYS = "M-19,0l5,4v-8zM19,0l-5,4v-8z";
  const handles = [];
  const drawnHandles = new WeakMap(); // a drag changes one handle, so the rest are skipped
  let view, figure, box, drawnAxes;
  let width = host.clientWidth || UNSEEN_WIDTH;
  let drawnRoom = room(host, width);

  const share = (value, limits) => (value - limits[0]) / span(limits);
  const pixels = ([x, y]) => [box.x(share(x, view.frame[0])), box.y(share(y, view.frame[1]))];

  function drawAxes() {
    const [x, y] = view.frame.map((limits, i) => ({ label: view.labels[i], ticks: ticks(limits), ends: [0, 1] }));
    const legend = setup.methods.map(({ name, style }) => ["Curve", style, name]);
    const layout = {
      columns: 1,
      inches: [0, setup.height],
      panels: [{ title: "", width: 1, x, y, marks: [] }],
      legend: [...legend, ["Band", setup.tie, "Equally good lines"]],
    };
    figure = build(host, layout, width);
    [box] = figure.boxes;
    figure.svg.append(...handles);
  }

  function drawMisses({ shape, method }) {
    const { line } = view.fits[method];
    const { style } = setup.methods.find(({ key }) => key === method);
    for (const point of view.points) {
      const [x, y] = pixels(point);
      const side = pixels([point[0], height(line, point[0])])[1] - y;
      // A square stands on the side where the line does not cut it.
      const across = line.slope < 0 ? side : -side;
      const square = shape === "squares";
      add(box.marks, "path", {
        class: "playground-miss",
        d: `M${x},${y}v${side}${square ? `h${across}v${-side}z` : ""}`,
        stroke: style.color,
        "stroke-width": square ? 0.7 : 2,
        fill: style.color,
        "fill-opacity": 0.15,
      });
    }
  }

  function drawLines() {
    for (const { key, style } of setup.methods) {
      const fit = view.fits[key];
      if (!fit.unique) {
        const bends = fan(fit, view.points, ...view.frame[0]);
        const edge = (side) => bends.map((bend) => pixels([bend[0], bend[side]]));
        const d = `M${edge(1)} ${edge(2).reverse()}z`;
        add(box.marks, "path", { class: "playground-fan", d, ...fill("Band", style) });
      }
      const ends = view.frame[0].map((x) => pixels([x, height(fit.line, x)]));
      add(box.marks, "path", { "data-line": key, d: `M${ends}`, ...stroke(style, box.point) });
    }
  }

  function newHandle() {
    const node = add(figure.svg, "g", {
      class: "explorer-handle",
      role: "slider",
      "aria-label": `Point ${handles.length + 1}`,
      "aria-orientation": "vertical",
    });
    add(node, "circle", { class: "ring" });
    add(node, "path", { class: "arrows" });
    add(node, "circle", { class: "reach", r: REACH });
    // Not every browser heeds touch-action inside an SVG.
    node.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    return node;
  }

  function drawPoints() {
    const spots = view.points.map(pixels);
    const dots = spots.map(([x, y]) => marker(setup.dot, box.point, x, y));
    add(box.marks, "path", { d: dots.join(""), ...markerLook(setup.dot, box.point) });
    while (handles.length > spots.length) handles.pop().remove();
    while (handles.length < spots.length) handles.push(newHandle());
    handles.forEach((node, i) => {
      const [x, y] = view.points[i];
      const current = i === view.chosen;
      const look = `${x},${y},${current},${view.sideways},${drawnAxes}`;
      if (drawnHandles.get(node) === look) return;
      drawnHandles.set(node, look);
      const [ring, arrows] = node.children;
      node.classList.toggle("current", current);
      node.setAttribute("tabindex", current ? 0 : -1);
      node.setAttribute("transform", `translate(${spots[i]})`);
      node.setAttribute("aria-valuemin", view.frame[1][0]);
      node.setAttribute("aria-valuemax", view.frame[1][1]);
      node.setAttribute("aria-valuenow", y);
      node.setAttribute("aria-valuetext", `x ${plain(x)}, y ${plain(y)}`);
      ring.setAttribute("r", current ? 11 : 7);
      arrows.setAttribute("d", current ? UPRIGHT + (view.sideways ? SIDEWAYS : "") : "");
    });
  }

  const focus = () => handles[view.chosen].focus({ preventScroll: true });

  function draw(next = view) {
    view = next;
    const hadFocus = host.contains(document.activeElement);
    const axes = JSON.stringify([view.frame, view.labels, drawnRoom]);
    if (axes !== drawnAxes) drawAxes();
    drawnAxes = axes;
    box.marks.replaceChildren();
    if (view.fits && view.misses.shape) drawMisses(view.misses);
    if (view.fits) drawLines();
    drawPoints();
    if (hadFocus) focus();
  }

  /** Where an event happened, in the picture's pixels. */
  function spot({ clientX, clientY }) {
    const at = new DOMPoint(clientX, clientY).matrixTransform(figure.svg.getScreenCTM().inverse());
    return [at.x, at.y];
  }

  /** The number of the point within reach of an event, or -1. */
  function nearest(event) {
    const [x, y] = spot(event);
    const distances = view.points.map(pixels).map((at) => Math.hypot(at[0] - x, at[1] - y));
    const least = Math.min(REACH, ...distances);
    return distances[view.chosen] === least ? view.chosen : distances.indexOf(least);
  }

  /** The x and y under an event, or null outside the axes. */
  function valueAt(event) {
    const [x, y] = spot(event);
    const shares = [(x - box.left) / box.width, 1 - (y - box.top) / box.height];
    if (shares.some((part) => part < 0 || part > 1)) return null;
    return view.frame.map((limits, i) => limits[0] + shares[i] * span(limits));
  }

  const resizing = new ResizeObserver(() =>
    requestAnimationFrame(() => {
      if (!host.clientWidth || room(host, host.clientWidth) === drawnRoom) return;
      width = host.clientWidth;
      drawnRoom = room(host, width);
      draw();
    }),
  );
  resizing.observe(host);

  return {
    draw,
    focus,
    nearest,
    valueAt,
    perPixel: () => [span(view.frame[0]) / box.width, -span(view.frame[1]) / box.height],
    hover: (near) => handles.forEach((node, i) => node.classList.toggle("near", i === near)),
    close: () => resizing.disconnect(),
  };
}
