"""The Dickey–Fuller statistic of many samples, beside the t distribution."""

import math

import numpy as np

from arma_core import ARMA, Floats, dickey_fuller_statistics
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ACTIONS, SAMPLE_TOOLS, SEED
from arma_lab.course.common.two_tests import ADF_LIMITS, T_LIMIT
from arma_lab.course.lessons.unit_root_tests.opening import cloud, fitted_slope
from arma_lab.figures import Axis, Histogram, Line, Role, Upright, scales
from arma_lab.scenes.controls import Coefficient
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Panel, View, lead

_N = 100
_SAMPLES = 1000
_DEGREES = _N - 3
_EVEN_ODDS = 0.87  # the φ at which the test rejects half of the time
_NEAR_ENOUGH = 0.08  # five standard errors of a share of 1,000 samples


def _student(x: Floats) -> Floats:
    height = math.exp(math.lgamma((_DEGREES + 1) / 2) - math.lgamma(_DEGREES / 2))
    return height / math.sqrt(_DEGREES * math.pi) * (1 + x**2 / _DEGREES) ** (-(_DEGREES + 1) / 2)


def _one_sample(y: Floats, ratio: float) -> Panel:
    marks, title = cloud(y, fitted_slope(y), "best line"), "One sample: its t ratio is "
    across, up = scales.around_level(y, least=5).axis("last value"), Axis(-4, 4, "change")
    return panels.plot("pull", title + real.rounded(ratio), marks, across, up, span=4, height=250)


def _dickey_fuller(settings: Settings, _: None) -> View:
    paths = ARMA(settings["ar"]).simulate(_N, settings["seed"], paths=_SAMPLES)
    ratios, x = dickey_fuller_statistics(paths), np.linspace(-7, 3, 101)
    marks = [
        Histogram.of(ratios, np.linspace(-7, 3, 51), Role.SAMPLE, "simulated"),
        Line(x, _student(x), Role.GHOST, "the usual t curve", width=2),
        Upright(T_LIMIT, Role.GHOST, "usual limit"),
        Upright(ADF_LIMITS["c"], Role.THEORY, "Dickey–Fuller limit"),
    ]
    usual, proper = (float(np.mean(ratios < limit)) for limit in (T_LIMIT, ADF_LIMITS["c"]))
    truth = "There is a unit root" if settings["ar"] == 1 else "There is no unit root"
    across, up = Axis(-7, 3, "t ratio", step=1), Axis(0, 0.8, numbered=False)
    title = f"The t ratios of {_SAMPLES:,} samples of {_N} values"
    return View(
        [
            lead(
                f"{truth}. The usual limit rejects a unit root in **{usual:.0%}** of the samples, "
                f"and the Dickey–Fuller limit in **{proper:.0%}**."
            ),
            _one_sample(paths[0], ratios[0]),
            panels.plot("ratios", title, marks, across, up, span=8, height=250),
            hunt(
                "Lower $φ$ until the Dickey–Fuller limit rejects in half of the samples.",
                f"With {_N} values, $φ$ must fall to about {_EVEN_ODDS} before the test has an "
                "even chance of noticing that there is no unit root.",
                is_found=abs(proper - 0.5) <= _NEAR_ENOUGH,
                solution=Edit({"ar": str(_EVEN_ODDS)}),
            ),
        ],
        aside=[SAMPLE_TOOLS],
    )


RATIOS = Scene(
    "trend-ratios",
    [Coefficient("ar", "φ", 1.0, (0.7, 1), (0.7, 1, 0.01)), SEED],
    _dickey_fuller,
    {"new-sample": ACTIONS["new-sample"]},
    prefix="ratios.",
)
