"""The likelihood of a series with missing values, from one banded system.

With Q the precision of the latent AR x, and M the rows of θ(L) at the observed dates, the system is
[[Q, Mᵀ], [M, 0]]. Its determinant is ± det Q · det Cov(y). Putting its rows in order of date makes
it banded, so the cost is linear in the length wherever the gaps lie.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.likelihood import Likelihood, Profile, row_dot
from arma_core.routines import SaddleBand

_IMAGINARY_STEP = 1e-30


class _System(NamedTuple):
    ar: Floats
    ma: Floats
    start: Floats
    table: Floats
    """The few numbers that fill the band."""
    log_det: Floats
    """Of Q."""

    def shocks(self, x: Floats) -> Floats:
        p, length = self.start.shape[1], x.shape[-1]
        later = sum(self.ar[:, j, None] * x[..., p - j : length - j] for j in range(p + 1))
        return np.concatenate([(self.start @ x[..., :p, None])[..., 0], later], axis=-1)


class _Solution(NamedTuple):
    profile: Profile
    shocks: Floats
    x: Floats
    """For y − μ."""
    log_det_change: Callable[[Floats], Floats]


class GappedLikelihood(Likelihood):
    def __init__(self, values: Floats, p: int, q: int) -> None:
        super().__init__(values, p, q)
        dates, length = np.flatnonzero(~np.isnan(values)), len(values) + q
        places = np.argsort(np.argsort(np.r_[np.arange(length), dates + q // 2 + 0.5]))
        self._latent, seen = places[:length], places[length:]
        self._dates, self._seen = dates, seen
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
        self._band = SaddleBand(row, column, entry, 0)

    def shocks(self, angles: Floats) -> Floats:
        return np.asarray(self._solve(angles[None]).shocks[0, self.q :])

    def filled(self, angles: Floats) -> Floats:
        """The series, with what one model expects in each gap."""
        found, _, solution, _ = self._solve(angles[None])
        _, (ma,) = reflections.polynomials(angles[None], self.p)
        expected = found.mean + np.convolve(solution[0, self._latent], ma, "valid")
        return np.where(np.isnan(self.values), np.nan_to_num(expected), self.values)

    def _profile(self, angles: Floats, slope: bool) -> Profile:
        found, shocks, solution, log_det_change = self._solve(angles)
        if not slope:
            return found
        solution /= np.sqrt(row_dot(shocks, shocks) / self.count)[:, None]
        # A tiny imaginary step carries each derivative through, with no subtraction to round.
        nudges = 1j * _IMAGINARY_STEP * np.eye(angles.shape[1])
        slopes = [
            self._loss_change(system, solution, log_det_change(system.table))
            for system in map(self._system, angles + nudges[:, None])
        ]
        return found._replace(slope=np.stack(slopes, axis=1) / _IMAGINARY_STEP)

    def _solve(self, angles: Floats) -> _Solution:
        system = self._system(angles)
        solved = self._band.solve(system.table, np.repeat(self._sides[:, None], len(angles), 1))
        solutions = solved.x
        data, ones = system.shocks(solutions[:, :, self._latent])
        weight = row_dot(ones, ones)
        mean = row_dot(data, ones) / weight
        shocks, solution = (a - mean[:, None] * b for a, b in ((data, ones), solutions))
        sigma2 = row_dot(shocks, shocks) / self.count
        loss = (self.count * np.log(sigma2) + (solved.log_det - system.log_det)) / 2
        profile = Profile(loss, angles[:, :0], mean, sigma2 / weight)
        return _Solution(profile, shocks, solution, solved.log_det_change)

    def _loss_change(self, system: _System, solution: Floats, band_change: Floats) -> Floats:
        """At the optimal x and μ, only the Lagrangian's own derivatives count."""
        x = solution[:, self._latent]
        multipliers = solution[:, self._seen]
        pulls = [row_dot(multipliers, x[:, self._dates + self.q - j]) for j in range(self.q + 1)]
        constraint = (system.ma * np.transpose(pulls)).sum(axis=1)
        squares = (system.shocks(x) ** 2).sum(axis=1)
        return np.asarray(
            (squares.imag + (band_change - system.log_det.imag)) / 2 + constraint.imag
        )

    def _system(self, angles: Floats) -> _System:
        p = self.p
        sines = reflections.of_angles(angles)
        steps = reflections.ladder(sines[:, :p])
        ar, ma = steps[:, -1], reflections.ladder(sines[:, p:])[:, -1]
        start, diagonal = reflections.whitener(sines[:, :p], steps)
        log_det = 2 * np.log(diagonal).sum(axis=1)
        return _System(ar, ma, start, self._entries(ar, ma, start), log_det)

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
