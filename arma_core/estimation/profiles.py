"""Profile-likelihood intervals, for a fit whose peak has no curvature to give standard errors.

An interval holds every value that some causal and invertible model has, if twice that model's
log-likelihood is within the χ² quantile, on one degree of freedom, of the best.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import reflections
from arma_core.estimation.likelihood_seasonal import CLEARANCE, SeasonalLikelihood
from arma_core.estimation.orders import Differences, Orders
from arma_core.routines import minimize

_NUDGE = 1e-6
_SLACK = 1e-4


@dataclass(frozen=True, eq=False)
class Peak:
    """What is needed to look at a likelihood again."""

    data: Differences
    orders: Orders
    angles: Floats

    def intervals(self, level: float) -> list[tuple[float, float]]:
        """For the coefficients, any mean, and σ², in the units of the series."""
        region = _Region(self, NormalDist().inv_cdf((1 - level) / 2) ** 2 / 2)
        for index in range(len(region.lowest)):
            for sign in (1, -1):
                region.push(index, sign)
        lows, highs = region.lowest.tolist(), region.highest.tolist()
        centre, spread = self.data.centre, self.data.spread
        for ends in (lows, highs):
            # A limit at the edge of the search is at the edge of the invertible models.
            ends[:-2] = [
                round(end) if abs(end - round(end)) < 4 * (1 - CLEARANCE) else end
                for end in ends[:-2]
            ]
            ends[-2:] = [centre + spread * ends[-2]] * self.orders.constant + [
                spread**2 * math.exp(ends[-1])
            ]
        return [(float(low), float(high)) for low, high in zip(lows, highs, strict=True)]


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
        self.lowest = self.highest = self._parameters(self.centre[None])[0]
        self.ceiling = self._losses(self.centre[None])[0] + drop

    def push(self, index: int, sign: int) -> None:
        """Go as far as the region allows in one parameter. Every likely point on the way counts."""
        size = len(self.centre) - 2
        if index == size and not self.likelihood.orders.constant:
            return

        def height(steps: Floats) -> Floats:
            values = self._parameters(self.centre + self.units * steps)[:, index]
            return sign * values / float(self.units[index])

        def room(steps: Floats) -> Floats:
            points = self.centre + self.units * steps
            left = np.nan_to_num(self.ceiling - self._losses(points), nan=-1e6, neginf=-1e6)
            likely = self._parameters(points)[left >= -_SLACK]
            self.lowest = np.vstack([self.lowest, likely]).min(axis=0)
            self.highest = np.vstack([self.highest, likely]).max(axis=0)
            return np.asarray(left)

        limits = (np.array([[-1.0], [1.0]]) - self.centre[:size]) / self.units[:size]
        minimize(  # type: ignore[call-overload]
            lambda step: height(step[None])[0],
            np.r_[np.clip(0, limits[0] + 0.1, limits[1] - 0.1), 0, 0],
            jac=_slope(height),
            method="SLSQP",
            bounds=[*zip(*limits, strict=True), (-50, 50), (-20, 20)],
            constraints={"type": "ineq", "fun": lambda step: room(step[None]), "jac": _slope(room)},
            options={"maxiter": 60, "ftol": 1e-5},
        )

    def _parameters(self, points: Floats) -> Floats:
        sides = self.likelihood.polynomials(points[:, :-2])
        signed = (sign * side[:, 1:] for sign, side in zip((-1, 1, -1, 1), sides, strict=True))
        return np.column_stack([*signed, points[:, -2:]])

    def _losses(self, points: Floats) -> Floats:
        found, (mean, log_variance) = self.likelihood.squares(points[:, :-2]), points[:, -2:].T
        squares = found.least
        if self.likelihood.orders.constant:
            squares = squares + found.weight * (mean - found.mean) ** 2
        return np.asarray(
            (self.likelihood.count * log_variance + found.log_det + squares * np.exp(-log_variance))
            / 2
        )


def _slope(function: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
    def slope(step: Floats) -> Floats:
        values = function(step + _NUDGE * np.eye(len(step) + 1, len(step), k=-1))
        return np.asarray((values[1:] - values[0]) / _NUDGE)

    return slope
