// The scenes that the browser holds, and which to ask the kernel for next.

/**
 * `leads()` lists the moves open to the reader, each as { from, controls, inHand }: a
 * setting, the controls that the move sets, and whether the reader is at it already.
 * `wish(settings)` asks the kernel for some, and its answer goes to `granted`.
 */
function trendlibAhead(layout, leads, wish) {
  "use strict";

  const KEPT = 2000; // scenes
  const LIKELIEST = 1500;
  const WISHES = 40; // at a time
  const REACH = [0, 150, 25]; // steps each way, for a move that sets one control or two
  const ALLOWANCE = 4; // seconds of the kernel's time, after the reader's last action
  const known = new Map(); // a scene depends on its setting alone, so none goes stale
  let allowance = 0;
  let queue, timer;

  const distance = (a, b) => Math.max(...a.map((index, i) => Math.abs(index - b[i])));

  function within({ from, controls }) {
    const reach = REACH[controls.length];
    return controls.reduce((settings, control) => {
      const first = Math.max(0, from[control] - reach);
      const last = Math.min(layout.controls[control].texts.length - 1, from[control] + reach);
      const row = Array.from({ length: last - first + 1 }, (_, i) => first + i);
      return settings.flatMap((at) => row.map((index) => at.with(control, index)));
    }, [from]);
  }

  /** All of a move in hand comes first, then the others. Of each, the nearest steps lead. */
  function likeliest() {
    const open = leads();
    const reached = (inHand) =>
      open
        .filter((lead) => lead.inHand === inHand)
        .flatMap((lead) => within(lead).map((setting) => [distance(setting, lead.from), setting]))
        .sort((a, b) => a[0] - b[0])
        .map(([, setting]) => [String(setting), setting]);
    return new Map([...reached(true), ...reached(false)].slice(0, LIKELIEST));
  }

  function ask() {
    timer = null;
    queue ??= likeliest();
    for (const key of known.keys()) {
      if (known.size <= KEPT) break;
      if (!queue.has(key)) known.delete(key);
    }
    const missing = [...queue].filter(([key]) => !known.has(key)).slice(0, WISHES);
    if (missing.length && allowance > 0) wish(missing.map(([, setting]) => setting));
  }

  const keep = (frame) => known.set(String(frame.setting), frame);

  return {
    distance,
    keep,
    /** A scene that failed ahead of time is held too, empty, so as not to ask again. */
    find: (setting) => (known.get(String(setting))?.scene ? known.get(String(setting)) : null),
    /** The reader did something. Plan again, but paint first. */
    stir() {
      allowance = ALLOWANCE;
      queue = null;
      timer ??= requestAnimationFrame(() => setTimeout(ask));
    },
    granted({ frames, seconds }) {
      frames.forEach(keep);
      // The kernel sends none when its scenes are too slow to compute on the off chance.
      allowance = frames.length ? allowance - seconds : 0;
      if (allowance > 0 && !timer) ask();
    },
  };
}
