// Shows a chapter as a lecture. A slide borrows its cells from the page, so whatever is
// live there is live here, and is as the lecturer left it afterwards.
"use strict";

(() => {
  const article = document.querySelector(".bd-article");
  const ROLES = ["slide", "on-slide", "off-slide"];
  const NO_CONTENT = ".chapter-tools, span:empty";
  // Type sizes, in pixels of a 1920 x 1080 screen. Other screens scale by their area.
  const [LARGEST, LARGEST_BY_A_FIGURE, TWO_COLUMNS_FROM, FLOOR, LAST_RESORT] = [42, 32, 26, 22, 15];
  const LEGIBLE = 12; // real pixels: a slide scrolls before it goes below this
  const FIGURE_LABEL = 12.1; // the smallest lettering in a figure of ordinary size

  function make(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  const blocks = (parent) =>
    [...parent.childNodes].flatMap((node) => (node.tagName === "SECTION" ? blocks(node) : node));
  const isHeading = (node) => /^H\d$/.test(node.tagName);

  function findSlides() {
    const found = [];
    let role, section;
    for (const node of blocks(article)) {
      if (node.nodeType === Node.COMMENT_NODE && ROLES.includes(node.data)) {
        role = node.data;
        if (role === "slide") found.push({ section, nodes: [] });
      } else if (node.nodeType === Node.ELEMENT_NODE) {
        if (isHeading(node)) section = node;
        if (role !== "off-slide" && !node.matches(NO_CONTENT)) found.at(-1)?.nodes.push(node);
      }
    }
    return found.filter(({ nodes }) => nodes.length);
  }

  const slides = article ? findSlides() : [];
  if (!slides.length) return;

  const button = (label, onclick, title) => make("button", { type: "button", onclick, title }, label);
  const stage = make("div", { className: "lecture-slide", tabIndex: 0, autofocus: true });
  const counter = make("span", { ariaLive: "polite" });
  const previous = button("Previous", () => go(current - 1), "Left arrow or Page Up");
  const next = button("Next slide", () => go(current + 1), "Right arrow or Page Down");
  const bar = make(
    "div",
    { className: "lecture-bar" },
    button("Leave", leave, "Escape"),
    document.fullscreenEnabled ? button("Full screen", fillScreen, "F") : "",
    counter,
    previous,
    next,
  );
  const lecture = make("dialog", { className: "lecture", ariaLabel: "Lecture" }, stage, bar);
  const present = button("Present", () => {
    history.pushState(null, "", "#slide-1");
    follow();
  });
  let current = -1;
  let places = [];

  // Fitting

  const folds = () => [...stage.querySelectorAll("details:not(.cell_output *)")];
  const overflows = (box) =>
    box.scrollWidth > box.clientWidth + 1 ||
    (box === stage && box.scrollHeight > box.clientHeight + 1);

  function* arrangements(unit) {
    const figure = stage.querySelector(".lecture-figure");
    const hasWords = stage.querySelector(".lecture-words:not(:empty)");
    const isLive = figure?.querySelector(".explorer-figure");
    const byFigure = !hasWords ? ["above"] : isLive ? ["beside", "above"] : ["above", "beside"];
    for (let size = figure ? LARGEST_BY_A_FIGURE : LARGEST; size >= LAST_RESORT; size--) {
      const layouts = figure ? byFigure : size > TWO_COLUMNS_FROM ? ["above"] : ["above", "columns"];
      if (size <= FLOOR && stage.querySelector(".drill-solution")) layouts.push("solution", "columns of solution");
      for (const spacing of size > FLOOR ? [1] : [1, 0]) {
        for (const layout of layouts) yield [Math.max(size * unit, LEGIBLE), layout, spacing];
      }
      if (size > TWO_COLUMNS_FROM) size--;
    }
    yield [Math.max(FLOOR * unit, LEGIBLE), "above", 0];
  }

  /** Take the largest type at which the slide fits, with its Explain open. */
  function fit() {
    if (!lecture.open) return;
    const unit = Math.sqrt((innerWidth * innerHeight) / (1920 * 1080));
    const floor = Math.max(FLOOR * unit, LEGIBLE);
    const closed = folds().filter((fold) => !fold.open);
    lecture.style.setProperty("--floor", `${floor}px`);
    closed.forEach((fold) => (fold.open = true));
    for (const [size, layout, spacing] of arrangements(unit)) {
      const label = Math.min(size, floor + (size - floor) / 3);
      stage.dataset.layout = layout;
      stage.style.cssText = `font-size: ${size}px; --label: ${label}px; --spacing: ${spacing};
        --figure-scale: ${label / FIGURE_LABEL}`;
      if (![stage, ...stage.children].some(overflows)) break;
    }
    closed.forEach((fold) => (fold.open = false));
  }

  // Showing

  function putBack() {
    for (const [place, node] of places) place.replaceWith(node);
    places = [];
    stage.replaceChildren();
  }

  function show(index) {
    putBack();
    current = index;
    const { section, nodes } = slides[index];
    places = nodes.map((node) => [new Comment(), node]);
    for (const [place, node] of places) node.replaceWith(place);
    const body = [...nodes];
    const title = isHeading(body[0]) ? body.shift() : make("h2", {}, ...section.cloneNode(true).childNodes);
    const words = (part) => make("div", { className: "lecture-words" }, ...part);
    const at = body.findIndex((node) => node.querySelector(".course-figure"));
    if (at < 0) stage.append(title, words(body));
    else {
      const figure = make("div", { className: "lecture-figure" }, body[at]);
      stage.append(title, words(body.slice(0, at)), figure, words(body.slice(at + 1)));
    }
    folds().forEach((fold) => (fold.open = false));
    counter.textContent = `Slide ${index + 1} of ${slides.length}`;
    previous.disabled = index === 0;
    next.disabled = index === slides.length - 1;
    if (!lecture.open) lecture.showModal();
    stage.focus();
    fit();
  }

  function go(index) {
    if (!slides[index] || index === current) return;
    history.replaceState(null, "", `#slide-${index + 1}`);
    show(index);
  }

  function close() {
    if (current < 0) return;
    putBack();
    current = -1;
    lecture.close();
    if (document.fullscreenElement) document.exitFullscreen();
  }

  function leave() {
    if (current < 0) return;
    const [first] = slides[current].nodes;
    history.replaceState(null, "", location.pathname + location.search);
    close();
    first.scrollIntoView({ behavior: "instant", block: "center" });
  }

  /** Show whatever the address names. */
  function follow() {
    const number = location.hash.match(/^#slide-(\d+)$/)?.[1];
    if (number) return show(Math.max(1, Math.min(number, slides.length)) - 1);
    if (current < 0) return;
    close();
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  }

  async function fillScreen() {
    if (document.fullscreenElement) return document.exitFullscreen();
    await document.documentElement.requestFullscreen();
    // The page has just been lifted over the lecture.
    lecture.close();
    lecture.showModal();
  }

  // Keys

  function actionFor({ key, target }) {
    const turn = (step) => () => go(current + step);
    // A clicker sends these, and must work while a dragged point still has the focus.
    const always = { PageDown: turn(1), PageUp: turn(-1), Escape: leave };
    if (key in always || target.matches("textarea, select, [type=text]")) return always[key];
    const letters = {
      e: () => folds().forEach((fold) => (fold.open = !fold.open)),
      f: fillScreen,
    };
    if (target.matches("input, [role=slider]")) return letters[key.toLowerCase()];
    return {
      ...letters,
      arrowright: turn(1),
      arrowdown: turn(1),
      arrowleft: turn(-1),
      arrowup: turn(-1),
      home: () => go(0),
      end: () => go(slides.length - 1),
      " ": target.matches("button, summary") ? undefined : turn(1),
    }[key.toLowerCase()];
  }

  function onKey(event) {
    if (current < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  // A drill grows and shrinks as it is worked. A figure redraws within its own box.
  const isDrill = ({ target }) => target.closest(".drill, .exercise");
  const watcher = new MutationObserver((changes) => changes.some(isDrill) && fit());
  watcher.observe(stage, { childList: true, subtree: true });
  addEventListener("keydown", onKey, true);
  addEventListener("hashchange", follow);
  addEventListener("resize", fit);
  addEventListener("beforeprint", leave);
  addEventListener("load", () => window.MathJax?.startup?.promise?.then(fit));
  document.fonts.addEventListener("loadingdone", fit);
  lecture.addEventListener("close", () => lecture.open || leave());
  article.append(lecture);
  article.querySelector(".chapter-tools").prepend(present);
  follow();
})();
