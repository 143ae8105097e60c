"""How often drift with error's 90% interval covers the true slope.

The simulations are seeded, so they are the same on any machine.
"""

import numpy as np

import trendlib as tl
from tests.methods.test_drift_slope_interval import coverage, limits, samples

SERIES = 2000
DRIFT_SHARES = (0, 0.1, 0.5, 0.9, 1)


def main():
    heads = ["Points", *(f"{share:.0%} drift" for share in DRIFT_SHARES), "Width"]
    print(f"| {' | '.join(heads)} |\n|{'--:|' * len(heads)}")
    for points in (8, 13, 24):
        ys = [samples(points, share, SERIES) for share in DRIFT_SHARES]
        ends = [limits(tl.drift_with_error, each) for each in ys]
        width = np.diff(ends[0]).mean() / np.diff(limits(tl.random_drift, ys[0])).mean()
        held = " | ".join(f"{coverage(each):.1%}" for each in ends)
        print(f"| {points} | {held} | {width:.2f} |")


if __name__ == "__main__":
    main()
