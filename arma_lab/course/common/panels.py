"""The standard panels of a model: path, ACF, PACF, impulse response and spectrum."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from arma_core import (
    ARMA,
    Floats,
    bartlett_band,
    observed_count,
    pacf_of,
    sample_acf,
    white_noise_band,
)
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.verdicts import mean_of, way_out, why_missing
from arma_lab.figures import (
    Axis,
    Band,
    Bars,
    Level,
    Line,
    Mark,
    Plot,
    Rings,
    Role,
    Stems,
    axes,
    scales,
)
from arma_lab.figures.scales import Scale
from arma_lab.formulas.equations import equation
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Settings
from arma_lab.scenes.view import Handle, Panel, View, formulas

_ROOMY = 45  # lags that leave room for large rings
_FREQUENCIES = np.linspace(0, math.pi, 161)
_ON_THE_GRID = frozenset(_FREQUENCIES.tolist())


def missing_panel(name: str, title: str, model: ARMA, thing: str, span: int, height: int) -> Panel:
    """Stands in for a moment that a model which is not causal does not have."""
    return Panel(name, title, None, why_missing(model, thing), span, height, buttons=way_out(model))


def without_moments(model: ARMA, name: str, thing: str, needed_for: str = "") -> View:
    """A whole scene's stand-in, for a model that is not causal. `needed_for` opens its note."""
    panel = missing_panel(name, thing[0].upper() + thing[1:], model, thing, 12, 220)
    return View(
        [formulas(equation(model)), replace(panel, note=f"{needed_for} {panel.note}".strip())]
    )


def explodes(model: ARMA) -> bool:
    return ModelFacts(model).regime == "explosive"


def plot(
    name: str,
    title: str,
    marks: Sequence[Mark],
    x: Axis,
    y: Axis,
    *,
    span: int = 6,
    height: int = 200,
    note: str = "",
    handles: Sequence[Handle] = (),
) -> Panel:
    return Panel(name, title, Plot(marks, x, y), note, span, height, handles)


def sample_acf_marks(y: Floats, last: int) -> list[Mark]:
    """Bars over the white-noise band, at the lags up to `last` that the sample has."""
    lags = np.arange(1, min(last, len(y) - 1) + 1)
    sample = sample_acf(y, len(lags))[1:]
    return [
        Band.around_zero(lags, white_noise_band(observed_count(y))),
        Bars(lags, sample, Role.SAMPLE, "sample"),
    ]


def covariance_panel(
    model: ARMA, twin: ARMA, twin_name: str, last: int, span: int, height: int
) -> Panel:
    """Two models' autocovariances, one in dots and one in rings."""
    lags, gamma = np.arange(last + 1), model.acovf(last)
    marks = [
        Rings(lags, twin.acovf(last), Role.GHOST, twin_name, size=14),
        Stems(lags, gamma, Role.THEORY, "this model"),
    ]
    x, y = axes.counting(0, last, "lag"), scales.around_zero(gamma, least=gamma[0]).axis()
    return plot("acovf", "Autocovariances", marks, x, y, span=span, height=height)


def correlation_panel(
    name: str,
    title: str,
    marks: Sequence[Mark],
    last: int,
    span: int,
    height: int,
    note: str = "",
) -> Panel:
    """Marks at lags 1…last, on the scale that every correlation shares."""
    figure = Plot(marks, axes.counting(1, last, "lag"), axes.CORRELATION)
    return Panel(name, title, figure, note, span, height)


def weights_panel(
    name: str,
    title: str,
    weights: Floats,
    symbol: str,
    *,
    diverges: bool,
    span: int,
    height: int = 190,
    first: int = 0,
) -> Panel:
    """Weights at lags 0, 1, …, drawn from lag `first` and cut where they leave the scale."""
    scale, lags = weight_scale(weights, diverges=diverges), np.arange(first, len(weights))
    stems = Stems(lags, weights[first:], Role.THEORY, symbol, cut=True)
    figure = Plot([stems], axes.counting(0, len(weights) - 1, "lag j"), scale.axis())
    return Panel(name, title, figure, cut_note(scale, weights, "plot", "lag ", 0), span, height)


