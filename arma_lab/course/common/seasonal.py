"""The controls, actions and panels of a model with differences or a season."""

import cmath
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from arma_core import ARIMA, ARMA, Factor, Floats, multiply_out, shortest_decimal
from arma_lab.course.common import panels
from arma_lab.course.common.root_panel import root_handles
from arma_lab.course.common.seasonal_facts import SeasonalFacts, unit_factors
from arma_lab.figures import Mark, Plane, Plot, Role, RootPlot, Roots, Stems
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.controls import (
    LONGEST_SEASON,
    MOST_SEASONAL,
    SEASONAL_GROUP,
    Coefficients,
    Control,
    Number,
)
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import ARIMA_KEYS, Changes, Settings
from arma_lab.scenes.view import Edit, Handle, Panel

MOST_DIFFERENCES = 2
_ORDERS = (0, MOST_SEASONAL)
SEASONAL_PHI = Coefficients("sphi", "Φ", (), "AR", "sp", _ORDERS, owner="the season")
SEASONAL_THETA = Coefficients("stheta", "Θ", (), "MA", "sq", _ORDERS, owner="the season")
SEASONAL_CONTROLS: tuple[Control, ...] = tuple(
    replace(control, group=SEASONAL_GROUP)
    for control in (
        Number("d", "Differences d", 0, (0, MOST_DIFFERENCES), whole=True, stepper=True),
        SEASONAL_PHI,
        SEASONAL_THETA,
        Number("sd", "Seasonal differences D", 0, (0, 1), whole=True, stepper=True),
        Number("season", "Season s", 12, (2, LONGEST_SEASON), (2, LONGEST_SEASON, 1), whole=True),
    )
)
_RING_WEIGHTS = (0.01, 30.0)


def becoming_arima(model: ARIMA) -> Changes:
    values = {key: getattr(model, name) for key, name in ARIMA_KEYS.items()}
    return {key: value for key, value in values.items() if value or key != "season"}


def as_arima(model: ARMA | ARIMA) -> ARIMA:
    if isinstance(model, ARIMA):
        return model
    return ARIMA(model.phi, model.theta, sigma2=model.sigma2, c=model.c)


def cancel(settings: Settings, _: Edit) -> Changes:
    return becoming_arima(SeasonalFacts(settings.arima).reduced)


def move_ring(settings: Settings, edit: Edit) -> Changes:
    """Give a ring of roots the pointer's distance from the origin."""
    model = settings.arima
    for target, _, factor, others in _rings(model):
        if target == edit.target:
            distance = max(abs(complex(edit.x, edit.y)), 0.1)
            radius = 1.0 if abs(distance - 1) <= edit.reach / 8 else distance
            weight = radius ** (model.season if settings.get("inverse") else -model.season)
            weight = shortest_decimal(min(max(weight, _RING_WEIGHTS[0]), _RING_WEIGHTS[1]), 2e-3)
            root = factor.inverse_root * weight / abs(factor.inverse_root)
            key = target.partition(":")[0]
            values = multiply_out([*others, replace(factor, inverse_root=root)])[1:]
            sign, length = -1 if key == "sphi" else 1, len(settings[key])
            return {key: (*(float(f"{sign * v:.12g}") for v in values), 0.0)[:length]}
    raise InputError(f"The model has no ring of roots {quoted(edit.target)}.")


def _rings(model: ARIMA) -> Iterator[tuple[str, str, Factor, list[Factor]]]:
    seasonal = model.parts[1]
    for key, family, factors in (
        ("sphi", "AR", seasonal.ar_factors),
        ("stheta", "MA", seasonal.ma_factors),
    ):
        for index, factor in enumerate(factors):
            yield f"{key}:{index}", family, factor, [f for f in factors if f is not factor]


