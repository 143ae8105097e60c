// Marks typed answers as trendlib.practice does, by its patterns and in its words.
"use strict";

(() => {
  const { messages, typed: rules, floatAllowance } = trendlibDrill.course;

  // Reading. A number is [numerator, denominator] until the last step, so that an
  // answer on the very edge of a range falls on the same side as in Python.

  const whole = (pattern) => new RegExp(`^(?:${pattern})$`, "u");
  const [ANSWER, FRACTION] = [rules.answer, rules.fraction].map(whole);
  const DECIMALS = rules.decimals.map(whole);
  const respeller = (pairs) => {
    const compiled = pairs.map(([old, fresh]) => [new RegExp(old, "gu"), fresh]);
    return (text) => compiled.reduce((so, pair) => so.replace(...pair), text);
  };
  const [prepare, respell] = [rules.beforeNormalising, rules.respellings].map(respeller);
  const tenTo = (power) => 10n ** BigInt(Math.max(power, 0));
  const toFloat = ([top, bottom]) => Number(`${(top * tenTo(400)) / bottom}e-400`);

  function decimals(number) {
    const found = DECIMALS.map((pattern) => number.match(pattern))
      .filter((match) => match && (match[1] || match[2]))
      .map(([, units, places = ""]) => [
        BigInt(units.replace(/[^0-9]/g, "") + places),
        tenTo(places.length),
      ]);
    return number.includes(",") ? found : found.slice(0, 1);
  }

  function fractions(number) {
    const match = number.match(FRACTION);
    if (!match) return decimals(number);
    const units = BigInt(match[1] ?? 0);
    const bottoms = decimals(match[3]).filter(([size]) => size);
    return decimals(match[2]).flatMap(([a, b]) =>
      bottoms.map(([c, d]) => [units * b * c + a * d, b * c]),
    );
  }

  // Every meaning of what was typed, as an answer in the given unit.
  function values(typed, wantedUnit) {
    const text = prepare(typed);
    if ([...text].length > rules.longest) return [];
    const found = respell(text.normalize("NFKC").toLowerCase()).match(ANSWER)?.groups;
    if (!found || (found.sign && found.late_sign)) return [];
    const { unit, currency, exponent = 0 } = found;
    if (unit && !Object.hasOwn(rules.units, unit)) return [];
    const sign = found.sign + found.late_sign === "-" ? -1n : 1n;
    const divisor = tenTo(-exponent) * BigInt(rules.units[unit] ?? 1);
    const meanings = fractions(found.number.trim())
      .slice(0, currency && !"€£".includes(currency) ? 1 : undefined)
      .map(([top, bottom]) => [sign * top * tenTo(+exponent), bottom * divisor]);
    if (wantedUnit === "%" && !unit && !currency) {
      meanings.push(...meanings.map(([top, bottom]) => [top, 100n * bottom]));
    }
    return meanings.map(toFloat);
  }

  // Follow-through.

  const OPERATORS = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => (b ? a / b : NaN),
    "**": (a, b) => (Number.isFinite(a ** b) ? a ** b : NaN),
  };

  function evaluate(formula, answers) {
    if (!Array.isArray(formula)) return typeof formula === "string" ? answers[formula] : formula;
    const [sign, left, right] = formula;
    return OPERATORS[sign](evaluate(left, answers), evaluate(right, answers));
  }

  const product = (lists) =>
    lists.reduce((rows, list) => rows.flatMap((row) => list.map((x) => [...row, x])), [[]]);

  function followOn({ follows, accepted, answer }, carried) {
    const used = [follows].flat(Infinity);
    const labels = Object.keys(carried).filter((label) => used.includes(label));
    if (!labels.some((label) => carried[label].isOwn)) return [];
    const reach = (accepted.high - accepted.low) / 2 + floatAllowance * Math.abs(answer);
    const at = (corner) =>
      evaluate(follows, Object.fromEntries(labels.map((label, i) => [label, corner[i]])));
    return product(labels.map((label) => carried[label].spans))
      .map((spans) => product(spans).map(at))
      .filter((ends) => ends.every(Number.isFinite))
      .map((ends) => ({ low: Math.min(...ends) - reach, high: Math.max(...ends) + reach }));
  }

  function beforeRounding({ places, unit }, value) {
    const halfDigit = 0.5 / 10 ** (places + 2 * (unit === "%"));
    const reach = Math.min(halfDigit, Math.abs(value) / 10);
    return [value - reach, value + reach];
  }

  // Marking.

  const within = (band, given) => given.filter((v) => band.low <= v && v <= band.high);

  function advice(number, given) {
    const hits = (bands) => bands.filter((b) => within(b, given).length).map((b) => b.message);
    return hits(number.slips).join(messages.or) || hits(number.near_misses)[0] || number.otherwise;
  }

  function markPart({ label, points, number, options }, typed, carried) {
    const marked = (correct, message) => ({
      correct,
      message: correct ? message : messages.wrong + message,
      readable: true,
      points: correct ? points : 0,
    });
    if (number) carried[label] = { spans: [[number.answer, number.answer]] };
    const option = options.find(({ letter }) => letter === typed);
    if (option) return marked(option.correct, option.message);
    const given = number ? values(typed, number.unit) : [];
    if (!given.length) {
      const why = label && !typed.trim() ? "blank" : options.length ? "unchosen" : "unreadable";
      return { correct: false, message: messages[why], readable: false, points: 0 };
    }

    const { accepted, exact } = number;
    const right = within(accepted, given);
    if (right.length) {
      const printed = exact && within(exact, right).length ? exact : null;
      carried[label] = { spans: right.map((v) => [v, exact ? number.answer : v]), isOwn: !printed };
      return marked(true, (printed ?? accepted).message);
    }
    const followed = followOn(number, carried).flatMap((band) => within(band, given));
    const spans = (followed.length ? followed : given).map((v) => beforeRounding(number, v));
    carried[label] = { spans, isOwn: true };
    return followed.length ? marked(true, messages.followed) : marked(false, advice(number, given));
  }

  // The homework page holds no answers, and asks only this.
  trendlibDrill.readable = (typed, unit) => values(typed, unit).length > 0;

  // A mark for each part, from a text for each: a number as typed, or an option's letter.
  trendlibDrill.mark = (problem, answers) => {
    const carried = {};
    return problem.parts.map((part, i) => markPart(part, answers[i], carried));
  };
})();
