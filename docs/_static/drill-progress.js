// The reader's results, in the format that practice.md specifies. Browser storage has no
// lock, so each visit to a page writes a key of its own, and reading merges them all.
"use strict";

(() => {
  const FORMAT = "trendlib progress";
  const VERSION = 1;
  const OUTCOMES = ["missed", "solved", "first try"];
  const PREFIX = "trendlib-progress/";
  const NOT_KEPT =
    "This browser will not store your results, so they last until you leave the page. " +
    "Save progress keeps a copy.";
  const { review } = trendlibDrill.course;

  const newId = () =>
    [...crypto.getRandomValues(new Uint8Array(8))]
      .map((byte) => byte.toString(16).padStart(2, "0"))
      .join("");
  const rank = (result) => OUTCOMES.indexOf(result.outcome);
  const now = () => Math.floor(Date.now() / 1000);

  // Every result once, oldest first. A problem's outcome can only have improved.
  function merged(results) {
    const best = new Map();
    for (const result of results) {
      const known = best.get(result.id);
      if (!known || rank(result) > rank(known)) best.set(result.id, result);
    }
    return [...best.values()].sort((a, b) => a.time - b.time || (a.id < b.id ? -1 : 1));
  }

  const isResult = (entry) =>
    Object.keys(entry ?? {}).length === 4 &&
    [entry.id, entry.topic].every((text) => typeof text === "string" && text) &&
    Number.isInteger(entry.time) &&
    entry.time >= 0 &&
    entry.time < 1e11 &&
    rank(entry) >= 0;

  function decoded(text, name) {
    const refusal = (cause) => new Error(`${name} ${cause}, and was left as it is.`);
    let data;
    try {
      data = JSON.parse(text);
    } catch {
      throw refusal("is damaged or is not a progress file");
    }
    if (data?.format !== FORMAT) throw refusal("is not a progress file");
    if (Number.isInteger(data.version) && data.version > VERSION) {
      throw refusal("comes from a newer trendlib");
    }
    const isSound = data.version === VERSION && Object.keys(data).length === 3;
    if (!isSound || !Array.isArray(data.results)) throw refusal("is damaged");
    const place = data.results.findIndex((entry) => !isResult(entry));
    if (place >= 0) throw refusal(`is damaged at result ${place + 1}`);
    return data.results;
  }

  function encoded(results) {
    const lines = results.map((result) => JSON.stringify(result)).join(",\n");
    return `{"format": "${FORMAT}", "version": ${VERSION}, "results": [\n${lines}\n]}\n`;
  }

  let ownKey = PREFIX + newId();
  let unstored = [];
  const watchers = [];
  const changed = () => watchers.forEach((watcher) => watcher());

  // The sound entries of storage by key, and a sentence for whatever is amiss.
  function stored() {
    const [sound, troubles] = [new Map(), new Set(unstored.length ? [NOT_KEPT] : [])];
    try {
      for (const [key, text] of Object.entries(localStorage)) {
        try {
          if (key.startsWith(PREFIX)) sound.set(key, decoded(text, "A record in this browser"));
        } catch (error) {
          troubles.add(`${error.message} Its results are not shown.`);
          if (key === ownKey) ownKey = PREFIX + newId();
        }
      }
    } catch {
      troubles.add(NOT_KEPT);
    }
    return { sound, troubles: [...troubles] };
  }

  const all = () => merged([...stored().sound.values(), unstored].flat());

  function add(results) {
    const known = new Map(all().map((result) => [result.id, rank(result)]));
    const news = results.filter((result) => rank(result) > (known.get(result.id) ?? -1));
    unstored = merged([...unstored, ...news]);
    try {
      const own = stored().sound.get(ownKey) ?? [];
      if (unstored.length) localStorage.setItem(ownKey, encoded(merged([...own, ...unstored])));
      unstored = [];
    } catch {
      // They stay in memory, which stored() reports.
    }
    changed();
  }

  // Problems attempted, solved and solved at first try, for each topic tried.
  function tally(topics) {
    const results = all();
    const counts = (topic) =>
      OUTCOMES.map((_, i) => results.filter((r) => r.topic === topic && rank(r) >= i).length);
    return topics.map((topic) => [topic, counts(topic)]).filter(([, [tried]]) => tried);
  }

  // The next round of a review: the weakest and longest unseen topics first.
  function toReview(topics) {
    const [results, today] = [all(), now()];
    const need = (topic) => {
      const recent = results.filter((result) => result.topic === topic).slice(-review.recent);
      if (!recent.length) return review.untriedNeed;
      const strength = recent.reduce((sum, result) => sum + rank(result), 0) / (2 * recent.length);
      return 1 - strength + Math.max(today - recent.at(-1).time, 0) / (review.staleDays * 86400);
    };
    const needs = new Map(topics.map((topic) => [topic, need(topic)]));
    return [...topics].sort((a, b) => needs.get(b) - needs.get(a)).slice(0, review.round);
  }

  function lastMissed(topics) {
    const results = all();
    return topics.filter((topic) => results.findLast((r) => r.topic === topic)?.outcome === "missed");
  }

  addEventListener("storage", changed);
  addEventListener("pageshow", (event) => event.persisted && changed());
  trendlibDrill.progress = {
    newId,
    tally,
    toReview,
    lastMissed,
    watch: (watcher) => watchers.push(watcher),
    troubles: () => stored().troubles,
    record: (id, topic, outcome) => add([{ id, topic, time: now(), outcome }]),
    load: (text, name) => add(decoded(text, name)),
    asText: () => encoded(all()),
    forget() {
      for (const key of stored().sound.keys()) localStorage.removeItem(key);
      unstored = [];
      changed();
    },
  };
})();
