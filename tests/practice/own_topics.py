"""A teacher's own questions, one of each kind."""

from trendlib import practice


@practice.topic("Compound trend", points=2)
def compound(draws):
    rate, years = draws.decimal("0.02", "0.09", "0.01"), draws.integer(2, 5)
    return practice.Question(
        f"Costs rise {rate:.0%} a year. Find the factor for {years} years.",
        answer=(1 + rate) ** years,
        places=4,
        hint="Multiply.",
        solution=f"${1 + rate:g}^{years}$",
        mistakes={"Trend compounds.": 1 + rate * years},
    )


@practice.topic("Which line? <b>|</b>", chapter="Robustness")
def which_line():
    return practice.Question(
        "Claims of $500 and $600 precede one of $90,000. Which line moves less?",
        options=["Least squares", "Cook's", "Neither"],
        answer="Cook's",
        mistakes={"Squares magnify an outlier.": "Least squares"},
    )


@practice.topic("Explain", points=4)
def explain(draws):
    return practice.Question("Why fit logarithms?", solution="Growth compounds.")


OWN = [compound, which_line, explain]
