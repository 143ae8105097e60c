"""The wandering trend by dense algebra: whole covariance matrices and no recursion."""

import itertools

import numpy as np
from scipy import optimize, stats

GRID = list(itertools.product([0, 0.2, 0.4, 0.6, 0.8, 1], [0, 3e-4, 3e-3, 0.03, 0.3]))


def covariance(s, t, drift, wander):
    """Of a random walk plus the integral of another, both started at time 0."""
    early, late = np.minimum.outer(s, t), np.maximum.outer(s, t)
    return drift * early + wander * early**2 * (3 * late - early) / 6


def one_model(y, t, X, weights, new, new_X, drift, wander):
    """The log-likelihood, and the centres and scales at `new` and of the last slope."""
    error = (1 - drift) / 2
    inverse = np.linalg.inv(covariance(t, t, drift, wander) + np.diag(error / weights))
    information = X.T @ inverse @ X
    beta = np.linalg.solve(information, X.T @ inverse @ y)
    left, freedom = y - X @ beta, len(y) - X.shape[1]
    factor = left @ inverse @ left / freedom
    log_likelihood = -0.5 * (
        np.linalg.slogdet(information)[1]
        - np.linalg.slogdet(inverse)[1]
        + freedom * np.log(factor)
    )
    cross = np.vstack([covariance(new, t, drift, wander), wander * t**2 / 2])
    own = np.r_[covariance(new, new, drift, wander).diagonal() + error, wander * t[-1]]
    rows = np.vstack([new_X, np.eye(X.shape[1])[1]])
    lever = rows - cross @ inverse @ X
    variance = own - ((cross @ inverse) * cross).sum(axis=1)
    variance += (lever * np.linalg.solve(information, lever.T).T).sum(axis=1)
    centres = rows @ beta + cross @ inverse @ left
    return log_likelihood, centres, np.sqrt(factor * np.maximum(variance, 1e-30))


def dense(y, x, new, *, step=1, weights=None, seasons=1, probability=0.9):
    """The weights, and rows of centre, low and high: at `new`, then the last slope."""
    origin = min(x[0], new.min()) - step
    weights = np.ones(len(y)) if weights is None else weights / weights.mean()

    def design(times):
        season = np.floor(times * seasons + 0.5) % seasons
        dummies = [season == s for s in range(1, seasons)]
        return np.column_stack([np.ones(len(times)), (times - origin) / step, *dummies])

    X, new_X = design(x), design(new)
    fits = [one_model(y, X[:, 1], X, weights, new_X[:, 1], new_X, *g) for g in GRID]
    logs, centres, scales = map(np.array, zip(*fits, strict=True))
    shares = np.exp(logs - logs.max()) / np.exp(logs - logs.max()).sum()
    freedom, table = len(y) - X.shape[1], []
    for centre, scale in zip(centres.T, scales.T, strict=True):

        def excess(value, p, centre=centre, scale=scale):
            return shares @ stats.t.cdf((value - centre) / scale, freedom) - p

        tails = (1 - probability) / 2, (1 + probability) / 2
        limits = [
            optimize.brentq(excess, -1e4, 1e4, (p,), 1e-13, maxiter=500) for p in tails
        ]
        table.append([shares @ centre, *limits])
    table = np.array(table)
    table[-1] /= step
    return shares, table
