"""Choosing a model's orders."""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from arma_core import ARMA, Fit, fit_grid
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    SEED,
    counter,
    model_controls,
    playhead,
)
from arma_lab.figures import Axis, Dots, Line, Mark, Point, Role, axes
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_TRUE_AR = ARMA((0.5, 0.3))
_HIGHEST = 8
_ORDERS = axes.counting(0, _HIGHEST, "order p")
_MISLEADING_SEED = 5  # a sample in which AIC takes too large an order


def _misfit_marks(fits: list[Fit[ARMA]]) -> list[Mark]:
    orders, misfit = np.arange(len(fits)), np.array([-2 * each.loglik for each in fits])
    return [
        Line(orders, misfit, Role.SAMPLE, column=None),
        Dots(orders, misfit, Role.SAMPLE, column="misfit"),
    ]


@cache
def _gdp_fits() -> list[Fit[ARMA]]:
    return [*fit_grid(real.series("gdp").values, _HIGHEST, 0)]


def _growing(settings: Settings, _: None) -> View:
    p, fits = settings["order"], _gdp_fits()
    misfit = np.array([-2 * each.loglik for each in fits])
    gains = -np.diff(misfit)
    first_idle = int(np.argmax(gains < 1)) + 1
    forecasts = real.series("gdp").values - real.one_step_errors("gdp", fits[p].model)
    if p:
        sentence = (
            f"The AR({p}) has a misfit of **{misfit[p]:.1f}**. Its last coefficient lowered the "
            f"misfit by **{gains[p - 1]:.1f}**."
        )
    else:
        sentence = f"With $p = 0$, every forecast is the mean. The misfit is **{misfit[0]:.1f}**."
    marks, up = _misfit_marks(fits[: p + 1]), axes.covering(misfit)
    return View(
        [
            lead(sentence),
            real.panel("gdp", over=[real.line("gdp", forecasts, Role.THEORY, "forecast")]),
            panels.plot("gdp-misfit", "The misfit", marks, _ORDERS, up, height=real.HEIGHT),
            hunt(
                "Raise $p$ until the newest coefficient lowers the misfit by less than 1.",
                f"Coefficient {first_idle} gains only {gains[first_idle - 1]:.1f}. Now go on to "
                f"$p = {_HIGHEST}$, and see whether the misfit ever rises.",
                is_found=p >= first_idle,
                solution=Edit({"order": str(first_idle)}),
            ),
        ]
    )


@lru_cache(maxsize=32)
def _longer_and_longer(seed: int) -> list[Fit[ARMA]]:
    return [*fit_grid(_TRUE_AR.simulate(100, seed), _HIGHEST, 0)]


def _criteria(settings: Settings, _: None) -> View:
    every = _longer_and_longer(settings["seed"])
    fits, floor = every[: settings["order"] + 1], -2 * every[-1].loglik
    orders = np.arange(len(fits))
    scores = {"AIC": [each.aic for each in fits], "BIC": [each.bic for each in fits]}
    y = Axis(floor - 5, max(every[0].bic, every[-1].bic) + 5, most_ticks=6)
    right: list[Mark] = []
    for (name, values), role in zip(scores.items(), (Role.FIRST, Role.SECOND), strict=True):
        right += [Line(orders, np.array(values), role, name)]
        right += [Point(int(np.argmin(values)), min(values), role, size=9)]
    aic, bic = (int(np.argmin(values)) for values in scores.values())
    return View(
        [
            lead(
                f"Of the orders up to {orders[-1]}, AIC is lowest at **p = {aic}**, and BIC at "
                f"**p = {bic}**. The true order is {_TRUE_AR.p}."
            ),
            panels.plot("misfit", "The misfit", _misfit_marks(fits), _ORDERS, y, height=240),
            panels.plot(
                "criteria", "With a charge for each parameter", right, _ORDERS, y, height=240
            ),
            hunt(
                "Press New sample until AIC takes too large an order.",
                f"Here the accidents of the sample gain more than AIC charges, so it takes an "
                f"AR({aic}). With orders up to {_HIGHEST} on offer, about one sample in four "
                "misleads it in this way.",
                is_found=aic > _TRUE_AR.p,
                solution=Edit({"order": str(_HIGHEST), "seed": str(_MISLEADING_SEED)}),
            ),
        ],
        aside=[SAMPLE_TOOLS],
    )


CRITERIA = Scene(
    "estimate-criteria",
    [playhead("order", "highest p", _HIGHEST, 1, _HIGHEST, 8), replace(SEED, default=4)],
    _criteria,
    {"new-sample": ACTIONS["new-sample"]},
    prefix="orders.",
)
SCENES = (
    Scene(
        "choosing-orders",
        [counter("order", "order p", 1, 0, _HIGHEST), *model_controls("")],
        _growing,
        result=lambda settings: _gdp_fits()[settings["order"]].model,
    ),
    CRITERIA,
)
