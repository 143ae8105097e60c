"""What was read and what was found, rounded and worded for the page."""

import html
import math
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from ..._files import Rows
from ...methods.terms import Seasons
from ...reports.comparison import TrendComparison
from ...reports.estimates import Estimate
from ..kit import fixed, percent, table
from ..kit.tables import Table
from .page import block, paragraph
from .wording import for_controls

_FEW_POINTS = 12


def amount(value: float, digits: int = 4) -> str:
    """A number of any size, to about `digits` significant figures."""
    if value == 0 or math.isnan(value):
        return fixed(value, 0)
    if math.isinf(value):
        return "too large"
    if not 1e-6 <= abs(value) < 1e12:
        return f"{value:.{digits - 1}e}".replace("-", "−")
    power = math.floor(math.log10(abs(value)) + 1e-9)
    return fixed(value, max(digits - 1 - power, 0))


def growth(fit: Estimate) -> str:
    """The trend in percent, or the slope if the values were fitted."""
    if not fit.log:
        return amount(fit.slope)
    return "over 10,000%" if fit.trend > 100 else percent(fit.trend, 2)


def growth_with_tie(fit: Estimate) -> str:
    """Likewise, followed by the range of any others that fit as well."""
    low, high = (growth(replace(fit, slope=slope)) for slope in fit.slope_range)
    return growth(fit) + ("" if low == high else f" (tie: {low} to {high})")


def _interval(log: bool, low: float, high: float) -> str:
    if not math.isfinite(high):
        return "undefined" if math.isnan(high) else "unbounded"
    return " to ".join(growth(Estimate(log, slope)) for slope in (low, high))


def trend_heading(comparison: TrendComparison) -> str:
    if comparison.unit == "year":
        return "Annual trend" if comparison.log else "Change per year"
    return "Trend per period" if comparison.log else "Change per period"


class _Footnoted(Table):
    """On a page, the notes of the last column go beneath, where they have room."""

    def _repr_html_(self) -> str:
        notes = list(dict.fromkeys(row[-1] for row in self.rows if row[-1]))
        marks = {note: f"({i})" for i, note in enumerate(notes, 1)}
        rows = [[*row[:-1], marks.get(row[-1], "")] for row in self.rows]
        beneath = [
            f'<p class="tex2jax_ignore mathjax_ignore" style="margin: 0.2em 0; '
            f'font-size: 0.9em">{mark} {html.escape(note)}</p>'
            for note, mark in marks.items()
        ]
        return "\n".join([Table(self.header, rows)._repr_html_(), *beneath])


def comparison_table(comparison: TrendComparison) -> Table:
    """A comparison's table, rounded for reading."""
    rows = comparison.table()
    columns = {"Method": rows.index.to_series()}
    columns[trend_heading(comparison)] = [*map(growth, comparison._estimates.values())]
    probability = comparison._standard["probability"]
    ends = map(partial(_interval, comparison.log), rows.slope_low, rows.slope_high)
    columns[f"{100 * probability:g}% interval"] = list(ends)
    if comparison.log:
        columns["Slope b"] = rows.slope.map(lambda b: fixed(b, 4))
    digits = 3 if comparison.log else 4
    columns["Standard error"] = rows.slope_se.apply(amount, digits=digits)
    columns["Credibility"] = rows.credibility.map(lambda z: percent(z, 0))
    unit = "year" if comparison.unit == "year" else "period"
    ahead = f"{comparison.horizon:g} {unit}{'' if comparison.horizon == 1 else 's'}"
    columns[f"Projection (+{ahead})"] = rows.projection.map(amount)
    columns["Note"] = rows.note.map(for_controls)
    shown = table(pd.DataFrame(columns).reset_index(drop=True))
    return _Footnoted(shown.header, shown.rows)


def factor_lines(comparison: TrendComparison) -> list[str]:
    """The sizes of any seasons and shifts that least squares fitted."""
    fit = comparison._estimates["Least squares"].factors
    if fit is None:
        return []
    seasons = Seasons(len(fit.seasonal_factors), 0)
    names = [*map(seasons.name, range(seasons.count))]
    names += [f"the shift at {time}" for time in comparison._terms["shifts"]]
    sizes = [*fit.seasonal_factors, *fit.shift_factors]
    pairs = (f"{fixed(size, 3)} for {n}" for n, size in zip(names, sizes, strict=True))
    return [f"Least squares factors: {', '.join(pairs)}."]


def finding_lines(comparison: TrendComparison) -> list[str]:
    """The findings, with advice in terms of the workbench's controls."""
    findings = comparison.findings.items()
    lines = [f"{kind.capitalize()}: {for_controls(text)}" for kind, text in findings]
    few = len(comparison._data) < _FEW_POINTS
    caveat = ", but so few points can hide a lot" if few else ""
    return lines or [f"Findings: the checks of the residuals found nothing{caveat}."]


def influence_table(comparison: TrendComparison) -> Table:
    """The three points that move the least squares trend most, rounded for reading."""
    rows = comparison.influence()
    trends = [growth(Estimate(comparison.log, b)) for b in rows.slope_without]
    columns = {"Point left out": rows.index.astype(str).tolist()}
    columns["Its value"] = rows.value.map(amount).tolist()
    return table(columns | {f"{trend_heading(comparison)} without it": trends})


def _heading(comparison: TrendComparison) -> str:
    return comparison.label + for_controls(comparison._with_terms())


def findings_html(comparison: TrendComparison) -> str:
    remark = [paragraph(comparison.remark)] if comparison.remark else []
    checks = map(paragraph, factor_lines(comparison) + finding_lines(comparison))
    trends = comparison_table(comparison)
    return block(
        paragraph(_heading(comparison), tag="strong"), *remark, trends, *checks
    )


def sheets(
    comparison: TrendComparison, series: pd.Series, account: dict[str, str]
) -> dict[str, Rows]:
    """A report: the saved table, every value that was read, and where it came from."""
    header, *rows = comparison._rows()
    source = ". ".join(filter(None, map(account.get, ["Source", "Notes"])))
    used = np.where(series.index.isin(comparison.observed().index), "yes", "no")
    data = zip(series.index.astype(str), series, used.tolist(), strict=True)
    shown = comparison_table(comparison)
    about = [["Series", _heading(comparison)], *account.items()]
    about += [[shown.header[1], f"With its {shown.header[2]}"]]
    about += [[method, f"{trend} ({ends})"] for method, trend, ends, *_ in shown.rows]
    return {
        "Trends": [[*header, "source"], *([*row, source] for row in rows)],
        "Data": [["time", comparison.name, "used"], *data],
        "Report": about,
    }
