"""The likelihood of a series with no gaps, and its gradient, from two passes of a filter.

The shocks are those of φ(L)/θ(L) run from rest, plus the response to z, the last r = max(p, q)
values of the latent AR before the first date. That is a regression on z and μ, with r more rows
W z for the chance of z itself.
"""

from typing import NamedTuple

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.likelihood import Likelihood, Profile, row_dot
from arma_core.routines import dtbtrs

_LONG = 4000
_FLOOR = 1e-100
"""Stops an impulse response decaying into subnormal numbers, which are very slow."""


class _Regression(NamedTuple):
    sines: Floats
    """Reflection coefficients padded to r: every AR side, then every MA side."""
    steps: Floats
    blocks: Floats
    """The four triangular matrices that make `entry`."""
    entry: Floats
    """Takes z to what it feeds into 1/θ(L) on the first r dates."""
    whitener: Floats
    diagonal: Floats
    band: Floats
    responses: Floats
    """The impulse response of 1/θ(L), starting on each of the first r dates."""
    gram: Floats
    covariance: Floats
    """Of z given the data, over σ²."""
    z: Floats
    shocks: Floats
    sigma2: Floats
    profile: Profile


class CompleteLikelihood(Likelihood):
    def __init__(self, values: Floats, p: int, q: int) -> None:
        super().__init__(values, p, q)
        r = self._size = max(p, q, 1)
        self._lagged = _lags(np.stack([np.ones(len(values)), values]), p + 1)
        self._impulse = np.r_[1.0, np.full(len(values) - 1, _FLOOR)]
        gap = np.subtract.outer(np.arange(r), np.arange(r))
        # Spreads a polynomial into the matrices that apply it after the start, and across it.
        powers = np.arange(r + 1)[:, None]
        self._spread = 1.0 * (powers == np.r_[gap.ravel(), gap.ravel() + r])

    def shocks(self, angles: Floats) -> Floats:
        return np.asarray(self._regress(angles[None]).shocks[0])

    def _profile(self, angles: Floats, slope: bool) -> Profile:
        found = self._regress(angles)
        if not slope:
            return found.profile
        return found.profile._replace(
            slope=self._slope(found) * reflections.LARGEST * np.cos(angles)
        )

    def _regress(self, angles: Floats) -> _Regression:
        p, q, r, n, models = self.p, self.q, self._size, self.count, len(angles)
        given, sines = reflections.of_angles(angles), np.zeros((2 * models, r))
        sines[:models, :p], sines[models:, :q] = given[:, :p], given[:, p:]
        steps = reflections.ladder(sines)
        ar, ma = steps[:models, r, : p + 1], steps[models:, r, : q + 1]
        whitener, diagonal = reflections.whitener(sines[:models], steps[:models])
        blocks = (steps[:, r] @ self._spread).reshape(2, models, 2, r, r)
        (ar_after, ar_across), (ma_after, ma_across) = blocks.swapaxes(1, 2)
        entry = ma_after @ ar_across - ar_after @ ma_across

        band, inputs = _band(ma, n), np.empty((3, models, n))
        inputs[0], inputs[1:] = self._impulse, _times(ar, self._lagged)
        filtered = _divide(band, inputs)
        responses, sides = _lags(filtered[0], r), filtered[1:].swapaxes(0, 1)
        gram = _times(responses, responses.mT)
        precision = entry.mT @ gram @ entry + whitener.mT @ whitener
        sign, log_det = np.linalg.slogdet(precision)
        precision[sign <= 0], log_det[sign <= 0] = np.eye(r), np.inf
        covariance = np.linalg.inv(precision)

        # Regress the ones and the data on z, and then what is left of the data on the ones.
        z = -_times(sides, responses.mT) @ entry @ covariance
        left = np.concatenate([z @ whitener.mT, sides + _times(z @ entry.mT, responses)], axis=2)
        weight = row_dot(left[:, 0], left[:, 0])
        mean = row_dot(left[:, 0], left[:, 1]) / weight
        z, shocks = (both[:, 1] - mean[:, None] * both[:, 0] for both in (z, left))
        sigma2 = row_dot(shocks, shocks) / n
        loss = (n * np.log(sigma2) + log_det) / 2 - np.log(diagonal).sum(axis=1)
        profile = Profile(loss, angles[:, :0], mean, sigma2 / weight)
        return _Regression(
            sines, steps, blocks, entry, whitener, diagonal, band, responses, gram, covariance,
            z, shocks[:, r:], sigma2, profile,
        )  # fmt: skip

    def _slope(self, at: _Regression) -> Floats:
        """The chain rule, backwards through `_regress`. z and μ are optimal, so they stay fixed."""
        p, q, r, models = self.p, self.q, self._size, len(at.z)
        scaled, z_scaled = at.shocks / at.sigma2[:, None], at.z / at.sigma2[:, None]
        twice, backward = _divide(at.band, np.stack([at.responses[:, 0], scaled[:, ::-1]]))
        backward = np.ascontiguousarray(backward[:, ::-1])
        loadings = at.entry @ at.covariance

        by_entry = _times(at.responses, scaled[:, :, None]) * at.z[:, None] + at.gram @ loadings
        (ar_after, ar_across), (ma_after, ma_across) = at.blocks.swapaxes(1, 2)
        by_blocks = np.empty_like(at.blocks)
        by_blocks[0, :, 0], by_blocks[0, :, 1] = -by_entry @ ma_across.mT, ma_after.mT @ by_entry
        by_blocks[1, :, 0], by_blocks[1, :, 1] = by_entry @ ar_across.mT, -ar_after.mT @ by_entry
        by_steps = np.zeros_like(at.steps)
        by_steps[:, r] = by_blocks.reshape(2 * models, -1) @ self._spread.T

        ones, data = _times(backward, self._lagged.mT)
        by_steps[:models, r, : p + 1] += data - at.profile.mean[:, None] * ones
        if q:
            cross = loadings @ at.entry.mT @ _times(at.responses, _lags(twice, r + q).mT)
            for j in range(1, q + 1):
                by_squares = row_dot(backward[:, j:], at.shocks[:, :-j])
                by_steps[models:, r, j] -= by_squares + cross.trace(j, 1, 2)

        by_whitener = at.whitener @ (at.z[:, :, None] * z_scaled[:, None] + at.covariance)
        row = np.arange(r)[:, None]
        by_steps[:models, row, row - row.T] = by_whitener * at.diagonal[:, :, None]
        by_log_diagonal = np.vecdot(by_whitener, at.whitener) - 1
        by_sines, sines = reflections.pull_back(at.sines, at.steps, by_steps), at.sines[:models]
        by_sines[:models] -= sines / ((1 - sines) * (1 + sines)) * by_log_diagonal.cumsum(axis=1)
        return np.concatenate([by_sines[:models, :p], by_sines[models:, :q]], axis=1)


