"""The highest peak of each model's likelihood, by one route whoever asks.

A peak depends on the series and the orders alone, so a model has one score in a single fit, in a
grid and in a search. Every lower p and q is fitted on the way, and none is more likely.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from arma_core.arima import ARIMA
from arma_core.checks import Floats
from arma_core.estimation import reflections, search, search_seasonal
from arma_core.estimation.likelihood import Surface
from arma_core.estimation.likelihood_seasonal import CLEARANCE, SeasonalLikelihood
from arma_core.estimation.orders import Differences, Orders
from arma_core.model import ARMA

_DELICATE = 1e-5
_CLEARANCES = (0.0, *(2e-9 * 2**k for k in range(29)), 1.0)


@dataclass(frozen=True, eq=False)
class Peak:
    """A model of the standardised differences, at the top of its likelihood."""

    data: Differences
    orders: Orders
    angles: Floats
    loss: float
    mean: float
    shape: ARIMA
    """Its coefficients alone, with no root on the circle."""
    intervals: dict[float, list[tuple[float, float]]] = field(default_factory=dict, init=False)
    """The profile intervals found so far, by z. They take far longer than the fit."""

    @property
    def loglik(self) -> float:
        return self.data.log_likelihood(self.loss)

    def errors(self) -> tuple[Floats, Floats]:
        """At the places of y: the one-step errors of the filter that forecasts use, each over its
        standard deviation, and those deviations, for σ² = 1 and in standard units."""
        data = self.data
        if data.lags and len(data.gaps):
            drift = (data.centre + data.spread * self.mean) * self.orders.constant
            filtered = self.with_level(drift, data.spread**2).forecast(data.y, 1)
            return filtered.shocks / filtered.shock_se, filtered.shock_se / data.spread
        level = self.mean if self.orders.constant else -data.centre / data.spread
        filtered = self.shape.differenced.forecast(data.observed - level, 1)
        both = np.full((2, len(data.y)), np.nan)
        both[:, data.places] = filtered.shocks / filtered.shock_se, filtered.shock_se
        return both[0], both[1]

    def with_level(self, mean: float, sigma2: float) -> ARIMA:
        gain = math.prod(replace(part, c=1.0).mean for part in self.shape.parts)
        return replace(self.shape, sigma2=sigma2, c=mean / gain)


class Peaks:
    """Those of one series, for any orders with its differences."""

    def __init__(self, data: Differences) -> None:
        self.data = data
        self._found: dict[Orders, Peak] = {}

    def __getitem__(self, orders: Orders) -> Peak:
        for each in nested_in(orders):
            if each not in self._found:
                self._found[each] = self._climb(each)
        return self._found[orders]

    def _climb(self, orders: Orders) -> Peak:
        family = {(o.p, o.q): self._found[o].angles for o in nested_in(orders) if o != orders}
        if _is_plain(self.data, orders):
            likelihood = search.likelihood_of(self.data.observed, orders.p, orders.q)
            angles = search.best_angles(likelihood, family)
            found = self._at(orders, angles, likelihood, reflections.of_angles(angles))
        else:
            seasonal = SeasonalLikelihood(self.data, orders)
            key = orders if any(orders.sizes[2:]) else replace(orders, season=0)
            if key not in self._remembered:
                self._remembered[key] = search_seasonal.highest_peak(seasonal, family)
            angles = self._remembered[key]
            found = self._at(orders, angles, seasonal, CLEARANCE * reflections.of_angles(angles))
        smaller = [replace(orders, q=orders.q - 1), replace(orders, p=orders.p - 1)]
        padded = [_padded(self._found[each], orders) for each in smaller if each in self._found]
        return min([found, *padded], key=lambda peak: peak.loss)

    @cached_property
    def _remembered(self) -> dict[object, Floats]:
        data = self.data
        return search.remembered(data.y.tobytes() + repr(data.lags).encode())

    def _at(self, orders: Orders, angles: Floats, likelihood: Surface, sines: Floats) -> Peak:
        here = likelihood(angles[None])
        sides = [side[0] for side in reflections.blocks(sines[None], orders.sizes)]
        # On the circle, no polynomial is smaller than this.
        is_delicate = np.prod(1 - np.abs(sines)) < _DELICATE
        loss, mean = float(here.loss[0]), float(here.mean[0]) if np.isfinite(here.loss[0]) else 0.0
        peak = Peak(self.data, orders, angles, loss, mean, _shape(orders, sides, is_delicate))
        if not is_delicate or not _is_plain(self.data, orders):
            return peak
        # This kernel goes so near the circle that rounding matters, so the filter decides.
        errors, sizes = peak.errors()
        seen = ~np.isnan(errors)
        loss = seen.sum() / 2 * math.log(np.mean(errors[seen] ** 2)) + np.log(sizes[seen]).sum()
        return replace(peak, loss=float(loss))


def surface(data: Differences, orders: Orders) -> Surface:
    if _is_plain(data, orders):
        return search.likelihood_of(data.observed, orders.p, orders.q)
    return SeasonalLikelihood(data, orders)


def nested_in(corner: Orders) -> Iterator[Orders]:
    """Every p and q up to those of `corner`, row by row."""
    for p, q in itertools.product(range(corner.p + 1), range(corner.q + 1)):
        yield replace(corner, p=p, q=q)


def _is_plain(data: Differences, orders: Orders) -> bool:
    """Whether it is an ARMA with a mean for values that we have, which has a quicker kernel."""
    return orders.constant and not any(orders.sizes[2:]) and not (data.lags and len(data.gaps))


def _padded(smaller: Peak, orders: Orders) -> Peak:
    """The same model, with one more coefficient that is zero."""
    shape = smaller.shape
    if smaller.orders.p < orders.p:
        place, shape = orders.p - 1, replace(shape, phi=(*shape.phi, 0))
    else:
        place, shape = orders.p + orders.q - 1, replace(shape, theta=(*shape.theta, 0))
    return replace(smaller, orders=orders, angles=np.insert(smaller.angles, place, 0), shape=shape)


def _shape(orders: Orders, sides: list[Floats], is_delicate: bool) -> ARIMA:
    steps = (1, 1, orders.season, orders.season)
    phi, theta, big_phi, big_theta = (
        (_cleared(side, step) if is_delicate else side)[1:]
        for side, step in zip(sides, steps, strict=True)
    )
    return ARIMA(-phi, theta, orders.d, -big_phi, big_theta, orders.seasonal_d, orders.season)


def _cleared(polynomial: Floats, step: int) -> Floats:
    """A polynomial in z to the power `step`, with any root on the circle moved just outside it."""
    powers = step * np.arange(len(polynomial))
    tries = (polynomial * (1 - clearance) ** powers for clearance in _CLEARANCES)
    return next(each for each in tries if _is_clear(each, step))


def _is_clear(polynomial: Floats, step: int) -> bool:
    if step < 2:
        return ARMA(theta=polynomial[1:]).is_invertible
    return ARIMA(seasonal_theta=polynomial[1:], season=step).differenced.is_invertible
