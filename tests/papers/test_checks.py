import pytest

from trendlib import papers
from trendlib._checks import Check, readable, tabulate
from trendlib.papers._printed import Paper


@pytest.mark.parametrize(
    ("printed", "computed", "agrees"),
    [
        ("2.67", 8 / 3, True),
        ("2.66", 8 / 3, False),
        ("73%", 0.7349, True),
        ("73%", 0.7351, False),
        ("−3,732", -3732.4, True),
        ("4.56E-06", 4.557e-6, True),
        ("4.56E-06", 4.57e-6, False),
        ("7/6", 7 / 6, True),
        ("7/16", 0.44, False),
        (["1", "2"], [1, 2.6], False),
        ("0", float("nan"), False),
    ],
)
def test_agreement_is_judged_at_the_printed_precision(printed, computed, agrees):
    assert tabulate(Check("", "", printed, computed))["agrees"].item() is agrees


def test_a_long_row_shows_the_cell_that_differs():
    row = readable(tabulate(Check("", "Row", list("12345"), [1, 2, 3, 4, 7]))).iloc[0]
    assert row[["what", "printed", "computed"]].tolist() == [
        "Row (1 of 5 differ)",
        "5",
        "7",
    ]


@pytest.mark.parametrize("paper", papers.__all__)
def test_every_disagreement_has_a_note(paper):
    checks = getattr(papers, paper).checks()
    assert list(checks) == ["where", "what", "printed", "computed", "agrees", "note"]
    assert checks["note"][~checks["agrees"]].all()


def test_all_of_cook_reproduces():
    checks = papers.cook.checks()
    assert len(checks) == 10 and checks["agrees"].all()


def test_farnum_differs_in_two_places():
    checks = papers.farnum.checks()
    slips = checks[~checks["agrees"]]
    assert len(checks) == 10
    assert slips["where"].tolist() == ["(3), first line", "(6)"]
    assert slips["printed"].tolist() == ["0.00", "-6.46"]
    assert slips["computed"].tolist() == pytest.approx([2.5, 29 / 13])


@pytest.mark.parametrize("name", papers.__all__)
def test_every_printed_figure_is_recomputed(name):
    printed = [row["what"] for row in Paper(name).tables["checks"].values()]
    assert getattr(papers, name).checks()["what"].tolist() == printed
