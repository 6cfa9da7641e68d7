"""Profile-likelihood intervals, for a fit whose peak has no curvature to give standard errors.

An interval holds every value that some causal and invertible model has, if twice that model's
log-likelihood is within the χ² quantile, on one degree of freedom, of the best.
"""

import itertools
import math

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.constrained import lowest
from arma_core.estimation.descent import Descent
from arma_core.estimation.likelihood_seasonal import CLEARANCE, SeasonalLikelihood, Squares
from arma_core.estimation.peaks import Peak

_SLACK = 1e-4
_SWEEPS = 4
_AGREED = 0.005
"""Two searches agree on an end if they differ by less than this share of the interval."""
_REACHED = 0.02
_FARTHEST_MEAN = 50
_SCOUTS, _WORK_FOR_ALL_SCOUTS = 8, 1e6


def intervals(peak: Peak, z: float) -> list[tuple[float, float]]:
    """For the coefficients, any mean, and σ², in the units of the series. NaN if not found."""
    region = _Region(peak, z**2 / 2)
    region.scout()
    is_found = region.widen()
    # The coefficients move together, so where one's search fails the others' are in doubt.
    is_found[:-2] = is_found[:-2].all()
    ends = region.ends.copy()
    # A limit at the edge of the search is at the edge of the invertible models.
    coefficients = ends[:, :-2]
    at_edge = np.abs(coefficients - np.round(coefficients)) < 4 * (1 - CLEARANCE)
    coefficients[at_edge] = np.round(coefficients[at_edge])
    is_far = np.abs(ends[:, -2] - region.centre[-2]) > 0.999 * _FARTHEST_MEAN * region.units[-2]
    means = np.where(is_far, [-np.inf, np.inf], peak.data.centre + peak.data.spread * ends[:, -2])
    ends[:, -2], ends[:, -1] = means, peak.data.spread**2 * np.exp(ends[:, -1])
    ends[:, ~is_found] = np.nan
    kept = ends if peak.orders.constant else np.delete(ends, -2, axis=1)
    return [(low, high) for low, high in kept.T.tolist()]


class _Region:
    """The likely models. A point is the reflection coefficients, then the mean and log σ²."""

    def __init__(self, peak: Peak, drop: float) -> None:
        self.likelihood = SeasonalLikelihood(peak.data, peak.orders)
        sines, count = reflections.of_angles(peak.angles), peak.data.count
        best = self.likelihood.squares(sines[None])
        self.centre = np.r_[sines, best.mean, np.log(best.least / count)]
        # In these units each parameter has a standard error of roughly 1.
        mean_error = min(math.sqrt(best.least[0] / count / best.weight[0]), 10) or 1.0
        self.units = np.r_[np.full(len(sines), count**-0.5), mean_error, (2 / count) ** 0.5]
        self.ceiling = self._losses(self.centre[None])[0] + drop
        self.ends = np.tile(self._parameters(self.centre[None]), (2, 1))
        """The lowest and the highest of each parameter among the likely points seen so far."""
        self._holders = np.tile(self.centre, (2, len(self.centre), 1))

    def scout(self) -> None:
        """Other peaks may be likely too, with no likely path to them from this one."""
        size = len(self.centre) - 2
        count = int(_SCOUTS * size * min(1, _WORK_FOR_ALL_SCOUTS / size**2 / self.likelihood.work))
        if size < 2 or not count:
            return
        descent = Descent(
            self.likelihood, np.random.default_rng(0).uniform(-1.5, 1.5, (count, size))
        )
        descent.run(30)
        sines = reflections.of_angles(descent.angles)
        found = self.likelihood.squares(sines)
        points = np.c_[sines, found.mean, np.log(found.least / self.likelihood.count)]
        self._room(points, self._parameters(points))

    def widen(self) -> np.ndarray:
        """Whether each interval was found: a second search, from elsewhere, gave the same ends."""
        size, has_mean = len(self.centre), self.likelihood.orders.constant
        confirmed = np.full(self.ends.shape, np.nan)
        wanted = [(side, i) for i in range(size) if has_mean or i != size - 2 for side in (0, 1)]
        for side, index in wanted:
            self._push(side, index, self.centre)
        for sweep, (side, index) in itertools.product(range(_SWEEPS), wanted):
            if not self._agree(confirmed)[side, index]:
                # Each try starts a little further back from the farthest point so far.
                before, holder = self.ends.copy(), self._holders[side, index]
                is_end = self._push(side, index, holder + 0.05 * sweep * (self.centre - holder))
                if is_end and self._agree(before)[side, index]:
                    confirmed[side, index] = self.ends[side, index]
        return np.asarray(self._agree(confirmed).all(axis=0))

    def _agree(self, ends: Floats) -> np.ndarray:
        return np.asarray(np.abs(ends - self.ends) <= _AGREED * np.ptp(self.ends, axis=0))

    def _push(self, side: int, index: int, start: Floats) -> bool:
        """Go as far as the region allows in one parameter. Whether that led to the known end, and
        the likelihood or the boundary of the models stopped it there."""
        size, sign = len(self.centre) - 2, 1 - 2 * side

        def measure(steps: Floats) -> Floats:
            points = self.centre + self.units * steps
            values = self._parameters(points)
            return np.array(
                [sign * values[:, index] / self.units[index], self._room(points, values)]
            )

        low, high = (np.array([[-1.0], [1.0]]) - self.centre[:size]) / self.units[:size]
        low, high = np.r_[low, -_FARTHEST_MEAN, -20], np.r_[high, _FARTHEST_MEAN, 20]
        first = np.clip((start - self.centre) / self.units, low + 0.05, high - 0.05)
        last, is_settled = lowest(measure, first, low, high)
        height, left = measure(last[None])[:, 0]
        reached = sign * height * self.units[index]
        is_stopped = abs(left) < _REACHED or (is_settled and left > 0 and index <= size)
        return bool(is_stopped and self._agree(np.full_like(self.ends, reached))[side, index])

    def _room(self, points: Floats, parameters: Floats) -> Floats:
        """How much less likely each could be. Every likely one may widen the intervals."""
        left = np.nan_to_num(self.ceiling - self._losses(points), nan=-1e6, neginf=-1e6)
        if (is_likely := left >= -_SLACK).any():
            likely, values = points[is_likely], parameters[is_likely]
            for side, sign in enumerate((1, -1)):
                rows, columns = np.argmin(sign * values, axis=0), np.arange(values.shape[1])
                wider = sign * values[rows, columns] < sign * self.ends[side]
                self.ends[side, wider] = values[rows, columns][wider]
                self._holders[side, wider] = likely[rows[wider]]
        return np.asarray(left)

    def _parameters(self, points: Floats) -> Floats:
        sides = self.likelihood.polynomials(points[:, :-2])
        signed = (sign * side[:, 1:] for sign, side in zip((-1, 1, -1, 1), sides, strict=True))
        return np.column_stack([*signed, points[:, -2:]])

    def _losses(self, points: Floats) -> Floats:
        sines, (mean, log_variance) = points[:, :-2], points[:, -2:].T
        # A nudge to the mean or to σ² leaves the first point's model, which is costly to solve.
        is_new = (sines != sines[0]).any(axis=1)
        rows = is_new * is_new.cumsum()
        is_new[0] = True
        found = Squares(*(each[rows] for each in self.likelihood.squares(sines[is_new])))
        squares = found.least
        if self.likelihood.orders.constant:
            squares = squares + found.weight * (mean - found.mean) ** 2
        return np.asarray(
            (self.likelihood.count * log_variance + found.log_det + squares * np.exp(-log_variance))
            / 2
        )