def path_scale(model: ARMA, *paths: Floats, sigmas: float = 5) -> Scale:
    """A scale for paths of the model. An explosion gets a limited one, and runs off it."""
    sigma = math.sqrt(model.sigma2)
    if not explodes(model):
        return scales.around_level(*paths, least=sigmas * sigma)
    kick = sigma * math.hypot(*model.ma_polynomial) + abs(model.c)
    most = kick * max(40, 3 * math.sqrt(paths[0].shape[-1]))
    return scales.around_zero(*paths, least=8 * sigma, most=most)


def weight_scale(*weights: Floats, diverges: bool) -> Scale:
    """A scale for ψ or π weights. Weights that diverge get a limited one."""
    most = 10 * float(np.abs(weights[0][:2]).max()) if diverges else math.inf
    return scales.around_zero(*weights, most=most)


def cut_note(scale: Scale, values: Floats, what: str, place: str, first: int) -> str:
    index = scale.exit_index(values)
    return (
        ""
        if index is None
        else f"The {what} is cut at {place}{index + first}, where it leaves the scale."
    )


def cut_line(
    values: Floats, role: Role, name: str, *, width: float = 1.6, column: str = ""
) -> Line:
    """A path from time 1, drawn as far as it stays on the scale."""
    dates = np.arange(1, len(values) + 1)
    return Line(dates, values, role, name, width=width, column=column, cut=True)


def response_axis(last: int) -> Axis:
    return axes.counting(0, last, "steps after the shock", column="lag")


def date_axis(n: int, exit_index: int | None = None) -> Axis:
    """Times 1…n, or fewer when a path leaves so early that it would not be seen."""
    if exit_index is not None and exit_index < n / 15:
        n = min(n, round(scales.rung(max(2 * exit_index, 50), base=50)))
    return axes.counting(1, n, "time t", column="t", is_time=True)


def _frequencies_with(angles: Sequence[float]) -> Floats:
    extra = list(set(map(abs, angles)) - _ON_THE_GRID)
    return np.sort(np.concatenate([_FREQUENCIES, extra]), kind="stable")


