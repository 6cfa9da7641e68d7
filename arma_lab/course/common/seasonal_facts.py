"""What cancels in a model with differences or a season, across all its polynomials."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from arma_core import ARIMA, Factor, cancelling_gap, multiply_out
from arma_core.polynomials.cancellation import match_factors
from arma_core.polynomials.rings import whole_rings, with_rings
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.verdicts import is_near

_DIFFERENCE = Factor(1 + 0j)


@dataclass(frozen=True)
class Undone:
    """What the MA side takes from the differences."""

    ordinary: int
    """How many ordinary differences."""
    of_the_ring: int
    """How many of the seasonal difference's roots."""
    factors: tuple[Factor, ...]


@dataclass(frozen=True)
class SeasonalFacts:
    """For a model with at most one seasonal difference, as in the Explorer."""

    model: ARIMA

    @cached_property
    def series(self) -> ModelFacts:
        """Of the series itself, in which a difference is an AR factor."""
        return ModelFacts(self.model.undifferenced)

    @cached_property
    def differences(self) -> ModelFacts:
        return ModelFacts(self.model.differenced)

    # What cancels exactly

    @cached_property
    def undone(self) -> Undone:
        """An MA root that an AR factor has already cancelled takes nothing from a difference."""
        model, free = self.model, self.model.differenced.common_factors().ma_kept
        shared = match_factors(unit_factors(model), free, 0.0).ar_shared
        at_one = sum(factor.degree for factor in shared if factor.is_difference)
        others = sum(factor.degree for factor in shared) - at_one
        takes_ring = bool(model.seasonal_d and at_one and others == model.season - 1)
        ordinary = min(at_one - takes_ring, model.d)
        return Undone(ordinary, others + at_one - ordinary, shared)

    @cached_property
    def reduced(self) -> ARIMA:
        """Without the shared factors, and with c = 0 if a shared 1 − L adds it up to a trend.

        What is left of a ring that has lost a root becomes ordinary factors.
        """
        model, split = self.model, self.series.model.common_factors()
        season, seasonal = model.season, model.parts[1]
        differences, ar = whole_rings(split.ar_kept, [_DIFFERENCE] * model.seasonal_d, season)
        seasonal_ar, ar = whole_rings(ar, seasonal.ar_factors, season)
        seasonal_ma, ma = whole_rings(split.ma_kept, seasonal.ma_factors, season)
        most = len(model.lags) - len(differences)
        unit_roots = match_factors(ar, [_DIFFERENCE] * most, 0.0)
        c = 0.0
        if model.c and not self.series.holds_trend():
            at_one = math.prod(_at_one(factor) for factor in split.ar_shared)
            c = float(f"{model.c / at_one:.12g}")
        return ARIMA(
            [-value for value in multiply_out(unit_roots.ar_kept)[1:]],
            multiply_out(ma)[1:],
            unit_roots.degree,
            [-value for value in multiply_out(seasonal_ar)[1:]],
            multiply_out(seasonal_ma)[1:],
            len(differences),
            season,
            model.sigma2,
            c,
        )

    # What nearly cancels

    @cached_property
    def seasonal_gap(self) -> float:
        """Between the closest seasonal factors that could cancel, as polynomials in z^s."""
        seasonal = self.model.parts[1]
        ar = [*seasonal.ar_factors, *[_DIFFERENCE] * self.model.seasonal_d]
        return _or_endless(cancelling_gap(ar, seasonal.ma_factors))

    @cached_property
    def root_gap(self) -> float:
        """Between the closest inverse roots that could cancel, of which one is ordinary.

        A long ring lies near the circle whatever its coefficient. The tail that 1 − μ^s z^s
        leaves of 1/(1 − λz) has the size λ^s − μ^s, so against an MA ring that must be small too.
        """
        own, season = self.model.parts[0], self.model.season
        against_rings = (
            gap
            for ar in (*own.ar_factors, *[_DIFFERENCE] * self.model.d)
            for ma in self._ma_rings
            if is_near(gap := abs(ar.inverse_root - ma.inverse_root))
            and ar.is_pair == ma.is_pair
            and is_near(abs(ar.inverse_root**season - ma.inverse_root**season))
        )
        against_own = _or_endless(cancelling_gap(self.series.model.ar_factors, own.ma_factors))
        return min([against_own, *against_rings])

    @cached_property
    def closest(self) -> tuple[complex, complex] | None:
        """The AR and the MA inverse root that lie closest together, of whatever kind."""
        ar, ma = _points(self.series.model.ar_factors), _points(self.series.model.ma_factors)
        if not ar.size or not ma.size:
            return None
        i, j = divmod(int(np.abs(ar[:, None] - ma).argmin()), ma.size)
        return complex(ar[i]), complex(ma[j])

    def is_in_an_ma_ring(self, inverse_root: complex) -> bool:
        return any(factor.inverse_root == inverse_root for factor in self._ma_rings)

    @cached_property
    def _ma_rings(self) -> tuple[Factor, ...]:
        return with_rings((), self.model.parts[1].ma_factors, self.model.season)


def unit_factors(model: ARIMA) -> tuple[Factor, ...]:
    """Those of the differences, with 1 − z first."""
    return with_rings([_DIFFERENCE] * model.d, [_DIFFERENCE] * model.seasonal_d, model.season)


def _points(factors: tuple[Factor, ...]) -> NDArray[np.complex128]:
    """Of each pair, the inverse root above the real axis."""
    return np.array([factor.inverse_root for factor in factors], dtype=complex)


def _at_one(factor: Factor) -> float:
    return math.fsum(factor.polynomial) ** factor.multiplicity


def _or_endless(gap: float | None) -> float:
    return math.inf if gap is None else gap
