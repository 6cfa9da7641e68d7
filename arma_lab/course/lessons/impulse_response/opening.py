"""The Nile, as a model says it would have run without one year's shock."""

import numpy as np

from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import counter
from arma_lab.figures import Axis, Role, Stems, Upright
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_FIRST_YEAR = 1871
_YEARS_AFTER = 15


def _without_one_shock(settings: Settings, _: None) -> View:
    year, flow = settings["year"], real.series("nile").values
    model, start = real.around_its_mean("nile", 0.86, -0.52), year - _FIRST_YEAR
    shock = real.one_step_errors("nile", model)[start]
    effect = shock * model.psi(len(flow) - start - 1)
    without = real.line("nile", flow[start:] - effect, Role.THEORY, "without that shock")
    steps = np.arange(_YEARS_AFTER + 1)
    now, next_year, later = (plain(round(effect[j])) for j in (0, 1, 10))
    return View(
        [
            lead(
                f"The shock of {year} changed the flow by **{now}** in that year. The model says "
                f"that it changed the next year's by {next_year}, and the flow ten years on by "
                f"{later}."
            ),
            real.panel("nile", under=[Upright(year)], over=[without], span=8),
            panels.plot(
                "effect",
                "The effect of that shock",
                [Stems(steps, effect[steps], Role.THEORY, column="effect")],
                panels.response_axis(_YEARS_AFTER),
                Axis(-430, 430),
                span=4,
                height=real.HEIGHT,
            ),
        ]
    )


NILE = Scene(
    "impulse-nile", [counter("year", "year", 1913, 1872, 1954)], _without_one_shock, prefix="nile."
)
