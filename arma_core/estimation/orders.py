"""Which ARIMA model is to be fitted, and the series made ready for its differences."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.arima import checked_season
from arma_core.checks import Floats
from arma_core.differencing import difference
from arma_core.lags import difference_polynomial
from arma_core.seasons import filled
from arma_core.variation import constant_value, require_variation

_LARGEST_SPREAD = 1e140
_USUAL_GRID = 3


@dataclass(frozen=True)
class Orders:
    """The orders of an ARIMA(p,d,q)(P,D,Q) with the season s, and whether it has a constant.

    Attributes:
        p: The AR order.
        d: The number of ordinary differences.
        q: The MA order.
        seasonal_p: P.
        seasonal_d: D.
        seasonal_q: Q.
        season: s, or 0 for none.
        constant: Whether c is estimated. If not, it is 0.

    Example:
        >>> str(Orders(0, 1, 1, 0, 1, 1, 12)), str(Orders(d=1, constant=True))
        ('ARIMA(0,1,1)(0,1,1)[12]', 'ARIMA(0,1,0) with drift')
    """

    p: int = 0
    d: int = 0
    q: int = 0
    seasonal_p: int = 0
    seasonal_d: int = 0
    seasonal_q: int = 0
    season: int = 0
    constant: bool = False

    @property
    def lags(self) -> tuple[int, ...]:
        """One k for each difference 1 − L^k.

        Example:
            >>> Orders(d=2, seasonal_d=1, season=4).lags
            (1, 1, 4)
        """
        return (1,) * self.d + (self.season,) * self.seasonal_d

    @property
    def sizes(self) -> tuple[int, int, int, int]:
        """How many coefficients each polynomial has: p, q, P and Q.

        Example:
            >>> Orders(2, 1, 0, 0, 1, 1, 12).sizes
            (2, 0, 0, 1)
        """
        return self.p, self.q, self.seasonal_p, self.seasonal_q

    @property
    def parameters(self) -> int:
        """How many parameters are estimated, with σ² and any constant.

        Example:
            >>> Orders(0, 1, 1, 0, 1, 1, 12).parameters
            3
        """
        return sum(self.sizes) + self.constant + 1

    def __str__(self) -> str:
        name = f"ARIMA({self.p},{self.d},{self.q})"
        if self.seasonal_p or self.seasonal_d or self.seasonal_q:
            name += f"({self.seasonal_p},{self.seasonal_d},{self.seasonal_q})[{self.season}]"
        if self.lags:
            return name + " with drift" * self.constant
        return f"{name} with {'a mean' if self.constant else 'mean 0'}"


def checked_orders(order: Any, seasonal: Any, constant: Any) -> Orders:
    own = _whole_numbers(order, "order", ("p", "d", "q"))
    more = (0, 0, 0, 0) if seasonal is None else _whole_numbers(seasonal, "seasonal", "PDQs")
    checked_season(more[3], is_needed=any(more[:3]))
    if constant is not None and not isinstance(constant, bool | np.bool_):
        raise ValueError(f"constant must be True, False or None, not {constant!r}")
    has_constant = not own[1] and not more[1] if constant is None else bool(constant)
    return Orders(own[0], own[1], own[2], more[0], more[1], more[2], more[3], has_constant)


def _whole_numbers(values: Any, name: str, letters: Sequence[str]) -> tuple[int, ...]:
    if (
        isinstance(values, str)
        or not np.iterable(values)
        or len(given := [*values]) != len(letters)
    ):
        raise ValueError(f"{name} must be ({', '.join(letters)}), not {values!r}")
    return tuple(
        checks.whole_number(v, f"{c} in {name}") for v, c in zip(given, letters, strict=True)
    )


@dataclass(frozen=True, eq=False)
class Differences:
    """The differences of y are centre + spread · values, with its gaps roughly filled in.

    The filling changes no likelihood, since each missing value is integrated out.
    """

    y: Floats
    lags: tuple[int, ...]
    values: Floats
    centre: float
    spread: float
    gaps: np.ndarray
    """The places of the missing values of y, counted from its first observed one."""
    log_jacobian: float
    places: slice
    """The places in y of the dates that the values belong to."""

    @property
    def count(self) -> int:
        return len(self.values) - len(self.gaps)

    @property
    def observed(self) -> Floats:
        """The values with NaN in their gaps, for a series with no gaps or no differences."""
        values = self.values.copy()
        values[self.gaps] = np.nan
        return values

    def suffices_for(self, orders: Orders) -> bool:
        return fewest_values(orders) <= self.count + sum(self.lags)

    def log_likelihood(self, loss: float) -> float:
        constant = (1 + math.log(math.tau)) / 2 + math.log(self.spread)
        return self.log_jacobian - loss - self.count * constant

    @classmethod
    def of(cls, y: ArrayLike, orders: Orders, fewest: int | None = None) -> "Differences":
        whole, lags = checks.series(y, "y", allow_missing=True), orders.lags
        seen = np.flatnonzero(~np.isnan(whole))
        if len(seen) > 1:
            require_variation(whole[seen])
        if len(seen) < (needed := fewest or fewest_values(orders)):
            lost = f", of which differencing takes {sum(lags)}" if lags else ""
            raise ValueError(
                f"y has too few values: {orders} needs at least {needed}{lost}, "
                f"and it has {len(seen)}"
            )
        if (
            not 1 / _LARGEST_SPREAD
            < float(whole[seen].max()) - float(whole[seen].min())
            < _LARGEST_SPREAD
        ):
            raise ValueError("y varies too much or too little for σ² to be held: rescale it")
        span = whole[seen[0] : seen[-1] + 1]
        log_jacobian = _log_jacobian(span, lags)
        _require_varying_differences(span, lags)
        values = difference(filled(span, max(lags, default=1)), lags)
        centre = float(values[0] + np.mean(values - values[0]))
        spread, gaps = float(np.std(values - centre)), np.flatnonzero(np.isnan(span))
        values, places = (values - centre) / spread, slice(seen[0] + sum(lags), seen[-1] + 1)
        return cls(whole.copy(), lags, values, centre, spread, gaps, log_jacobian, places)


def fewest_values(orders: Orders) -> int:
    """Enough for AICc, and for each seasonal coefficient to be seen at work."""
    reach = orders.season * max(orders.seasonal_p, orders.seasonal_q)
    return sum(orders.lags) + max(orders.parameters + 2, reach + 2)


def corrected_aic(loglik: float, parameters: int, count: int) -> float:
    """Infinite if there are too few values for so many parameters."""
    spare = count - parameters - 1
    return 2 * parameters * count / spare - 2 * loglik if spare > 0 else math.inf


def grid_round(orders: Orders, count: int) -> Orders:
    """The far corner of the grid of p and q that a model of `count` values is compared with.

    Seasonal coefficients leave less for the others to do.
    """
    usual = min(_USUAL_GRID - any(orders.sizes[2:]), count // 4)
    return replace(orders, p=max(orders.p, usual), q=max(orders.q, usual))


def _require_varying_differences(span: Floats, lags: tuple[int, ...]) -> None:
    known = span if np.isfinite(difference(span, lags)).sum() > 2 else filled(span)
    if lags and (value := constant_value(known, lags)) is not None:
        raise ValueError(f"y has no variation after differencing: {exact_pattern(lags, value)}")


def exact_pattern(lags: tuple[int, ...], value: float) -> str:
    """What it means that every difference is `value`, with the kind of difference named."""
    season = max(lags)
    if lags == (season,) and season > 1 and not value:
        return (
            f"every seasonal difference at lag {season} is 0. The series repeats itself exactly, "
            f"so its forecast is its last {season} values, over and over"
        )
    steps = [f"seasonal difference at lag {season}"] * (len(lags) - lags.count(1))
    steps += ["difference"] * lags.count(1)
    return f"every {' of every '.join(steps)} is the constant {value:g}"


def _log_jacobian(span: Floats, lags: tuple[int, ...]) -> float:
    """Makes the likelihood that of the later values, given the first that fix the start."""
    size, polynomial = sum(lags), difference_polynomial(lags)
    if not np.isnan(span[:size]).any():
        return 0.0
    # Each row gives a value of y in terms of the first ones, were every difference 0.
    rows, basis, total = list(np.eye(size)), np.zeros((0, size)), 0.0
    for t, value in enumerate(span):
        if t >= size:
            rows = [*rows[1:], -polynomial[:0:-1] @ np.array(rows)]
        row = rows[min(t, size - 1)]
        new = row - basis @ row @ basis
        if not math.isnan(value) and (length := math.hypot(*new)) > 1e-7 * math.hypot(*row):
            basis, total = np.vstack([basis, new / length]), total + math.log(length)
            if len(basis) == size:
                return total
    raise ValueError(
        f"y has too regular gaps for a seasonal difference: at some place in the season of "
        f"{max(lags)}, too few values are observed"
    )
