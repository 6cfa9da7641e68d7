import mpmath
import numpy as np
import pytest
from hypothesis import given
from numpy.testing import assert_allclose
from scipy.linalg import solve_toeplitz
from statsmodels.tsa import arima_process

from arma_core import ARMA, NotStationaryError
from tests.core.models import (
    EITHER_SIDE,
    exact_product,
    from_inverse_roots,
    lyapunov_acovf,
    models,
    spectral_acovf,
)

MA4 = (-0.8, 0.6, 0.4, 0.8)


@pytest.mark.parametrize(
    ("phi", "theta", "method", "expected"),
    [
        ((), 0.5, "acovf", "1.25 0.5 0"),
        ((), 0.5, "acf", "1 0.4 0"),
        ((), 0.5, "pacf", "1 0.4 -0.19047619 0.09411765"),
        ((), 0.5, "pi", "1 -0.5 0.25"),
        ((0.75, -0.45), (), "acf", "1 0.51724138 -0.06206897 -0.27931034 -0.18155172"),
        ((0.75, -0.45), (), "psi", "1 0.75 0.1125 -0.253125 -0.24046875"),
        ((0.5, 0.3), (), "psi", "1 0.5 0.55 0.425 0.3775"),
        (0.9, -0.5, "acf", "1 0.62857143 0.56571429 0.50914286"),
        (0.9, -0.5, "pacf", "1 0.62857143 0.28205128 0.1375"),
        (0.9, MA4, "acf", "1 .91951418 .89349504 .83069544 .79187575 .71268817 .64141936"),
        (0.4, MA4, "acf", "1 .26329114 .37385172 .17666546 .34191392 .13676557 .05470623"),
        (0.6, -0.5, "acf", "1 0.10769231 0.06461538"),
        (2, (), "acovf", "0.33333333 0.16666667"),
        (2, (), "psi", "1 2 4 8"),
        ((), 2, "pi", "1 -2 4 -8"),
        ((0, 0), 0, "acf", "1 0 0"),
        ((), -1, "pacf", "1 -0.5 -0.33333333 -0.25"),
    ],
)
def test_worked_examples(phi, theta, method, expected):
    values = [float(text) for text in expected.split()]
    assert_allclose(getattr(ARMA(phi, theta), method)(len(values) - 1), values, atol=6e-9)


def test_the_mean_is_not_the_intercept():
    assert ARMA(0.8, c=2).mean == 10
    assert ARMA(2, c=2).mean == -2


def test_a_root_near_the_circle_is_not_truncated():
    assert ARMA(0.9999).acovf(0)[0] == pytest.approx(5000.250013, abs=1e-6)


def test_arma11_closed_forms():
    phi, theta, sigma2 = 0.7, 0.4, 2.0
    model = ARMA(phi, theta, sigma2)
    gamma0 = sigma2 * (1 + 2 * phi * theta + theta**2) / (1 - phi**2)
    gamma1 = sigma2 * (1 + phi * theta) * (phi + theta) / (1 - phi**2)
    assert_allclose(model.acovf(2), [gamma0, gamma1, phi * gamma1])
    assert_allclose(model.psi(6)[1:], (phi + theta) * phi ** np.arange(6))
    assert model.long_run_response == pytest.approx((1 + theta) / (1 - phi))


def test_cut_offs_are_exact_zeros():
    assert not ARMA((0.5, 0.3, 0)).pacf(30)[3:].any()
    assert not ARMA(theta=MA4).acf(30)[5:].any()


def hard_models():
    rng = np.random.default_rng(1)
    yield ARMA(-exact_product(*["1 -0.99"] * 6)[1:], exact_product(*["1 0.9"] * 6)[1:])
    yield ARMA(-exact_product(*["1 -1.9 0.999"] * 3)[1:], exact_product(*["1 -1"] * 6)[1:])
    for _ in range(6):
        ar = rng.uniform(0.9, 0.9999, 3) * np.exp(1j * rng.uniform(0, 0.5, 3))
        yield ARMA(from_inverse_roots([*ar, *ar.conj()]).phi, rng.normal(size=6), sigma2=2.5)


