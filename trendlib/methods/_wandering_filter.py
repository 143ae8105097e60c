"""A Kalman filter and smoother for a level and a slope, under many models at once.

Both move in continuous time, so any gap is allowed. The series is the last of several
columns that are filtered alike; the others are regressors, whose coefficients then
come from least squares on the filter's errors.

A state has the axes (level or slope, column, model). Two columns of covariances stand
before the others, since the same updates serve for both.
"""

import numpy as np


class WanderingFilter:
    """Models that differ in their variances, which are known up to a common factor.

    Args:
        times: In order, and about 1 apart.
        columns: A row for each time. They must include a constant and the time, which
            make the filter's start immaterial.
        errors: The variance of the error, for each time and model.
        drift: The variance that the level gains in a unit of time, for each model.
        wander: Likewise for the slope.

    Attributes:
        freedom: The count of values less that of regressors.
        factor: Each model's estimate of the common factor.
        log_likelihood: Each model's restricted log-likelihood, less a constant.
    """

    def __init__(
        self,
        times: np.ndarray,
        columns: np.ndarray,
        errors: np.ndarray,
        drift: np.ndarray,
        wander: np.ndarray,
    ) -> None:
        self._times, self._drift, self._wander = times, drift, wander
        self._gaps = np.append(times[1:] - times[:-1], 0)
        surprises, variances = self._forwards(columns, errors)
        scaled = surprises / variances[:, None]
        self._backwards(scaled, variances, errors)

        sums = scaled[:, 2:].T @ surprises[:, 2:].transpose(2, 0, 1)
        self._inverse = np.linalg.inv(sums[:, :-1, :-1])
        self._coefficients = (self._inverse @ sums[:, :-1, -1:])[..., 0]
        squares = sums[:, -1, -1] - (self._coefficients * sums[:, -1, :-1]).sum(axis=1)
        self.freedom = len(times) - columns.shape[1] + 1
        self.factor = np.maximum(squares, 0) / self.freedom
        self.log_likelihood = -0.5 * (
            np.log(variances).sum(axis=0)
            - np.linalg.slogdet(self._inverse)[1]
            + self.freedom * np.log(np.maximum(self.factor, np.finfo(float).tiny))
        )

    def level(
        self, times: np.ndarray, regressors: np.ndarray, errors: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """A new value's centre and scale, for each time and model."""
        i = np.maximum(self._times.searchsorted(times, side="right") - 1, 0)
        since, gap = (times - self._times[i])[:, None], self._gaps[i, None]
        row = self._past[i, 0] + since[:, None] * self._past[i, 1]
        own, shared = self._gained(np.abs(since))
        variance = errors + row[:, 0] + since * row[:, 1] + own
        if (times < self._times[-1]).any():
            # The covariances with the next level and slope carry the later values back.
            forwards = since > 0
            with_slope = row[:, 1] + forwards * shared
            with_level = (
                row[:, 0] + gap * with_slope + forwards * (own - since * shared)
            )
            pull = with_level[:, None] * self._future[i, 0]
            pull += with_slope[:, None] * self._future[i, 1]
            variance += with_level * pull[:, 0] + with_slope * pull[:, 1]
            row += pull
        return self._estimate(row[:, 2:], regressors, variance)

    def last_slope(self, regressors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Its centre and scale for each model, given the slope of each regressor."""
        row = self._past[-1, 1]
        return self._estimate(row[2:], regressors, row[1])

    def _estimate(
        self, filtered: np.ndarray, regressors: np.ndarray, variance: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Add what the filter misses of the regressors, times their coefficients."""
        missed = regressors[..., None] - filtered[..., :-1, :]
        centre = filtered[..., -1, :] + (missed * self._coefficients.T).sum(axis=-2)
        doubt = np.einsum("...im,mij,...jm->...m", missed, self._inverse, missed)
        return centre, np.sqrt(self.factor * np.maximum(variance + doubt, 0))

    def _gained(self, time: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The level's new variance over a time, and its covariance with the slope."""
        shared = self._wander * (time**2 / 2)
        return time * (self._drift + shared * (2 / 3)), shared

    def _forwards(
        self, columns: np.ndarray, errors: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Keep the state after each value. Return the surprises and their variances."""
        own, shared = self._gained(self._gaps[:, None])
        gained = np.array([[own, shared], [shared, self._gaps[:, None] * self._wander]])
        seen = np.hstack([np.zeros((len(columns), 2)), columns])[..., None]
        surprises = np.repeat(seen, len(self._drift), axis=2)
        self._past = np.empty((len(columns), 2, *surprises.shape[1:]))
        state, variances = np.zeros_like(self._past[0]), errors.copy()
        state[0, 0] = state[1, 1] = 1
        (level, slope), covariances = state, state[:, :2]
        with_level, with_slope = state[:, 0], state[:, 1]
        for i, gap in enumerate(self._gaps.tolist()):
            surprise, variance = surprises[i], variances[i]
            surprise -= level
            variance += level[0]
            state += (with_level / variance)[:, None] * surprise
            self._past[i] = state
            level += gap * slope
            with_level += gap * with_slope
            covariances += gained[:, :, i]
        return surprises, variances

    def _backwards(
        self, scaled: np.ndarray, variances: np.ndarray, errors: np.ndarray
    ) -> None:
        """Keep, for each time, how the values after it revise the next state."""
        carry = np.ones((len(scaled), 2, 2, len(self._drift)))
        carry[:, 0, 1] = self._gaps[:, None]
        carry[:, 1, 0] = scaled[:, 1]
        carry[:, 0, 0] = errors / variances + carry[:, 0, 1] * scaled[:, 1]
        news = scaled.copy()
        news[:, 0], news[:, 1] = -1 / variances, 0
        self._future = future = np.zeros_like(self._past)
        for i in range(len(scaled) - 1, 0, -1):
            pull = np.einsum("abm,acm->bcm", carry[i], future[i], out=future[i - 1])
            pull[:, :2] = np.einsum("cam,abm->cbm", pull[:, :2], carry[i])
            pull[0] += news[i]
