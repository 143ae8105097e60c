import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.practice import solvers
from tests.practice.reading import find, problems, row
from trendlib import practice
from trendlib.practice._typed import readings


@pytest.mark.parametrize(
    ("meanings", "ways"),
    [
        (["0.042"], ["4.2%", "0.042", "4,2 %", ".042", "0,042", " +4.2 per cent "]),
        (["0.042"], ["4.2e-2", "T = 4.2%", "4.2% a year", "４．２％", "4,2\u202f%"]),
        (["0.042"], [0.042, np.float32(0.042), Decimal("0.042"), Fraction(21, 500)]),
        (["-0.042"], ["-4.2%", "−4.2%", "– 4.2 %", "(4.2%)"]),
        (["8/3"], ["8/3", "8 / 3", "2 2/3", "2⅔"]),
        (["1250"], ["$1,250", "1 250", "1'250", "1250 dollars", "1,250.00", 1250]),
        (["-1250"], ["-$1,250", "$-1,250", "($1,250)"]),
        (["1250.5"], ["1.250,50 €", "1,250.5", "1250,5"]),
        (["5.2"], ["5.2 days", "MAD = 5.2", "slope=5.2", "p1 = 5.2", "σ² = 5.2"]),
        (["1250", "1.25"], ["1,250"]),
        (["1.25"], ["1.250", "1.25 years", "15 months", "1.25."]),
        (["3/4"], ["(3/4)", "( 3 / 4 )", "(3)/(4)", "3/(4)", "(+0.75)", "3÷4"]),
        (["-3/4"], ["-(3/4)", "(-3/4)", "(-3)/4", "-(0.75)", "(−0.75)", "(75)%"]),
        (["-1250"], ["$(1,250)", "(1250) dollars", "minus 1250", "-USD 1,250"]),
        (["0.0013"], ["1.30×10^-3", "1.3 x 10^(-3)", "1.3·10⁻³", "1.3*10**-3"]),
        (["0.0013"], ["1.3 × 10^{−3}", "1.3E−03", "1.3‰", "q₆₀ ≈ 0.0013"]),
        (["3.25"], ["3 years 3 months", "3 yrs, 3 mos", "3y 3m", "3 years and 3 mo"]),
        (["0.092"], ["9.20% annually", "9.2% p.a", "9.2 pct pa", "9.2%/yr", "~9.2%"]),
        (["0.092"], ["about 9.2% each year", "Answer: 9.2%", "9.2% annual increase"]),
        (["-0.092"], ["9.2% decrease", "down 9.2% a year", "(9.2% a year)"]),
        (["-0.092"], [f"{dash}9.2%\u200b" for dash in "‐‑‒–—―−﹘﹣－⁃˗"]),
    ],
)
def test_numbers_are_read_as_people_type_them(meanings, ways):
    for typed in ways:
        assert [r.value for r in readings(typed)] == list(map(Fraction, meanings)), (
            typed
        )


@pytest.mark.parametrize(
    "typed",
    [
        *["", " ", ".", "%", "four", "1/0", "1+1", "2**3", "4²", "1.2.3", "1,2,3"],
        *["4 or 5", "2 + 2 = 4", "4 5", "--4", "nan", "inf", "1e999999999", "9" * 5000],
        *["4 apples", "-(-4)", "(4", "2(3)", "3 months 3 years", "4% a month", "4 × 5"],
        *[None, True, math.nan, math.inf, [4.2], 1j],
    ],
    ids=lambda typed: repr(typed)[:12],
)
def test_what_is_not_one_number_is_sent_back(typed):
    feedback = practice.problem("cook_odd", 1).check(typed)
    assert (feedback.correct, feedback.readable, bool(feedback)) == (False,) * 3
    assert "4.2%" in feedback.message


def test_an_answer_is_never_run_as_code(tmp_path):
    trace = tmp_path / "trace"
    feedback = practice.problem("cook_odd", 1).check(f"open({str(trace)!r}, 'w')")
    assert not feedback.readable
    assert not trace.exists()


@given(st.text() | st.text("0123456789.,/ %$-()e'") | st.floats() | st.integers())
def test_any_input_gets_feedback(typed):
    assert problems("loglinear_trend")[0].check(typed).message.endswith(".")


@given(st.decimals(-(10**7), 10**7, places=2))
def test_english_and_continental_forms_agree(value):
    english = f"{value:,.2f}"
    continental = english.translate(str.maketrans(",.", ".,"))
    for typed in (english, continental):
        assert [reading.value for reading in readings(typed)] == [Fraction(value)]


