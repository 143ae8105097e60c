"""The slope intervals' cost, coverage and width, and what `diagnose` finds.

The cost is the time of a 90% interval on 100,000 points over that of the fit. The rest
are seeded simulations of evenly spaced series, so they are the same on any machine.
"""

import numpy as np

import trendlib as tl
from tests.benchmarks.bench_drift import best_time

COST_TARGET = 30
SERIES = 2000
LINES = {"Least squares": tl.ols_line, "Cook": tl.cook_line, "LAD": tl.lad_line}
NOISES = {
    "normal": lambda rng, shape: rng.normal(size=shape),
    "heavy-tailed": lambda rng, shape: rng.standard_t(3, shape),
    "skewed": lambda rng, shape: rng.lognormal(size=shape),
}


def header(*names):
    print(f"\n| {' | '.join(names)} |\n|{'---|' * len(names)}")


def row(*cells, met):
    print(f"| {' | '.join(map(str, cells))} | {'yes' if met else 'no'} |")


def cost():
    header("Line", "Fit", "Interval", "In fits", "Target", "Met")
    rng, n = np.random.default_rng(0), 100_000
    y = 0.01 * np.arange(n) + rng.standard_t(3, n)
    weights = rng.integers(1, 100, n)
    more = {
        "LAD, weighted": lambda y: tl.lad_line(y, weights=weights),
        "LAD, with seasons": lambda y: tl.loglinear(
            np.exp(y / 100), np.arange(n) / 4, method="lad", seasonal=True
        ),
    }
    for name, line in (LINES | more).items():
        fitting, fit = best_time(5, line, y)
        interval = fit.slope_interval
        seconds, _ = best_time(3, interval)
        ratio = seconds / fitting
        times = (f"{t * 1e3:.1f} ms" for t in (fitting, seconds))
        row(name, *times, f"{ratio:.1f}", COST_TARGET, met=ratio <= COST_TARGET)


def coverage_and_width():
    header("Points", "Line", *NOISES, "Mean width over least squares'", "Met")
    for n in (8, 11, 12, 15, 20, 40):
        rng = np.random.default_rng(n)
        samples = [draw(rng, (SERIES, n)) for draw in NOISES.values()]
        widths = {}
        for name, line in LINES.items():
            ends = np.array([[line(y).slope_interval() for y in s] for s in samples])
            held = ((ends[..., 0] <= 0) & (ends[..., 1] >= 0)).mean(axis=1)
            widths[name] = np.ptp(ends[0], axis=1).mean()
            width = widths[name] / widths["Least squares"]
            met = (abs(held - 0.9) <= 0.05).all() and (n < 12 or width < 1.4)
            row(n, name, *(f"{share:.1%}" for share in held), f"{width:.2f}", met=met)


def false_alarms():
    header("Clean series of 20 points", "With any finding", "Target", "Met")
    noise = np.random.default_rng(20).lognormal(0, 0.02, (SERIES, 20))
    for name, step in {"Yearly": 1, "Quarterly": 1 / 4}.items():
        fits = (tl.loglinear(y, step * np.arange(20)) for y in noise)
        share = np.mean([bool(tl.diagnose(fit).findings) for fit in fits])
        row(name, f"{share:.1%}", "15%", met=share <= 0.15)


def power():
    header("Fault in 20 quarters with noise σ", "Finding", "Share with it")
    noise, i = np.random.default_rng(21).normal(size=(500, 20)), np.arange(20)
    wave = np.resize([1, 0, -1, 0], 20)
    for name, kind, logs in [
        ("Seasons of ±2σ", "seasonality", noise + 2 * wave),
        ("A step of 4σ", "shift", noise + 4 * (i >= 11)),
        ("A step of 6σ", "shift", noise + 6 * (i >= 11)),
        ("One value off by 5σ", "outlier", noise + 5 * (i == 7)),
        ("Random drift", "autocorrelation", noise.cumsum(axis=1)),
    ]:
        fits = (tl.loglinear(y, i / 4) for y in np.exp(logs / 100))
        share = np.mean([kind in tl.diagnose(fit).findings for fit in fits])
        print(f"| {name} | {kind} | {share:.0%} |")


if __name__ == "__main__":
    cost()
    coverage_and_width()
    false_alarms()
    power()
