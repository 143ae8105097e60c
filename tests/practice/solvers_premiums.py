"""A second solution of each problem on premiums and limits, from its text alone.

Dates come from averaging over policies, and layers from the library.
"""

import re
from datetime import datetime

import numpy as np
from scipy.optimize import brentq

import trendlib as tl
from tests.practice.reading import find, row


def _time(q, words):
    """The date after these words, in years. The last day of a month is its end."""
    day = datetime.strptime(re.search(rf"{words} (\d+ \w+ \d+)", q)[1], "%d %B %Y")
    return day.year + (day.month - (day.day == 1)) / 12


def _new_policies(q):
    """Their average written and accident times."""
    months = np.arange(find(q, "effect for # months")) + 0.5
    written = _time(q, "take effect on") + months / 12
    ages = (np.arange(find(q, "run for # months")) + 0.5) / 12
    return written.mean(), np.add.outer(written, ages).mean()


def _written_time(q, year, basis):
    term, starts = find(q, "run for # months"), np.arange(-24, 12) + 0.5
    earned = np.clip(starts + term, 0, 12) - np.clip(starts, 0, 12)
    weights = earned if basis == "earned" else starts > 0
    return year + np.average(starts, weights=weights) / 12


def _loss_years(q):
    return _new_policies(q)[1] - find(q, "accident year #") - 0.5


def premium_period(q):
    basis = "written" if "premium written in" in q else "earned"
    return _new_policies(q)[0] - _written_time(q, find(q, "calendar year #"), basis)


def one_step_premium(q):
    factor = tl.trend_factor(find(q, "rising by #"), premium_period(q))
    return find(q, "averaged #") * find(q, "factor is #") * factor


def two_step_premium(q):
    exposures, premium = find(q, "# earned exposures brought in #")
    years = _new_policies(q)[0] - _time(q, "ending") + 0.5
    future = find(q, "averaged #") * tl.trend_factor(find(q, "trend of #"), years)
    return exposures * future / premium


def exposure_trend(q):
    losses = find(q, "losses were #") * (1 + find(q, "rising by #")) ** _loss_years(q)
    payroll = find(q, "# million") * (1 + find(q, "worker by #")) ** _loss_years(q)
    return 100 * losses / (1e6 * payroll)


def net_trend(q):
    logs = np.log1p(find(q, "# for frequency, # for severity, and # for"))
    return np.expm1(logs @ [1, 1, -1])


def two_step_frequency_severity(q):
    times = [find(q, "accident year #") + 0.5, _time(q, "ending") - 0.5]
    steps = np.diff([*times, _new_policies(q)[1]])
    assert (steps > 0).all()
    return np.prod(
        [tl.trend_factor(row(q, r), steps) for r in ("Frequency", "Severity")]
    )


def _layer(q, **ends):
    return tl.layer_trend(row(q, "Size"), find(q, "be # larger"), **ends)


def limited_trend(q):
    return _layer(q, limit=find(q, "limit of #"))


def excess_trend(q):
    return _layer(q, deductible=find(q, "above #"))


def deductible_trend(q):
    return _layer(q, deductible=find(q, "deductible of #"), limit=find(q, "claim at #"))


def large_loss_load(q):
    losses, cap = row(q, "All losses"), find(q, "cap of #")
    capped = losses - row(q, "Their whole cost") + cap * row(q, "Large claims")
    # Loading shares out the whole cost in proportion to the capped losses.
    return losses.sum() * capped[-1] / capped.sum()


def trended_present_rates(q):
    years = _time(q, "take effect on") - _time(q, "from")
    losses, premium = find(q, "# for losses and # for premium")
    needed = (1 + find(q, "change of #")) * tl.trend_factor(losses, years)
    return needed / ((1 + find(q, "only #")) * tl.trend_factor(premium, years)) - 1


def projected_loss_ratio(q):
    (written, accident), years = _new_policies(q), row(q, "Year")
    losses, premium = find(q, "# for losses and # for premium")
    cost = row(q, "Losses") * (1 + losses) ** (accident - years - 0.5)
    starts = _written_time(q, years, "earned")
    income = row(q, "Premium") * (1 + premium) ** (written - starts)
    return np.average(cost / income, weights=row(q, "Weight"))


def _change_to_reach(permissible, loss_ratio):
    return brentq(lambda c: loss_ratio / (1 + c) - permissible, -0.9, 9, xtol=1e-14)


def rate_indication(q):
    own = _change_to_reach(find(q, "loss ratio is #."), find(q, "rates is #"))
    z = np.sqrt(find(q, "has # claims") / find(q, "needs # claims"))
    return np.interp(z, [0, 1], [find(q, "change of #"), own])


def quarterly_costs(q):
    return np.concatenate(
        [row(q, year)[1:] for year in re.findall(r"\| (20\d\d) \|", q)]
    )


def rival_models(q):
    """The best regression for each feature: its BIC, and its trend at the end."""
    y, i = np.log(quarterly_costs(q)), np.arange(16)
    terms = {
        "None": [[]],
        "An outlier": [[i == at] for at in i],
        "A shock": [[i >= at] for at in i[1:]],
        "A season": [[i % 4 == k for k in (1, 2, 3)]],
        "A change of trend": [[np.maximum(at - i, 0)] for at in i[2:-2]],
    }

    def fit(extra):
        design = np.column_stack([i / 4, np.ones(16), *extra])
        coefficients, squares = np.linalg.lstsq(design, y)[:2]
        # The floor is the noise of a half per cent that an exhibit may hold.
        score = 16 * np.log(squares[0] + 16 * 0.005**2) + len(extra) * np.log(16)
        return score, np.expm1(coefficients[0])

    return {feature: min(map(fit, places)) for feature, places in terms.items()}


def select_and_justify(q):
    models = rival_models(q)
    feature = min(models, key=models.get)
    return [feature, models[feature][1]]


def indication_case(q):
    trend, years = tl.loglinear(row(q, "Pure premium")).trend, _loss_years(q)
    developed = find(q, "are # thousand") * find(q, "factor is #")
    losses = developed * tl.trend_factor(trend, years)
    year, latest = find(q, "In #, written premium averaged #")
    ahead = _new_policies(q)[0] - _written_time(q, year, "written")
    average = latest * tl.trend_factor(find(q, "trend is #"), ahead)
    premium = find(q, "# exposures") * average / 1000
    own = _change_to_reach(find(q, "loss ratio is #."), losses / premium)
    ends = [find(q, "change of #"), own]
    change = np.interp(find(q, "credibility of #"), [0, 1], ends)
    return [trend, years, losses, premium, losses / premium, change]


def expense_indication(q):
    losses = find(q, "losses are #") * (1 + find(q, "(LAE) are #"))
    fixed, variable = find(q, "fixed expenses #"), find(q, "take #")
    target = find(q, "profit is #")

    def margin(premium):
        return (premium - losses - fixed - variable * premium) / premium

    needed = brentq(lambda premium: margin(premium) - target, 0.1, 10)
    return losses, (losses + fixed) / needed, needed - 1


def present_rates_from_target(q):
    years = _time(q, "target date is") - _time(q, "target date of")
    losses, premium = find(q, "# for losses and # for premium")
    needed = (1 + find(q, "indicated #")) * tl.trend_factor(losses, years)
    charged = (1 + find(q, "took #")) * tl.trend_factor(premium, years)
    return years, needed / charged - 1
