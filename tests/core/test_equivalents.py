import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from arma_core import ARMA, cancelling_gap, closest_gap, multiply_out
from tests.core.models import (
    EITHER_SIDE,
    exact_product,
    from_inverse_roots,
    models,
    spectral_acovf,
)


def product_model(ar, ma, **rest):
    return ARMA(-exact_product(*ar)[1:], exact_product(*ma)[1:], **rest)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (ARMA((1.2, -0.35), -0.7), ARMA(0.5)),
        (ARMA((1.2, -0.35), -0.7, sigma2=3, c=0.3), ARMA(0.5, sigma2=3, c=1)),
        (ARMA(0.6, -0.6), ARMA()),
        (ARMA(1, -1), ARMA()),
        (ARMA((0.95, -0.64, 0.608), -0.95), ARMA((0, -0.64))),
        (ARMA((0.5, 0), (0,)), ARMA(0.5)),
        (ARMA(0.6, -0.5), ARMA(0.6, -0.5)),
        (ARMA(1e-12, -3e-12), ARMA(1e-12, -3e-12)),
        (ARMA((1.8, -0.81), -0.9), ARMA(0.9)),
        (ARMA((1.5, -0.5), -0.5, c=1), ARMA(1, c=2)),
        (product_model(["1 -1 .5", "1 .3"], ["1 -1 .5", "1 .8"]), ARMA(-0.3, 0.8)),
        (product_model(["1 -.5 -.3", "1 .2"], ["1 -.5 -.3"] * 2), ARMA(-0.2, (-0.5, -0.3))),
    ],
)
def test_exact_cancellation(model, expected):
    assert model.minimal() == expected


def test_a_shared_unit_root_stays_when_it_carries_a_trend():
    assert product_model(["1 -1", "1 -.5"], ["1 -1", "1 -.5"], c=1).minimal() == ARMA(1, -1, c=2)


def test_near_cancellation_needs_a_tolerance():
    model = ARMA(0.6, -0.5, c=0.4)
    assert closest_gap(model.ar_factors, model.ma_factors) == pytest.approx(0.1)
    assert model.minimal(tol=0.05) == model
    assert model.minimal(tol=0.1) == ARMA(c=1)
    assert ARMA(0.55, -0.5).minimal(tol=0.05) == ARMA()


def test_the_closest_roots_cancel_first():
    assert_allclose(from_inverse_roots([0.5, 0.56], [0.55]).minimal(tol=0.1).phi, [0.5])


def test_half_of_a_flat_pair_cancels_against_a_real_root():
    reduced = from_inverse_roots([0.7 + 0.01j, 0.7 - 0.01j], [0.7], c=1).minimal(tol=0.05)
    assert_allclose(reduced.phi, [0.7])
    assert reduced.theta == ()
    assert reduced.mean == pytest.approx(1 / 0.0901)


def test_a_real_root_never_shares_a_factor_with_half_of_a_pair():
    model = ARMA((1, -0.5), -0.5)
    assert not model.common_factors(0.5).degree
    assert model.minimal(0.5) == model
    assert closest_gap(model.ar_factors, model.ma_factors) == pytest.approx(0.5)
    assert cancelling_gap(model.ar_factors, model.ma_factors) is None


@given(models(), st.floats(0, 1))
def test_shared_and_kept_factors_multiply_back_to_the_polynomials(model, tol):
    split = model.common_factors(tol)
    assert_allclose(multiply_out(split.ar_shared + split.ar_kept), model.ar_polynomial, atol=1e-9)
    assert_allclose(multiply_out(split.ma_shared + split.ma_kept), model.ma_polynomial, atol=1e-9)
    assert sum(factor.degree for factor in split.ma_shared) == split.degree
    assert model.without(split).p == model.p - split.degree


def test_a_trend_cannot_be_struck_out():
    with pytest.raises(ValueError, match="trend"):
        ARMA(1, -1, c=1).without(ARMA(1, -1).common_factors())


@pytest.mark.parametrize(
    ("model", "orders"),
    [
        (ARMA(0.8, -1.25, c=1), (0, 0)),
        (ARMA(2, -0.5), (0, 0)),
        (ARMA((1, -0.5), (-2, 2), c=3), (0, 0)),
        (product_model(["1 -.8"], ["1 -1.25", "1 -1.25", "1 3"]), (0, 2)),
        (product_model(["1 -.5", "1 .4", "1 -2"], ["1 -2", "1 2.5"], sigma2=2, c=1), (1, 0)),
        (ARMA(2, 3), (1, 1)),
    ],
)
def test_the_canonical_model_is_the_shortest_with_the_same_moments(model, orders):
    short = model.canonical()
    assert (short.p, short.q) == orders
    assert short.is_causal
    assert short.is_invertible
    assert short.mean == pytest.approx(model.c / (1 - sum(model.phi)))
    assert_allclose(spectral_acovf(short, 6), spectral_acovf(model, 6), atol=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_a_factor_multiplied_in_with_floats_comes_out_again(seed):
    rng = np.random.default_rng(seed)
    pair = complex(*rng.uniform(0.1, 0.6, 2))
    ar, ma, shared = rng.uniform(-0.9, 0.9, (3, 2))
    shared = [*shared, pair, pair.conjugate()]
    reduced = from_inverse_roots([*ar, *shared], [*ma, *shared]).minimal()
    assert_allclose(reduced.phi, from_inverse_roots(ar).phi, atol=1e-9)
    assert_allclose(reduced.theta, from_inverse_roots(ma=ma).theta, atol=1e-9)


@pytest.mark.parametrize(
    ("theta", "twin", "sigma2"),
    [
        ((1.3,), (0.76923077,), 1.69),
        ((2,), (0.5,), 4),
        ((-0.8, 0.6, 0.4, 0.8), (-0.24924132, 0.24684099, -0.01814508, 0.35747745), 2.23790338),
        ((-3, 2), (-1.5, 0.5), 4),  # the root on the circle stays
    ],
)
def test_invertible_twins(theta, twin, sigma2):
    result = ARMA(theta=theta).invertible()
    assert_allclose([*result.theta, result.sigma2], [*twin, sigma2], atol=6e-9)


def test_causal_twins():
    assert ARMA(2, c=2).causal() == ARMA(0.5, sigma2=0.25, c=-1)
    assert ARMA((2.5, -1)).causal() == ARMA((1, -0.25), sigma2=0.25)


@given(models(ar=EITHER_SIDE))
def test_twins_keep_the_mean_and_autocovariances(model):
    twin = model.causal().invertible()
    assert twin.is_causal
    assert twin.is_invertible
    assert twin.mean == pytest.approx(model.c / (1 - sum(model.phi)), rel=1e-9, abs=1e-300)
    expected = spectral_acovf(model, 10)
    assert_allclose(spectral_acovf(twin, 10), expected, atol=1e-9 * expected[0])
