from trendlib.explore import mortality


def first_failures(explorer, control, **others):
    """The first value of a slider at which each test fails."""
    values = next(c.values for c in explorer.controls if c.name == control)
    first = {}
    for value in (value for value in values if value >= 0):
        failed = explorer.at(**others, **{control: value}).readout["Tests that fail"]
        for name in set(failed.split(", ")) - {"none"}:
            first.setdefault(name, value)
    return first


def test_the_tests_notice_extra_deaths_in_the_order_that_the_chapter_gives():
    explorer = mortality.displace_deaths()
    assert first_failures(explorer, "shift") == {
        "standardised deviations": 20,
        "chi-square": 26,
        "cumulative deviations": 54,
    }
    assert first_failures(explorer, "shift", age=78)["standardised deviations"] > 30


def test_deaths_cannot_be_dragged_below_zero():
    assert mortality.displace_deaths().at(age=60, shift=-40).marks[0][-1].y == 0


def test_only_the_large_table_fails_and_only_when_overgraduated():
    explorer = mortality.slide_the_smoothing()
    first = first_failures(explorer, "smoothing")
    assert first.pop("chi-square") == first.pop("serial correlation") == 300_000
    assert list(first.values()) == [1_000_000] * 3
    assert not first_failures(explorer, "smoothing", table="1919")


def test_a_standard_suits_few_deaths_and_smoothing_many():
    explorer = mortality.thin_experience()

    def misses(size):
        """Of Makeham, the standard and Whittaker, in each sample."""
        scenes = (explorer.at(size=size, sample=sample) for sample in range(1, 6))
        return [[int(miss[:-1]) for miss in s.readout.values()] for s in scenes]

    assert sum(row[1] == min(row) for row in misses(170)) >= 3
    for *others, whittaker in misses(50_000):
        assert whittaker == 2 and 6 <= min(others) <= max(others) <= 9
    assert 0.3 < explorer.at(size=170, sample=3).marks[0][2].y[25] < 0.37