@dataclass(frozen=True)
class ModelPanels:
    """Panels for the model in `settings`. The ghost is a second model to compare it with."""

    settings: Settings
    ghost: ARMA | None = None
    ghost_name: str = "pinned"

    @property
    def model(self) -> ARMA:
        return self.settings.model

    @cached_property
    def _deviations(self) -> Floats:
        """The path around its mean, so that a huge mean costs the sample ACF no digits."""
        centred = replace(self.model, c=0.0) if self.model.c else self.model
        return centred.simulate(self.settings["n"], self.settings["seed"])

    @cached_property
    def _sample_acf(self) -> Floats:
        return sample_acf(self._deviations, min(self.settings["lags"], self.settings["n"] - 1))

    def series(self, span: int = 8, height: int = 250) -> Panel:
        model, n, seed = self.model, self.settings["n"], self.settings["seed"]
        path = model.mean + self._deviations if model.is_causal else model.simulate(n, seed)
        ghost_path = self.ghost.simulate(n, seed) if self.ghost else None
        fits = self.ghost and not explodes(self.ghost) and not explodes(model)
        scale = path_scale(
            model, *([path, ghost_path] if fits and ghost_path is not None else [path])
        )
        marks: list[Mark] = [cut_line(path, Role.SAMPLE, "sample", width=1.4, column="y")]
        note = cut_note(scale, path, "path", "t = ", 1)
        if ghost_path is not None:
            marks.insert(0, cut_line(ghost_path, Role.GHOST, self.ghost_name, width=1.2))
            note = note or cut_note(scale, ghost_path, f"{self.ghost_name} path", "t = ", 1)
        title = "Simulated path, run forward from 0"
        if model.is_causal:
            marks.append(Level(model.mean, (1, n), Role.THEORY, "mean μ", column=None))
            title = (
                f"Simulated path: mean {mean_of(model)}, "
                f"variance {plain(model.acovf(0)[0])} in theory"
            )
        figure = Plot(marks, date_axis(n, scale.exit_index(path)), scale.axis())
        return Panel("series", title, figure, note, span, height)

    def correlogram(self, kind: Literal["acf", "pacf"], span: int = 4, height: int = 200) -> Panel:
        """Theory over a sample, with the band that the sample is judged against."""
        title = kind.upper()
        if not self.model.is_causal:
            return missing_panel(kind, title, self.model, title, span, height)
        n, last = self.settings["n"], self.settings["lags"]
        lags = np.arange(1, last + 1)
        theory = ARMA.acf if kind == "acf" else ARMA.pacf
        sample = self._sample_acf if kind == "acf" else pacf_of(self._sample_acf)
        sampled = lags[: n - 1]
        if kind == "acf" and self.settings.get("band") == "bartlett":
            band = Band.around_zero(sampled, bartlett_band(sample, n)[1:], "95% Bartlett band")
        else:
            band = Band.around_zero(sampled, white_noise_band(n), "95% white-noise band")
        marks = [
            band,
            Bars(sampled, sample[1:], Role.SAMPLE, "sample"),
            Stems(lags, theory(self.model, last)[1:], Role.THEORY, "theory"),
        ]
        note = f"A sample of {n} has no lags past {n - 1}." if last >= n else ""
        if self.ghost and self.ghost.is_causal:
            marks.append(self._ghost_rings(lags, theory(self.ghost, last)[1:]))
        elif self.ghost:
            note = f"The {self.ghost_name} model is not causal, and is left out."
        return correlation_panel(kind, title, marks, last, span, height, note)

    def impulse_response(self, span: int = 4, height: int = 200) -> Panel:
        last = self.settings["lags"]
        psi = self.model.psi(last)
        ghost_psi = [self.ghost.psi(last)] if self.ghost else []
        bounded_ghost = ghost_psi if self.ghost and not explodes(self.ghost) else []
        scale = weight_scale(psi, *bounded_ghost, diverges=explodes(self.model))
        steps = np.arange(last + 1)
        marks: list[Mark] = [Stems(steps, psi, Role.THEORY, "ψ", cut=True)]
        marks += [self._ghost_rings(steps, weights, scale) for weights in ghost_psi]
        figure = Plot(marks, response_axis(last), scale.axis())
        note = cut_note(scale, psi, "response", "step ", 0)
        return Panel("irf", "Impulse response", figure, note, span, height)

    def spectrum(self, span: int = 12, height: int = 190) -> Panel:
        title = "Spectrum: variance by frequency, on a log scale"
        if not self.model.is_causal:
            return missing_panel("spectrum", "Spectrum", self.model, "spectrum", span, height)
        shown = [(self.model, Role.THEORY, "theory")]
        if self.ghost and self.ghost.is_causal:
            shown.insert(0, (self.ghost, Role.GHOST, self.ghost_name))
        # A root near the circle makes a spike at its angle, which a plain grid would step over.
        angles = [
            cmath.phase(f.inverse_root) for m, *_ in shown for f in m.ar_factors + m.ma_factors
        ]
        w = _frequencies_with(angles)
        densities = [model.spectrum(w) for model, *_ in shown]
        top = 2 * math.ceil(math.log10(max(map(np.ndarray.max, densities))) / 2 - 0.45) + 1
        least = math.log10(max(min(map(np.ndarray.min, densities)), 10.0 ** (top - 10)))
        bottom = min(top - 4, 2 * math.floor((least - 1) / 2) + 1)
        marks = [
            Line(w, density, role, name, width=2)
            for density, (_, role, name) in zip(densities, shown, strict=True)
        ]
        y = Axis(bottom, top, log=True, step=1 if top - bottom < 7 else 2)
        return plot("spectrum", title, marks, axes.FREQUENCY, y, span=span, height=height)

    def _ghost_rings(self, x: np.ndarray, y: Floats, cut_at: Scale | None = None) -> Rings:
        crowded = len(x) > _ROOMY and (not cut_at or cut_at.exit_index(y[:_ROOMY]) is None)
        size = 5 if crowded else 10
        return Rings(x, y, Role.GHOST, self.ghost_name, size=size, cut=True)
