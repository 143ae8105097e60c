"""The still figures of the chapter on judging a trend."""

from typing import Any

import numpy as np

from ... import data
from ..._clock import years_of
from ...methods.cook import cook_line
from ...methods.loglinear import loglinear
from ...reports.backtest import rolling_forecasts
from ..cook.example import X_LABEL, X_TICKS, Y_LABEL, X, Y
from ..kit import Picture, fixed, percent, plot, style
from ..kit.marks import Band, Bars, Curve, Dots, Mark, Note, Panel, Rule, Segments
from . import parts
from .parts import FAULTS, SMALL, YEARS, in_percent, trend_text, with_a_fault

_INDEX = "Price index"
_ADJUSTED = style.OLS.but(dash=(), width=1.6)
_PLAIN = style.OLS.but(color=style.GREY, width=1.6)


def _yearly_prices() -> Any:
    monthly = data.us_cpi()
    return monthly.groupby(monthly.index.year).mean()


def broken_promise() -> Picture:
    """One prediction interval that missed, and the record of all 120."""
    prices = _yearly_prices()
    repair = prices["vehicle_repair"]
    known, span = repair.loc[2004:2013], np.arange(2004, 2016)
    fit = loglinear(known)
    low, high = fit.prediction_interval(2015)
    marks = {
        0: (style.GHOST.but(size=4.5), "Inside"),
        1: (style.MOVED.but(marker="^", size=5.5), "Above"),
        -1: (style.DATA.but(marker="x", size=5.5), "Below"),
    }
    record: list[Mark] = []
    sides = []
    for row, name in enumerate(prices):
        made = rolling_forecasts(prices[name], 10, 2, 0.90)["Least squares"]
        for forecast in made:
            outcome = forecast.outcome
            side = int(outcome > forecast.high) - (outcome < forecast.low)
            record.append(Dots(forecast.time, -row, *marks[side]))
            sides.append(side)
    bar = style.OLS.but(dash=(), width=5, alpha=0.4)
    missed: list[Mark] = [
        Curve(span, fit.predict(span), style.OLS, "Least squares"),
        Segments(2015, low, 2015, high, bar, "90% interval"),
        Dots(known.index, known, SMALL),
        Dots(2015, repair[2015], marks[-1][0].but(size=7)),
        Note(2015, repair[2015], "outcome", offset=(6, -4)),
    ]
    return plot(
        Panel(
            "Year",
            _INDEX,
            missed,
            "Vehicle repair",
            xlim=(2003.3, 2019.8),
            xticks=[2004, 2009, 2015],
            width=0.7,
        ),
        Panel(
            "Year forecast",
            "",
            record,
            "All 120 outcomes",
            ylim=(-4.6, 0.6),
            yticks={-row: name.replace("_", " ") for row, name in enumerate(prices)},
        ),
        alt=f"Left: a curve with an R² of {fit.r_squared:.2f} misses 2015 by more than "
        f"its interval allows. Right: {len(sides) - sides.count(0)} of {len(sides)} "
        "outcomes fall outside their intervals, on both sides and in runs.",
        summary=f"2015: {fixed(repair[2015], 1)}, interval {fixed(low, 1)} to "
        f"{fixed(high, 1)}. Inside {sides.count(0)}, above {sides.count(1)}, below "
        f"{sides.count(-1)}.",
    )


def residuals() -> Picture:
    """The residuals of the fit that missed, in time order and shuffled."""
    known = _yearly_prices()["vehicle_repair"].loc[2004:2013]
    misses = loglinear(known).residuals
    shuffled = misses[[4, 0, 7, 5, 9, 1, 3, 8, 2, 6]]
    few, many = (np.count_nonzero(np.diff(np.sign(r))) for r in (misses, shuffled))
    real, mixed = in_percent(known.index, misses), in_percent(range(1, 11), shuffled)
    years, title = range(2004, 2014, 3), "The same ten, out of order"
    return plot(
        parts.residual_panel("Year", real, "Vehicle repair", xticks=years),
        parts.residual_panel("Position", mixed, title, xticks=range(1, 11, 3)),
        alt="The real residuals make one arch. Independent errors would look more "
        "like the same numbers out of order.",
        summary=f"Changes of sign: {few} in time order, {many} out of order.",
        height=2.6,
    )


def four_faults() -> Picture:
    """The mark that each of the explorer's faults leaves on the residuals."""
    fits = {name: loglinear(with_a_fault(name, 0.08, 2), YEARS) for name in FAULTS[1:]}
    largest = [f"{k} {percent(abs(fit.residuals).max())}" for k, fit in fits.items()]
    marks = {name: in_percent(YEARS, fit.residuals) for name, fit in fits.items()}
    return plot(
        *(parts.residual_panel("Year", marks[k], k, ylim=(-8.5, 8.5)) for k in marks),
        alt="The residuals under each fault: a yearly wave, a cliff between two "
        "ramps, one spike, and long runs on one side.",
        summary=f"Largest residuals: {', '.join(largest)}.",
        columns=2,
        height=4.2,
    )


