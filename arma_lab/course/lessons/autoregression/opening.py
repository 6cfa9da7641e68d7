"""The two scenes that bring in an autoregression: inflation, and a path built shock by shock."""

from dataclasses import replace

import numpy as np

from arma_core import ARMA, ar1_least_squares, root_mean_square
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ACTIONS, SAMPLE_TOOLS, SEED, ar_dial, playhead
from arma_lab.figures import Axis, Dots, Line, Point, Role, Stacked, Stems, axes, scales
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain, tex
from arma_lab.formulas.working import given, number, worked
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Text, View, formulas, lead

_TIMES = 30


def _inflation(settings: Settings, _: None) -> View:
    phi, y = settings["slope"], real.series("inflation").values
    model, reach = real.around_its_mean("inflation", phi), axes.covering(y)
    ends, errors = np.array(reach.ends), real.one_step_errors("inflation", model)
    marks = [
        Dots(y[:-1], y[1:], Role.SAMPLE, "data", size=4.5),
        Line(ends, model.c + phi * ends, Role.THEORY, "forecast", width=2.4),
    ]
    return View(
        [
            lead(
                f"With a slope of $φ = {tex(phi, given=True)}$, the line misses by "
                f"**{plain(root_mean_square(errors[1:]), 3)}** in a typical quarter."
            ),
            real.panel("inflation", span=7),
            panels.plot(
                "own-past",
                "Each quarter against the last",
                marks,
                Axis(reach.low, reach.high, "last quarter"),
                reach,
                span=5,
                height=real.HEIGHT,
            ),
            _slope_hunt(phi),
        ]
    )


def _slope_hunt(phi: float) -> Text:
    best = round(float(ar1_least_squares(real.series("inflation").values)), 2)
    return hunt(
        "Move $φ$ until the line misses by as little as possible.",
        f"The best slope is about {plain(best)}: that share of a quarter's distance from the mean "
        "is still there in the next. So $φ$ is the share $b$ of the first lesson. One slope "
        "cannot catch all of inflation's long memory, but it is a start.",
        is_found=abs(phi - best) < 0.055,
        solution=Edit({"slope": str(best)}),
    )


def _building(settings: Settings, _: None) -> View:
    phi, now, times = settings["slope"], settings["time"], np.arange(1, _TIMES + 1)
    model = ARMA(phi)
    shocks = model.shocks(_TIMES, settings["seed"])
    y, here = model.respond(shocks), times[now - 1 : now]
    kept, shock = phi * y[now - 2 : now - 1], shocks[now - 1 : now]
    path = [
        Stacked(here, kept, Role.AR, "kept from the last value"),
        Stacked(here + 0.6, shock, Role.SHOCK, "new shock", on=kept),
        Line(times[:now], y[:now], Role.SAMPLE, column="y"),
        Point(now, y[now - 1], Role.SAMPLE, size=9),
    ]
    so_far = [
        Dots(times[now:], shocks[now:], Role.GHOST, "still to come", column=None, size=4),
        Stems(times[:now], shocks[:now], Role.SHOCK, column="shock"),
    ]
    total = worked(given(phi) * number(y[now - 2]) + number(shock[0]), y[now - 1], 3)
    x, reach = panels.date_axis(_TIMES + 1), scales.rung(max(1.05 * np.abs(y).max(), 3), base=3)
    small = scales.around_zero(shocks, least=2).axis()
    return View(
        [
            formulas(equations.equation(model)),
            lead(f"Take $φ$ times the last value, and add the new shock: $y_{{{now}}} = {total}$."),
            panels.plot("built", "The path", path, x, Axis(-reach, reach), span=12, height=220),
            panels.plot("so-far", "The shocks", so_far, x, small, span=12, height=120),
        ],
        aside=[SAMPLE_TOOLS],
    )


INFLATION = Scene("ar-inflation", [ar_dial("slope", "φ", 0.0, 0.99)], _inflation, prefix="prices.")
BUILDING = Scene(
    "ar-building",
    [
        playhead("time", "time", 7, 2, _TIMES, 20),
        ar_dial("slope", "φ", 0.8, 1),
        replace(SEED, placement="hidden"),
    ],
    _building,
    ACTIONS,
    prefix="build.",
)
