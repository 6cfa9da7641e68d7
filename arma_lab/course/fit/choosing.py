"""Which model a link asks for, and the fits that step 4 needs to show it.

A link that states `constant` and no orders gets the automatic search. One without `constant` always
has a constant, and takes any missing p or q from the best BIC of the usual grid.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Protocol

from arma_core import ARIMAFit, Trial, arima_grid, arima_search
from arma_core.estimation.orders import grid_round
from arma_lab.course.fit.study import Criterion, Order, Study, order_of
from arma_lab.scenes.controls import MOST_SEASONAL, Control, Number, Switch
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link

AUTOMATIC = "auto"
ORDER_KEYS = ("p", "q", "sp", "sq")


@dataclass(frozen=True)
class _Constant(Switch):
    """Always in the link, where "auto" leaves it to the page."""

    def read(self, text: str) -> bool:
        try:
            return self.default if text == AUTOMATIC else super().read(text)
        except InputError:
            raise InputError(f"constant must be 0, 1 or auto, not {quoted(text)}.") from None

    def belongs_in_link(self, value: bool) -> bool:
        return True


class Fitter(Protocol):
    @property
    def is_waiting(self) -> bool:
        """Whether something that was asked for is not known yet."""

    def begin(self, study: Study) -> None:
        """Call before anything is asked about it."""

    def one(self, study: Study, order: Order) -> ARIMAFit | str | None:
        """A fit, or why there is none. None leaves it until it is needed."""

    def search(self, study: Study, constant: bool | None) -> ARIMAFit | Trial | None:
        """The chosen fit. If the search was stopped, its best trial so far."""

    def grid(self, study: Study, corner: Order, needed: Order | None) -> dict[Order, ARIMAFit]:
        """If it was stopped, as much of the grid as it has, and the order that is `needed`."""


class DirectFitter:
    """For a caller that can wait."""

    is_waiting = False

    def begin(self, study: Study) -> None:
        pass

    def one(self, study: Study, order: Order) -> None:
        return None

    def search(self, study: Study, constant: bool | None) -> ARIMAFit | Trial | None:
        return [None, *search_steps(study, constant)][-1]

    def grid(self, study: Study, corner: Order, needed: Order | None) -> dict[Order, ARIMAFit]:
        return {order_of(result): result for result in grid_fits(study, corner)}


def search_steps(study: Study, constant: bool | None) -> Iterator[Trial | ARIMAFit]:
    """Nothing if no model can be fitted. The grid then says why."""
    orders, season = study.orders((0, 0)), study.season if study.has_season else 0
    try:
        yield from arima_search(
            study.levels, season, d=orders.d, seasonal_d=orders.seasonal_d, constant=constant
        )
    except ValueError:
        return


def grid_fits(study: Study, corner: Order) -> Iterator[ARIMAFit]:
    try:
        yield from arima_grid(study.levels, study.orders(corner))
    except ValueError:
        return


def one_fit(study: Study, order: Order, has_intervals: bool) -> Iterator[ARIMAFit | str]:
    result = study.fit(order)
    if has_intervals and not isinstance(result, str):
        result.conf_int()  # which it then remembers
    yield result


def controls(study: Study) -> list[Control]:
    """They start at the study's own choice."""
    labels = ("AR order p", "MA order q", "Seasonal AR order P", "Seasonal MA order Q")
    starts = (*study.order, *study.seasonal_order)
    most = (study.highest_order,) * 2 + (MOST_SEASONAL,) * 2
    steppers = [
        Number(key, label, start, (0, high), whole=True, stepper=True)
        for key, label, start, high in zip(ORDER_KEYS, labels, starts, most, strict=True)
    ]
    if not study.has_season and not any(study.seasonal_order):
        steppers[2:] = (replace(each, placement="folded") for each in steppers[2:])
    name = "Include a drift" if study.lags else "Include a mean"
    return [*steppers, _Constant("constant", name, study.constant)]


def is_automatic(link: Mapping[str, str]) -> bool:
    return "constant" in link and not link.keys() & set(ORDER_KEYS)


def as_asked(study: Study, link: Link, fitter: Fitter) -> Study:
    """The study with the orders that the link asks for, and the grid of fits round them."""
    fitter.begin(study)
    given, by_bic = _given(study, link), "constant" not in link
    constant = None if link.get("constant") == AUTOMATIC else bool(given.get("constant", True))
    found = fitter.search(study, constant) if is_automatic(link) else None
    if found:
        orders = found.orders
        given = dict(zip(ORDER_KEYS, orders.sizes, strict=True))
        constant = orders.constant
    study = replace(
        study,
        order=(given.get("p", 0), given.get("q", 0)),
        seasonal_order=(given.get("sp", 0), given.get("sq", 0)),
        constant=not study.lags if constant is None else constant,
    )
    if by_bic and not {"p", "q"} <= given.keys():
        usual = corner_for(study, (0, 0))
        p, q = best(fitter.grid(study, usual, None), usual, "bic")
        study = replace(study, order=(given.get("p", p), given.get("q", q)))
    fits = fitter.grid(study, corner_for(study, study.order), study.order)
    if fitter.is_waiting:
        return replace(study, is_waiting=True)
    if found and not isinstance(found, Trial):
        return replace(study, fits={study.order: found} | fits, selection=found.selection)
    return replace(study, fits=fits)


def corner_for(study: Study, order: Order) -> Order:
    """The far corner of the grid on show. A search has compared its choice with every cell."""
    corner = grid_round(study.orders(order), study.count)
    return corner.p, corner.q


def best(fits: Mapping[Order, ARIMAFit], corner: Order, criterion: Criterion) -> Order:
    orders = sorted((p, q) for p, q in fits if p <= corner[0] and q <= corner[1])
    return min(orders, key=lambda order: getattr(fits[order], criterion), default=(0, 0))


def _given(study: Study, link: Link) -> dict[str, int]:
    """What cannot be read is left out here, and reported by the scene."""
    given = {}
    for control in controls(study):
        try:
            given[control.key] = int(control.read(link[control.key]))
        except (KeyError, InputError):
            continue
    return given
