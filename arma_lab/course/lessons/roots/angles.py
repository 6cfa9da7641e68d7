"""A root's angle and the period that it gives, drawn on the circle and said."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.root_panel import roots_panel
from arma_lab.course.common.standard import ACTIONS, INVERSE, PHI, folded, own_controls
from arma_lab.figures import Angle, Plot, Role, Stems
from arma_lab.formulas import root_words
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Panel, View, lead

_STEPS = 24
_WANTED_PERIOD = 3


def angle_of(model: ARMA) -> Angle:
    """That of the AR root whose swings last longest. One that the MA side cancels makes none."""
    kept = model.common_factors().ar_kept
    turning = [factor for factor in kept if factor.is_pair or factor.inverse_root.real < 0]
    return Angle(min(turning, key=lambda factor: factor.modulus, default=None), Role.AR)


def in_words(model: ARMA) -> str:
    angle, noun = angle_of(model), root_words.noun()
    if not angle.factor:
        if model.common_factors().ar_kept:
            return f"A positive real {noun} has the angle 0, so it makes no cycle."
        return f"No AR {noun} acts on the shocks, so there is no angle to mark."
    if not angle.factor.is_pair:
        return (
            f"A negative {noun} has the angle $π$, half a turn. That gives a period of 2: a zigzag."
        )
    return (
        f"The marked pair lies at the angle $ω = {tex(angle.radians, 3)}$, so its cycle has a "
        f"period of $2π/ω$, or **{plain(math.tau / angle.radians, 3)}** steps."
    )


def _pair(settings: Settings, _: None) -> View:
    model = settings.model
    angle = angle_of(model)
    period = angle.factor.period if angle.factor and model.is_causal else None
    return View(
        [
            lead(in_words(model)),
            replace(roots_panel(settings, span=6, height=280, under=[angle]), name="pair"),
            _one_shock(model),
            verdicts.causal_verdict(model, span=12),
            hunt(
                f"Drag the pair to a causal model with a period of {_WANTED_PERIOD} steps.",
                "The angle is a third of a turn, $2π/3$ or about 2.09. Any distance will do, so "
                f"long as the pair stays {root_words.side('outside')} the circle.",
                is_found=period is not None and abs(period - _WANTED_PERIOD) <= 0.15,
                solution=Edit({"phi": "-0.8,-0.64"}),
            ),
        ]
    )


def _one_shock(model: ARMA) -> Panel:
    weights = model.psi(_STEPS)
    scale = panels.weight_scale(weights, diverges=panels.explodes(model))
    stems = Stems(np.arange(_STEPS + 1), weights, Role.THEORY, column="weight", cut=True)
    figure = Plot([stems], panels.response_axis(_STEPS), scale.axis())
    note = panels.cut_note(scale, weights, "plot", "step ", 0)
    return Panel("one-shock", "What is left of one shock", figure, note, 6, 280)


PAIR = Scene(
    "roots-angle",
    [*own_controls("phi", using=[replace(PHI, orders=(2, 2))], phi=(1.2, -0.72)), folded(INVERSE)],
    _pair,
    ACTIONS,
    prefix="angle.",
)
