// The points that a reader can drag. A setting is a place in each control's list of
// values, and Python (svg.py) has listed where the point stands at every setting.

/** Calls `ask` with each setting that the reader moves a point to. */
function trendlibHandles(host, layout, ask) {
  "use strict";

  const { add, unpack } = trendlibFigure;
  const RING = 11; // pixels, like the next three
  const HALO = 7;
  const REACH = matchMedia("(any-pointer: coarse)").matches ? 22 : 14;
  const WOBBLE = 3; // a press that moves less is a tap
  const ARROWS = {
    y: "M0,-19l4,5h-8zM0,19l4,-5h-8z",
    x: "M-19,0l5,4v-8zM19,0l-5,4v-8z",
  };
  const KEYS = {
    ArrowUp: ["y", 1],
    ArrowDown: ["y", -1],
    ArrowRight: ["x", 1],
    ArrowLeft: ["x", -1],
  };
  const LEAPS = { PageUp: 5, PageDown: -5, End: Infinity, Home: -Infinity };

  const size = (control) => layout.controls[control].texts.length;
  const range = (length) => Array.from({ length }, (_, i) => i);
  const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
  const change = (from, control, index) => from.map((old, i) => (i === control ? index : old));
  const unpacked = (table) => table && { ...table, x: unpack(table.x), y: unpack(table.y) };

  const drags = layout.drags.map((drag) => ({
    ...drag,
    axes: ["x", "y"].filter((axis) => drag[axis] !== null),
    moved: unpacked(drag.moved),
    resting: unpacked(drag.resting),
  }));
  const handles = drags.flatMap((drag) =>
    (drag.pick === null ? [null] : range(size(drag.pick))).map((choice) => ({ drag, choice })),
  );
  let setting, figure, press;

  // Places

  const isCurrent = ({ drag, choice }) => choice === null || setting[drag.pick] === choice;
  const picking = ({ drag, choice }) => change(setting, drag.pick, choice);

  function place(drag, table, at) {
    const row = table.controls.reduce((sum, control) => sum * size(control) + at[control], 0);
    const box = figure.boxes[drag.panel];
    return { x: box.x(table.x[row]), y: box.y(table.y[row]) };
  }

  /** The point's position along `axis` at each value of the control that moves it so. */
  function track(drag, axis, at) {
    const settings = range(size(drag[axis])).map((i) => change(at, drag[axis], i));
    return settings.map((each) => place(drag, drag.moved, each)[axis]);
  }

  /** The setting that brings a handle's point nearest to `target`. */
  function snap(handle, target) {
    const { drag } = handle;
    let at = picking(handle);
    for (const axis of drag.axes) {
      const misses = track(drag, axis, at).map((pixel) => Math.abs(pixel - target[axis]));
      let best = at[drag[axis]];
      misses.forEach((miss, i) => {
        if (miss < misses[best] || Number.isNaN(misses[best])) best = i;
      });
      at = change(at, drag[axis], best);
    }
    return at;
  }

  /** The setting that picks a handle's point and leaves it where it stands. */
  const holding = (handle) => (isCurrent(handle) ? setting : snap(handle, handle.spot));

  // Drawing

  function drawHandle(parent, axes, attributes) {
    const node = add(parent, "g", { class: "explorer-handle", ...attributes });
    add(node, "circle", { class: "ring", r: RING });
    add(node, "path", { class: "arrows", d: axes.map((axis) => ARROWS[axis]).join("") });
    return node;
  }

  function drawHint() {
    const hint = host.querySelector(".explorer-legend").appendChild(document.createElement("span"));
    hint.className = "explorer-hint";
    const key = add(hint, "svg", { width: 24, height: 24, viewBox: "-19 -19 38 38" });
    drawHandle(key, drags[0].axes).classList.add("current");
    hint.append(handles.length > 1 ? "Drag a ringed point" : "Drag the ringed point");
  }

  function describe(handle) {
    const { drag, node } = handle;
    const control = drag[drag.axes.at(-1)];
    const at = holding(handle);
    const words = drag.axes.map((axis) => {
      const { label, texts } = layout.controls[drag[axis]];
      return `${label}: ${texts[at[drag[axis]]]}`;
    });
    node.setAttribute("aria-valuemax", size(control) - 1);
    node.setAttribute("aria-valuenow", at[control]);
    node.setAttribute("aria-valuetext", words.join(", "));
  }

  function refresh() {
    if (!setting || !figure) return;
    for (const handle of handles) {
      const { drag, node } = handle;
      const current = isCurrent(handle);
      const { x, y } = place(drag, current ? drag.moved : drag.resting, picking(handle));
      const { left, top, width, height } = figure.boxes[drag.panel];
      // A point dragged out of the panel keeps its handle, at the edge.
      const spot = { x: clamp(x, left, left + width), y: clamp(y, top, top + height) };
      const shown = current ? !Number.isNaN(x + y) : spot.x === x && spot.y === y;
      const state = shown ? `${spot.x},${spot.y},${current && setting}` : "hidden";
      handle.spot = shown ? spot : null;
      if (state === handle.state) continue;
      handle.state = state;
      node.style.display = shown ? "" : "none";
      if (!shown) continue;
      node.setAttribute("transform", `translate(${spot.x},${spot.y})`);
      node.setAttribute("tabindex", current ? 0 : -1);
      node.classList.toggle("current", current);
      node.firstChild.setAttribute("r", current ? RING : HALO);
      describe(handle);
    }
  }

  /** Put the handles on a figure that has just been built. */
  function attach(built, focused) {
    figure = built;
    if (!handles.length) return;
    drawHint();
    for (const handle of handles) {
      const { drag, choice } = handle;
      const name = choice === null ? "" : ` ${layout.controls[drag.pick].texts[choice]}`;
      const hadFocus = handle.node === focused;
      handle.state = null;
      handle.node = drawHandle(figure.svg, drag.axes, {
        role: "slider",
        "aria-label": `Draggable point${name}`,
        "aria-orientation": drag.y === null ? "horizontal" : "vertical",
        "aria-valuemin": 0,
      });
      add(handle.node, "circle", { class: "reach", r: REACH });
      // Not every browser heeds touch-action inside an SVG.
      handle.node.addEventListener("touchstart", (e) => e.preventDefault(), { passive: false });
      if (hadFocus) focused = handle.node;
    }
    refresh();
    if (host.contains(focused)) focused.focus({ preventScroll: true });
  }

  function moveTo(wanted, handle) {
    if (String(wanted) !== String(setting)) {
      setting = wanted;
      refresh();
      ask(wanted);
    }
    if (document.activeElement !== handle.node) handle.node.focus({ preventScroll: true });
  }

  // Mouse and touch

  function pointer({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(figure.svg.getScreenCTM().inverse());
  }

  /** The handle nearest to `at`, with any that share its place, the current one first. */
  function nearest(at) {
    const distance = ({ spot }) => (spot ? Math.hypot(spot.x - at.x, spot.y - at.y) : Infinity);
    const least = Math.min(REACH, ...handles.map(distance));
    const found = handles.filter((handle) => distance(handle) <= least + 1);
    return found.sort((a, b) => isCurrent(b) - isCurrent(a));
  }

  function grab(event) {
    if (press || event.button !== 0 || !event.target.closest("[role=slider]")) return;
    const start = pointer(event);
    const under = nearest(start);
    if (!under.length) return;
    event.preventDefault();
    host.setPointerCapture(event.pointerId);
    host.classList.add("dragging");
    press = { id: event.pointerId, start, under, spot: under[0].spot };
    under[0].node.focus({ preventScroll: true });
  }

  function hover(near) {
    for (const handle of handles) handle.node.classList.toggle("near", handle === near);
  }

  function move(event) {
    const now = pointer(event);
    if (!press) return hover(nearest(now)[0]);
    if (event.pointerId !== press.id) return;
    const [dx, dy] = [now.x - press.start.x, now.y - press.start.y];
    if (!press.handle) {
      if (Math.hypot(dx, dy) < WOBBLE) return;
      // A lag plot's point stands for two values. The first movement says which is meant.
      const axis = Math.abs(dx) > Math.abs(dy) ? "x" : "y";
      press.handle = press.under.find(({ drag }) => drag[axis] !== null) ?? press.under[0];
    }
    moveTo(snap(press.handle, { x: press.spot.x + dx, y: press.spot.y + dy }), press.handle);
  }

  function release(event) {
    if (event.pointerId !== press?.id) return;
    const [tapped] = press.under;
    if (!press.handle && tapped.spot) moveTo(holding(tapped), tapped);
    press = null;
    host.classList.remove("dragging");
    hover(null);
  }

  // Keyboard

  /** The next point along that this panel shows. It takes over the displacement. */
  function pickNext({ drag, choice }, step) {
    const others = handles.filter((h) => h.drag === drag && (h.choice - choice) * step > 0);
    const exists = (handle) => !Number.isNaN(place(drag, drag.moved, picking(handle)).x);
    const next = others.filter(exists).at(step > 0 ? 0 : -1);
    if (next) moveTo(picking(next), next);
  }

  function key(event) {
    const handle = handles.find(({ node }) => node === event.target);
    const known = event.key in KEYS || event.key in LEAPS;
    if (!handle || !known || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation(); // JupyterLab would move to another cell
    const { drag } = handle;
    let [axis, step] = KEYS[event.key] ?? [drag.axes.at(-1), LEAPS[event.key]];
    if (drag[axis] === null) {
      if (drag.pick !== null) return pickNext(handle, step);
      [axis] = drag.axes;
    }
    const at = holding(handle);
    if (event.key in KEYS) {
      // An arrow moves the point its own way, whichever way the control's values run.
      const pixels = track(drag, axis, at);
      if ((pixels.at(-1) - pixels[0]) * (axis === "x" ? 1 : -1) < 0) step = -step;
    }
    const control = drag[axis];
    moveTo(change(at, control, clamp(at[control] + step, 0, size(control) - 1)), handle);
  }

  if (handles.length) {
    host.addEventListener("pointerdown", grab);
    host.addEventListener("pointermove", move);
    host.addEventListener("pointerleave", () => hover(null));
    host.addEventListener("pointerup", release);
    host.addEventListener("lostpointercapture", release);
    host.addEventListener("keydown", key);
  }

  /** Where each point's next move would start, and the controls that it would set. */
  function leads() {
    const hovered = ({ node }) => node.classList.contains("near");
    const inHand = (handle) =>
      press ? press.under.includes(handle) : hovered(handle) || handle.node === document.activeElement;
    return handles
      .filter((handle) => handle.spot)
      .map((handle) => ({
        from: holding(handle),
        controls: handle.drag.axes.map((axis) => handle.drag[axis]),
        inHand: inHand(handle),
      }));
  }

  return {
    attach,
    leads,
    point(now) {
      setting = now;
      refresh();
    },
  };
}