@pytest.mark.parametrize("model", list(hard_models()))
def test_arma66_near_the_circle_agrees_with_high_precision(model):
    gamma = lyapunov_acovf(model, 12)
    assert_allclose(model.acovf(12), [float(value) for value in gamma], rtol=1e-13)
    with mpmath.workdps(100):
        toeplitz = mpmath.matrix([[gamma[abs(i - j)] for j in range(12)] for i in range(12)])
        slopes = [float(value) for value in mpmath.lu_solve(toeplitz, gamma[1:])]
    assert_allclose(model.regression(12), slopes, rtol=1e-12)
    assert model.pacf(12)[12] == pytest.approx(slopes[-1], abs=1e-13)


def test_a_non_causal_cluster_near_the_circle_agrees_with_high_precision():
    model = ARMA(-exact_product("1 -1.024", "1 -1.024", "1 -0.999", "1 -0.99")[1:])
    with mpmath.workdps(40):

        def density(w):
            gains = (
                abs(1 - mpmath.mpf(r) * mpmath.expj(w)) for r in ("1.024",) * 2 + (".999", ".99")
            )
            return 1 / mpmath.fprod(gains) ** 2 / mpmath.pi

        variance = mpmath.quad(density, [0, 1e-4, 1e-3, 1e-2, 0.1, 1, mpmath.pi])
    assert model.acovf(0)[0] == pytest.approx(float(variance), rel=1e-12)


@given(models(ar=EITHER_SIDE))
def test_autocovariances_are_the_fourier_coefficients_of_the_spectrum(model):
    expected = spectral_acovf(model, 15)
    assert_allclose(model.acovf(15), expected, atol=1e-9 * expected[0])
    w = np.linspace(0, 2 * np.pi, 4096, endpoint=False)
    assert 2 * np.pi * np.mean(model.spectrum(w) * np.cos(w)) == pytest.approx(
        expected[1], abs=1e-9 * expected[0]
    )


@given(models(max_order=3))
def test_agrees_with_statsmodels(model):
    ar, ma = np.r_[1, -np.array(model.phi)], np.r_[1, model.theta]
    assert_allclose(model.acf(10), arima_process.arma_acf(ar, ma, 11), atol=1e-8)
    assert_allclose(model.psi(10), arima_process.arma2ma(ar, ma, 11), atol=1e-9)
    assert_allclose(model.pi(10), arima_process.arma2ar(ar, ma, 11), atol=1e-9)


@given(models(max_order=2))
def test_the_pacf_is_the_last_coefficient_of_a_growing_regression(model):
    gamma = spectral_acovf(model, 8)
    expected = [solve_toeplitz(gamma[:k], gamma[1 : k + 1])[-1] for k in range(1, 9)]
    assert_allclose(model.pacf(8), [1, *expected], atol=1e-7)


@pytest.mark.parametrize("method", ["acovf", "acf", "pacf", "psi", "pi"])
@pytest.mark.parametrize("n", [0, 1, 2, 9])
def test_any_length_is_a_prefix_of_a_longer_one(method, n):
    compute = getattr(ARMA((0.5, 0.2, -0.1), MA4), method)
    assert_allclose(compute(n), compute(20)[: n + 1])


def test_the_spectrum_keeps_the_shape_of_w():
    assert ARMA(0.5).spectrum(0) == pytest.approx(4 / (2 * np.pi))
    assert_allclose(ARMA(sigma2=2).spectrum(np.ones((2, 3))), np.full((2, 3), 1 / np.pi))


@pytest.mark.parametrize(
    "ask",
    [
        lambda m: m.mean,
        lambda m: m.acovf(3),
        lambda m: m.acf(3),
        lambda m: m.pacf(3),
        lambda m: m.spectrum([1.0]),
        lambda m: m.causal(),
    ],
)
@pytest.mark.parametrize("phi", [(0.7, 0.3), (-1,), (1, -1)])
def test_a_unit_root_has_no_moments(ask, phi):
    with pytest.raises(NotStationaryError, match="unit root"):
        ask(ARMA(phi))


def test_weights_that_overflow_are_infinite_never_nan():
    psi = ARMA((1, -30)).psi(2000)
    assert np.isinf(psi[-1])
    assert not np.isnan(psi).any()
