import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from trendlib.methods._t_mixture import mixture_limits


@given(st.integers(0, 10**6), st.sampled_from([1e-100, 1, 1e100]))
def test_each_limit_leaves_its_tail_at_any_scale(seed, unit):
    rng = np.random.default_rng(seed)
    weights = rng.dirichlet(np.ones(5))
    centres, scales = unit * rng.normal(size=(2, 5)), unit * rng.lognormal(size=(2, 5))
    low, high = mixture_limits(weights, centres, scales, 4, 0.05)
    assert stats.t.cdf(low[:, None], 4, centres, scales) @ weights == approx(0.05)
    assert stats.t.sf(high[:, None], 4, centres, scales) @ weights == approx(0.05)


def test_one_component_that_counts_is_students_t():
    for weights in np.eye(2):
        limits = mixture_limits(weights, [1, 5], [2, 3], 7, 0.1)
        centre, scale = weights @ [1, 5], weights @ [2, 3]
        assert limits == approx(stats.t.interval(0.8, 7, centre, scale))


def test_no_spread_gives_a_point():
    assert mixture_limits(np.array([0.5, 0.5]), [3, 3], 0, 5, 0.05) == (3, 3)


@given(st.integers(0, 10**6), st.sampled_from([1, 3, 500]), st.floats(-9, -0.302))
def test_components_may_lie_far_apart_or_be_points(seed, freedom, exponent):
    rng, tail = np.random.default_rng(seed), 10**exponent
    weights, centres = rng.dirichlet(np.full(5, 0.3)), rng.standard_cauchy(5)
    scales = rng.lognormal(-1, 2, 5) * (rng.random(5) < 0.8)
    low, _ = mixture_limits(weights, centres, scales, freedom, tail)
    near = low + 1e-5 * (1 + abs(low)) * np.array([[-1], [1]])
    below, above = stats.t.cdf(near, freedom, centres, scales + 1e-100) @ weights
    assert below <= tail <= above
