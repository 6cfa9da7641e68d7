"""Choosing an ARIMA model: a walk through neighbouring orders, downhill in AICc."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.arima import checked_season
from arma_core.checks import Floats
from arma_core.estimation import reflections, search_seasonal
from arma_core.estimation.differences_needed import choose_differences
from arma_core.estimation.estimates import corrected_aic
from arma_core.estimation.fitting_seasonal import log_likelihood, report
from arma_core.estimation.likelihood_seasonal import SeasonalLikelihood
from arma_core.estimation.orders import Differences, Orders, fewest_values
from arma_core.estimation.result_seasonal import ARIMAFit
from arma_core.estimation.trials import Selection, Trial

_LEAST_MODULUS = 1.01
_NEAR_CANCELLATION = 0.1
_MOST = (5, 5, 2, 2)
_OPENINGS = ((0, 0, 0, 0), (1, 0, 1, 0), (0, 1, 0, 1), (2, 2, 1, 1))
_MOVES = (
    *((0, 0, a, b) for a in (-1, 0, 1) for b in (-1, 0, 1) if a or b),
    *((a, b, 0, 0) for a in (-1, 0, 1) for b in (-1, 0, 1) if a or b),
)
_MOST_TRIALS = 100
_ROUGHLY = 3e-3
_FOLLOWED = 2
"""How many of the best models have all their neighbours tried."""


def select_arima(
    y: ArrayLike, season: int = 0, *, d: int | None = None, seasonal_d: int | None = None
) -> ARIMAFit:
    """The ARIMA with the best AICc that a stepwise search finds, fitted as by `fit_arima`.

    `choose_differences` sets D and d. The search then moves between neighbouring orders, up to
    p, q ≤ 5 and P, Q ≤ 2, with and without a constant if d + D < 2. It passes over a fit with a
    root of modulus below 1.01, or with an AR and an MA inverse root within 0.1 of each other. The
    result's `selection` says what was tried, and why.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, from 2 to 60. With 0 or 1 there is no seasonal part.
        d: The number of ordinary differences, if you have chosen it.
        seasonal_d: The number of seasonal differences, likewise.

    Example:
        >>> y = ARIMA(theta=0.6, d=1).simulate(400, seed=1)
        >>> result = select_arima(y)
        >>> result.order, result.constant
        ((0, 1, 1), False)
    """
    *_, result = arima_search(y, season, d=d, seasonal_d=seasonal_d)
    assert isinstance(result, ARIMAFit)
    return result


def arima_search(
    y: ArrayLike,
    season: int = 0,
    *,
    d: int | None = None,
    seasonal_d: int | None = None,
    constant: bool | None = None,
) -> Iterator[Trial | ARIMAFit]:
    """`select_arima` step by step: each `Trial` as it is made, and last of all the chosen fit.

    Use it to show progress, or to stop early.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, as for `select_arima`.
        d: The number of ordinary differences, if you have chosen it.
        seasonal_d: The number of seasonal differences, likewise.
        constant: Whether there is a constant, likewise.

    Example:
        >>> str(next(arima_search(ARMA(phi=1).simulate(200))).orders)
        'ARIMA(0,1,0) with drift'
    """
    season = checked_season(0 if season is None else season, is_needed=bool(seasonal_d))
    values = checks.series(y, "y", allow_missing=True)
    reasons: tuple[str, ...] = ()
    if d is None or seasonal_d is None:
        chosen = choose_differences(values, season, seasonal_d=seasonal_d, d=d)
        d, seasonal_d, reasons = chosen.d, chosen.seasonal_d, chosen.reasons
    d, seasonal_d = checks.whole_number(d, "d"), checks.whole_number(seasonal_d, "seasonal_d")
    plain = Orders(d=d, seasonal_d=seasonal_d, season=season if season > 1 else 0)
    constants = (
        ((True, False) if d + seasonal_d < 2 else (False,)) if constant is None else (constant,)
    )
    data = Differences.of(values, replace(plain, constant=constants[-1]))
    return _Walk(data, plain, constants).steps(reasons)


@dataclass(frozen=True)
class _Found:
    trial: Trial
    angles: Floats
    is_final: bool


class _Walk:
    def __init__(self, data: Differences, plain: Orders, constants: tuple[bool, ...]) -> None:
        self.data, self.plain, self.constants = data, plain, constants
        self.found: dict[Orders, _Found] = {}

    def steps(self, reasons: tuple[str, ...]) -> Iterator[Trial | ARIMAFit]:
        openings = [self._orders(sizes, self.constants[0]) for sizes in _OPENINGS]
        for orders in dict.fromkeys([*openings, self._orders(_OPENINGS[0], self.constants[-1])]):
            if self._is_allowed(orders):
                yield self._try(orders, None)
        while True:
            best = self._ranked()
            untried = (
                (orders, parent)
                for parent in best[:_FOLLOWED]
                for orders in self._neighbours(parent.trial.orders)
                if orders not in self.found and self._is_allowed(orders)
            )
            if len(self.found) < _MOST_TRIALS and (step := next(untried, None)):
                yield self._try(*step)
            elif not best[0].is_final:
                # A thorough search may find a higher peak, and that peak may have a flaw.
                yield self._try(best[0].trial.orders, None, is_final=True)
            else:
                break
        yield self._result(best[0], reasons)

    def _orders(self, sizes: tuple[int, ...], constant: bool) -> Orders:
        p, q, big_p, big_q = sizes if self.plain.season else (*sizes[:2], 0, 0)
        return replace(self.plain, p=p, q=q, seasonal_p=big_p, seasonal_q=big_q, constant=constant)

    def _neighbours(self, orders: Orders) -> Iterator[Orders]:
        yield from (replace(orders, constant=constant) for constant in self.constants)
        for move in _MOVES:
            yield self._orders(
                tuple(map(sum, zip(orders.sizes, move, strict=True))), orders.constant
            )

    def _is_allowed(self, orders: Orders) -> bool:
        count, season = self.data.count, max(orders.season, 1)
        steps = (1, 1, season, season)
        return fewest_values(orders) <= count + sum(orders.lags) and all(
            0 <= size <= min(most, (count + sum(orders.lags)) // (3 * step))
            for size, most, step in zip(orders.sizes, _MOST, steps, strict=True)
        )

    def _ranked(self) -> list[_Found]:
        sound = (each for each in self.found.values() if not each.trial.flaw)
        return sorted(sound, key=lambda each: each.trial.aicc)

    def _try(self, orders: Orders, parent: _Found | None, *, is_final: bool = False) -> Trial:
        likelihood = SeasonalLikelihood(self.data, orders)
        if is_final:
            rows = [search_seasonal.highest_peak(likelihood), self.found[orders].angles]
        else:
            rows = [_resized(parent, orders) if parent else search_seasonal.first_guess(likelihood)]
        angles, loss = search_seasonal.nearest_peak(
            likelihood, np.array(rows), 1e-7 if is_final else _ROUGHLY
        )
        loglik = log_likelihood(self.data, loss)
        flaw = _flaw(likelihood, angles) if math.isfinite(loss) else "it could not be fitted"
        trial = Trial(
            orders, loglik, corrected_aic(loglik, orders.parameters, self.data.count), flaw
        )
        self.found[orders] = _Found(trial, angles, is_final)
        return trial

    def _result(self, best: _Found, reasons: tuple[str, ...]) -> ARIMAFit:
        others = sorted(
            (f.trial for f in self.found.values() if f is not best), key=lambda t: t.aicc
        )
        flawed = sum(trial.aicc < best.trial.aicc for trial in others)
        reason = f"Of the {len(self.found)} models tried, {best.trial.orders} has the lowest AICc"
        reason += f", apart from {flawed} passed over." if flawed else "."
        result = report(SeasonalLikelihood(self.data, best.trial.orders), best.angles)
        return replace(result, selection=Selection((*reasons, reason), (best.trial, *others)))


def _resized(parent: _Found, orders: Orders) -> Floats:
    """Its angles, with each polynomial cut short or padded with zeros."""
    blocks = np.split(parent.angles, np.cumsum(parent.trial.orders.sizes)[:-1])
    return np.concatenate(
        [np.r_[own, np.zeros(n)][:n] for own, n in zip(blocks, orders.sizes, strict=True)]
    )


def _flaw(likelihood: SeasonalLikelihood, angles: Floats) -> str:
    sides = likelihood.polynomials(reflections.of_angles(angles[None]))
    ar, ma, big_ar, big_ma = (
        np.roots(side[0]) if side.shape[1] > 1 else np.zeros(0) for side in sides
    )
    season = likelihood.orders.season
    for family, own, seasonal in (("AR", ar, big_ar), ("MA", ma, big_ma)):
        if max([0, *np.abs(own), *np.abs(seasonal) ** (1 / max(season, 1))]) > 1 / _LEAST_MODULUS:
            return f"an {family} root is within {_LEAST_MODULUS} of the circle"
    for first, second in ((ar, ma), (big_ar, big_ma)):
        if np.any(np.abs(first[:, None] - second) <= _NEAR_CANCELLATION):
            return "an AR and an MA factor nearly cancel"
    return ""
