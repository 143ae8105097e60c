// Marks typed answers as trendlib.practice does, by its patterns and in its words.
"use strict";

(() => {
  const { messages, typed: rules, floatAllowance } = trendlibDrill.course;

  // Reading. A number is [numerator, denominator] until the last step, so that an
  // answer on the very edge of a range falls on the same side as in Python.

  const whole = (pattern) => new RegExp(`^(?:${pattern})$`, "u");
  const [ANSWER, FRACTION] = [rules.answer, rules.fraction].map(whole);
  const [FALLS, RISES] = [rules.words.falls, rules.words.rises].map((pattern) => new RegExp(pattern, "u"));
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

  // Every meaning of what was typed: "15 months" is 1.25 years, with the figure 15.
  function readings(typed) {
    const prepared = prepare(typed);
    if ([...prepared].length > rules.longest) return [];
    const text = prepared.normalize("NFKC").toLowerCase();
    const found = respell(text).match(ANSWER)?.groups;
    if (!found || (found.unit && !Object.hasOwn(rules.units, found.unit))) return [];
    const [sign, falls] = [found.sign + found.late_sign, FALLS.test(text)];
    if (sign.length > 1 || (falls && (sign === "+" || RISES.test(text)))) return [];
    const { unit, currency = "", exponent = 0 } = found;
    const [kind, divisor] = rules.units[unit] ?? [currency ? "dollars" : "", 1];
    const size = rules.sizes[found.size] ?? 1;
    const scale = (falls || sign === "-" ? -1n : 1n) * tenTo(+exponent);
    return fractions(found.number.trim())
      .slice(0, /(\$|usd)$/.test(currency) ? 1 : undefined)
      .map(([top, bottom]) => [top * scale, bottom * tenTo(-exponent)])
      .map(([top, bottom]) => ({
        value: [top * BigInt(size), bottom * BigInt(divisor)],
        figure: [top, bottom],
        kind,
      }));
  }

  // In the unit that is asked for. One that cannot be brought to it is left out.
  const values = ({ unit, kinds, size }, meanings) =>
    meanings.flatMap(({ value, figure, kind }) => {
      const isScaled = value[0] * figure[1] !== figure[0] * value[1] || kind === "years";
      const found = [];
      if (!kind || kinds.includes(kind)) found.push(toFloat(value) / (isScaled ? size : 1));
      if (unit === "%" && !kind && !isScaled) found.push(toFloat([value[0], 100n * value[1]]));
      if (size > 1 && kind === "dollars" && !isScaled) found.push(toFloat(value) / size);
      return found;
    });

  // Follow-through.

  const OPERATORS = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => (b ? a / b : NaN),
    ">=": (a, b) => Number(a >= b),
    "**": (a, b) => (Number.isFinite(a ** b) ? a ** b : NaN),
  };

  function evaluate(formula, answers) {
    if (!Array.isArray(formula)) return typeof formula === "string" ? answers[formula] : formula;
    const [sign, left, right] = formula;
    return OPERATORS[sign](evaluate(left, answers), evaluate(right, answers));
  }

  const product = (lists) =>
    lists.reduce((rows, list) => rows.flatMap((row) => list.map((x) => [...row, x])), [[]]);

  function reached(follows, carried) {
    const used = [follows].flat(Infinity);
    const labels = Object.keys(carried).filter((label) => used.includes(label));
    if (!labels.some((label) => carried[label].isOwn)) return [];
    const at = (corner) =>
      evaluate(follows, Object.fromEntries(labels.map((label, i) => [label, corner[i]])));
    return product(labels.map((label) => carried[label].spans))
      .map((spans) => product(spans).map(at))
      .filter((ends) => ends.every(Number.isFinite))
      .map((ends) => [Math.min(...ends), Math.max(...ends)]);
  }

  function followOn({ follows, accepted, answer }, carried) {
    const reach = (accepted.high - accepted.low) / 2 + floatAllowance * Math.abs(answer);
    const widened = (span) => ({ span, low: span[0] - reach, high: span[1] + reach });
    return reached(follows, carried).map(widened);
  }

  function beforeRounding({ places, unit }, value) {
    const halfDigit = 0.5 / 10 ** (places + 2 * (unit === "%"));
    const reach = Math.min(halfDigit, Math.abs(value) / 10);
    return [value - reach, value + reach];
  }

  // Marking.

  const within = (band, given) => given.filter((v) => band.low <= v && v <= band.high);

  function advice(number, given, figures) {
    const hits = (bands) => bands.filter((b) => within(b, given).length).map((b) => b.message);
    const named = hits(number.slips).join(messages.or) || hits(number.near_misses)[0];
    return named || (within(number.accepted, figures).length ? messages.unit : number.otherwise);
  }

  function markPart({ label, points, number, options }, typed, carried) {
    const marked = (correct, message) => ({
      correct,
      message: correct ? message : messages.wrong + message,
      readable: true,
      points: correct ? points : 0,
    });
    const option = options.find(({ letter }) => letter === typed);
    // A part that is left out, or is right only as rounded, passes earlier slips on.
    const bands = number ? followOn(number, carried) : [];
    const usual = number ? number.answer : options.find(({ correct }) => correct)?.value;
    carried[label] = { spans: [[usual, usual], ...bands.map((b) => b.span)], isOwn: bands.length };
    if (option && option.value !== null) {
      carried[label] = { spans: [[option.value, option.value]], isOwn: !option.correct };
    }
    if (option && !option.correct && reached(option.follows, carried).some(([, high]) => high > 0)) {
      return marked(true, messages.followed);
    }
    if (option && (option.correct || !bands.length)) return marked(option.correct, option.message);
    const meanings = number ? readings(option?.text ?? typed) : [];
    if (!meanings.length) {
      const why = label && !typed.trim() ? "blank" : options.length ? "unchosen" : "unreadable";
      return { correct: false, message: messages[why], readable: false, points: 0 };
    }

    const { accepted, exact } = number;
    const given = values(number, meanings);
    const right = within(accepted, given);
    if (right.length) {
      const printed = exact && within(exact, right).length ? exact : null;
      const own = bands.filter((band) => exact && within(band, right).length).map((b) => b.span);
      const spans = [...right.map((v) => [v, exact ? number.answer : v]), ...own];
      carried[label] = { spans, isOwn: own.length || !printed };
      return marked(true, (printed ?? accepted).message);
    }
    const figures = values(number, meanings.map(({ figure }) => ({ value: figure, figure })));
    const followed = bands.flatMap((band) => within(band, given));
    const taken = [followed, given, figures].find((some) => some.length);
    carried[label] = { spans: [...new Set(taken)].map((v) => beforeRounding(number, v)), isOwn: true };
    if (followed.length) return marked(true, messages.followed);
    return marked(false, advice(number, given, figures));
  }

  // The homework page holds no answers, and asks only this.
  trendlibDrill.readable = (typed) => readings(typed).length > 0;

  // A mark for each part, from a text for each: a number as typed, or an option's letter.
  trendlibDrill.mark = (problem, answers) => {
    const carried = {};
    return problem.parts.map((part, i) => markPart(part, answers[i], carried));
  };
})();
