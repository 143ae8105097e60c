"""Answers that are easily misread, for Python's marker and the page's alike."""

from trendlib.practice import problem

RIGHT, WRONG, UNIT, UNREAD = "Correct", "Not yet", "not in the unit", "does not read"
# The topic, its seed, what the mark must say, and what is typed.
SINGLE = [
    # The answer is +4.93%.
    ("loglinear_trend", 0, WRONG, ["down ~4.93%", "fall: 4.93%", "decrease = 4.93%"]),
    ("loglinear_trend", 0, WRONG, ["minus ≈ 4.93%", "negative: 4.93", "4.93% lower"]),
    ("loglinear_trend", 0, WRONG, ["T = down about 4.93%", "annual decline: 4.93%"]),
    ("loglinear_trend", 0, RIGHT, ["up ~4.93%", "an increase of 4.93%", "T = ~4.93%"]),
    ("loglinear_trend", 0, RIGHT, ["4.93% (2 dp)", "4.93% to 2 d.p.", "4.93 (3 s.f.)"]),
    ("loglinear_trend", 0, RIGHT, ["the trend is 4.93%", "4.93% rise a year"]),
    ("loglinear_trend", 0, RIGHT, ["lower end = 4.93%", "new minus old = 4.93%"]),
    ("loglinear_trend", 0, RIGHT, ["chi-square = 4.93%", "Cook's slope: 4.93%"]),
    ("loglinear_trend", 0, UNIT, ["4.93 years", "$4.93", "0.0493 days", "4.93k"]),
    ("loglinear_trend", 0, UNREAD, ["not: 4.93%", "up or down 4.93%", "down +4.93%"]),
    ("loglinear_trend", 0, UNREAD, ["5 down 300", "5 minus 300", "less than 4.93%"]),
    # The answer is −0.84%.
    ("net_trend", 0, RIGHT, ["decrease = 0.84%", "a decrease of 0.84%", "0.84% down"]),
    ("net_trend", 0, RIGHT, ["falls by about 0.84% a year", "decrease: -0.84%"]),
    ("net_trend", 0, RIGHT, ["0.84% fall (2 dp)", "minus ~0.84%", "0.84% (decrease)"]),
    ("net_trend", 0, WRONG, ["increase = 0.84%", "up: 0.84%"]),
    # The answer is 31 months.
    ("trend_period", 0, RIGHT, ["2 yrs 7 mths", "31 mths", "2.58 years"]),
    ("trend_period", 0, UNIT, ["2.58 days", "2.58 months", "$2.58", "2.58 claims"]),
    ("trend_period", 0, WRONG, ["258%"]),
]
# As above, with the answer as it is printed standing for {}.
PRINTED = [
    ("projected_cost", RIGHT, ["{} euros", "£{}", "EUR {}", "{} (nearest dollar)"]),
    ("projected_cost", UNIT, ["{} years", "{} thousand", "{} deaths"]),
    ("accident_year_factor", RIGHT, ["{} times"]),
    ("accident_year_factor", UNIT, ["{} years", "${}", "{} days"]),
    ("deviation_from_target", RIGHT, ["{} days"]),
    ("deviation_from_target", UNIT, ["{} years"]),
    ("cook_odd", RIGHT, ["${} a year", "{} dollars per year"]),
    ("large_loss_load", RIGHT, ["{} thousand", "{}k", "${}K", "{} thousand dollars"]),
    ("large_loss_load", RIGHT, ["{} (in thousands)", "${},000", "${}"]),
    ("large_loss_load", UNIT, ["{},000", "{} years"]),
]


def cases():
    """The problem, what is typed and what the mark must say."""
    for topic, seed, said, texts in SINGLE:
        yield from ((problem(topic, seed), text, said) for text in texts)
    for topic, said, texts in PRINTED:
        drawn = problem(topic, 0)
        figure = drawn.answer_text.split()[0]
        yield from ((drawn, text.format(figure), said) for text in texts)
