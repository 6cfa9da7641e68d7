"""One series on its way to a model: its range, its transformation and the fits so far."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from arma_core import (
    ARIMAFit,
    Floats,
    Orders,
    Selection,
    TrendDiagnosis,
    constant_value,
    diagnose_trend,
    difference,
    fit_arima,
    observed_count,
)
from arma_lab.data import Series, Timeline
from arma_lab.formulas.numbers import counted, plain
from arma_lab.formulas.seasonal import differences
from arma_lab.scenes.controls import MAX_ORDER
from arma_lab.scenes.view import Edit

FEWEST_VALUES = 10
MOST_DIFFERENCES = 2
TOO_LARGE = 1e150
"""A forecast of logs is undone as far as this, so that its error can still be squared."""
_SIZES = (1e-100, 1e100)

Order = tuple[int, int]
Criterion = Literal["aicc", "aic", "bic"]
CRITERIA: dict[Criterion, str] = {"aicc": "AICc", "aic": "AIC", "bic": "BIC"}


@dataclass(frozen=True, eq=False)
class Study:
    series: Series
    log: bool = False
    lags: tuple[int, ...] = ()
    """One entry k for each difference 1 − L^k."""
    season: int = 12
    has_season: bool = False
    """Whether the search should try seasonal coefficients."""
    order: Order = (0, 0)
    seasonal_order: Order = (0, 0)
    constant: bool = True
    fits: Mapping[Order, ARIMAFit] = field(default_factory=dict)
    """By p and q. All have the same differences, so their criteria can be compared."""
    selection: Selection | None = None
    is_waiting: bool = False
    """Whether its fits are still being made."""

    def part(self, start: int, stop: int) -> "Study":
        values, timeline = self.series.values[start:stop], self.series.timeline[start:stop]
        series = replace(self.series, values=values, timeline=timeline)
        return replace(self, series=series, fits={}, selection=None)

    def orders(self, order: Order) -> Orders:
        (p, q), (big_p, big_q), d = order, self.seasonal_order, self.lags.count(1)
        big_d = len(self.lags) - d
        season = max(self.lags) if big_d else self.season if big_p or big_q else 0
        return Orders(p, d, q, big_p, big_d, big_q, season, self.constant)

    def name(self, order: Order) -> str:
        return name_of(self.orders(order)).partition(" with")[0]

    def full_name(self, order: Order) -> str:
        return name_of(self.orders(order))

    def fit(self, order: Order) -> ARIMAFit | str:
        """A new fit, or why there can be none."""
        orders = self.orders(order)
        seasonal = orders.seasonal_p, orders.seasonal_d, orders.seasonal_q, orders.season
        try:
            return fit_arima(self.levels, (orders.p, orders.d, orders.q), seasonal, self.constant)
        except ValueError as error:
            return f"The series {str(error).removeprefix('y ')}."

    @property
    def key(self) -> str:
        """Equal for studies that look the same."""
        shown = (
            self.order,
            self.seasonal_order,
            self.constant,
            len(self.fits),
            bool(self.selection),
            self.is_waiting,
        )
        return f"{self.data_key}{shown}"

    @cached_property
    def data_key(self) -> str:
        """Equal for studies that give the same orders the same fits."""
        series = self.series
        words = (
            series.name,
            series.notes,
            series.timeline.labels[:1],
            self.log,
            self.lags,
            self.season,
            self.has_season,
        )
        content = series.values.tobytes() + series.timeline.positions.tobytes()
        return hashlib.sha256(content + ascii(words).encode()).hexdigest()[:16]

    @cached_property
    def levels(self) -> Floats:
        return np.log(self.series.values) if self.log else self.series.values

    @cached_property
    def y(self) -> Floats:
        """The series that the model describes."""
        return difference(self.levels, self.lags)

    @property
    def timeline(self) -> Timeline:
        return self.series.timeline[sum(self.lags) :]

    @cached_property
    def count(self) -> int:
        return observed_count(self.y)

    @cached_property
    def trend(self) -> TrendDiagnosis:
        """Every sentence on the page about trends and unit roots rests on this."""
        return diagnose_trend(self.y, differenced=1 in self.lags)

    @cached_property
    def trend_before_last(self) -> TrendDiagnosis:
        """With one ordinary difference fewer."""
        return replace(self, lags=self.lags[1:]).trend

    @property
    def highest_order(self) -> int:
        return min(MAX_ORDER, self.count // 4)

    @cached_property
    def obstacle(self) -> str:
        """Why no model can be fitted, or nothing."""
        values, labels = self.series.values, self.series.timeline.labels
        if (largest := np.abs(np.nan_to_num(values)).max()) and not (
            _SIZES[0] < largest < _SIZES[1]
        ):
            size = plain(largest, 2, given=True)
            return f"Values of the size {size} are too extreme to square. Change their units."
        if self.log and len(below := np.flatnonzero(values <= 0)):
            value = plain(values[below[0]], given=True)
            return f"Logs need values above 0, and the value at {labels[below[0]]} is {value}."
        if self.count < FEWEST_VALUES:
            stage = " after differencing" if self.lags else ""
            lost = self.count < observed_count(values) - sum(self.lags)
            return (
                f"There are too few values: {counted(self.count, 'observed value')}{stage}, "
                f"and a fit needs at least {FEWEST_VALUES}."
            ) + (" A difference is missing wherever either of its values is." if lost else "")
        if (constant := constant_value(values, self.lags, log=self.log)) is None:
            return ""
        season = max(self.lags, default=1)
        steps = ["taking logs"] * self.log + ["differencing"] * (1 in self.lags)
        steps += [f"a seasonal difference at lag {season}"] * (season > 1)
        aside = ", apart from rounding" if np.nanmin(self.y) < np.nanmax(self.y) else ""
        line = (
            f"The series has no variation{' after ' * bool(steps)}{' and '.join(steps)}: "
            f"every value is {plain(constant, given=True)}{aside}."
        )
        if self.lags == (season,) and season > 1 and not constant:
            line += f" It repeats exactly, so its forecast is its last {season} values, over again."
        return line

    @property
    def definition(self) -> str:
        """The formula of y in terms of the data x."""
        return rf"y_t = {differences(self.lags)}\," + (r"\log x_t" if self.log else "x_t")

    def in_original_units(self, levels: Floats) -> Floats:
        return np.exp(np.minimum(levels, np.log(TOO_LARGE) + 1)) if self.log else levels


@dataclass(frozen=True, eq=False)
class ChosenFit:
    """One order among a study's fits."""

    study: Study
    order: Order
    trials: Mapping[int, ARIMAFit | str] = field(default_factory=dict)
    """Results of `without_last` that are known already."""
    is_waiting: bool = False
    """Whether the one that is wanted is still being made."""

    @property
    def key(self) -> str:
        return f"{self.study.key}{self.order}{self.is_waiting}"

    def without_last(self, held: int) -> ARIMAFit | str:
        """The fit that never saw the last `held` values, or why there is none."""
        return self.trials.get(held) or self.study.part(0, -held).fit(self.order)


def name_of(orders: Orders) -> str:
    """With the constant, wherever it is not what most programs would assume."""
    if orders.lags:
        return str(orders)
    p, q, *seasonal = orders.sizes
    name = f"ARMA({p},{q})" if p and q else f"AR({p})" if p else f"MA({q})" if q else "white noise"
    if any(seasonal):
        name = str(orders).partition(" with")[0]
    return name + " with mean 0" * (not orders.constant)


def order_of(result: ARIMAFit) -> Order:
    return result.orders.p, result.orders.q


def picking(order: Order) -> Edit:
    return Edit({"p": str(order[0]), "q": str(order[1])})
