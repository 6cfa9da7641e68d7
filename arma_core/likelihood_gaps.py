"""The likelihood of a series with missing values, from one banded system.

With Q the precision of the latent AR x, and M the rows of θ(L) at the observed dates, the system is
[[Q, Mᵀ], [M, 0]]. Its determinant is ± det Q · det Cov(y). Putting its rows in order of date makes
it banded, so the cost is linear in the length wherever the gaps lie.
"""

import numpy as np
from scipy.linalg import get_lapack_funcs

from arma_core import reflections
from arma_core.checks import Floats
from arma_core.likelihood import Likelihood, Profile

_IMAGINARY_STEP = 1e-30


class GappedLikelihood(Likelihood):
    def __init__(self, values: Floats, p: int, q: int) -> None:
        super().__init__(values, p, q)
        dates, length = np.flatnonzero(~np.isnan(values)), len(values) + q
        places = np.argsort(np.argsort(np.r_[np.arange(length), dates + q // 2 + 0.5]))
        self._latent, seen = places[:length], places[length:]
        self._sides = np.zeros((2, len(places)))
        self._sides[0, seen], self._sides[1, seen] = values[dates], 1

        # Each cell of the band copies one of a few numbers: see `_entries`.
        rows, columns, entries = [], [], []
        position = np.arange(length)
        kinds = np.where(position < p, position, np.maximum(p, position - length + 2 * p + 1))
        _, self._samples, kinds = np.unique(kinds, return_index=True, return_inverse=True)
        for lag in range(q + 1):
            rows.append(seen)
            columns.append(self._latent[dates + q - lag])
            entries.append(np.full(len(dates), 1 + lag))
        for lag in range(p + 1):
            rows.append(self._latent[: length - lag])
            columns.append(self._latent[lag:])
            entries.append(q + 2 + lag * len(self._samples) + kinds[: length - lag])
        row, column, entry = map(np.concatenate, (rows, columns, entries))
        width = self._width = int(np.abs(row - column).max())
        self._layout = np.zeros((len(places), 3 * width + 1), np.intp)
        self._layout[column, 2 * width + row - column] = entry
        self._layout[row, 2 * width + column - row] = entry

    def _profile(self, angles: Floats, slope: bool) -> Profile:
        loss, mean, mean_variance, x, multipliers = self._solve(angles)
        return Profile(loss, self._slope(angles) if slope else angles[:, :0], mean, mean_variance)

    def _slope(self, angles: Floats) -> Floats:
        nudges = 1j * _IMAGINARY_STEP * np.eye(angles.shape[1])
        return np.stack([self._solve(angles + n)[0].imag for n in nudges], 1) / _IMAGINARY_STEP

    def _solve(self, angles):
        p, width, models = self.p, self._width, len(angles)
        sines = reflections.of_angles(angles)
        steps = reflections.ladder(sines[:, :p])
        ar, ma = steps[:, -1], reflections.ladder(sines[:, p:])[:, -1]
        start, diagonal = reflections.whitener(sines[:, :p], steps)
        band = self._entries(ar, ma, start).take(self._layout, axis=1).reshape(-1, 3 * width + 1).T
        (solve,) = get_lapack_funcs(("gbsv",), (band,))
        band, _, solved, _ = solve(
            width, width, band, np.tile(self._sides, models).T, overwrite_ab=True
        )
        pivots = band[2 * width].reshape(models, -1)
        log_det = np.log(pivots * np.sign(pivots.real)).sum(1) - 2 * np.log(diagonal).sum(1)
        x = solved.T.reshape(2, models, -1)[:, :, self._latent]
        later = sum(ar[:, j, None] * x[:, :, p - j : x.shape[2] - j] for j in range(p + 1))
        data, ones = np.concatenate([(start @ x[:, :, :p, None])[..., 0], later], axis=2)
        weight = (ones * ones).sum(1)
        mean = (data * ones).sum(1) / weight
        sigma2 = ((data - mean[:, None] * ones) ** 2).sum(1) / self.count
        return (self.count * np.log(sigma2) + log_det) / 2, mean, sigma2 / weight, 0, 0

    def _entries(self, ar: Floats, ma: Floats, start: Floats) -> Floats:
        """0, then θ(z), then each diagonal of Q at its two ends and once in its even middle."""
        p, length = self.p, len(self._latent)
        corner = start.swapaxes(1, 2) @ start
        entries = [np.zeros((len(ar), 1)), ma]
        for lag in range(p + 1):
            date = self._samples + np.arange(lag, p + 1)[:, None]
            diagonal = (ar[:, lag:] * ar[:, : p + 1 - lag]) @ ((date >= p) & (date < length))
            diagonal[:, : p - lag] += corner.diagonal(lag, 1, 2)
            entries.append(diagonal)
        return np.concatenate(entries, axis=1)
