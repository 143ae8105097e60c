"""GM(r, s) and the links to a standard table, by maximum likelihood.

Each is rate = fixed + X·a + exp(Z·b) for some matrices X and Z, so one search serves.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import Polynomial

from .mortality_laws import delta_variances
from .mortality_smoothing import LogRates, deviance

LINKS = {"multiple": ("b",), "linear": ("a", "b"), "shift": ("k",)}
_MOST_STEPS = 300
_RANDOM_STARTS = 12
# A shrinking sliver of a death at each age without one keeps its rate above zero.
_SLIVERS = (1e-2, 1e-4, 1e-6, 1e-8)


@dataclass(frozen=True)
class _Formula:
    deaths: np.ndarray
    exposure: np.ndarray
    linear: np.ndarray
    exponent: np.ndarray
    fixed: np.ndarray | float = 0.0

    def at(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The rates, and their derivatives by each parameter."""
        a, b = np.split(values, [self.linear.shape[1]])
        growth = np.exp(np.clip(self.exponent @ b, -200, 200)) * bool(len(b))
        slopes = np.hstack([self.linear, growth[:, None] * self.exponent])
        return self.fixed + self.linear @ a + growth, slopes

    def misfit(self, values: np.ndarray, sliver: float) -> float:
        """The deviance, with the slivers' barrier against a rate of zero."""
        rates = self.at(values)[0]
        if rates.min() <= 0:
            return math.inf
        barrier = 2 * sliver * np.log(rates[self.deaths == 0]).sum()
        return deviance(self.deaths, self.exposure * rates) - barrier

    def descend(self, values: np.ndarray, sliver: float) -> tuple[np.ndarray, bool]:
        """Newton's method: where it ends, and whether it has settled there."""
        counts, r = np.where(self.deaths > 0, self.deaths, sliver), self.linear.shape[1]
        for _ in range(_MOST_STEPS):
            rates, slopes = self.at(values)
            pull = counts / rates - self.exposure
            curvature = slopes.T * (counts / rates**2) @ slopes
            scale = 1 / np.sqrt(curvature.diagonal())
            curvature[r:, r:] -= self.exponent.T * pull @ slopes[:, r:]
            sizes, axes = np.linalg.eigh(scale[:, None] * curvature * scale)
            axes = scale[:, None] * axes
            # Taking each curvature as positive makes every step lead downhill.
            step = axes @ (pull @ slopes @ axes / (abs(sizes) + 1e-14))
            gain, before = pull @ slopes @ step, self.misfit(values, sliver)
            rounding = 1e-14 * counts.sum()
            while self.misfit(values + step, sliver) > before + rounding:
                step /= 2
            values = values + step
            if gain < 1e-4 * sliver:
                return values, bool(sizes.min() > 1e-12)
        return values, False

    def best(self, starts: list[np.ndarray]) -> tuple[np.ndarray, bool]:
        ends = []
        for values in starts:
            for sliver in _SLIVERS if (self.deaths == 0).any() else _SLIVERS[-1:]:
                values, settled = self.descend(values, sliver)
            ends.append((values, settled))
        return min(ends, key=lambda end: self.misfit(end[0], 0) - 1e-3 * end[1])

    def curve(self, values: np.ndarray, settled: bool) -> LogRates:
        if not settled:
            raise ValueError(
                "The fit did not converge: these deaths cannot tell its parameters "
                "apart, or it keeps improving as they grow without limit. Use fewer "
                "terms, a simpler link, or more ages."
            )
        rates, slopes = self.at(values)
        spread = delta_variances(slopes / rates[:, None], self.exposure * rates)
        return LogRates(np.log(rates), spread)


def fit_link(
    deaths: np.ndarray, exposure: np.ndarray, standard: np.ndarray, link: str
) -> tuple[LogRates, dict[str, float]]:
    """Fit b·μˢ, a + b·μˢ or μˢ + k."""
    names, ones = LINKS[link], np.ones(len(deaths))
    linear = np.column_stack([standard if name == "b" else ones for name in names])
    fixed = standard * (link == "shift")
    formula = _Formula(deaths, exposure, linear, linear[:, :0], fixed)
    ratio = deaths.sum() / (exposure @ standard)
    values, settled = formula.best([np.array([ratio * (n == "b") for n in names])])
    curve = formula.curve(values, settled)
    return curve, dict(zip(names, values.tolist(), strict=True))


def fit_gm(
    deaths: np.ndarray, exposure: np.ndarray, ages: np.ndarray, r: int, s: int
) -> tuple[LogRates, dict[str, float]]:
    """Fit a polynomial of r terms plus the exponential of one of s terms."""
    span = ages[exposure > 0][[0, -1]]
    x = (ages - span.mean()) / (np.ptp(span) / 2)
    powers = np.vander(x, max(r, s), increasing=True)
    level, rng = deaths.sum() / exposure.sum(), np.random.default_rng(0)

    def formula(r: int, s: int) -> _Formula:
        return _Formula(deaths, exposure, powers[:, :r], powers[:, :s])

    def random_start(r: int, s: int) -> np.ndarray:
        """Any polynomial below the rates, and an exponential fitted to the rest."""
        rates = (deaths + 3) / (exposure + 3 / formula(0, s).at(best(0, s)[0])[0])
        size = level * 10 ** rng.uniform(-3, 0.5)
        a = size * rng.normal(size=r)
        a[0] += (rates - powers[:, :r] @ a).min() - size
        rest = rates - powers[:, :r] @ a
        weights = np.sqrt(exposure / rates) * rest
        b = np.linalg.lstsq(weights[:, None] * powers[:, :s], weights * np.log(rest))[0]
        a[0] -= min(1.1 * formula(r, s).at(np.append(a, b))[0].min(), 0)
        return np.append(a, b)

    @cache
    def best(r: int, s: int) -> tuple[np.ndarray, bool]:
        if not r or not s:  # the likelihood then has one peak
            flat = np.eye(r + s)[0] * (level if r else math.log(level))
            return formula(r, s).best([flat])
        # Starting from the nested fits ensures that no added term fits worse.
        starts = [np.insert(best(r - 1, s)[0], r - 1, 0)]
        starts += [np.append(best(r, s - 1)[0], 0)] if s > 2 else []
        starts += [random_start(r, s) for _ in range(_RANDOM_STARTS)]
        return formula(r, s).best(starts)

    curve, coefficients = formula(r, s).curve(*best(r, s)), dict[str, float]()
    for letter, part in zip("ab", np.split(best(r, s)[0], [r]), strict=True):
        in_ages = [*Polynomial([*part, 0], domain=span).convert().coef, *0 * part]
        coefficients |= {f"{letter}{i}": float(in_ages[i]) for i in range(len(part))}
    return curve, coefficients
