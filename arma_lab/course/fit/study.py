"""One series on its way to a model: its range, its transformation and the fits so far."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from arma_core import Fit, Floats, constant_value, difference, fit, observed_count
from arma_lab.data import Series, Timeline
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.controls import MAX_ORDER
from arma_lab.scenes.view import Edit

FEWEST_VALUES = 10
MOST_DIFFERENCES = 2
TOO_LARGE = 1e150
"""A forecast of logs is undone as far as this, so that its error can still be squared."""
_TRIALS_KEPT = 8
_SIZES = (1e-100, 1e100)

Order = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Study:
    series: Series
    log: bool = False
    lags: tuple[int, ...] = ()
    """One entry k for each difference 1 − L^k."""
    fits: Mapping[Order, Fit] = field(default_factory=dict)

    def part(self, start: int, stop: int) -> "Study":
        values, timeline = self.series.values[start:stop], self.series.timeline[start:stop]
        return Study(replace(self.series, values=values, timeline=timeline), self.log, self.lags)

    @cached_property
    def key(self) -> str:
        """Equal for studies that look the same."""
        series = self.series
        words = (series.name, series.notes, series.timeline.labels[:1], self.log, self.lags)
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
        steps = " and ".join(["taking logs"] * self.log + ["differencing"] * bool(self.lags))
        aside = ", apart from rounding" if np.nanmin(self.y) < np.nanmax(self.y) else ""
        return (
            f"The series has no variation{steps and ' after '}{steps}: "
            f"every value is {plain(constant, given=True)}{aside}."
        )

    @property
    def definition(self) -> str:
        """The formula of y in terms of the data x."""
        ordinary = self.lags.count(1)
        operators = ["", "(1 - Ⓛ)", "(1 - Ⓛ)^2"][ordinary]
        operators += "".join(f"(1 - Ⓛ^{{{lag}}})" for lag in self.lags[ordinary:])
        return rf"y_t = {operators}\," + (r"\log x_t" if self.log else "x_t")

    def in_original_units(self, levels: Floats) -> Floats:
        return np.exp(np.minimum(levels, np.log(TOO_LARGE) + 1)) if self.log else levels


@dataclass(frozen=True, eq=False)
class ChosenFit:
    """One order among a study's fits."""

    study: Study
    order: Order
    trials: Mapping[int, Fit] = field(default_factory=dict)
    """Results of `without_last` that are known already."""

    @property
    def key(self) -> str:
        return f"{self.study.key}{self.order}"

    def without_last(self, held: int) -> Fit:
        """The fit that never saw the last `held` values."""
        return self.trials.get(held) or fit(self.study.y[:-held], *self.order)


def order_of(result: Fit) -> Order:
    return len(result.model.phi), len(result.model.theta)


def choosing(order: Order) -> Edit:
    return Edit({"p": str(order[0]), "q": str(order[1])})


def order_name(order: Order) -> str:
    p, q = order
    return f"ARMA({p},{q})" if p and q else f"AR({p})" if p else f"MA({q})" if q else "white noise"