def sign_test() -> Picture:
    """A slope that fails the sign test, and the score of every slope."""
    tried, limit = 0.25, 1.645 * np.sqrt(X @ X)
    ranked = cook_line(Y, X).steps().dropna(subset="a").sort_values("rank")
    totals = np.r_[0, ranked["x"].abs().cumsum()]
    low, high = cook_line(Y, X).slope_interval()
    line = Y.mean() + tried * X
    above, score = line < Y, X @ np.sign(Y - line)
    ends = [-1, 1.6]
    signs: list[Mark] = [
        Curve(X, line, style.DATA.but(color=style.GREY, width=1.5)),
        Dots(X[above], Y[above], label="Above the line: +"),
        Dots(X[~above], Y[~above], style.DATA.but(hollow=True), "Below: −"),
    ]
    corners = np.r_[ends[0], np.repeat(ranked["a"], 2), ends[1]]
    scores: list[Mark] = [
        Band(ends, -limit, limit, style.MUTED, "Plausible scores"),
        Curve(corners, np.repeat(totals[-1] - 2 * totals, 2)),
        Segments([low, high], -48, [low, high], [limit, -limit]),
        Segments(low, -48, high, -48, style.COOK.but(width=4), "90% interval"),
        Note(low, -48, fixed(low), style.COOK, "right", (-5, 0)),
        Note(high, -48, fixed(high), style.COOK, "left", (5, 0)),
        Dots(tried, score, style.DATA.but(color=style.GREY, marker="s")),
        Note(tried, score, f"S = {score:g}", offset=(8, 5)),
    ]
    return plot(
        Panel(X_LABEL, Y_LABEL, signs, f"A slope of {tried}", xticks=X_TICKS),
        Panel("Slope a", "Score S", scores, "The score of every slope", ylim=(-54, 48)),
        alt=f"Left: at a slope of {tried}, the points above the line are mostly late "
        "ones. Right: the score falls at each point's proposal, and is plausible only "
        f"for slopes from {fixed(low)} to {fixed(high)}.",
        summary=f"Score {score:g}, limit {fixed(limit, 1)}, interval {fixed(low)} to "
        f"{fixed(high)}.",
    )


def apparel() -> Picture:
    """Two years of clothing prices, with and without seasonal factors."""
    prices = data.us_cpi()["apparel"]["2014":"2015"]
    years = years_of(prices.index)
    plain, seasonal = loglinear(prices), loglinear(prices, seasonal=True)
    effects = seasonal.seasonal_factors - 1
    curves: list[Mark] = [
        Curve(years, plain.fitted, _PLAIN, "Trend alone"),
        Curve(years, seasonal.fitted, _ADJUSTED, "Trend and seasons"),
        Dots(years, prices, SMALL),
    ]
    ticks = {2014: "Jan 2014", 2014.5: "Jul", 2015: "Jan 2015", 2015.5: "Jul"}
    return plot(
        Panel("", _INDEX, curves, "Apparel", xticks=ticks),
        Panel(
            "Month",
            "Above the trend (%)",
            [Bars(range(12), 100 * effects, style.OLS), Rule(y=0)],
            "The seasonal factors",
            xticks=dict(enumerate("JFMAMJJASOND")),
            width=0.7,
        ),
        alt="Clothes cost most in spring and autumn, and least in winter and summer. "
        "Twelve factors account for nearly all that the plain trend took for noise.",
        summary=f"Factors from {percent(effects.min())} to {percent(effects.max())}. "
        f"Trend {trend_text(plain)} alone, {trend_text(seasonal)} with seasons.",
    )


def used_cars() -> Picture:
    """The shock of 2021, read as trend and as a shift."""
    prices = _yearly_prices()["used_cars"].loc[2013:]
    plain, shifted = loglinear(prices), loglinear(prices, shifts=[2021])
    span = np.arange(2013, 2028)
    broken = np.insert(span, 8, 2021), np.insert(shifted.predict(span), 8, np.nan)
    marks: list[Mark] = [
        Curve(span, plain.predict(span), _PLAIN, "Trend alone"),
        Curve(*broken, _ADJUSTED, "Trend and shift"),
        Dots(prices.index, prices, SMALL),
    ]
    return plot(
        Panel("Year", _INDEX, marks, "Used cars", xticks=range(2013, 2028, 2)),
        alt="One curve through the jump of 2021 reads it as steady growth. With a "
        "shift, the curve falls gently on both sides of one step.",
        summary=f"Trend {trend_text(plain)} alone, {trend_text(shifted)} with a shift.",
    )
