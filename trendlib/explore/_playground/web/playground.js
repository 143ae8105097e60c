// The playground: what the reader does to the points, by pointer, key or button.

/**
 * A state is { start, points }: a place in `setup.starts`, and the points as they stand.
 * `report` is called with each state that the reader leaves; `adopt` takes one in.
 */
function trendlibPlayground(root, setup, state, report = () => {}) {
  const { holding, snap, span, step, tidy } = trendlibScales;
  const STICK = [10, 3]; // pixels that x and y hold for, so that an upright drag stays so
  const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowDown: [1, -1], ArrowUp: [1, 1] };
  const { parts, show } = trendlibPanel(root, setup);
  const board = trendlibBoard(parts.figure, setup);
  const history = [];
  let chosen = Infinity;
  let press, waiting;

  const start = () => setup.starts[state.start];
  const sideways = () => start().challenge?.sideways ?? true;
  const frame = () => holding(press?.frame ?? start().frame, state.points);
  const canAdd = () => !start().challenge && state.points.length < setup.most;
  const canRemove = () => !start().challenge && state.points.length > 2;
  const withPoints = (points) => ({ ...state, points });
  const withChosenAt = (point) => withPoints(state.points.map((p, i) => (i === chosen ? point : p)));

  function draw() {
    cancelAnimationFrame(waiting);
    chosen = Math.min(chosen, state.points.length - 1);
    const view = {
      labels: start().labels,
      frame: frame(),
      points: state.points,
      fits: trendlibLines.fit(state.points),
      chosen,
      sideways: sideways(),
      misses: { shape: parts.shape.value, method: parts.method.value },
    };
    parts.start.value = state.start;
    parts.add.disabled = !canAdd();
    parts.remove.disabled = !canRemove();
    parts.undo.disabled = !history.length;
    board.draw(view);
    show(view, start());
  }

  // Changes

  const same = (a, b) => a.start === b.start && String(a.points) === String(b.points);

  function commit(next, before = state) {
    state = next;
    if (!same(next, before)) {
      history.push(before);
      report(state);
    }
    draw();
  }

  function undo() {
    state = history.pop() ?? state;
    report(state);
    draw();
  }

  function begin(index) {
    chosen = Infinity;
    commit({ start: index, points: setup.starts[index].points });
  }

  function add(point) {
    if (!point || !canAdd()) return;
    const limits = frame();
    chosen = state.points.length;
    commit(withPoints([...state.points, point.map((value, axis) => snap(value, limits[axis]))]));
    board.focus();
  }

  /** Somewhere in sight, and not where the last few were added. */
  function vacancy() {
    const shares = [0.1 + ((0.382 * state.points.length) % 0.8), 0.85];
    return frame().map((limits, axis) => limits[0] + shares[axis] * span(limits));
  }

  function remove() {
    if (canRemove()) commit(withPoints(state.points.filter((_, i) => i !== chosen)));
  }

  // Mouse and touch

  function grab(event) {
    const near = board.nearest(event);
    if (press || event.button !== 0 || near < 0) return;
    event.preventDefault();
    parts.figure.setPointerCapture(event.pointerId);
    parts.figure.classList.add("dragging");
    chosen = near;
    draw();
    board.focus();
    // The scale of the first touch holds for the whole drag, even if the axes grow.
    press = {
      id: event.pointerId,
      from: [event.clientX, event.clientY],
      before: state,
      frame: frame(),
      perPixel: board.perPixel(),
    };
  }

  function drag(event) {
    if (!press) return board.hover(board.nearest(event));
    if (event.pointerId !== press.id) return;
    const travel = [sideways() ? event.clientX - press.from[0] : 0, event.clientY - press.from[1]];
    const point = press.before.points[chosen].map((value, axis) =>
      Math.abs(travel[axis]) < STICK[axis]
        ? value
        : snap(value + travel[axis] * press.perPixel[axis], press.frame[axis]),
    );
    state = withChosenAt(point);
    cancelAnimationFrame(waiting);
    waiting = requestAnimationFrame(draw);
  }

  function release(event) {
    if (event.pointerId !== press?.id) return;
    const { before } = press;
    press = null;
    parts.figure.classList.remove("dragging");
    board.hover(-1);
    commit(state, before);
  }

  // Keyboard

  function nudge([axis, direction], steps) {
    if (axis === 0 && !sideways()) return;
    const point = [...state.points[chosen]];
    point[axis] = tidy(point[axis] + direction * steps * step(start().frame[axis], 80));
    commit(withChosenAt(point));
  }

  const toEdge = (end) => commit(withChosenAt([state.points[chosen][0], snap(start().frame[1][end], start().frame[1])]));

  function choose(direction) {
    const inTime = [...state.points.keys()].sort((a, b) => state.points[a][0] - state.points[b][0]);
    chosen = inTime.at((inTime.indexOf(chosen) + direction) % inTime.length);
    draw();
  }

  function actionFor({ key, shiftKey, altKey, ctrlKey, metaKey }) {
    if (ctrlKey || metaKey || altKey) return key === "z" && !altKey ? undo : null;
    if (key in ARROWS) return () => nudge(ARROWS[key], shiftKey ? 10 : 1);
    const actions = {
      n: () => choose(1),
      p: () => choose(-1),
      home: () => toEdge(0),
      end: () => toEdge(1),
      delete: remove,
      backspace: remove,
    };
    return actions[key.toLowerCase()];
  }

  function onKey(event) {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!press) action();
  }

  /** JupyterLab would take the keys of the menus and buttons. Leave it Shift+Enter and Ctrl+S. */
  function keepKey(event) {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    if (!(altKey || ctrlKey || metaKey || (shiftKey && key === "Enter"))) event.stopPropagation();
  }

  root.addEventListener("keydown", keepKey);
  parts.figure.addEventListener("pointerdown", grab);
  parts.figure.addEventListener("pointermove", drag);
  parts.figure.addEventListener("pointerleave", () => board.hover(-1));
  parts.figure.addEventListener("pointerup", release);
  parts.figure.addEventListener("lostpointercapture", release);
  parts.figure.addEventListener("keydown", onKey);
  parts.figure.addEventListener("dblclick", (event) => {
    if (board.nearest(event) < 0) add(board.valueAt(event));
  });
  parts.start.addEventListener("change", () => begin(Number(parts.start.value)));
  parts.shape.addEventListener("change", draw);
  parts.method.addEventListener("change", draw);
  parts.add.addEventListener("click", () => add(vacancy()));
  parts.remove.addEventListener("click", remove);
  parts.undo.addEventListener("click", undo);
  parts.reset.addEventListener("click", () => begin(state.start));
  parts.reveal.addEventListener("click", () => commit(withPoints(start().challenge.solution)));
  draw();

  return {
    adopt(next) {
      if (same(next, state)) return;
      state = next;
      draw();
    },
    close: board.close,
  };
}
