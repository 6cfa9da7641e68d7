"""A walk through neighbouring orders, downhill in AICc.

A quick climb from a neighbour's estimates shows whether a model is worth a closer look. Such a
rough score is never reported: each `Trial` is a model that was fitted in full.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from arma_core.checks import Floats
from arma_core.estimation import search_seasonal
from arma_core.estimation.flaws import CANCELLING, flaw_at
from arma_core.estimation.likelihood_seasonal import SeasonalLikelihood
from arma_core.estimation.orders import Orders, corrected_aic, grid_round
from arma_core.estimation.peaks import Peaks, nested_in
from arma_core.estimation.trials import Trial

CLEAR_LEAD = 3
"""A fit whose factors nearly cancel is chosen only if its AICc is better by more than this."""
_MOST = (5, 5, 2, 2)
_OPENINGS = ((0, 0, 0, 0), (1, 0, 1, 0), (0, 1, 0, 1), (2, 2, 1, 1))
_MOVES = (
    *((0, 0, a, b) for a in (-1, 0, 1) for b in (-1, 0, 1) if a or b),
    *((a, b, 0, 0) for a in (-1, 0, 1) for b in (-1, 0, 1) if a or b),
)
_MOST_LOOKS = 120
_ROUGHLY = 1e-2
_CLOSE = 2
_FOLLOWED = 2
"""How many sound models have all their neighbours tried, and how many better ones with a flaw."""


@dataclass(frozen=True)
class _Seen:
    trial: Trial
    angles: Floats
    is_full: bool

    @property
    def rank(self) -> float:
        """Infinite for a model that cannot be chosen."""
        handicap = {"": 0, CANCELLING: CLEAR_LEAD}.get(self.trial.flaw, math.inf)
        return self.trial.aicc + handicap


class Walk:
    def __init__(self, peaks: Peaks, plain: Orders, constants: tuple[bool, ...]) -> None:
        self._peaks, self._data, self._plain, self._constants = peaks, peaks.data, plain, constants
        self._seen: dict[Orders, _Seen] = {}
        self._looks = 0

    @property
    def trials(self) -> list[Trial]:
        """The best choice first, and the rest by AICc."""
        full = [each for each in self._seen.values() if each.is_full]
        best = min(full, key=lambda each: each.rank)
        rest = sorted((each.trial for each in full if each is not best), key=lambda t: t.aicc)
        return [replace(best.trial, flaw=""), *rest]

    def steps(self) -> Iterator[Trial]:
        for constant in self._constants:
            yield from self._fit(self._orders(_OPENINGS[0], constant))
        for sizes in _OPENINGS[1:]:
            if self._is_allowed(orders := self._orders(sizes, self._constants[0])):
                self._look(orders, None)
        while True:
            sound, barred = self._leaders()
            untried = (
                (orders, parent)
                for parent in (*sound, *barred)
                for orders in self._neighbours(parent.trial.orders)
                if orders not in self._seen and self._is_allowed(orders)
            )
            if self._looks < _MOST_LOOKS and (step := next(untried, None)):
                self._look(*step)
                continue
            # A full fit may find a higher peak, and that peak may gain or lose a flaw.
            close = [each for each in sound if each.rank < sound[0].rank + _CLOSE]
            wanted = [each.trial.orders for each in (*close, *barred[:1])]
            wanted.insert(1, grid_round(wanted[0], self._data.count))
            if not (corner := next(filter(self._is_unfinished, wanted), None)):
                return
            yield from self._fit(corner)

    def _leaders(self) -> tuple[list[_Seen], list[_Seen]]:
        seen = self._seen.values()
        sound = sorted((s for s in seen if s.rank < math.inf), key=lambda each: each.rank)
        better = (s for s in seen if s.trial.flaw and s.trial.aicc < sound[0].trial.aicc)
        return sound[:_FOLLOWED], sorted(better, key=lambda each: each.trial.aicc)[:_FOLLOWED]

    def _orders(self, sizes: tuple[int, ...], constant: bool) -> Orders:
        p, q, big_p, big_q = sizes if self._plain.season else (*sizes[:2], 0, 0)
        return replace(self._plain, p=p, q=q, seasonal_p=big_p, seasonal_q=big_q, constant=constant)

    def _neighbours(self, orders: Orders) -> Iterator[Orders]:
        yield from (replace(orders, constant=constant) for constant in self._constants)
        for move in _MOVES:
            sizes = tuple(map(sum, zip(orders.sizes, move, strict=True)))
            yield self._orders(sizes, orders.constant)

    def _is_allowed(self, orders: Orders) -> bool:
        length, season = self._data.count + sum(orders.lags), max(orders.season, 1)
        return self._data.suffices_for(orders) and all(
            0 <= size <= min(most, length // (3 * step))
            for size, most, step in zip(orders.sizes, _MOST, (1, 1, season, season), strict=True)
        )

    def _is_unfinished(self, corner: Orders) -> bool:
        return any(self._unfitted(corner))

    def _unfitted(self, corner: Orders) -> Iterator[Orders]:
        for orders in filter(self._data.suffices_for, nested_in(corner)):
            if orders not in self._seen or not self._seen[orders].is_full:
                yield orders

    def _look(self, orders: Orders, parent: _Seen | None) -> None:
        if orders in self._seen:
            return
        likelihood = SeasonalLikelihood(self._data, orders)
        start = _resized(parent, orders) if parent else search_seasonal.first_guess(likelihood)
        self._note(orders, *search_seasonal.nearest_peak(likelihood, start[None], _ROUGHLY), False)
        self._looks += 1

    def _fit(self, corner: Orders) -> Iterator[Trial]:
        for orders in self._unfitted(corner):
            peak = self._peaks[orders]
            yield self._note(orders, peak.angles, peak.loss, True)

    def _note(self, orders: Orders, angles: Floats, loss: float, is_full: bool) -> Trial:
        loglik = self._data.log_likelihood(loss)
        flaw = flaw_at(orders, angles) if math.isfinite(loss) else "it could not be fitted"
        aicc = corrected_aic(loglik, orders.parameters, self._data.count)
        self._seen[orders] = _Seen(trial := Trial(orders, loglik, aicc, flaw), angles, is_full)
        return trial


def _resized(parent: _Seen, orders: Orders) -> Floats:
    """Its angles, with each polynomial cut short or padded with zeros."""
    # A slope is zero on the circle itself, so a start there could not leave it.
    inside = np.arcsin(np.clip(np.sin(parent.angles), -0.98, 0.98))
    blocks = np.split(inside, np.cumsum(parent.trial.orders.sizes)[:-1])
    return np.concatenate(
        [np.r_[own, np.zeros(n)][:n] for own, n in zip(blocks, orders.sizes, strict=True)]
    )
