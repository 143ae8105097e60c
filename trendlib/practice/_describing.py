"""Turn a generator's exact working into plain data."""

import re
from collections.abc import Callable
from fractions import Fraction
from string import ascii_lowercase, ascii_uppercase

from ._data import Band, Description, Number, Option, Part
from ._exact import Exact, rounded
from ._formula import Formula, traced
from ._marking import MESSAGES
from ._worked import Case, Essay, Naming, Step, Worked, Written

Chooser = Callable[[Worked], list[tuple[Fraction, str]]]
_LOOK_AGAIN = "Check your working, or look at the hint."
SAY_WHY = " Write down your reasons, in a sentence or two."
_PURE_NUMBER = (
    r"(^|find )the (\S+ ){0,3}(factor|statistic|p-value|weight|variance|\$a\$)(?!\w)"
)
_SIZES = {"thousands": 1000, "millions": 10**6, "months": 1 / 12}


def describe(
    written: Written, points: int, choose: Chooser | None = None
) -> Description:
    """With `choose`, each part but a checkpoint becomes multiple choice."""
    if not isinstance(written, Case):
        return Description("", (_part("", Step(written, points), choose),))
    is_stepped = bool(written.steps[-1].ask)
    parts = tuple(
        _part(label, step, None if is_stepped and not step.ask else choose)
        for label, step in zip(ascii_lowercase, written.steps, strict=False)
    )
    return Description("\n\n".join(written.intro), parts)


def _part(label: str, step: Step, choose: Chooser | None) -> Part:
    task, number = step.task, None
    question = step.ask or "\n\n".join(task.question)
    if isinstance(task, Essay):
        model = "\n\n".join(task.steps) or "There is no model answer."
        return Part(label, step.points, question, task.hint, model, "An essay", None)
    if isinstance(task, Naming):
        options = _lettered(task, step)
    elif choose:
        number = _number(task, step if step.ask else None)
        texts = {
            task.form.write(v): advice or number.otherwise for v, advice in choose(task)
        }
        options = _lettered(Naming([], "", [], task.form.write(task.answer), texts))
    else:
        number, options = _number(task, step), ()
        question += f" {task.form.instruction}" + SAY_WHY * bool(task.defensible)
    if isinstance(task, Worked) and not options:
        answer_text = task.form.write(task.answer)
    else:
        answer_text = next(f"{o.letter}: {o.text}" for o in options if o.correct)
    solution = "\n\n".join([*task.steps, f"**Answer: {answer_text}**"])
    return Part(
        label, step.points, question, task.hint, solution, answer_text, number, options
    )


def _lettered(task: Naming, step: Step | None = None) -> tuple[Option, ...]:
    first = traced(step.follows) if step and step.follows else None
    verdicts: dict[str, Formula] = {"A": first, "B": ("-", 0.0, first)} if first else {}
    return tuple(
        Option(
            letter,
            text,
            text == task.answer,
            f"Correct: {text}." if text == task.answer else advice,
            tuple(task.synonyms.get(text, ())),
            task.values.get(text),
            verdicts.get(letter),
        )
        for letter, (text, advice) in zip(
            ascii_uppercase, task.options.items(), strict=False
        )
    )


def _about(centre: Exact, reach: Exact, message: str, text: str = "") -> Band:
    return Band(float(centre - reach), float(centre + reach), message, text)


def _rounded_range(worked: Worked) -> str:
    """The rounded answers that are accepted."""
    form, (low, high) = worked.form, worked.accepted
    first, last = (
        form.write(edge // step * step)
        for edge, step in ((low, -form.last_digit), (high, form.last_digit))
    )
    return last if first == last else f"{first.removesuffix(' ' + form.unit)} to {last}"


def _units(worked: Worked) -> tuple[tuple[str, ...], float]:
    """What a typed unit may measure, and the size of the unit that is asked for."""
    ask, unit = worked.question[-1].lower(), worked.form.unit
    sizes = [size for word, size in _SIZES.items() if f"in {word}" in ask]
    if unit in ("%", "years") or (not unit and re.search(_PURE_NUMBER, ask)):
        return (unit or "%",), 1
    kinds: list[str] = [unit] if unit else ["%", "dollars", "count"]
    if not unit and re.search(r"years|months|period|\blong|\bage\b", ask):
        kinds.append("years")
    if not unit and "days" in " ".join(worked.question):
        kinds.append("days")
    return tuple(kinds), sizes[0] if sizes else 1


def _number(worked: Worked, step: Step | None) -> Number:
    form, (low, high) = worked.form, worked.accepted
    written, span = form.write(worked.answer), _rounded_range(worked)
    near_misses: tuple[Band, ...]
    if worked.defensible:
        exact, near_misses = None, ()
        praise = f"Correct: {span} can be defended. The model answer is {written}."
        otherwise = "That is outside the range that the figures support."
    else:
        shown = rounded(worked.answer, form.decimals)
        exact = _about(shown, form.last_digit / 2, f"Correct: {written}.")
        near_misses, otherwise = _near_misses(worked), _LOOK_AGAIN
        praise = f"Correct, allowing for rounding on the way. Without it: {written}."
    return Number(
        float(worked.answer),
        form.unit,
        form.places,
        Band(float(low), float(high), praise, span),
        exact,
        tuple(
            _about(wrong, worked.tolerance, advice, form.write(wrong))
            for advice, wrong in worked.mistakes.items()
        ),
        near_misses,
        otherwise,
        traced(step.follows) if step and step.follows else None,
        *_units(worked),
    )


def _near_misses(worked: Worked) -> tuple[Band, ...]:
    answer, form, tolerance = worked.answer, worked.form, worked.tolerance
    coarse = sorted({rounded(answer, places) for places in range(form.decimals)})
    too_far = f"That is close, but rounded too far. {form.instruction}"
    close = "That is close. Carry more digits in your working, and round at the end."
    scale = "That is out by a factor of 100. Check the decimal point and the % sign."
    size = Fraction(_units(worked)[1])
    return (
        *(_about(v, 0, too_far) for v in coarse if abs(v - answer) < abs(answer) / 10),
        _about(answer, min(4 * tolerance, abs(answer) / 50), close),
        _about(-answer, tolerance, "The size is right, but check the sign."),
        *(_about(answer * k, tolerance * k, scale) for k in (100, Fraction(1, 100))),
        *[_about(answer * size, tolerance * size, MESSAGES["unit"])] * (size != 1),
    )
