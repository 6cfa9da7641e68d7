"""The two scenes that bring in sampling error: part of a real series, and samples piling up."""

from functools import cache, lru_cache

import numpy as np

from arma_core import ARMA, Floats, sample_acf
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import playhead
from arma_lab.figures import Axis, Bars, Dots, Line, Point, Rings, Role, Stretch, Upright, scales
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, formulas, lead

_WINDOW_YEARS = 10
_FIRST_START, _LAST_START = 1960, 1999
_NEAR_ZERO = 0.1
_MODEL = ARMA(0.6)
_MOST_SAMPLES = 200
_BIN = 0.02


@cache
def _decades() -> dict[int, Floats]:
    """The ACF of the ten years from each start."""
    data = real.series("gdp")
    years = data.timeline.positions
    return {
        first: sample_acf(
            data.values[(first <= years) & (years < first + _WINDOW_YEARS)], real.LAGS
        )
        for first in range(_FIRST_START, _LAST_START + 1)
    }


def _window(settings: Settings, _: None) -> View:
    first, lags = settings["from"], np.arange(1, real.LAGS + 1)
    r, end = _decades()[first], first + _WINDOW_YEARS
    at_lag_one = {start: each[1] for start, each in _decades().items()}
    calmest = min(at_lag_one, key=lambda start: abs(at_lag_one[start]))
    marks = [
        Bars(lags, r[1:], Role.SAMPLE, "shaded years"),
        Rings(lags, real.acf("gdp")[lags], Role.GHOST, "all years"),
    ]
    return View(
        [
            lead(
                f"The years {first} to {end - 1} give an autocorrelation of **{rounded(r[1])}** at "
                f"lag 1. The whole series gives {rounded(real.acf('gdp')[1])}."
            ),
            real.panel("gdp", under=[Stretch(first, end, Role.SAMPLE)]),
            panels.correlation_panel("window-acf", "ACF", marks, real.LAGS, 6, real.HEIGHT),
            hunt(
                f"Slide to ten years whose correlation at lag 1 is within {_NEAR_ZERO} of 0.",
                "These years show almost no memory at lag 1. Yet other decades of the same series "
                f"give as much as {rounded(max(at_lag_one.values()))}.",
                is_found=abs(round(r[1], 2)) <= _NEAR_ZERO,
                solution=Edit({"from": str(calmest)}),
            ),
        ]
    )


@lru_cache(maxsize=8)
def _samples(n: int) -> tuple[Floats, Floats]:
    """The paths, and r₁ of each."""
    paths = _MODEL.simulate(n, 0, paths=_MOST_SAMPLES)
    return paths, np.array([sample_acf(path, 1)[1] for path in paths])


def _piling(settings: Settings, _: None) -> View:
    count, n = settings["samples"], settings["n"]
    paths, every = _samples(n)
    r, bins = every[:count], np.round(every / _BIN)
    heights = np.tril(bins[:, None] == bins).sum(axis=1)
    pile = [
        Upright(_MODEL.phi[0], Role.THEORY, "truth"),
        Dots(bins[:count] * _BIN, heights[:count], Role.SAMPLE, column="place in the pile", size=5),
        Point(bins[count - 1] * _BIN, heights[count - 1], Role.PLAIN, size=12, ring=True),
    ]
    sentence = f"Sample {count} gives $r_1$ = **{rounded(r[-1])}**."
    if count > 1:
        sentence += (
            f" So far the values average {rounded(r.mean())}, with a standard deviation of "
            f"{rounded(r.std(ddof=1), 3)}."
        )
    path = [Line(np.arange(1, n + 1), paths[count - 1], Role.SAMPLE, width=1.2)]
    x, y = Axis(-0.1, 1, "r₁, to the nearest 0.02"), Axis(0, max(32, heights.max() + 2), "samples")
    up = scales.around_zero(paths[count - 1], least=5).axis()
    return View(
        [
            formulas(r"y_t = 0.6\,y_{t-1} + ε_t, \quad ρ_1 = 0.6"),
            lead(sentence),
            panels.plot(
                "latest", "The latest sample", path, panels.date_axis(n), up, span=5, height=260
            ),
            panels.plot("pile", "One dot for each sample", pile, x, y, span=7, height=260),
        ]
    )


WINDOW = Scene(
    "sampling-gdp",
    [playhead("from", "from", _FIRST_START, _FIRST_START, _LAST_START, 14)],
    _window,
    prefix="gdp.",
)
PILING = Scene(
    "sampling-piling",
    [
        playhead("samples", "samples", 1, 1, _MOST_SAMPLES, 20),
        Number("n", "n", 100, (50, 400), slider=(50, 400, 50), whole=True),
    ],
    _piling,
    prefix="pile.",
)
