"""The printed figures of "The Secret Life of Trend" (2020) beside their recomputation.

Where the paper prints a formula and no number, `printed` is that formula's value.
"""

import math
from typing import Any

import numpy as np
import pandas as pd

from .._inputs import one_of
from ..data.shipped import us_cpi
from ..methods.credibility import (
    best_estimate_credibility,
    limited_fluctuation_credibility,
)
from ..methods.drift_with_error import DriftWithError, drift_with_error
from ..methods.loglinear import loglinear
from ..methods.random_drift import random_drift
from ..methods.trend_variances import (
    development_variance,
    moment_variances,
    update_covariance,
)
from ..methods.trend_weights import change_weights, projection_weights, slope_weights
from ._printed import AsPrinted, Paper

_PAPER = Paper("secret_life")
_K = 10
_PROCESS, _DRIFT = 0.005, 0.002
_I = np.arange(1, _K + 1)


def printed_cpi() -> pd.Series:
    """Table 1: the December consumer price index, 2006-2015, misprints included.

    Example:
        >>> float(printed_cpi()[2006])
        210.8
    """
    years = pd.RangeIndex(2006, 2016, name="year")
    return pd.Series(map(float, _PAPER.figures("index")), years, name="CPI")


def official_cpi() -> pd.Series:
    """The same ten values as the Bureau of Labor Statistics publishes them.

    Example:
        >>> float(official_cpi()[2006])
        201.8
    """
    decembers = us_cpi()["all_items"].loc["2006-12":"2015-12"].iloc[::12]
    return decembers.set_axis(printed_cpi().index).rename("CPI")


def loss_ratios(table: int = 2) -> pd.Series:
    """The simulated loss ratios of Table 2 or 3, from their more precise printed logs.

    Example:
        >>> round(float(loss_ratios(2)[10]), 3)
        2.352
    """
    if table not in (2, 3):
        raise ValueError(f"table must be 2 or 3, not {table!r}.")
    logs = np.array(_PAPER.tables["logs"][str(int(table))].split(), dtype=float)
    years = pd.RangeIndex(1, _K + 1, name="year")
    return pd.Series(np.exp(logs), years, name="loss ratio")


def _regression_weights() -> dict[str, Any]:
    cpi = printed_cpi()
    logs, fit = np.log(cpi.to_numpy()), loglinear(cpi)
    printed_6 = 6 * (2 * _I - _K - 1) / (_K**3 - _K)
    shares = [2 * w[-1] / abs(w).sum() for w in map(slope_weights, (5, 10))]
    gamma2 = (0.01 * _I) ** 2
    printed_7 = 36 * gamma2 @ (2 * _I - _K - 1) ** 2 / (_K**3 - _K) ** 2
    printed_10 = (6 * _I * (_K - _I) / (_K**3 - _K))[:-1]
    printed_11 = 1 / _K + ((_K + 1) / 2 + 1) * 6 * (2 * _I - _K + 1) / (_K**3 - _K)
    from_changes = [printed_10 @ np.diff(logs), printed_10[0]]
    return {
        "five_weights": slope_weights(5),
        "formula_6": AsPrinted(printed_6 @ logs, fit.slope),
        "last_share": shares,
        "formula_7": AsPrinted(printed_7, development_variance(gamma2)),
        "formula_9": AsPrinted(-6 * (_K - 1) / (_K**3 - _K), slope_weights(_K)[0]),
        "formula_10": AsPrinted(from_changes, [fit.slope, change_weights(_K)[0]]),
        "formula_11": AsPrinted(printed_11 @ logs, projection_weights(_K, 1) @ logs),
    }


def _table_1() -> dict[str, Any]:
    cpi, official = printed_cpi(), official_cpi()
    return {
        "index": official,
        "changes": cpi.pct_change().iloc[1:],
        "official_index": [official.pct_change().iloc[1], loglinear(official).slope],
    }


def _mean_of_moment_variances() -> np.ndarray:
    """E[σ², δ²] under Table 2's model. Each is a quadratic form in independent
    shocks, so its mean is the sum of its values for one shock at a time."""
    errors = math.sqrt(_PROCESS) * np.eye(_K)
    drifts = math.sqrt(_DRIFT) * np.triu(np.ones((_K, _K)))
    found = [moment_variances(y, 0, log=False) for y in (*errors, *drifts)]
    return np.sum([(v.process_variance, v.drift_variance) for v in found], axis=0)


def _drift() -> dict[str, Any]:
    cpi = printed_cpi()
    logs, fit = np.log(cpi.to_numpy()), random_drift(cpi)
    rise = logs[-1] - logs[0]
    printed_15 = [np.diff(logs).mean(), rise / 9, logs[-1] + rise / 9]
    projected = math.log(fit.predict(2016))
    short, long = (_K - 1) * (_DRIFT + 2 * _PROCESS), (_K - 1) * _DRIFT + 2 * _PROCESS
    printed_18 = (short - long) / (2 * (_K - 2))
    printed_19 = ((_K - 1) * long - short - long) / ((_K - 1) * (_K - 2))
    process, drift = _mean_of_moment_variances()
    return {
        "formula_12": 9 * fit.slope_se / math.sqrt(fit.drift_variance),
        "formula_15": AsPrinted(printed_15, [fit.slope, fit.slope, projected]),
        "formula_18": AsPrinted(printed_18, process),
        "formula_19": AsPrinted(printed_19, drift),
    }


