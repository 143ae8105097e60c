// Fetches problems, and lays one out with its answer boxes, marks, hint and solution.
"use strict";

(() => {
  const { topics } = trendlibDrill.course;

  function make(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  function status(className = "") {
    const node = make("div", { className });
    node.setAttribute("role", "status");
    return node;
  }

  // The second click of a double click would land on whatever the first one brought.
  const button = (label, action) =>
    make("button", { type: "button", onclick: (event) => event.detail > 1 || action() }, label);
  const row = (...children) => make("div", { className: "drill-row" }, ...children);
  const lessonLink = (topic) => make("a", { href: topics[topic].lesson.address }, topics[topic].lesson.heading);
  const note = (text, kind = "") => make("p", { className: `drill-note ${kind}` }, text);
  // Only the build's own HTML comes this way, never a reader's text.
  const prose = (innerHTML) => make("div", { className: "drill-prose", innerHTML });
  const total = (items) => items.reduce((sum, { points }) => sum + points, 0);

  function shuffled(items) {
    const left = [...items];
    return items.map(() => left.splice(Math.floor(Math.random() * left.length), 1)[0]);
  }

  // A script, since a page opened from a file may not fetch.
  const fetchBank = (topic) =>
    new Promise((resolve, reject) => {
      const script = make("script", { src: topics[topic].address });
      script.onerror = script.onload = () => {
        script.remove();
        if (!script.bank) return reject(new Error("The problems did not load. Try again."));
        const bytes = Uint8Array.from(atob(script.bank), (letter) => letter.charCodeAt(0));
        const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
        resolve(new Response(text).json().then((all) => all.map((one) => ({ ...one, topic }))));
      };
      document.head.append(script);
    });

  const [banks, unasked] = [{}, {}];
  async function bank(topic) {
    const problems = banks[topic] ?? (await fetchBank(topic));
    await mathJaxReady;
    return (banks[topic] ??= problems);
  }

  // Every problem of a topic comes up before any comes again.
  async function draw(topic) {
    const problems = await bank(topic);
    if (!unasked[topic]?.length) unasked[topic] = shuffled(problems);
    return unasked[topic].pop();
  }

  /** The problem that some kept work belongs to, if the book still has it. */
  async function find({ topic, seed }) {
    return Object.hasOwn(topics, topic) && (await bank(topic)).find((problem) => problem.seed === seed);
  }

  const mathJaxReady = new Promise((resolve) => {
    addEventListener("load", () => resolve(window.MathJax?.startup?.promise));
  });

  function fill(host, ...children) {
    window.MathJax?.typesetClear?.([host]);
    host.replaceChildren(...children);
    trendlibBook.fitTables(host);
    window.MathJax?.typesetPromise?.([host]).then(() => trendlibBook.fitTables(host));
  }

  function field({ label, options }) {
    const name = label ? `Your answer (${label})` : "Your answer";
    if (!options.length) {
      const box = make("input", { type: "text", placeholder: "such as 4.2% or 8/3" });
      Object.assign(box, { autocomplete: "off", autocapitalize: "off", spellcheck: false });
      return make("label", { className: "drill-entry" }, name, box);
    }
    const choices = options.map(({ letter, text }) => {
      const radio = make("input", { type: "radio", name: label, value: letter });
      return make("label", {}, radio, `${letter}. ${text}`);
    });
    return make("fieldset", {}, make("legend", {}, name), ...choices);
  }

  const reasonsBox = ({ question }) =>
    question.includes("your reasons")
      ? make("label", { className: "written" }, "Your reasons (not marked)", make("textarea", { placeholder: "Compare them with the solution." }))
      : "";

  // `controls` stand after the last answer box. Enter in a box calls `onEnter`.
  // An exercise is a problem with no topic.
  function sheet(problem, { lead = "", controls = [], worth = "points", onEnter, onInput }) {
    const { topic, seed, intro, parts } = problem;
    const fields = parts.map(field);
    const beside = parts.map(() => make("div", { ariaLive: "polite" }));
    const [verdict, lesson, hint, solution] = [status(), make("div"), make("div"), make("div")];
    const title = () => [make("strong", {}, lead + topics[topic].title), " (", make("code", {}, topic), `, seed ${seed})`];
    const form = make(
      "form",
      { className: "drill-sheet", onsubmit: (event) => event.preventDefault() },
      topic ? make("p", {}, ...title()) : "",
      prose(intro),
      ...parts.flatMap((part, i) => [prose(part.question), fields[i], beside[i], reasonsBox(part)]),
      ...controls,
      verdict,
      lesson,
      hint,
      solution,
    );
    const reasons = [...form.querySelectorAll("textarea")];
    const answers = () => fields.map((f) => f.querySelector("[type=text], :checked")?.value ?? "");
    // A mark is for the answer as it was. In a drill, later parts may have followed from it.
    const unmark = (from, to) => [verdict, ...beside.slice(from, to)].forEach((host) => host.replaceChildren());
    form.oninput = ({ target }) => {
      const changed = fields.findIndex((f) => f.contains(target));
      if (changed >= 0) unmark(changed, parts.some((part) => part.number?.follows) ? undefined : changed + 1);
      onInput?.();
    };
    form.onkeydown = ({ key, target, isComposing }) => {
      if (key === "Enter" && !isComposing && target.matches("input")) onEnter?.();
    };
    const unfold = (host, name, key) => {
      if (host.className) return;
      host.className = `drill-note drill-${key}`;
      fill(host, make("strong", {}, name), prose(parts.map((part) => part[key]).join("")));
    };
    const markNote = ({ correct, readable, message }) =>
      note(message, !readable ? "" : correct ? "drill-right" : "drill-wrong");

    return {
      form,
      answers,
      /** The answers, then any reasons: all that `enter` puts back. */
      work: () => [...answers(), ...reasons.map((box) => box.value)],
      enter(work) {
        unmark(0);
        reasons.forEach((box, i) => (box.value = work[parts.length + i] ?? ""));
        fields.forEach((field, i) =>
          field.querySelectorAll("input").forEach((input) => {
            if (input.type === "radio") input.checked = input.value === work[i];
            else input.value = work[i] ?? "";
          }),
        );
      },
      // Says only what cannot be read, which gives nothing away.
      showUnreadable(marks) {
        const typed = answers();
        marks.forEach((mark, i) =>
          beside[i].replaceChildren(...(mark.readable || !typed[i].trim() ? [] : [markNote(mark)])),
        );
      },
      showHint: () => unfold(hint, "Hint.", "hint"),
      showSolution: () => unfold(solution, "Solution.", "solution"),
      showLesson: () => lesson.replaceChildren(make("p", {}, "This is taught in ", lessonLink(topic), ".")),
      showMarks(marks, aside = "") {
        let overall = marks[0];
        beside[0].replaceChildren();
        if (parts.length > 1) {
          marks.forEach((mark, i) => beside[i].replaceChildren(markNote(mark)));
          overall = {
            correct: marks.every((mark) => mark.correct),
            readable: marks.some((mark) => mark.readable),
            message: `${total(marks)} of ${total(parts)} ${worth}.`,
          };
        }
        verdict.replaceChildren(markNote({ ...overall, message: overall.message + aside }));
      },
    };
  }

  Object.assign(trendlibDrill, { bank, draw, find, sheet, shuffled, total });
  trendlibDrill.page = { make, status, button, note, row, fill, lessonLink };
})();
