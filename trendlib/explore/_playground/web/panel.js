// The words around the playground's picture: its menus, buttons and readout.

/** Fills `root`. Returns its parts, and `show`, which words a view. */
function trendlibPanel(root, setup) {
  const { span, plain, rounded } = trendlibScales;

  function element(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  const button = (text) => element("button", { type: "button" }, text);
  const menu = (name, options) => {
    const select = element("select", {}, ...options);
    select.setAttribute("aria-label", name);
    return select;
  };
  const row = (...children) => element("div", { className: "playground-row" }, ...children);
  const labelled = (text, select) => element("label", {}, `${text} `, select);
  const group = (label, challenges) => {
    const options = setup.starts.map((start, i) =>
      Boolean(start.challenge) === challenges ? new Option(start.title, i) : "",
    );
    return element("optgroup", { label }, ...options);
  };

  const parts = {
    start: menu("Start from", [group("Points", false), group("Challenges", true)]),
    add: button("Add point"),
    remove: button("Delete point"),
    undo: button("Undo"),
    reset: button("Reset"),
    reveal: button("Show a solution"),
    shape: menu("Misses", [new Option("hidden", ""), new Option("sticks"), new Option("squares")]),
    method: menu("Misses from", setup.methods.map(({ name, key }) => new Option(name, key))),
    figure: element("div", { className: "explorer-figure" }),
  };
  const task = element("p", { className: "playground-task" });
  const verdict = element("p", { className: "playground-verdict" });
  const readout = element("div", { className: "playground-readout" });
  const help = element("p", { className: "playground-help" });
  const table = trendlibTable.fold(() => [tabulate(...shown)]);
  let shown;
  verdict.setAttribute("aria-live", "polite");
  readout.setAttribute("role", "status");
  parts.figure.setAttribute("role", "group");
  parts.figure.setAttribute("aria-label", "Points to drag, with three trend lines");
  root.classList.add("playground", "tex2jax_ignore", "mathjax_ignore");
  root.replaceChildren(
    row(labelled("Start from", parts.start), parts.add, parts.remove, parts.reveal, parts.undo, parts.reset),
    task,
    parts.figure,
    verdict,
    readout,
    row(labelled("Misses", parts.shape), labelled("from", parts.method)),
    help,
    table.node,
  );

  function results({ fits, misses }, start) {
    if (!fits) return ["No line fits points that all share one time. Move one sideways."];
    const [across, up] = start.frame.map(span);
    const slope = (value) => rounded(value, up / across / 4);
    return setup.methods.map(({ key, name }) => {
      const { line, low, high, unique, absolute, squared } = fits[key];
      const tie = low < high ? `tie: ${slope(low)} to ${slope(high)}` : "tie: parallel lines";
      const totals = [
        `Sticks total ${rounded(absolute, up / 10)}`,
        `Squares total ${rounded(squared, (up / 10) ** 2)}`,
      ];
      return element(
        "div",
        {},
        element("span", {}, `${name} slope `),
        element("strong", {}, slope(line.slope)),
        ...[unique ? "" : tie, ...(misses.shape ? totals : [])].map((text) =>
          element("span", {}, ` ${text}`),
        ),
      );
    });
  }

  function tabulate({ points, fits, labels }, start) {
    const methods = fits ? setup.methods : [];
    const size = span(start.frame[1]) / 10;
    const fitted = (x) => methods.map(({ key }) => rounded(trendlibLines.height(fits[key].line, x), size));
    return {
      caption: "Each point, and the height of each line there",
      head: [...labels, ...methods.map(({ key, name }) => (fits[key].unique ? name : `${name} (one of a tie)`))],
      rows: [...points].sort((a, b) => a[0] - b[0]).map(([x, y]) => [plain(x), plain(y), ...fitted(x)]),
    };
  }

  /** A screen reader announces every rewrite, so leave alone what has not changed. */
  function write(node, text) {
    if (node.textContent !== text) node.textContent = text;
  }

  function show(view, start) {
    const { challenge } = start;
    const mark = challenge && trendlibVerdict(start, view.points, view.fits);
    parts.add.hidden = parts.remove.hidden = Boolean(challenge);
    parts.reveal.hidden = task.hidden = verdict.hidden = !challenge;
    parts.method.disabled = !view.misses.shape;
    write(task, challenge?.task ?? "");
    write(verdict, mark?.text ?? "");
    verdict.classList.toggle("solved", Boolean(mark?.solved));
    readout.replaceChildren(...results(view, start));
    shown = [view, start];
    table.refresh();
    write(
      help,
      `Drag any point${challenge ? "" : ", or double-click to add one"}. By keyboard: Tab to a ` +
        "point; arrows move it, further with Shift, and Home and End to the edges; " +
        "N and P choose the next and previous" +
        `${challenge ? "" : "; Delete removes it"}.`,
    );
  }

  return { parts, show };
}