def test_a_percentage_may_be_given_in_any_of_its_forms():
    for problem in problems("pure_premium_trend")[:20]:
        bare = f"{100 * problem.answer:.2f}"
        decimal = f"{problem.answer:.4f}"
        for typed in (bare, f"{bare}%", f"{bare.replace('.', ',')} %", decimal):
            assert problem.check(typed)
        assert not problem.check(f"{decimal}%")


def test_only_a_percentage_may_drop_its_sign():
    problem = practice.problem("accident_year_factor", 1)
    assert problem.check(f"{100 * problem.answer:.1f}%")
    assert "factor of 100" in problem.check(100 * problem.answer).message


def slope_as_trend(problem):
    return f"{math.log1p(problem.answer):.2%}"


def quarterly_rate(problem):
    return f"{(1 + problem.answer) ** 0.25 - 1:.2%}"


def swapped_weights(problem):
    both = find(problem.question, "trend of #") + find(problem.question, "trend is #")
    return f"{both - problem.answer:.1%}"


def average_written_date(problem):
    half_term = find(problem.question, "run for #") / 24
    return f"{problem.answer / (1 + find(problem.question, 'by #')) ** half_term:.3f}"


@pytest.mark.parametrize(
    ("topic", "slip", "named"),
    [
        ("loglinear_trend", slope_as_trend, "slope of the logs, b, given as the trend"),
        ("blended_slope", slope_as_trend, "given as the trend"),
        ("annualised_trend", quarterly_rate, "not annualised"),
        ("exponential_fit", quarterly_rate, "not annualised"),
        ("cook_even", lambda p: round(p.answer / 2, 2), "double it"),
        ("best_estimate", lambda p: f"{1 - p.answer:.1%}", "swapped the credibility"),
        ("credibility_weighted_trend", swapped_weights, "swapped the credibility"),
        ("accident_year_factor", average_written_date, "Wrong average date"),
        ("policy_year_factor", average_written_date, "Wrong average date"),
    ],
)
def test_the_classic_mistakes_are_named_at_every_seed(topic, slip, named):
    for problem in problems(topic):
        feedback = problem.check(slip(problem))
        assert not feedback.correct
        assert named in feedback.message, problem.seed


def rounded_period(q):
    return (1 + find(q, "rising by #")) ** round(solvers.trend_period(q), 2)


def rounded_factor(q):
    ultimate = round(find(q, "# dollars") * find(q, "ultimate is #"))
    return ultimate * round(rounded_period(q), 3)


def rounded_logs(q):
    slope = np.log(row(q, "Cost")[-4:]).round(3) @ [-0.3, -0.1, 0.1, 0.3]
    return math.expm1(4 * slope)


def rounded_credibility(q):
    z = round(math.sqrt(find(q, "with # claims") / find(q, "needs # claims")), 2)
    return z * find(q, "trend of #") + (1 - z) * find(q, "trend is #")


def rounded_growth(q):
    index, ahead = row(q, "Index"), find(q, "index to #") - row(q, "Year")[-1]
    return (
        index[-1] * round((index[-1] / index[0]) ** (1 / (len(index) - 1)), 3) ** ahead
    )


@pytest.mark.parametrize(
    ("topic", "working", "places"),
    [
        ("accident_year_factor", rounded_period, 3),
        ("projected_cost", rounded_factor, 0),
        ("exponential_fit", rounded_logs, 3),
        ("credibility_weighted_trend", rounded_credibility, 3),
        ("drift_forecast", rounded_growth, 0),
        ("cook_even", lambda q: 2 * round(solvers.cook_even(q) / 2, 2), 2),
    ],
)
def test_honest_rounding_on_the_way_is_accepted(topic, working, places):
    moved = 0
    for problem in problems(topic):
        feedback = problem.check(round(float(working(problem.question)), places))
        assert feedback.correct, problem.seed
        moved += "allowing for rounding" in feedback.message
    assert moved


@pytest.mark.parametrize("topic", practice.topics())
def test_an_answer_well_off_is_never_accepted(topic):
    for problem in problems(topic)[:50]:
        is_selection = any(p.number and not p.number.exact for p in problem._data.parts)
        assert is_selection or not problem.check(problem.answer * 1.15)
        assert not problem.check(-problem.answer)


def test_near_misses_get_a_pointer():
    problem = practice.problem("loglinear_trend", 1)
    assert problem.answer_text == "8.58%"
    assert "rounded too far" in problem.check("8.6%").message
    assert "Carry more digits" in problem.check("8.57%").message
    assert "check the sign" in problem.check("-8.58%").message
    assert "factor of 100" in problem.check("0.0858%").message
    assert "8.58" not in problem.check("3%").message
