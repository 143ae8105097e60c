// Mock exams, running and marked. The browser keeps each under a key of its own, and a tab
// remembers which it has open, since a phone reloads a page without asking.
"use strict";

(() => {
  const { local, session } = trendlibBook;
  const OPEN = "trendlib-mock-exam";
  const PREFIX = "trendlib-sitting/";
  const isSitting = (found) => found?.questions?.[0]?.id && Number.isFinite(found.deadline);
  const keyOf = (sitting) => PREFIX + sitting.questions[0].id;
  const thisVisit = new Map(); // for when storage is blocked

  /** The sitting as it was last kept, by this tab or another. */
  const latest = (sitting) => (thisVisit.has(keyOf(sitting)) ? sitting : (local.read(keyOf(sitting)) ?? sitting));

  trendlibDrill.sittings = {
    latest,
    keep(sitting) {
      session.write(OPEN, sitting);
      if (!local.write(keyOf(sitting), sitting)) thisVisit.set(keyOf(sitting), sitting);
    },
    open() {
      const found = session.read(OPEN);
      return isSitting(found) ? latest(found) : null;
    },
    close: () => session.remove(OPEN),
    forget(sitting) {
      local.remove(keyOf(sitting));
      thisVisit.delete(keyOf(sitting));
    },
    /** The newest first. */
    all() {
      const stored = local.keys().filter((key) => key.startsWith(PREFIX) && !thisVisit.has(key));
      const begun = (sitting) => sitting.started ?? sitting.deadline;
      return [...stored.map(local.read), ...thisVisit.values()].filter(isSitting).sort((a, b) => begun(b) - begun(a));
    },
  };
})();
