"""The exact likelihood of a seasonal ARIMA, for many models at once.

After its first p* values, replace each difference w_t by φ(L)Φ(L^s)w_t, which is a moving average.
The covariance matrix is then banded, so its Cholesky factor costs time in proportion to the length
(Ansley, 1979). Each missing value of y is one more unknown, which keeps the system banded.

A row of angles holds those of φ, θ, Φ and Θ in turn, as in `reflections`.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from arma_core import lags
from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.likelihood import Profile, row_dot
from arma_core.estimation.orders import Differences, Orders
from arma_core.routines import BandCholesky, SaddleBand, resume_filter

CLEARANCE = 1 - 1e-6
"""Keeps even the 60th root of a seasonal root clear of what counts as on the circle."""
_NUDGE = 1e-6
_CELLS_AT_ONCE = 2**18
_LEAST_AR_ROOM = 1e-11
_SETTLED = 1e-13
_BANDS_TO_SETTLE = 40


class Squares(NamedTuple):
    """One entry for each model. With the mean at m, the squared shocks add up to
    least + weight·(m − mean)²."""

    least: Floats
    weight: Floats
    mean: Floats
    log_det: Floats


class SeasonalLikelihood:
    def __init__(self, data: Differences, orders: Orders) -> None:
        self.data, self.orders, self.count = data, orders, data.count
        p, q, seasonal_p, seasonal_q = orders.sizes
        self._head = head = p + orders.season * seasonal_p
        self._width = max(head - 1, q + orders.season * seasonal_q)
        self.work = len(data.values) * (self._width + 10) ** 2
        """Roughly in proportion to the time that one model takes."""
        ends = np.cumsum([0, *orders.sizes]).tolist()
        self.blocks = [slice(*pair) for pair in pairwise(ends)]

        # Only a few lags of the AR side have a weight, so only those are kept.
        powers = np.add.outer(orders.season * np.arange(seasonal_p + 1), np.arange(p + 1)).ravel()
        sides = [data.values, np.ones(len(data.values))]
        if not orders.constant:
            sides = [data.values + data.centre / data.spread]
        self._lagged = np.zeros((len(sides), len(powers), len(data.values)))
        for lagged, side in zip(self._lagged, sides, strict=True):
            lagged[0, :head] = side[:head]
            for row, power in zip(lagged, powers.tolist(), strict=True):
                row[head:] = side[head - power : max(len(side) - power, 0)]
        self._layouts: dict[int, NDArray[np.intp]] = {}
        if len(data.gaps):
            self._lay_out_gaps()

    def __call__(self, angles: Floats, *, slope: bool = False) -> Profile:
        models, size = angles.shape
        nudges = _NUDGE * np.eye(size * slope + 1, size, k=-1)
        found = self.squares(
            reflections.of_angles(angles[:, None] + nudges).reshape(models * len(nudges), size)
        )
        with np.errstate(all="ignore"):
            loss = ((self.count * np.log(found.least / self.count) + found.log_det) / 2).reshape(
                models, -1
            )
            slopes, own = (loss[:, 1:] - loss[:, :1]) / _NUDGE, slice(None, None, len(nudges))
            variance = found.least[own] / self.count / found.weight[own]
        failed = ~np.isfinite(loss).all(axis=1)
        loss[failed], slopes[failed] = np.inf, 0
        return Profile(loss[:, 0], slopes, found.mean[own], variance)

    def information(self, angles: Floats) -> Floats:
        """A first guess at the Hessian. The two pairs of polynomials hardly interact."""
        size, split = angles.shape[1], self.blocks[1].stop
        guess = np.zeros((len(angles), size, size))
        for part, p, step in (
            (slice(0, split), self.orders.p, 1),
            (slice(split, size), self.orders.seasonal_p, self.orders.season),
        ):
            if part.stop > part.start:
                own = reflections.expected_information(
                    angles[:, part], p, max(self.count // step, 3)
                )
                guess[:, part, part] = step * own
        return guess

    def polynomials(self, sines: Floats) -> list[Floats]:
        """φ(z), θ(z), Φ(z) and Θ(z) of each row of reflection coefficients."""
        return reflections.blocks(CLEARANCE * sines, self.orders.sizes)

    def squares(self, sines: Floats) -> Squares:
        """NaN for a model that rounding makes impossible to judge."""
        rows = max(1, _CELLS_AT_ONCE // (len(self.data.values) * (self._width + 1)))
        with np.errstate(all="ignore"):
            parts = [
                part
                for i in range(0, len(sines), rows)
                for part in self._tried(sines[i : i + rows])
            ]
            gram, log_det = map(np.concatenate, zip(*parts, strict=True))
            room = 1 - CLEARANCE * np.abs(sines)
            ar_room = room[:, self.blocks[0]].prod(axis=1) * room[:, self.blocks[2]].prod(axis=1)
            log_det[ar_room < _LEAST_AR_ROOM] = np.nan
            if not self.orders.constant:
                return Squares(gram[:, 0], np.full(len(gram), np.inf), np.zeros(len(gram)), log_det)
            mean = gram[:, 1] / gram[:, 2]
            return Squares(gram[:, 0] - mean * gram[:, 1], gram[:, 2], mean, log_det)

    def _tried(self, sines: Floats) -> Iterator[tuple[Floats, Floats]]:
        """One model that fails spoils its whole batch, which is then taken one by one."""
        try:
            yield self._solved(sines)
        except np.linalg.LinAlgError:
            if len(sines) == 1:
                yield np.full((1, 2 * len(self._lagged) - 1), np.nan), np.full(1, np.nan)
            for row in sines if len(sines) > 1 else ():
                yield from self._tried(row[None])

    def _solved(self, sines: Floats) -> tuple[Floats, Floats]:
        """The products of the data and the ones through the inverse covariance, and its log-det."""
        own_ar, own_ma, seasonal_ar, seasonal_ma = self.polynomials(sines)
        ar = lags.times_seasonal(own_ar, seasonal_ar, self.orders.season)
        ma = lags.times_seasonal(own_ma, seasonal_ma, self.orders.season)
        sides = (seasonal_ar[:, :, None] * own_ar[:, None]).reshape(len(ar), -1) @ self._lagged
        table = self._covariances(ar, ma)
        if len(self.data.gaps):
            left, log_det = self._with_gaps(table, ar, sides)
        else:
            left, log_det = self._whitened(table, ma, sides)
            sides = left
        pairs = ((0, 0), (0, 1), (1, 1)) if len(sides) > 1 else ((0, 0),)
        return np.stack([row_dot(left[i], sides[j]) for i, j in pairs], axis=1), log_det

    def _covariances(self, ar: Floats, ma: Floats) -> Floats:
        """By lag: between two later values, a first and a later one, two first ones, and none."""
        table, length = np.zeros((len(ar), 4, self._width + 1)), ma.shape[1]
        table[:, 0, :length] = lags.overlaps(ma, ma)
        if self._head:
            table[:, 1, :length] = forcing = lags.overlaps(ma, lags.first_weights(ar, ma))
            table[:, 2, : self._head] = lags.first_autocovariances(ar, forcing)[:, :-1]
        return table.reshape(len(ar), -1)

    def _layout(self, length: int) -> NDArray[np.intp]:
        """[t, j] is where `_covariances` holds the covariance of the values t and t + j."""
        if length not in self._layouts:
            t, lag = np.arange(length)[:, None], np.arange(self._width + 1)
            kind = np.where(t + lag >= length, 3, 1 * (t < self._head) + (t + lag < self._head))
            self._layouts[length] = kind * (self._width + 1) + lag
        return self._layouts[length]

    def _whitened(self, table: Floats, ma: Floats, sides: Floats) -> tuple[Floats, Floats]:
        """In a long series the factor's rows settle on θ(z)Θ(z^s), and a filter does the rest."""
        whole, order = sides.shape[2], ma.shape[1] - 1
        length = self._head + (_BANDS_TO_SETTLE * (order + 2) if order else 2)
        while True:
            length = length if 2 * length < whole else whole
            factor = BandCholesky(table.take(self._layout(length), axis=1), sides[:, :, :length])
            diagonal = factor.diagonal
            if length == whole or diagonal[:, -2 * order - 1 :].max() < 1 + _SETTLED:
                break
            length *= 3
        sides[:, :, :length] = factor.whitened()
        if length < whole and order:
            resume_filter(ma, sides, length)
        return sides, 2 * np.log(diagonal).sum(axis=1)

    def _lay_out_gaps(self) -> None:
        """The band of [[Σ, B], [Bᵀ, 0]] in order of time. B has a column for each gap."""
        gaps, length = self.data.gaps, len(self.data.values)
        self._difference = lags.difference_polynomial(self.data.lags)
        lost, none = len(self._difference) - 1, 3 * (self._width + 1)
        reach = np.arange(self._head + lost + 1)
        order = np.r_[np.arange(length), gaps - lost + reach[-1] // 2 + 0.5]
        places = np.argsort(np.argsort(order, kind="stable"), kind="stable")
        self._places, unknowns = places[:length], places[length:]

        layout = self._layout(length)
        t, lag = np.nonzero(layout < none)
        touched = gaps[:, None] - lost + reach
        gap, power = np.nonzero((touched >= 0) & (touched < length))
        early = touched[gap, power] < self._head
        row = np.r_[self._places[t + lag], self._places[touched[gap, power]]]
        column = np.r_[self._places[t], unknowns[gap]]
        entry = np.r_[layout[t, lag], 4 * (self._width + 1) + len(reach) * early + power]
        self._system = SaddleBand(row, column, entry, none)
        self._layouts.clear()

    def _with_gaps(self, table: Floats, ar: Floats, sides: Floats) -> tuple[Floats, Floats]:
        models = len(ar)
        loadings = np.zeros((models, 2, ar.shape[1] + len(self._difference) - 1))
        loadings[:, 1, : len(self._difference)] = self._difference
        for power in np.flatnonzero(self._difference):
            loadings[:, 0, power : power + ar.shape[1]] += self._difference[power] * ar
        right = np.zeros((len(sides), models, len(self._places) + len(self.data.gaps)))
        right[:, :, self._places] = sides
        solved = self._system.solve(np.c_[table, loadings.reshape(models, -1)], right)
        if solved.is_spoilt:
            raise np.linalg.LinAlgError
        return solved.x[:, :, self._places], solved.log_det
