import cmath

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from arma_core import ARMA, multiply_out
from tests.core.models import exact_product, from_inverse_roots


def ar_with(*factors):
    return ARMA(-exact_product(*factors)[1:])


@pytest.mark.parametrize(
    "phi", [(0.7, 0.3), (0.6, 0.4), (1.4, -0.4), (1.9, -0.9), (3, -3, 1), (-1,), (1, -1), (0, 0, 1)]
)
def test_unit_roots(phi):
    assert ARMA(phi).has_unit_root
    assert not ARMA(phi).is_causal


@pytest.mark.parametrize("phi", [(), (1.2, -0.35), (-1.2, -0.35), (1.8, -0.81), (0.99999999,)])
def test_causal_models(phi):
    assert ARMA(phi).is_causal
    assert not ARMA(phi).has_unit_root


def test_roots_on_both_sides_are_no_unit_root():
    model = ARMA((2.5, -1))
    assert_allclose(model.ar_roots, [0.5, 2])
    assert not model.is_causal
    assert not model.has_unit_root


def test_an_ma_unit_root_is_not_invertible_but_stationary():
    model = ARMA(theta=(-1,))
    assert not model.is_invertible
    assert not model.has_unit_root


def test_a_worked_example_of_a_cycle():
    model = ARMA((0.75, -0.45))
    assert_allclose(model.ar_roots, [0.83333 + 1.23603j, 0.83333 - 1.23603j], atol=1e-5)
    assert model.ar_factors[0].modulus == pytest.approx(1.490712, abs=1e-6)
    assert model.ar_factors[0].period == pytest.approx(6.42718, abs=1e-5)


def test_roots_are_not_inverse_roots():
    (factor,) = ARMA((1.5, -0.75)).ar_factors
    assert factor.modulus == pytest.approx(1.1547, abs=1e-4)
    assert abs(factor.inverse_root) == pytest.approx(0.8660, abs=1e-4)


@pytest.mark.parametrize(
    ("model", "root", "multiplicity"),
    [
        (ARMA((3, -3, 1)), 1, 3),
        (ARMA((1.8, -0.81)), 1 / 0.9, 2),
        (ar_with(*["1 -0.9"] * 8), 1 / 0.9, 8),
        (from_inverse_roots([0.7, 0.7, 0.7]), 1 / 0.7, 3),  # with float noise in the coefficients
    ],
)
def test_a_repeated_real_root_is_one_factor_with_no_cycle(model, root, multiplicity):
    (factor,) = model.ar_factors
    assert factor.root == pytest.approx(root, rel=1e-15)
    assert (factor.multiplicity, factor.period) == (multiplicity, None)
    assert len(model.ar_roots) == multiplicity


def test_repeated_pairs_on_the_circle():
    model = ar_with("1 -1.2 1", "1 -1.2 1", "1 -1.2 1", "1 0.5")
    assert [(f.multiplicity, f.side) for f in model.ar_factors] == [(3, "on"), (1, "outside")]


@pytest.mark.parametrize(
    ("factors", "sides"),
    [
        (["1 -1", "1 -0.9999999"], ["on", "outside"]),
        (["1 -1", "1 -0.9999", "1 -1.0001"], ["inside", "on", "outside"]),
        (["1 -0.99999", "1 -0.99998", "1 -0.99997"], ["outside"] * 3),
        (["1 -1", "1 -0.999", "1 -0.998", "1 -0.997"], ["on"] + ["outside"] * 3),
    ],
)
def test_close_roots_keep_their_sides_and_stay_real(factors, sides):
    model = ar_with(*factors)
    assert [factor.side for factor in model.ar_factors] == sides
    assert not model.ar_roots.imag.any()


def test_trailing_zeros_are_kept_but_add_no_root():
    model = ARMA((0.5, 0), (0,))
    assert (model.phi, model.theta, model.p, model.q) == ((0.5, 0), (0,), 1, 0)
    assert_allclose(model.ar_roots, [2])
    assert model.ma_roots.dtype == complex
    assert len(model.ma_roots) == 0


@pytest.mark.parametrize(
    ("phi", "moduli"),
    [
        ((1e-12,), [1e12]),
        ((0.5, 1e-200), [2, 5e199]),
        ((0.5, 0, 1e-100), [2, 0.5**0.5 * 1e50, 0.5**0.5 * 1e50]),
        ((1e200, 1), [1e-200, 1e200]),
    ],
)
def test_roots_of_any_size(phi, moduli):
    assert_allclose(np.abs(ARMA(phi).ar_roots), moduli, rtol=1e-12)


def test_a_long_seasonal_polynomial():
    assert_allclose(np.abs(ARMA([0] * 51 + [0.5]).ar_roots), [2 ** (1 / 52)] * 52)


@pytest.mark.parametrize("seed", range(25))
def test_roots_agree_with_mpmath(seed):
    rng = np.random.default_rng(seed)
    centre = cmath.rect(1, rng.uniform(0, 3))
    cluster = centre + 10.0 ** -rng.integers(0, 6) * rng.normal(size=3)
    model = from_inverse_roots([*cluster, *cluster.conj(), rng.normal()])
    with mpmath.workdps(60):
        highest_first = [mpmath.mpf(repr(value)) for value in reversed(model.ar_polynomial)]
        companion = mpmath.matrix(np.eye(7, k=-1).tolist())
        for column, value in enumerate(highest_first[1:]):
            companion[0, column] = -value / highest_first[0]
        expected = np.array([complex(root) for root in mpmath.eig(companion, right=False)])
    assert len(model.ar_roots) == 7
    assert all(np.abs(model.ar_roots - root).min() < 1e-13 * abs(root) for root in expected)


@pytest.mark.parametrize("seed", range(25))
def test_two_close_roots_are_each_right_to_the_last_bits(seed):
    rng = np.random.default_rng(seed)
    centre = rng.normal()
    model = ARMA((2 * centre, -(centre**2) * (1 + rng.normal() * 10.0 ** -rng.integers(0, 16))))
    with mpmath.workdps(60):
        _, b, a = (mpmath.mpf(repr(value)) for value in model.ar_polynomial)
        expected = [complex((-b + sign * mpmath.sqrt(b * b - 4 * a)) / (2 * a)) for sign in (1, -1)]
    assert_allclose(np.sort_complex(model.ar_roots), np.sort_complex(expected), rtol=1e-15)


@given(st.lists(st.integers(-15, 15).filter(bool), min_size=1, max_size=8))
def test_verdicts_and_round_trip_for_any_product_of_short_factors(tenths):
    polynomial = exact_product(*(f"1 {-k}/10" for k in tenths))
    model = ARMA(-polynomial[1:], polynomial[1:])
    assert model.has_unit_root == any(abs(k) == 10 for k in tenths)
    assert model.is_causal == model.is_invertible == all(abs(k) < 10 for k in tenths)
    assert len(model.ar_factors) == len(set(tenths))
    assert multiply_out(model.ar_factors) == tuple(polynomial)
