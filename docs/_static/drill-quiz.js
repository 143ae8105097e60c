// The endless drill: its topics, its buttons and its chart of results.
"use strict";

(() => {
  const { course, draw, mark, mockExam, progress, sheet, shuffled } = trendlibDrill;
  const { make, status, button, note, fill } = trendlibDrill.page;
  const ALL = Object.keys(course.topics);
  const row = (...children) => make("div", { className: "drill-row" }, ...children);

  function chooser(first, onChange) {
    const boxes = new Map(ALL.map((topic) => [topic, make("input", { type: "checkbox" })]));
    const ticked = () => ALL.filter((topic) => boxes.get(topic).checked);
    const opener = button("", () => unfold(panel.hidden));
    const unfold = (open) => {
      panel.hidden = !open;
      opener.setAttribute("aria-expanded", open);
    };
    const tick = (topics) => {
      boxes.forEach((box, topic) => (box.checked = topics.includes(topic)));
      opener.textContent = `Choose topics (${topics.length} of ${ALL.length})`;
    };
    const choose = (topics) => {
      tick(topics);
      onChange(topics);
    };
    const only = (label, topics) =>
      Object.assign(button(label, () => choose(topics)), { title: "Ask these topics only" });
    // The drill's own chapters come first.
    const chapters = new Set([...first, ...ALL].map((topic) => course.topics[topic].chapter));
    const groups = [...chapters].map((chapter) => {
      const topics = ALL.filter((topic) => course.topics[topic].chapter === chapter);
      const labels = topics.map((t) => make("label", {}, boxes.get(t), course.topics[t].title));
      return make("div", {}, only(chapter, topics), ...labels);
    });
    const panel = make("div", { className: "drill-topics" });
    panel.append(make("div", {}, only("The whole course", ALL)), ...groups);
    panel.onchange = ({ target }) => {
      // A drill needs a topic, so the last one stays ticked.
      if (!ticked().length) target.checked = true;
      choose(ticked());
    };
    tick(first);
    unfold(false);
    return [opener, panel];
  }

  function chart(tally) {
    if (!tally.length) return [];
    const shares = Object.entries(course.shares);
    const rows = tally.map(([topic, counts]) => [course.topics[topic].title, counts]);
    const sum = (i) => tally.reduce((so, [, counts]) => so + counts[i], 0);
    if (rows.length > 1) rows.push([make("b", {}, "All topics"), [0, 1, 2].map(sum)]);
    const lines = rows.map(([title, [tried, solved, atOnce]]) => {
      const counts = [atOnce, solved - atOnce, tried - solved];
      const pieces = shares.map(([, colour], i) =>
        make("span", { style: `flex: ${counts[i]}; background: ${colour}` }),
      );
      const bar = make("div", { className: "drill-bar" }, ...pieces);
      bar.setAttribute("role", "img");
      bar.setAttribute("aria-label", shares.map(([name], i) => `${counts[i]} ${name}`).join(", "));
      const cells = [tried, solved, atOnce].map((count) => make("td", {}, count));
      return make("tr", {}, make("td", {}, title, bar), ...cells);
    });
    const head = make("tr", {}, ...["Your score", ...course.columns].map((t) => make("th", {}, t)));
    const legend = shares.map(([name, colour]) =>
      make("span", {}, make("span", { style: `color: ${colour}` }, "■ "), name),
    );
    return [make("table", {}, head, ...lines), row(...legend)];
  }

  function fileButtons() {
    const report = status();
    const say = (...words) => report.replaceChildren(note(...words));
    const picker = make("input", { type: "file", accept: ".json,application/json", hidden: true });
    picker.onchange = async () => {
      const [file] = picker.files;
      try {
        progress.load(await file.text(), file.name);
        say(`The results in ${file.name} are in your score.`);
      } catch (error) {
        say(error.message, "drill-wrong");
      }
      picker.value = "";
    };
    const save = () => {
      const href = URL.createObjectURL(new Blob([progress.asText()], { type: "application/json" }));
      make("a", { href, download: "progress.json" }).click();
    };
    const forget = () => {
      if (!confirm("Delete the results of every topic from this browser?")) return;
      progress.forget();
      say("Your results are deleted from this browser.");
    };
    const buttons = row(
      button("Save progress", save),
      button("Load progress", () => picker.click()),
      button("Forget progress", forget),
    );
    return [buttons, picker, report];
  }

  function start(root) {
    let topics = root.dataset.topics.split(" ");
    let [deck, reviewing, turn, latestDeal] = [[], false, null, 0];
    const [stage, score] = ["drill-stage", "drill-score"].map((className) => make("div", { className }));
    const trouble = status();
    const buttons = {
      check: button("Check", check),
      hint: button("Hint", () => turn?.view.showHint()),
      solution: button("Solution", reveal),
      next: button("Next", () => next(true)),
      review: button("Review", () => {
        [deck, reviewing] = [[], !reviewing];
        buttons.review.textContent = reviewing ? "End review" : "Review";
        next(true);
      }),
    };
    buttons.check.className = "drill-primary";
    buttons.review.title = "Weak and long-unseen topics first";
    const controls = row(...Object.values(buttons));

    // Parts may be checked one by one: only a wrong one spoils a first try.
    function check() {
      if (!turn) return;
      const marks = mark(turn.problem, turn.view.answers());
      const correct = marks.every((one) => one.correct);
      if (!turn.solved && !turn.revealed) {
        turn.slipped ||= marks.some((one) => one.readable && !one.correct);
        turn.solved = correct;
      }
      const unscored = correct && !turn.solved;
      turn.view.showMarks(marks, unscored ? " You had seen the solution, so it does not score." : "");
      record();
    }

    function reveal() {
      if (!turn) return;
      turn.revealed = true;
      turn.view.showSolution();
      record();
    }

    function record() {
      const { id, problem, solved, slipped, revealed } = turn;
      if (solved) progress.record(id, problem.topic, slipped ? "solved" : "first try");
      else if (slipped || revealed) progress.record(id, problem.topic, "missed");
    }

    async function next(takeFocus) {
      if (!deck.length) {
        deck = reviewing ? progress.toReview(topics) : shuffled(topics);
        if (!reviewing && deck[0] === turn?.problem.topic) deck.reverse();
      }
      const deal = ++latestDeal;
      try {
        const problem = await draw(deck.shift());
        if (deal !== latestDeal) return;
        const view = sheet(problem, { controls: [controls], onEnter: check });
        turn = { id: progress.newId(), problem, view };
        trouble.replaceChildren();
        fill(stage, view.form);
        if (!takeFocus) return;
        // Not the answer box: a phone's keyboard would cover the question.
        view.form.tabIndex = -1;
        view.form.focus({ preventScroll: true });
        view.form.firstChild.scrollIntoView({ block: "nearest" });
      } catch (error) {
        trouble.replaceChildren(note(error.message, "drill-wrong"));
      }
    }

    function showScore() {
      const notes = progress.troubles().map((text) => note(text));
      score.replaceChildren(...chart(progress.tally(topics)), ...notes);
    }

    function choose(chosen) {
      [topics, deck] = [chosen, []];
      latestDeal++;
      if (!topics.includes(turn?.problem.topic)) next();
      showScore();
    }

    stage.append(controls);
    root.append(
      ...chooser(topics, choose),
      ...("exam" in root.dataset ? mockExam(root, () => topics) : []),
      stage,
      trouble,
      make("div", { className: "drill-progress" }, score, ...fileButtons()),
    );
    progress.watch(showScore);
    showScore();
    next();
  }

  document.querySelectorAll(".drill").forEach(start);
})();
