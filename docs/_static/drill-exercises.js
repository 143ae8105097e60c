// The chapter's exercises: marked like a drill, and kept as they are typed.
"use strict";

(() => {
  const { mark, sheet } = trendlibDrill;
  const { make, button, note } = trendlibDrill.page;
  const { local } = trendlibBook;
  const NOT_KEPT = "This browser will not store your answer, so it lasts until you leave the page.";

  function marked(root, keep) {
    const parts = JSON.parse(root.dataset.parts).map((part, _, all) => {
      const label = all.length > 1 ? part.label : "";
      const question = make("p", {}, label && `(${label}) `, part.question).outerHTML;
      return { ...part, label, question };
    });
    const problem = { intro: "", parts };
    const showMarks = () => view.showMarks(mark(problem, view.answers()));
    const check = () => {
      showMarks();
      keep({ answers: view.answers(), checked: true });
    };
    const controls = make("div", { className: "drill-row" }, button("Check", check));
    const onInput = () => keep({ answers: view.answers() });
    const view = sheet(problem, { controls: [controls], onEnter: check, onInput, worth: "parts right" });
    root.append(view.form);
    return ({ answers, checked }) => {
      view.enter(answers);
      if (checked) showMarks();
    };
  }

  function written(box, keep) {
    box.placeholder = "Write it here, then compare it with the solution.";
    box.oninput = () => keep({ answers: [box.value] });
    return ({ answers }) => (box.value = answers[0]);
  }

  for (const root of document.querySelectorAll(".exercise")) {
    const key = `trendlib-exercise/${root.dataset.name}`;
    const warning = note(NOT_KEPT);
    const keep = (work) => (local.write(key, work) ? warning.remove() : root.append(warning));
    const box = root.querySelector("textarea");
    const show = box ? written(box, keep) : marked(root, keep);
    const restore = () => {
      const work = local.read(key);
      if (Array.isArray(work?.answers)) show(work);
    };
    restore();
    // Another tab must not be overwritten from an older copy.
    addEventListener("storage", (event) => event.key === key && restore());
    addEventListener("pageshow", (event) => event.persisted && restore());
  }
})();
