"""The likelihood of an ARMA(1,1) as a map, with a point to drag."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from arma_core import ARMA, Fit, Floats, arma11_loglik, fit
from arma_lab.course.common import panels
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import (
    ACTIONS,
    PHI,
    SAMPLE_TOOLS,
    THETA,
    folded,
    model_controls,
)
from arma_lab.figures import Axis, Line, Mark, Point, Role
from arma_lab.figures.contours import contour
from arma_lab.formulas import notation
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Edit, Handle, View, lead

_TRUTHS = {"clear": ARMA(0.6, 0.4), "ridge": ARMA(0.5, -0.4)}
_EDGE = 0.99
_GRID = np.linspace(-_EDGE, _EDGE, 67)
_DROPS = {3: 2.6, 10: 1.4, 30: 0.9, 60: 0.6}
"""How far below the top each contour lies, and the width of its line."""
_NEAR_THE_TOP = 0.5  # about one standard error away


@lru_cache(maxsize=32)
def _survey(truth: str, n: int, seed: int) -> tuple[Floats, Fit[ARMA], list[tuple[Floats, Floats]]]:
    y = _TRUTHS[truth].simulate(n, seed)
    top, heights = fit(y, 1, 1), arma11_loglik(y, _GRID[:, None], _GRID)
    return y, top, [contour(_GRID, _GRID, heights, top.loglik - drop) for drop in _DROPS]


def _build(settings: Settings, _: None) -> View:
    truth, shown = _TRUTHS[settings["truth"]], notation.current().theta
    y, top, contours = _survey(settings["truth"], int(settings["size"]), settings["seed"])
    (phi,), (theta,), best = settings["phi"], settings["theta"], top.params
    place = (min(max(phi, -1), 1), shown(min(max(theta, -1), 1)))
    summit = _on_the_map(best["phi1"]), _on_the_map(best["theta1"])
    drop = _drop(y, top, phi, theta)
    is_found = round(drop, 1) <= _NEAR_THE_TOP or (phi, theta) == summit
    marks: list[Mark] = [
        Line(
            x,
            shown(1.0) * values,
            Role.SAMPLE if width > 2 else Role.GHOST,
            name,
            width=width,
            column=None,
        )
        for (x, values), width, name in zip(
            contours,
            _DROPS.values(),
            ("3 below the top", "10, 30 and 60 below", "", ""),
            strict=True,
        )
        if len(x)
    ]
    true_place = truth.phi[0], shown(truth.theta[0])
    marks.append(Point(*true_place, Role.GHOST, "truth", ring=True, column="true θ"))
    if is_found:
        top_place = best["phi1"], shown(best["theta1"])
        marks.append(Point(*top_place, Role.SAMPLE, "top", size=8, column="best θ"))
    marks.append(
        Point(phi, shown(theta), Role.THEORY, "your model", drawn_at=place, column="your θ")
    )
    climb = hunt(
        f"Drag the point until its log-likelihood is within {_NEAR_THE_TOP} of the top.",
        _about_the_top(top),
        is_found=is_found,
        solution=Edit({"phi": str(summit[0]), "theta": str(summit[1])}),
    )
    x, up = Axis(-1.05, 1.05, "φ", step=0.5), Axis(-1.05, 1.05, "θ", step=0.5)
    handles = [Handle(*place, "Your φ and θ", "move-guess")]
    title = "The log-likelihood: drag the point"
    return View(
        [
            lead(_height(drop)),
            panels.plot("surface", title, marks, x, up, span=8, height=340, handles=handles),
            replace(climb, name="top", title="The top of the hill", span=4),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _drop(y: Floats, top: Fit[ARMA], phi: float, theta: float) -> float:
    """How far a model lies below the top. Off the map, that is infinite."""
    if max(abs(phi), abs(theta)) >= 1:
        return math.inf
    return max(top.loglik - float(arma11_loglik(y, phi, theta)), 0)


def _height(drop: float) -> str:
    if math.isinf(drop):
        return "The map holds only causal and invertible models. Keep $φ$ and $θ$ between −1 and 1."
    return f"The log-likelihood of your model is **{plain(round(drop, 1))}** below that of the top."


def _about_the_top(top: Fit[ARMA]) -> str:
    best, errors = top.params, top.std_errors
    phi = tex(round(best["phi1"], 2))
    theta = tex(round(notation.current().theta(best["theta1"]), 2))
    place = f"The very top is at $φ = {phi}$ and $θ = {theta}$."
    if math.isnan(errors["phi1"]):
        return f"{place} It is flat or at the edge, so it has no standard errors."
    sizes = f"{plain(errors['phi1'], 2)} and {plain(errors['theta1'], 2)}"
    return f"{place} Their standard errors are {sizes}."


def _on_the_map(value: float) -> float:
    return round(min(max(value, -_EDGE), _EDGE), 2) + 0.0


def _move(_: Settings, edit: Edit) -> Changes:
    phi, theta = _on_the_map(edit.x), _on_the_map(edit.y)
    return {"phi": (phi,), "theta": (notation.current().theta(theta),)}


SURFACE = Scene(
    "estimation",
    [
        *model_controls(
            "phi theta",
            using=[replace(each, orders=(1, 1), least_reach=1.0) for each in (PHI, THETA)],
            phi=(0.0,),
            theta=(0.0,),
        ),
        folded(
            Choice("truth", "Truth", "clear", {"clear": "roots far apart", "ridge": "roots close"})
        ),
        folded(Choice("size", "Sample", "100", {n: f"{n} values" for n in ("50", "100", "400")})),
    ],
    _build,
    {"move-guess": _move, "new-sample": ACTIONS["new-sample"]},
)
