"""The NumPy stand-ins, against the SciPy routines that they stand in for."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import fft, linalg, optimize, signal, special

from arma_core import routines
from arma_core.fallbacks import filters, saddles, squares, toeplitz_matrices, triangles
from arma_core.fallbacks import special as own_special


@pytest.mark.parametrize("shape", [(0,), (1,), (30,), (3, 2), (20, 15), (2, 5, 7)])
@pytest.mark.parametrize("seed", range(6))
def test_a_filter_and_its_last_state(seed, shape):
    rng = np.random.default_rng(seed)
    b, a = rng.normal(size=rng.integers(1, 5)), np.r_[2, rng.normal(size=rng.integers(1, 5))]
    x, past = rng.normal(size=shape), rng.normal(size=len(a) - 1)
    state = rng.normal(size=(*shape[:-1], max(len(a), len(b)) - 1))
    assert_allclose(filters.lfilter(b, a, x), signal.lfilter(b, a, x), atol=1e-12)
    if x.size:
        for ours, theirs in zip(
            filters.lfilter(b, a, x, state), signal.lfilter(b, a, x, zi=state), strict=True
        ):
            assert_allclose(ours, theirs, atol=1e-12)
    assert_allclose(filters.lfiltic([1], a / 2, past), signal.lfiltic([1], a / 2, past))


@pytest.mark.parametrize(("uplo", "trans"), [("L", "N"), ("U", "T")])
@pytest.mark.parametrize(("n", "width"), [(1, 2), (3, 5), (50, 0), (50, 1), (401, 3)])
def test_a_triangular_band(n, width, uplo, trans):
    rng = np.random.default_rng(n)
    given = rng.uniform(-0.5, 0.5, (width + 1, n)), rng.normal(size=(n, 2))
    ours, theirs = (
        m.dtbtrs(*given, uplo=uplo, trans=trans, diag="U")[0] for m in (triangles, linalg.lapack)
    )
    assert_allclose(ours, theirs, atol=1e-10)


@pytest.mark.parametrize(
    ("order", "start", "n"), [(1, 1, 2), (2, 9, 105), (13, 20, 400), (61, 61, 300)]
)
def test_a_filter_for_each_model_resumes_where_it_stopped(order, start, n):
    rng = np.random.default_rng(order)
    polynomials = np.c_[np.ones(3), rng.uniform(-0.9, 0.9, (3, order)) / order]
    rows = rng.normal(size=(2, 3, n))
    whole = np.stack([signal.lfilter([1], a, rows[:, i]) for i, a in enumerate(polynomials)], 1)
    rows[..., :start] = whole[..., :start]
    filters.resume_filter(polynomials, rows, start)
    assert_allclose(rows, whole, atol=1e-12)


@pytest.mark.parametrize("width", [0, 1, 13, 24, 61])
@pytest.mark.parametrize("n", [1, 5, 24, 25, 37, 38, 200])
def test_the_cholesky_factor_of_a_band(n, width):
    rng = np.random.default_rng([n, width])
    bands, sides = rng.uniform(-1, 1, (3, n, width + 1)), rng.normal(size=(2, 3, n))
    bands[..., 0] += 2 * width + 2
    bands *= np.add.outer(np.arange(n), np.arange(width + 1)) < n
    ours = triangles.BandCholesky(bands, sides)
    for model, band in enumerate(bands):
        factor = linalg.cholesky_banded(band.T, lower=True)
        whitened, _ = linalg.lapack.dtbtrs(factor, sides[:, model].T, uplo="L")
        assert_allclose(ours.diagonal[model], factor[0], rtol=1e-13)
        assert_allclose(ours.whitened()[:, model], whitened.T, atol=1e-13)
    bands[1, -1, 0] = -1
    with pytest.raises(np.linalg.LinAlgError):
        triangles.BandCholesky(bands, sides)


def saddle(n, width, reach):
    """Each number fills one cell. Every third unknown is a constraint, in the midst of its rows."""
    rng = np.random.default_rng([n, width])
    row, column = np.triu_indices(n)
    constraints = (row % 3 == 1) * 1 + (column % 3 == 1)
    kept = column - row <= np.choose(constraints, [width, reach, -1])
    row, column = row[kept], column[kept]
    table = np.c_[np.zeros(3), rng.uniform(-1, 1, (3, len(row)))]
    table[:, 1:] += (2 * width + 2) * (row == column)
    return row, column, table


@pytest.mark.parametrize("kind", [saddles.SaddleBand, routines.SaddleBand])
@pytest.mark.parametrize(
    ("n", "width", "reach"), [(3, 0, 1), (24, 2, 2), (100, 3, 7), (130, 40, 30)]
)
def test_a_band_with_constraints(kind, n, width, reach):
    row, column, table = saddle(n, width, reach)
    rng = np.random.default_rng(0)
    sides, change = rng.normal(size=(2, 3, n)), np.c_[np.zeros(3), rng.normal(size=(3, len(row)))]
    solved = kind(row, column, 1 + np.arange(len(row)), 0).solve(table, sides)
    slopes = solved.log_det_change(table + 1e-30j * change) / 1e-30
    for model in range(3):
        matrix, step = both = np.zeros((2, n, n))
        both[:, row, column] = both[:, column, row] = table[model, 1:], change[model, 1:]
        assert_allclose(solved.x[:, model].T, linalg.solve(matrix, sides[:, model].T), rtol=1e-8)
        assert solved.log_det[model] == pytest.approx(np.log(linalg.svdvals(matrix)).sum())
        assert slopes[model] == pytest.approx(np.trace(linalg.solve(matrix, step)))


def test_a_singular_band_leaves_the_other_models_alone():
    row, column, table = saddle(60, 2, 2)
    band, sides = saddles.SaddleBand(row, column, 1 + np.arange(len(row)), 0), np.ones((1, 3, 60))
    before = band.solve(table, sides)
    table[1] = 0
    after = band.solve(table, sides)
    assert np.isnan(after.log_det).tolist() == [False, True, False]
    assert_allclose(after.x[:, ::2], before.x[:, ::2])


def test_toeplitz_matrices_and_correlations():
    x, gamma = np.random.default_rng(0).normal(size=12), 0.8 ** np.arange(12) + 0.1
    assert_allclose(toeplitz_matrices.toeplitz(x), linalg.toeplitz(x))
    assert_allclose(toeplitz_matrices.toeplitz(x, gamma[:3]), linalg.toeplitz(x, gamma[:3]))
    assert_allclose(toeplitz_matrices.solve_toeplitz(gamma, x), linalg.solve_toeplitz(gamma, x))
    assert_allclose(filters.correlate(x, gamma), signal.correlate(x, gamma))
    assert all(
        filters.next_fast_len(n) == fft.next_fast_len(n, real=True) for n in range(1, 30_000, 37)
    )


def test_special_functions():
    z = np.linspace(-8, 0, 200)
    p = special.ndtr(z)
    assert_allclose([own_special.ndtr(z), own_special.ndtri(p)], [p, z], rtol=1e-10, atol=1e-15)
    for df in (1, 2.1, 3, 5, 30, 100):
        assert_allclose(own_special.stdtrit(df, p), special.stdtrit(df, p), rtol=1e-8, atol=1e-12)
    for df, x in ((1, 0.3), (2, 5), (7, 0), (19, 300), (22, 26.653)):
        assert own_special.chdtrc(df, x) == pytest.approx(special.chdtrc(df, x), rel=1e-10, abs=0)
    for s in (1.01, 1.5, 2, 6):
        assert own_special.zeta(s) == pytest.approx(special.zeta(s), rel=1e-12)


@pytest.mark.parametrize("top", [1, 2, 11, 59, 364])
@pytest.mark.parametrize("bottom", [1, 7, 131, 5000, 200_000])
def test_the_tail_of_f(top, bottom):
    ratios = [0, 1e-9, 0.3, *np.linspace(0.8, 1.4, 13), 2, 3.1, 40, 1e300, np.inf, np.nan]
    ours = [own_special.fdtrc(top, bottom, ratio) for ratio in ratios]
    assert_allclose(ours, special.fdtrc(top, bottom, ratios), rtol=1e-7, atol=1e-140)


@pytest.mark.parametrize("target", [0.6, 1.2])
def test_least_squares_within_bounds(target):
    def misses(x):
        return x[0] * x[1] ** np.arange(9) - 0.5 * target ** np.arange(9)

    ours, theirs = (
        m.least_squares(misses, np.array([0.1, 0.1]), bounds=(-1, 1), max_nfev=60)
        for m in (squares, optimize)
    )
    assert ours.cost == pytest.approx(theirs.cost, rel=1e-2, abs=1e-12)