def _paper_fit(table: int) -> DriftWithError:
    return drift_with_error(
        loss_ratios(table),
        process_variance=_PROCESS,
        drift_variance=_DRIFT,
        criterion="paper",
    )


def _swapped(steps: pd.DataFrame) -> tuple[float, np.ndarray]:
    """The best slope and its e, with the two weights of (22) exchanged."""
    y, ahead = steps["y"].to_numpy(), steps["tau2 + delta2"].to_numpy()

    def path(slope: float) -> np.ndarray:
        e = [y[0]]
        for value, v in zip(y[1:], ahead, strict=False):
            e.append((v * (e[-1] + slope) + _PROCESS * value) / (v + _PROCESS))
        return np.array(e)

    per_slope = path(1) - path(0)
    slope = per_slope @ (y - path(0)) / (per_slope @ per_slope)
    return slope, path(slope)


def _recursion(number: int) -> dict[str, Any]:
    fit = _paper_fit(number)
    steps = fit.steps()
    y, squares = steps["y"].to_numpy(), steps["(y - e)^2"].to_numpy()
    slope, e = _swapped(steps)
    found = {
        "ratios": loss_ratios(number),
        "levels": [*steps["e"], *squares],
        "footer": [fit.slope, fit.trend, squares.sum()],
        "exchanged_footer": [slope, math.expm1(slope), np.sum((y - e) ** 2)],
    }
    if number == 2:
        found["exchanged_levels"] = [*e, *(y - e) ** 2]
    return {f"{key}_{number}": value for key, value in found.items()}


def _both_tables() -> dict[str, Any]:
    fit = _paper_fit(2)
    steps = fit.steps()
    first = steps.iloc[0]
    sigma, delta = np.sqrt([fit.process_variance, fit.drift_variance])
    ahead, ratio = first["tau2 + delta2"], loss_ratios(2).iloc[0]
    weighted = (first["e"] + fit.slope) * _PROCESS + ratio * ahead
    return {
        "tau": math.sqrt(first["next tau2"]),
        "variances": [*steps["tau2"], *steps["tau2 + delta2"]],
        "sigma": sigma,
        "constants": [delta, *(loglinear([1, factor]).slope for factor in (1.1, 1.03))],
        "heading_6": AsPrinted(weighted / (_PROCESS + ahead), first["next e"]),
    }


def _credibility() -> dict[str, Any]:
    fit = loglinear(printed_cpi())
    anova, rows = fit.anova(), fit.coefficients()
    b, s, trend, r = fit.slope, fit.slope_se, fit.trend, fit.residual_se
    shares = [fit.r_squared**0.5, fit.r_squared, fit.adjusted_r_squared]
    squares = [*anova["SS"], *anova["MS"].iloc[:2]]
    i = _I[:-1]
    printed_26 = 36 * (2 * i - _K - 1) @ (2 * i - _K + 1) / (_K**3 - _K) ** 2
    return {
        "anova": [anova["F"].iloc[0], *squares, *anova["df"]],
        "slope_row": rows.loc["slope"],
        "intercept_row": rows.loc["intercept"],
        "two_deviations": math.erf(2 / math.sqrt(2)),
        "limited_z": limited_fluctuation_credibility(b, s),
        "slope_to_trend": [1 + trend, trend, 0.05 * (1 + trend) * b / trend],
        "z_as_printed": best_estimate_credibility(0.01543, 0.005, 0.017, 0.003),
        "z_from_table_1": [s, best_estimate_credibility(b, s, 0.017, 0.003)],
        "statistics": [*shares, r, fit.observations],
        "formula_25": r * np.linalg.norm(slope_weights(_K)),
        "formula_26": AsPrinted(printed_26, update_covariance(_K, 1, 1)),
    }


def checks(topic: str = "all") -> pd.DataFrame:
    """Each printed figure beside its recomputation, with a note where they differ.

    Args:
        topic: "models" for §2, "credibility" for §3 and §4, or "all".

    Example:
        >>> table = checks("credibility")
        >>> table.loc[table["what"] == "Limited fluctuation Z", "agrees"].tolist()
        [False]
    """
    found: dict[str, Any] = {}
    if one_of(topic, "topic", ("all", "models", "credibility")) != "credibility":
        found |= _table_1() | _regression_weights() | _drift() | _both_tables()
        found |= _recursion(2) | _recursion(3)
    if topic != "models":
        found |= _credibility()
    return _PAPER.beside(found)
