// Where the reader stands: the score by chapter, what to do next, and the progress file.
"use strict";

(() => {
  const { course, progress } = trendlibDrill;
  const { make, status, button, note, row, lessonLink } = trendlibDrill.page;
  const shares = Object.entries(course.shares);
  const summed = (tally) => [0, 1, 2].map((i) => tally.reduce((sum, [, counts]) => sum + counts[i], 0));
  const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

  function line(className, title, [tried, solved, atOnce], ...advice) {
    const counts = [atOnce, solved - atOnce, tried - solved];
    const pieces = shares.map(([, colour], i) =>
      make("span", { style: `flex: ${counts[i]}; background: ${colour}` }),
    );
    const ariaLabel = shares.map(([name], i) => `${counts[i]} ${name}`).join(", ");
    const bar = make("div", { className: "drill-bar", role: "img", ariaLabel }, ...pieces);
    const cells = [tried, solved, atOnce].map((count) => make("td", {}, count));
    return make("tr", { className }, make("td", {}, title, bar, ...advice), ...cells);
  }

  function whatNext(topics, drill) {
    const [missed] = progress.toReview(progress.lastMissed(topics));
    const tried = progress.tally(topics).map(([topic]) => topic);
    const untried = topics.filter((topic) => !tried.includes(topic));
    const offer = (words, chosen) => button(words, () => drill(chosen));
    if (missed) {
      return ["reread ", lessonLink(missed), ", then ", offer(`drill “${course.topics[missed].title}”`, [missed])];
    }
    if (!untried.length) return ["sit a ", make("a", { href: "practice.html" }, "mock exam")];
    const those = untried.length > 1 ? `${untried.length} topics` : "topic";
    return [offer(`try the ${those} that you have not met`, untried)];
  }

  /** The results in each chapter that `chosen` touches. `drill` starts on a list of topics. */
  function chart(chosen, drill) {
    const all = Object.keys(course.topics);
    const chapters = [...new Set(chosen.map((topic) => course.topics[topic].chapter))]
      .map((name) => ({ name, topics: all.filter((topic) => course.topics[topic].chapter === name) }))
      .map((chapter) => ({ ...chapter, tally: progress.tally(chapter.topics) }))
      .filter(({ tally }) => tally.length);
    if (!chapters.length) return [];
    const lines = chapters.flatMap(({ name, topics, tally }) => [
      line("drill-chapter", name, summed(tally), make("div", { className: "drill-advice" }, "Next: ", ...whatNext(topics, drill), ".")),
      ...tally.map(([topic, counts]) => line("drill-topic", course.topics[topic].title, counts)),
    ]);
    lines.push(line("drill-chapter", "In all", summed(chapters.flatMap(({ tally }) => tally))));
    const head = ["your score", ...course.columns].map((text) => make("th", {}, capitalised(text)));
    const legend = shares.map(([name, colour]) =>
      make("span", {}, make("span", { className: "drill-key", style: `background: ${colour}` }), name),
    );
    return [make("table", {}, make("tr", {}, ...head), ...lines), row(...legend)];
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
    const forget = () => {
      if (!confirm("Delete the results of every topic from this browser?")) return;
      progress.forget();
      say("Your results are deleted from this browser.");
    };
    const buttons = row(
      button("Save progress", () => trendlibBook.save("progress.json", progress.asText())),
      button("Load progress", () => picker.click()),
      button("Forget progress", forget),
    );
    progress.watch(() => report.replaceChildren());
    return [buttons, picker, report];
  }

  trendlibDrill.score = { chart, fileButtons };
})();
