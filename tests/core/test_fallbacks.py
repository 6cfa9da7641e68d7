"""The NumPy stand-ins, against the SciPy routines that they stand in for."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import fft, linalg, optimize, signal, special

from arma_core import fallbacks


@pytest.mark.parametrize("shape", [(0,), (1,), (30,), (3, 2), (20, 15), (2, 5, 7)])
@pytest.mark.parametrize("seed", range(6))
def test_a_filter_and_its_last_state(seed, shape):
    rng = np.random.default_rng(seed)
    b, a = rng.normal(size=rng.integers(1, 5)), np.r_[2, rng.normal(size=rng.integers(1, 5))]
    x, past = rng.normal(size=shape), rng.normal(size=len(a) - 1)
    state = rng.normal(size=(*shape[:-1], max(len(a), len(b)) - 1))
    assert_allclose(fallbacks.lfilter(b, a, x), signal.lfilter(b, a, x), atol=1e-12)
    if x.size:
        for ours, theirs in zip(
            fallbacks.lfilter(b, a, x, state), signal.lfilter(b, a, x, zi=state), strict=True
        ):
            assert_allclose(ours, theirs, atol=1e-12)
    assert_allclose(fallbacks.lfiltic([1], a / 2, past), signal.lfiltic([1], a / 2, past))


@pytest.mark.parametrize(("uplo", "trans"), [("L", "N"), ("U", "T")])
@pytest.mark.parametrize(("n", "width"), [(1, 2), (3, 5), (50, 0), (50, 1), (401, 3)])
def test_a_triangular_band(n, width, uplo, trans):
    rng = np.random.default_rng(n)
    given = rng.uniform(-0.5, 0.5, (width + 1, n)), rng.normal(size=(n, 2))
    ours, theirs = (
        m.dtbtrs(*given, uplo=uplo, trans=trans, diag="U")[0] for m in (fallbacks, linalg.lapack)
    )
    assert_allclose(ours, theirs, atol=1e-10)


def test_toeplitz_matrices_and_correlations():
    x, gamma = np.random.default_rng(0).normal(size=12), 0.8 ** np.arange(12) + 0.1
    assert_allclose(fallbacks.toeplitz(x), linalg.toeplitz(x))
    assert_allclose(fallbacks.toeplitz(x, gamma[:3]), linalg.toeplitz(x, gamma[:3]))
    assert_allclose(fallbacks.solve_toeplitz(gamma, x), linalg.solve_toeplitz(gamma, x))
    assert_allclose(fallbacks.correlate(x, gamma), signal.correlate(x, gamma))
    assert all(
        fallbacks.next_fast_len(n) == fft.next_fast_len(n, real=True) for n in range(1, 30_000, 37)
    )


def test_special_functions():
    z = np.linspace(-8, 0, 200)
    p = special.ndtr(z)
    assert_allclose([fallbacks.ndtr(z), fallbacks.ndtri(p)], [p, z], rtol=1e-10, atol=1e-15)
    for df in (1, 2.1, 3, 5, 30, 100):
        assert_allclose(fallbacks.stdtrit(df, p), special.stdtrit(df, p), rtol=1e-8, atol=1e-12)
    for df, x in ((1, 0.3), (2, 5), (7, 0), (19, 300), (22, 26.653)):
        assert fallbacks.chdtrc(df, x) == pytest.approx(special.chdtrc(df, x), rel=1e-10, abs=0)
    for s in (1.01, 1.5, 2, 6):
        assert fallbacks.zeta(s) == pytest.approx(special.zeta(s), rel=1e-12)


@pytest.mark.parametrize("target", [0.6, 1.2])
def test_least_squares_within_bounds(target):
    def misses(x):
        return x[0] * x[1] ** np.arange(9) - 0.5 * target ** np.arange(9)

    ours, theirs = (
        m.least_squares(misses, np.array([0.1, 0.1]), bounds=(-1, 1), max_nfev=60)
        for m in (fallbacks, optimize)
    )
    assert ours.cost == pytest.approx(theirs.cost, rel=1e-2, abs=1e-12)
