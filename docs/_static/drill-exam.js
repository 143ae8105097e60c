// A timed mock exam, marked when it is handed in or its time runs out.
"use strict";

(() => {
  const { bank, course, draw, find, mark, progress, sheet, shuffled, sittings, total } = trendlibDrill;
  const { make, status, button, note, row, fill } = trendlibDrill.page;

  // The chapters take turns, so that a short exam still ranges over them.
  function asked(topics, questions) {
    const chapterOf = (topic) => course.topics[topic].chapter;
    const dealt = [];
    while (dealt.length < questions) {
      const mixed = shuffled(topics);
      const turn = (topic) => mixed.filter((t) => chapterOf(t) === chapterOf(topic)).indexOf(topic);
      dealt.push(...[...mixed].sort((a, b) => turn(a) - turn(b)));
    }
    return dealt.slice(0, questions).sort((a, b) => topics.indexOf(a) - topics.indexOf(b));
  }

  const asClock = (seconds) =>
    `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  const askBeforeLeaving = (event) => event.preventDefault();

  const secondsLeft = ({ deadline }) => Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
  const isOver = (sitting) => "ended" in sitting;

  function standing(sitting) {
    if (isOver(sitting)) return sitting.score ?? "marked";
    const left = secondsLeft(sitting);
    return left ? `still running, with ${asClock(left)} left` : "out of time, and not yet marked";
  }

  function markSheet(problem, view, id) {
    const answers = view.answers();
    const marks = mark(problem, answers).map((one, i) =>
      answers[i].trim() ? one : { ...one, message: course.messages.blank },
    );
    view.form.querySelectorAll("input, textarea").forEach((input) => (input.disabled = true));
    view.showMarks(marks.map((one) => ({ ...one, message: inRetrospect(one.message) })));
    view.showSolution();
    const correct = marks.every((one) => one.correct);
    if (!correct) view.showLesson();
    if (id && marks.some((one) => one.readable)) {
      progress.record(id, problem.topic, correct ? "first try" : "missed");
    }
    return total(marks);
  }

  // There is no second try here, and no hint.
  const inRetrospect = (message) =>
    message
      .replace(course.messages.wrong, "Wrong. ")
      .replace(/^Wrong\. (?=Wrong)/, "")
      .replace(/, or look at the hint/, "");

  const pointsOf = (problems) => total(problems.flatMap((problem) => problem.parts));

  function newSitting(problems, minutesAPoint) {
    const questions = problems.map(({ topic, seed, parts }) => {
      return { id: progress.newId(), topic, seed, answers: parts.map(() => "") };
    });
    // A background tab's timers are slowed, so the clock reads a deadline.
    const started = Date.now();
    return { questions, started, deadline: started + pointsOf(problems) * minutesAPoint * 60000 };
  }

  /** The points in each chapter, the weakest first. */
  function byChapter(problems, earned) {
    const chapters = new Map();
    problems.forEach(({ topic, parts }, i) => {
      const { chapter } = course.topics[topic];
      const [got, of] = chapters.get(chapter) ?? [0, 0];
      chapters.set(chapter, [got + earned[i], of + total(parts)]);
    });
    const lines = [...chapters]
      .sort(([, a], [, b]) => a[0] / a[1] - b[0] / b[1])
      .map(([chapter, [got, of]]) => make("li", {}, `${chapter}: ${got} of ${of}`));
    const missed = problems.some(({ parts }, i) => earned[i] < total(parts));
    const advice = "Each miss below links to the section that teaches it. Reread those, then press Review in the drill.";
    return [make("ul", {}, ...lines), missed ? make("p", {}, advice) : ""];
  }

  function sit(paper, sitting, problems, leave) {
    const points = pointsOf(problems);
    const views = problems.map((problem, i) => {
      const worth = total(problem.parts);
      const onInput = () => {
        sitting.questions[i].answers = view.work();
        sittings.keep(sitting);
      };
      const view = sheet(problem, { lead: `Question ${i + 1} (${worth} point${worth > 1 ? "s" : ""}). `, onInput });
      view.form.onchange = () => view.showUnreadable(mark(problem, view.answers()));
      return view;
    });
    const [clock, result] = [make("strong", { role: "timer" }), status()];
    const bar = make("div", { className: "drill-clock" }, clock, button("Hand in", handIn));
    // Leaving a box may add a note to it, which would move the button from under the click.
    bar.onmousedown = (event) => event.preventDefault();
    const ticking = setInterval(tick, 250);
    const running = new AbortController();

    function tick() {
      clock.textContent = `${asClock(secondsLeft(sitting))} left`;
      if (!secondsLeft(sitting)) finish("Time is up. ");
    }

    /** Take up what is kept, which another tab may have changed. */
    function catchUp() {
      Object.assign(sitting, sittings.latest(sitting));
      views.forEach((view, i) => {
        if (String(view.work()) !== String(sitting.questions[i].answers)) view.enter(sitting.questions[i].answers);
        view.form.onchange();
      });
      if (isOver(sitting)) finish(sitting.ended);
    }

    function handIn() {
      views.forEach((view) => view.form.onchange());
      const isUnfinished = (view, i) => mark(problems[i], view.answers()).some((one) => !one.readable);
      const open = views.flatMap((view, i) => (isUnfinished(view, i) ? i + 1 : []));
      const question =
        `Hand in with ${open.length} of ${views.length} unfinished? ` +
        `An answer is blank or cannot be read in question${open.length > 1 ? "s" : ""} ${open.join(", ")}.`;
      if (!open.length || confirm(question)) finish("");
    }

    function finish(lead) {
      if (running.signal.aborted) return;
      running.abort();
      clearInterval(ticking);
      // A marked paper that is opened again is not recorded again.
      const id = (i) => (isOver(sitting) ? null : sitting.questions[i].id);
      views.forEach((view) => (view.form.onchange = null));
      const earned = views.map((view, i) => markSheet(problems[i], view, id(i)));
      const sum = earned.reduce((a, b) => a + b);
      const score = `${sum} of ${points} points`;
      sittings.keep(Object.assign(sitting, { ended: lead, score }));
      const share = Math.round((100 * sum) / points);
      result.append(note(`${lead}You scored ${score} (${share}%).`, "drill-result"), ...byChapter(problems, earned));
      // The score takes the place of Hand in, which may be about to be clicked.
      bar.replaceChildren(button("Back to the drill", leave), make("strong", {}, score));
      toTheTop();
    }

    function toTheTop() {
      paper.focus({ preventScroll: true });
      paper.scrollIntoView({ behavior: "instant" });
    }

    sittings.keep(sitting);
    addEventListener("beforeunload", askBeforeLeaving, { signal: running.signal });
    addEventListener("storage", catchUp, { signal: running.signal });
    addEventListener("pageshow", catchUp, { signal: running.signal });
    fill(paper, result, ...views.map((view) => view.form), bar);
    toTheTop();
    catchUp();
    tick();
  }

  // The form that starts an exam on the chosen topics, the past ones, and the paper.
  trendlibDrill.mockExam = (root, chosen) => {
    const setting = (value, min, max, step) =>
      make("input", { type: "number", required: true, min, max, step, value });
    const [questions, minutes] = [setting(8, 1, 40, 1), setting(2, 0.5, 10, 0.5)];
    const start = make("button", { type: "submit" }, "Start mock exam");
    const paper = make("div", { className: "drill-paper", tabIndex: -1 });
    const past = make("ul", { className: "drill-sittings", ariaLabel: "Your mock exams" });
    const trouble = status();

    function listPast() {
      const entry = (sitting) => {
        const date = new Date(sitting.started ?? sitting.deadline);
        const when = date.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
        const forget = () => {
          if (confirm(`Delete the mock exam of ${when}? Its results stay in your score.`)) sittings.forget(sitting);
          listPast();
        };
        const again = button(isOver(sitting) ? "Open" : "Resume", () => reopen(sittings.latest(sitting)));
        return make("li", {}, `Mock exam of ${when}: ${standing(sitting)}. `, again, " ", button("Delete", forget));
      };
      past.replaceChildren(...sittings.all().map(entry));
    }

    function leave() {
      sittings.close();
      fill(paper);
      listPast();
      root.classList.remove("sitting");
      root.scrollIntoView();
      start.focus({ preventScroll: true });
    }

    function open(sitting, problems) {
      trouble.replaceChildren();
      root.classList.add("sitting");
      sit(paper, sitting, problems, leave);
    }

    let reopening;
    async function reopen(sitting) {
      const mine = (reopening = {});
      const stall = (cause, ...remedies) => {
        sittings.keep(sitting);
        const words = `Your mock exam (${standing(sitting)}) and its answers are kept, but ${cause}.`;
        const told = status();
        told.append(note(words, "drill-wrong"));
        fill(paper, told, row(...remedies, button("Back to the drill", leave)));
      };
      root.classList.add("sitting");
      fill(paper, note("Opening your mock exam…"));
      const problems = await Promise.all(sitting.questions.map(find)).catch(() => null);
      if (mine !== reopening) return;
      if (!problems) stall("its problems did not load", button("Try again", () => reopen(sitting)));
      else if (problems.every(Boolean)) open(sitting, problems);
      else stall("this edition of the book lacks one of its problems");
    }

    async function onsubmit(event) {
      event.preventDefault();
      if (!chosen().length) return trouble.replaceChildren(note("Choose at least one topic."));
      start.disabled = true;
      try {
        const problems = [];
        for (const topic of asked(chosen(), +questions.value)) {
          const hasFresh = (await bank(topic)).some((one) => !problems.includes(one));
          let problem;
          do problem = await draw(topic);
          while (hasFresh && problems.includes(problem));
          problems.push(problem);
        }
        open(newSitting(problems, +minutes.value), problems);
      } catch (error) {
        trouble.replaceChildren(note(error.message, "drill-wrong"));
      }
      start.disabled = false;
    }

    const form = make(
      "form",
      { className: "drill-row drill-setup", onsubmit },
      make("strong", {}, "Mock exam"),
      make("label", {}, "Questions", questions),
      make("label", {}, "Minutes a point", minutes),
      start,
      past,
    );
    root.addEventListener("click", () => trouble.replaceChildren());
    addEventListener("storage", listPast);
    listPast();
    const kept = sittings.open();
    if (kept) reopen(kept);
    return [form, trouble, paper];
  };
})();
