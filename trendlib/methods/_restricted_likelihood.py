"""The likelihood of the changes in a drifting series that is seen with error.

The changes have mean b and covariance δ²I + σ²K, where K has 2 on its diagonal and
−1 beside it. The type-I sine transform diagonalises K, so it turns the changes into
independent waves with variances δ² + σ²λ. Every sum below is then linear in n.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.fft import dst
from scipy.optimize import brentq

from ._t_mixture import mixture_limits

# A wave's weight falls over several e-folds of a variance, so the likelihood has no
# features much finer than this, and none once one variance swamps the other.
_GRID_STEP = 0.5
_SWAMPED = 20.0
_NEGLIGIBLE = 1e-60  # beside changes of size 1; its reciprocal can still be squared
_CELLS_AT_ONCE = 2**14
# Short runs of pure drift often pass for error. With less prior weight on pure drift,
# a 90% interval for its slope holds under 85% of the time from eight points.
_PURE_DRIFT = 0.6


def sine_transform(values: np.ndarray) -> np.ndarray:
    """Orthonormal, and its own inverse."""
    return dst(values, type=1, norm="ortho")


def wave_shapes(points: int) -> tuple[np.ndarray, np.ndarray]:
    """The eigenvalues λ of K, and the waves that a slope of 1 makes."""
    angles = np.arange(1, points) * (math.pi / (2 * points))
    unit_slope = math.sqrt(2 / points) / np.tan(angles)
    unit_slope[1::2] = 0
    return 4 * np.sin(angles) ** 2, unit_slope


def _grid(low: float, high: float) -> np.ndarray:
    count = math.ceil(math.log(high / low) / _GRID_STEP) + 1
    return high * np.exp(np.arange(1 - count, 1) * _GRID_STEP)


@dataclass(frozen=True)
class Waves:
    """The transformed changes, which should be centred and of about unit size."""

    values: np.ndarray
    eigenvalues: np.ndarray
    unit_slope: np.ndarray | None  # None if the slope is known and already removed

    @property
    def freedom(self) -> int:
        return len(self.values) - (self.unit_slope is not None)

    def slope(self, variances: np.ndarray) -> tuple[float, float]:
        """The generalised least squares slope, and its variance."""
        if self.unit_slope is None:
            return 0.0, math.nan
        lever = self.unit_slope / variances
        information = float(lever @ self.unit_slope)
        return float(lever @ self.values) / information, 1 / information

    def residuals(self, slope: float) -> np.ndarray:
        if self.unit_slope is None:
            return self.values
        return self.values - slope * self.unit_slope

    def deviance(self, variances: np.ndarray) -> float:
        """−2 times the restricted log-likelihood."""
        slope, slope_variance = self.slope(variances)
        return (
            self.freedom * math.log(2 * math.pi)
            + float(np.log(variances).sum())
            + float(self.residuals(slope) ** 2 @ (1 / variances))
            - (0 if self.unit_slope is None else math.log(slope_variance))
        )

    def best_variances(
        self, process: float | None, drift: float | None
    ) -> tuple[float, float]:
        """σ² and δ² of greatest likelihood; None marks one that is to be found."""
        if process is not None and drift is not None:
            return process, drift
        if process is not None:
            return process, self._other(process, self.eigenvalues, 1.0)
        if drift is not None:
            return self._other(drift, 1.0, self.eigenvalues), drift
        base, direction = self.eigenvalues, 1 - self.eigenvalues
        share = self._search(base, direction, self._shares(), rescale=True)
        total = self._best_scale(base + share * direction)
        return (1 - share) * total, share * total

    def slope_limits(
        self, process: float | None, drift: float | None, tail: float
    ) -> tuple[float, float]:
        """Limits that average over the variances marked None, by their likelihood."""
        pairs, prior = self._candidates(process, drift)
        rescale, rows = max(process or 0, drift or 0) < _NEGLIGIBLE, []
        for error, step in pairs:
            variances = step + error * self.eigenvalues
            variances *= self._best_scale(variances) if rescale else 1
            rows.append((*self.slope(variances), self.deviance(variances)))
        slopes, spreads, deviances = np.array(rows).T
        weights = prior * np.exp((deviances.min() - deviances) / 2)
        freedom = self.freedom if rescale else math.inf
        return mixture_limits(
            weights / weights.sum(), slopes, np.sqrt(spreads), freedom, tail
        )

    def _candidates(
        self, process: float | None, drift: float | None
    ) -> tuple[Any, np.ndarray]:
        """Pairs of σ² and δ², and their prior weights. The best pair is among them,
        since a long series has a peak that is narrower than the grid."""
        best = self.best_variances(process, drift)
        if process is None and drift is None:
            shares = np.union1d(self._shares(), best[1] / sum(best))
            prior = np.gradient(np.sqrt(shares)) * (1 - _PURE_DRIFT)
            prior[-1] += _PURE_DRIFT
            return zip(1 - shares, shares, strict=True), prior
        known, other = best if drift is None else best[::-1]
        if known < _NEGLIGIBLE:
            return [best], np.ones(1)
        grid = _grid(known * self.eigenvalues[0] / _SWAMPED, sum(best) * _SWAMPED**3)
        others = np.union1d(grid, other)
        pairs = [(known, v) if drift is None else (v, known) for v in others]
        return pairs, np.gradient(np.log(known + others))

    def _shares(self) -> np.ndarray:
        """A grid for δ²/(σ² + δ²), from which the best total follows."""
        ratios = _grid(self.eigenvalues[0] / _SWAMPED, 4 * _SWAMPED)
        return np.concatenate(([0], ratios / (1 + ratios), [1]))

    def _best_scale(self, shape: np.ndarray) -> float:
        residuals = self.residuals(self.slope(shape)[0])
        return float(residuals**2 @ (1 / shape)) / self.freedom

    def _other(self, known: float, known_shape: Any, shape: Any) -> float:
        """The best value of one variance, given the other."""
        ones = np.ones_like(self.values)
        base, direction = known * known_shape * ones, shape * ones
        if known < _NEGLIGIBLE:
            return self._best_scale(direction)
        # Beyond this, every wave is smaller than its variance would have it.
        highest = 2 * float(self.values**2 @ (1 / direction))
        if highest == 0:
            return 0.0
        lowest = min(float((base / direction).min()), highest) / _SWAMPED
        grid = np.concatenate(([0], _grid(lowest, highest)))
        return self._search(base, direction, grid, rescale=False)

    def _search(
        self, base: np.ndarray, direction: np.ndarray, grid: np.ndarray, rescale: bool
    ) -> float:
        """The best t for variances of base + t·direction, times any factor if
        `rescale`. There can be several peaks, so each is found and compared."""
        z, u = self.values, self.unit_slope
        products = np.array([z * z] if u is None else [z * z, u * z, u * u]).T
        directed = products * direction[:, None]

        def gradient(t: Any) -> Any:
            """Of the deviance, at one t or at a column of them."""
            weights = 1 / (base + t * direction)
            log_determinant = weights @ direction
            sums, falls = (weights @ products).T, (weights**2 @ directed).T
            squares, fall = sums[0], falls[0]
            if u is not None:
                slope = sums[1] / sums[2]
                squares = squares - slope * sums[1]
                fall = fall - slope * (2 * falls[1] - slope * falls[2])
                log_determinant = log_determinant - falls[2] / sums[2]
            return log_determinant - fall * (self.freedom / squares if rescale else 1)

        def deviance(t: float) -> float:
            shape = base + t * direction
            return self.deviance(shape * (self._best_scale(shape) if rescale else 1))

        rows = max(1, _CELLS_AT_ONCE // len(z))
        gradients = np.concatenate(
            [gradient(grid[i : i + rows, None]) for i in range(0, len(grid), rows)]
        )
        rising = gradients >= 0
        peaks = [float(grid[0])] if rising[0] else []
        for i in np.flatnonzero(rising[1:] > rising[:-1]):
            low, high = float(grid[i]), float(grid[i + 1])
            # Reusing the ends saves time, and rounding cannot then flip their signs.
            ends = {low: gradients[i], high: gradients[i + 1]}
            peaks.append(
                brentq(
                    lambda t, ends=ends: ends[t] if t in ends else gradient(t),
                    low,
                    high,
                    xtol=1e-12 * (high - low),
                )
            )
        if not rising[-1]:
            peaks.append(float(grid[-1]))
        return peaks[0] if len(peaks) == 1 else min(peaks, key=deviance)
