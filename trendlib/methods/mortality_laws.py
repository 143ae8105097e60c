"""The laws of Gompertz and Makeham, fitted by maximum likelihood to Poisson deaths."""

import numpy as np

from .mortality_smoothing import LogRates, deviance

_STEEPEST = 60.0  # Makeham's ln c, times the range of the ages


def fit_law(
    deaths: np.ndarray, exposure: np.ndarray, ages: np.ndarray, *, constant: bool
) -> tuple[LogRates, dict[str, float]]:
    """Fit A + B·cˣ, with A ≥ 0 if there is a `constant` and A = 0 if not.

    At the maximum the expected deaths add up to the actual ones. That leaves only c
    to find, and the share of the deaths that is due to A.
    """
    from scipy.optimize import brentq, minimize_scalar
    from scipy.special import logsumexp

    exposed = ages[exposure > 0]
    span, total = np.ptp(exposed), deaths.sum()
    x = (ages - exposed[0]) / span
    level, died = total / exposure.sum(), deaths > 0

    def log_ageing(slope: float) -> np.ndarray:
        """The log of B·cˣ, if that term accounts for all the deaths."""
        return slope * x + np.log(total) - logsumexp(slope * x, b=exposure)

    def best_share(slope: float) -> float:
        ageing = np.exp(log_ageing(slope)[died])

        def score(share: float) -> float:
            gap = level - ageing
            return deaths[died] @ (gap / (ageing + share * gap))

        if score(0) <= 0:
            return 0.0
        return 1.0 if score(1) >= 0 else brentq(score, 0, 1, xtol=1e-14)

    def misfit(slope: float) -> float:
        share = best_share(slope)
        rates = share * level + (1 - share) * np.exp(log_ageing(slope))
        return deviance(deaths, exposure * rates)

    def excess_age(slope: float) -> float:
        """Gompertz's slope makes the mean ages of actual and expected deaths agree."""
        return (exposure * np.exp(log_ageing(slope)) - deaths) @ x

    reach = 1.0
    while excess_age(-reach) > 0 or excess_age(reach) < 0:
        reach *= 2
    slope, share = brentq(excess_age, -reach, reach, xtol=1e-14), 0.0
    if constant and abs(slope) < _STEEPEST:
        grid = np.sinh(np.linspace(-1, 1, 40) * np.arcsinh(_STEEPEST))
        grid = np.sort(np.append(grid, slope))
        best = int(np.argmin([misfit(point) for point in grid]))
        bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
        found = minimize_scalar(misfit, bounds=bounds, options={"xatol": 1e-10})
        slope = min(slope, found.x, key=lambda point: round(misfit(point), 9))
        share = best_share(slope)

    with np.errstate(divide="ignore"):
        ageing = np.log1p(-share) + log_ageing(slope)
        log_rates = np.logaddexp(np.log(share * level), ageing)
    part = np.exp(ageing - log_rates)
    gradients = [part, part * x] + [level * np.exp(-log_rates)] * constant
    variances = delta_variances(
        np.column_stack(gradients), exposure * np.exp(log_rates)
    )
    with np.errstate(over="ignore"):
        b, c = np.exp([ageing[0] - slope / span * ages[0], slope / span]).tolist()
    coefficients = {"A": float(share * level)} if constant else {}
    return LogRates(log_rates, variances), coefficients | {"B": b, "c": c}


def delta_variances(gradients: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """Of each log rate, by the delta method."""
    weighted = np.sqrt(expected)[:, None] * gradients
    sizes = np.maximum(np.linalg.norm(weighted, axis=0), 1e-300)
    root = np.linalg.pinv(np.linalg.qr(weighted / sizes, mode="r"), rtol=1e-10)
    return ((gradients / sizes @ root) ** 2).sum(axis=1)