def ring_handles(model: ARIMA, plane: Plane) -> list[Handle]:
    """One root of each ring can be held, and the others follow."""
    handles = []
    for index, (target, family, factor, _) in enumerate(_rings(model)):
        size, angle = cmath.polar(factor.inverse_root)
        turn = max(model.season // 8, 1) + index * max(model.season // 4, 1)
        root = cmath.rect(size ** (1 / model.season), (angle + 2 * cmath.pi * turn) / model.season)
        member = Factor(complex(root.real, abs(root.imag) if abs(root.imag) > 1e-9 else 0))
        place = plane.places(member)[0]
        label = f"The ring of seasonal {family} roots, at {plain(abs(plane.point(member)))} from 0"
        handles.append(Handle(place.real, place.imag, label, "move-ring", target))
    return handles


def all_roots(model: ARIMA, role: Role = Role.PLAIN) -> Roots:
    """A difference is an AR factor whose roots are on the circle."""
    rest = model.differenced
    return Roots([*unit_factors(model), *rest.ar_factors], rest.ma_factors, role)


def roots_panel(settings: Settings, pinned: ARIMA | None, height: int, span: int = 4) -> Panel:
    model, plane = settings.arima, Plane(bool(settings.get("inverse")))
    marks = [*([all_roots(pinned, Role.GHOST)] if pinned else []), all_roots(model)]
    handles = [*root_handles(settings), *ring_handles(model, plane)]
    return Panel("roots", plane.title, RootPlot(plane, marks), "", span, height, handles)


@dataclass(frozen=True)
class SeasonalPanels(panels.ModelPanels):
    """The path and the impulse response are the series'. The others describe its differences."""

    pinned: ARIMA | None = None

    @property
    def model(self) -> ARMA:
        return self.settings.arima.differenced

    @cached_property
    def _deviations(self) -> Floats:
        centred = replace(self.settings.arima, c=0.0).differenced if self.model.c else self.model
        return centred.simulate(self.settings["n"], self.settings["seed"])

    def series(self, span: int = 8, height: int = 250) -> Panel:
        model, n, seed = self.settings.arima, self.settings["n"], self.settings["seed"]
        if not model.lags and not (self.pinned and self.pinned.lags):
            return super().series(span, height)
        path = model.simulate(n, seed)
        ghosts = [self.pinned.simulate(n, seed)] if self.pinned else []
        fits = self.ghost and not panels.explodes(self.ghost) and not panels.explodes(self.model)
        scale = panels.path_scale(self.model, path, *(ghosts if fits else []))
        marks: list[Mark] = [panels.cut_line(y, Role.GHOST, "pinned", width=1.2) for y in ghosts]
        marks.append(panels.cut_line(path, Role.SAMPLE, "sample", width=1.4, column="y"))
        figure = Plot(marks, panels.date_axis(n, scale.exit_index(path)), scale.axis())
        title = "Simulated path" + ", added up from its differences" * bool(model.lags)
        note = panels.cut_note(scale, path, "path", "t = ", 1)
        return Panel("series", title, figure, note, span, height)

    def impulse_response(self, span: int = 4, height: int = 200) -> Panel:
        last = self.settings["lags"]
        psi, steps = self.settings.arima.psi(last), np.arange(last + 1)
        ghosts = [self.pinned.psi(last)] if self.pinned else []
        bounded = ghosts if self.ghost and not panels.explodes(self.ghost) else []
        scale = panels.weight_scale(psi, *bounded, diverges=panels.explodes(self.model))
        marks: list[Mark] = [Stems(steps, psi, Role.THEORY, "ψ", cut=True)]
        marks += [
            replace(self._ghost_rings(steps, weights, scale), name="pinned") for weights in ghosts
        ]
        figure = Plot(marks, panels.response_axis(last), scale.axis())
        note = panels.cut_note(scale, psi, "response", "step ", 0)
        return Panel("irf", "Impulse response of the series", figure, note, span, height)

    def correlogram(self, kind: Literal["acf", "pacf"], span: int = 4, height: int = 200) -> Panel:
        panel = self._of_differences(super().correlogram(kind, span, height), kind.upper())
        model = self.settings.arima
        if panel.note or not any(model.parts[1].phi + model.parts[1].theta):
            return panel
        is_short = self.settings["lags"] < model.season
        return replace(panel, note=f"Show more lags to see lag {model.season}." * is_short)

    def spectrum(self, span: int = 12, height: int = 190) -> Panel:
        return self._of_differences(super().spectrum(span, height), "Spectrum")

    def _of_differences(self, panel: Panel, subject: str) -> Panel:
        whose = " of the differences" * bool(self.settings.arima.lags)
        panel = replace(panel, title=panel.title.replace(subject, subject + whose, 1))
        if panel.figure:
            return panel
        note = f"This is drawn only when the model{whose} is causal."
        return replace(panel, note=note, buttons=())