def _times(left: Floats, right: Floats) -> Floats:
    """A matrix product that, like `row_dot`, keeps a long series away from BLAS's threads."""
    if max(right.shape[-2:]) < _LONG:
        return left @ right
    return np.asarray(np.einsum("...ij,...jk->...ik", left, right))


def _lags(rows: Floats, count: int) -> Floats:
    """[:, j] is each row delayed by j dates, after zeros."""
    length = rows.shape[1]
    lagged = np.zeros((len(rows), count, length))
    for j in range(min(count, length)):
        lagged[:, j, j:] = rows[:, : length - j]
    return lagged


def _band(ma: Floats, length: int) -> Floats:
    """Each model's θ(L) as one block of a banded matrix, so that one call can filter them all."""
    band = np.repeat(ma[:, None], length, axis=1)
    for j in range(1, ma.shape[1]):
        band[:, :j, j] = 0
    return band[:, :, ::-1].reshape(-1, ma.shape[1]).T


def _divide(band: Floats, inputs: Floats) -> Floats:
    """Run 1/θ(L) from rest over inputs[i, model], which it may overwrite."""
    if len(band) == 1:
        return inputs
    columns = inputs.reshape(len(inputs), -1).T
    solved, _ = dtbtrs(band, columns, uplo="U", trans="T", diag="U", overwrite_b=True)
    return np.asarray(solved.T.reshape(inputs.shape))
