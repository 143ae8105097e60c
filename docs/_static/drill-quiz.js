// The endless drill: its topics and its buttons.
"use strict";

(() => {
  const { course, draw, find, mark, mockExam, progress, score, sheet, shuffled } = trendlibDrill;
  const { make, status, button, note, row, fill } = trendlibDrill.page;
  const ALL = Object.keys(course.topics);

  function chooser(own, onChange) {
    const boxes = new Map(ALL.map((topic) => [topic, make("input", { type: "checkbox" })]));
    const opener = button("", () => unfold(panel.hidden));
    const unfold = (open) => {
      panel.hidden = !open;
      opener.setAttribute("aria-expanded", open);
    };
    const only = (label, topics, properties) => Object.assign(button(label, () => onChange(topics)), properties);
    const entry = (topic) =>
      make(
        "div",
        { className: "drill-choice" },
        make("label", {}, boxes.get(topic), course.topics[topic].title),
        only("only", [topic], { title: `Only ${course.topics[topic].title}` }),
      );
    // The drill's own chapters come first.
    const chapters = new Set([...own, ...ALL].map((topic) => course.topics[topic].chapter));
    const groups = [...chapters].map((chapter) => {
      const topics = ALL.filter((topic) => course.topics[topic].chapter === chapter);
      return make("div", {}, only(chapter, topics, { title: "Ask these topics only" }), ...topics.map(entry));
    });
    const panel = make("div", { className: "drill-topics" }, row(only("The whole course", ALL), only("None", [])), ...groups);
    panel.onchange = () => onChange(ALL.filter((topic) => boxes.get(topic).checked));
    unfold(false);
    return {
      nodes: [opener, panel],
      tick(topics) {
        boxes.forEach((box, topic) => (box.checked = topics.includes(topic)));
        opener.textContent = `Choose topics (${topics.length} of ${ALL.length})`;
      },
    };
  }

  function start(root, index) {
    // Kept with the tab, for a reload or a visit to another page.
    const key = `trendlib-drill/${location.pathname}/${index}`;
    const kept = trendlibBook.session.read(key);
    const own = root.dataset.topics.split(" ");
    let topics = kept?.topics?.filter((topic) => ALL.includes(topic)) ?? own;
    let [deck, reviewing, latestDeal] = [[], Boolean(kept?.reviewing), 0];
    let turn = kept?.turn?.solved ? undefined : kept?.turn;
    let problem, view;
    const [stage, results] = ["drill-stage", "drill-score"].map((className) => make("div", { className }));
    const trouble = status();
    const say = (...words) => trouble.replaceChildren(note(...words));
    const choices = chooser(own, choose);
    const buttons = {
      check: button("Check", check),
      hint: button("Hint", () => advance({ hinted: true })),
      solution: button("Solution", () => advance({ revealed: true })),
      next: button("Next", () => next(true)),
      review: button("Review", () => {
        [deck, reviewing] = [[], !reviewing];
        showChoices();
        next(true);
      }),
    };
    buttons.check.className = "drill-primary";
    buttons.review.title = "Weak and long-unseen topics first";
    const controls = row(...Object.values(buttons));
    const keep = () => trendlibBook.session.write(key, { topics, reviewing, turn });

    // Parts may be checked one by one: only a wrong one spoils a first try.
    function check() {
      if (!view) return;
      const marks = mark(problem, view.answers());
      const correct = marks.every((one) => one.correct);
      const slipped = turn.slipped || marks.some((one) => one.readable && !one.correct);
      advance(turn.solved || turn.revealed ? {} : { slipped, solved: correct });
      const unscored = correct && !turn.solved;
      view.showMarks(marks, unscored ? " You had seen the solution, so it does not score." : "");
    }

    function showHelp() {
      if (turn.hinted) view.showHint();
      if (turn.revealed) view.showSolution();
      if (turn.slipped || (turn.revealed && !turn.solved)) view.showLesson();
    }

    function advance(changes) {
      if (!view) return;
      const { id, topic, solved, slipped, revealed } = Object.assign(turn, changes);
      if (solved) progress.record(id, topic, slipped ? "solved" : "first try");
      else if (slipped || revealed) progress.record(id, topic, "missed");
      showHelp();
      keep();
    }

    /** Put a problem on the stage once it has loaded, unless another was asked for since. */
    async function deal(loading, begun) {
      const mine = ++latestDeal;
      try {
        const loaded = await loading;
        if (mine !== latestDeal) return;
        if (!loaded) return next();
        problem = loaded;
        turn = begun ?? { id: progress.newId(), topic: problem.topic, seed: problem.seed, answers: [] };
      } catch (error) {
        return say(error.message, "drill-wrong");
      }
      const onInput = () => {
        turn.answers = view.work();
        keep();
      };
      view = sheet(problem, { controls: [controls], onEnter: check, onInput });
      view.enter(turn.answers);
      trouble.replaceChildren();
      fill(stage, view.form);
      showHelp();
      keep();
      return true;
    }

    async function next(takeFocus) {
      if (!topics.length) return say("Choose at least one topic.");
      if (!deck.length) {
        deck = reviewing ? progress.toReview(topics) : shuffled(topics);
        if (!reviewing && deck[0] === turn?.topic) deck.reverse();
      }
      if (!(await deal(draw(deck.shift()))) || !takeFocus) return;
      // Not the answer box: a phone's keyboard would cover the question.
      view.form.tabIndex = -1;
      view.form.focus({ preventScroll: true });
      view.form.firstChild.scrollIntoView({ block: "nearest" });
    }

    function showScore() {
      const notes = progress.troubles().map((text) => note(text));
      const drill = (chosen) => {
        deck = shuffled(chosen);
        if (!topics.length) choose(chosen);
        else next(true);
      };
      results.replaceChildren(...score.chart(topics.length ? topics : own, drill), ...notes);
    }

    function showChoices() {
      choices.tick(topics);
      buttons.review.textContent = reviewing ? "End review" : "Review";
      showScore();
    }

    function choose(chosen) {
      [topics, deck] = [chosen, []];
      latestDeal++;
      trouble.replaceChildren();
      showChoices();
      keep();
      if (view && topics.includes(turn.topic)) return;
      const isUnderWay = view && !turn.solved && !turn.revealed && turn.answers.some(Boolean);
      if (isUnderWay && topics.length) say("Your answers are still here. Next brings the chosen topics.");
      else next();
    }

    stage.append(controls);
    root.append(
      ...choices.nodes,
      ...("exam" in root.dataset ? mockExam(root, () => topics) : []),
      stage,
      trouble,
      make("div", { className: "drill-progress" }, results, ...score.fileButtons()),
    );
    progress.watch(showScore);
    showChoices();
    if (turn) deal(find(turn), turn);
    else next();
  }

  document.querySelectorAll(".drill").forEach(start);
})();
