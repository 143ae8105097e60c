"""What a student is told, for each way in which an attempt can go."""

import itertools
import threading
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from trendlib import practice
from trendlib.practice._exercises import Task, _running, key

FUNCTIONS = [name for name in practice.exercises() if isinstance(key(name), Task)]
NUMBERS = [name for name in practice.exercises() if name not in FUNCTIONS]


def told(function, name="mean_deviation"):
    feedback = practice.check(name, function)
    assert not feedback.correct
    return feedback.message


def by_loops(values):
    mean = sum(values) / len(values)
    return float(sum(abs(value - mean) for value in reversed(values)) / len(values))


def in_fractions(values):
    exact = [Fraction(value) for value in values]
    mean = sum(exact) / len(exact)
    return sum(abs(value - mean) for value in exact) / len(exact)


@pytest.mark.parametrize(
    "function",
    [
        by_loops,
        in_fractions,
        lambda v: np.array(np.abs(v - v.mean()).mean()),
        lambda v: (pd.Series(v) - v.mean()).abs().mean(),
        lambda v: np.nextafter(by_loops(v), 1e9),
        lambda v, unused=0: by_loops(v),
    ],
)
def test_any_right_function_passes(function):
    assert practice.check("mean_deviation", function)


@pytest.mark.parametrize("end", [0, 1])
def test_either_end_of_a_tie_passes_where_the_task_allows_it(end):
    def lad_slope(y):
        x = np.arange(len(y))
        slopes = sorted((y[j] - y[i]) / (j - i) for j in x for i in x[:j])
        misses = [abs(y - b * x - np.median(y - b * x)).sum() for b in slopes]
        return np.array(slopes)[np.isclose(misses, min(misses))][-end]

    assert practice.check("lad_slope", lad_slope)


def stub(values):
    """Say what it does."""
    ...


def unimplemented(values):
    raise NotImplementedError


@pytest.mark.parametrize("answer", [None, ..., stub, unimplemented, lambda v: ...])
def test_a_stub_is_not_attempted(answer):
    assert "Not attempted" in told(answer)


def test_a_missing_return_is_named_and_printing_is_kept_quiet(capsys):
    assert "returned nothing" in told(lambda values: print(by_loops(values)))
    assert capsys.readouterr().out == ""


def test_a_changed_argument_is_named_though_the_result_is_right():
    def in_place(values):
        values -= values.mean()
        return abs(values).mean()

    message = told(in_place)
    assert "changed an argument" in message and "values=[7]" in message


def test_an_exception_is_shown_with_the_students_line():
    def broken(values):
        return np.mean(values, axis=3)

    message = told(broken)
    assert "AxisError" in message and "return np.mean(values, axis=3)" in message


@pytest.mark.parametrize("result", [abs, str, lambda v: (1, 2), lambda v: [[1], []]])
def test_the_wrong_shape_is_named(result):
    assert "not one number" in told(result)


def test_other_misuses_get_their_own_advice():
    assert "mean_deviation(values)" in told(lambda values, n: 0)
    assert "function itself" in told(2.67)
    assert "without rounding" in told(lambda v: round(by_loops(v), 2))
    assert "own arguments" in told(lambda v: 8 / 3)
    assert "SystemExit" in told(lambda v: __import__("sys").exit())


def spins(values):
    while True: pass  # noqa: E701  # fmt: skip


def swallows_every_error(values):
    while True:
        try:  # noqa: SIM105
            print(len(values))
        except:  # noqa: E722
            pass


def swallows_twice(values):
    while True:
        try:
            for value in values:
                try:
                    np.sort([value])
                except:  # noqa: E722
                    continue
        except BaseException as error:
            print(error)


def counts_for_ever(values):
    return sum(0 for _ in itertools.count())


@pytest.mark.parametrize(
    "function", [spins, swallows_every_error, swallows_twice, counts_for_ever]
)
def test_an_endless_loop_is_stopped_for_good(function, monkeypatch):
    assert _running.SECONDS_ALLOWED + _running._SECONDS_TO_STOP < 5
    monkeypatch.setattr(_running, "SECONDS_ALLOWED", 0.2)
    monkeypatch.setattr(_running, "_SECONDS_TO_STOP", 10)
    before = threading.active_count()
    assert "ran for too long" in told(function)
    assert threading.active_count() <= before


def test_the_smallest_failing_input_is_shown():
    message = told(lambda v: by_loops(v) + (len(v) >= 3))
    assert "values=[4, 4, 4])\n  should give: 0\n  yours gives: 1" in message


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_known_wrong_function_is_told_its_slip(name):
    slips = key(name).slips
    assert len(slips) >= 2
    for advice, wrong in slips.items():

        def attempt(*arguments, wrong=wrong):
            result = wrong(*arguments)
            return getattr(result, "low", result)

        assert advice in told(attempt, name)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_no_constant_passes(name):
    task = key(name)
    for case in task.cases()[::10]:
        answer = task.reference(*case)
        told(lambda *_, answer=answer: getattr(answer, "low", answer), name)


@pytest.mark.parametrize("name", NUMBERS)
def test_every_printed_answer_passes_and_every_slip_is_told(name):
    parts = key(name).parts
    right = [part.answer_text.split(": ", 1)[-1] for part in parts]
    assert practice.check(name, right).points == len(parts)
    assert "Not attempted" in told([...] * len(parts), name)
    for i, part in enumerate(parts):
        slips = [(o.text, o.message) for o in part.options if not o.correct]
        slips += [(s.text, s.message) for s in part.number.slips] if part.number else []
        for wrong, advice in slips:
            assert advice, "every wrong option needs a message"
            assert advice in told([*right[:i], wrong, *right[i + 1 :]], name)


@given(st.sampled_from(NUMBERS), st.text() | st.floats() | st.lists(st.floats()))
def test_any_answer_gets_a_message(name, answer):
    assert practice.check(name, answer).message


def test_an_unknown_name_is_refused_with_a_suggestion():
    with pytest.raises(ValueError, match="Did you mean 'cook_slope'"):
        practice.check("cook_slop", 1)
