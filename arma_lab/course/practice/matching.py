"""The exercise in which roots are dragged until the ACF meets a target.

The page gives this scene the target's correlations, and never the model behind them.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from arma_core import ARMA
from arma_lab.course.common import panels, root_actions
from arma_lab.course.common.root_panel import roots_panel
from arma_lab.course.common.standard import INVERSE, PHI, THETA
from arma_lab.figures import Mark, Rings, Role, Stems
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.data import Summary, numbers
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

LAGS = 8
CLOSE_ENOUGH = 0.05
_HEIGHT = 270


@dataclass(frozen=True)
class Target(Summary):
    target: tuple[float, ...] = numbers((0.0,) * LAGS, LAGS)

    @classmethod
    def of(cls, model: ARMA) -> "Target":
        return cls(tuple(round(float(rho), 10) for rho in model.acf(LAGS)[1:]))


def gap(model: ARMA, target: ArrayLike) -> float:
    """The largest distance from the model's ACF to a target that starts at lag 1."""
    # Rounded, or 0.55 would be more than 0.05 from 0.5.
    return round(float(np.abs(model.acf(np.size(target))[1:] - np.asarray(target)).max()), 9)


def gap_sentence(size: float) -> str:
    """A gap that is just too wide never prints as the widest one allowed."""
    decimals = 3
    while round(size, decimals) <= CLOSE_ENOUGH < size:
        decimals += 1
    return f"The largest gap is **{plain(round(size, decimals), given=True)}**."


def _build(settings: Settings, data: Target) -> View:
    model, target = settings.model, np.clip(data.target, -1, 1)
    lags = np.arange(1, len(target) + 1)
    marks: list[Mark] = [Rings(lags, target, Role.SAMPLE, "target", size=14)]
    if model.is_causal:
        marks.append(Stems(lags, model.acf(len(lags))[1:], Role.THEORY, "your model"))
        sentence = gap_sentence(gap(model, target))
        sentence += "" if model.is_invertible else " Your model is not invertible."
    else:
        sentence = "Your model is not causal, so its ACF is not drawn."
    circle = roots_panel(settings, span=6, height=_HEIGHT)
    # The order is part of the question, so no root can be deleted.
    circle = replace(circle, handles=[replace(each, on_delete=None) for each in circle.handles])
    acf = panels.correlation_panel("acf", "ACF", marks, len(lags), 6, _HEIGHT)
    return View([circle, acf, lead(sentence)])


MATCH = Scene(
    "practice-match",
    [
        replace(PHI, default=(0.5,), placement="hidden"),
        replace(THETA, placement="hidden"),
        replace(INVERSE, placement="hidden"),
    ],
    _build,
    {"move-root": root_actions.move},
    prefix="try.",
    summary=Target,
)
