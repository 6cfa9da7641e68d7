"""The lesson's picture: take the surprises out of a series, and a wave is left."""

import math
from functools import cache

import numpy as np

from arma_core import ARMA, Floats, noise, sibling_seed
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import ACTIONS, SAMPLE_TOOLS, SEED, counter, playhead
from arma_lab.figures import Guide, Line, Observed, Role, axes, scales
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_MONTHS = 192
_TIMES = 100
_MOST_SHOCKS = 25
_MODEL = ARMA(0.8)


def wave(size: float, period: float, count: int, seed: int) -> tuple[float, float, Floats]:
    """U, V and U cos ωt + V sin ωt, with a random phase and the standard deviation `size`."""
    direction = noise("gaussian", 2, sibling_seed(seed, 1))
    u, v = math.sqrt(2) * size * direction / math.hypot(*direction)
    angles = math.tau / period * np.arange(1, count + 1)
    return u, v, u * np.cos(angles) + v * np.sin(angles)


@cache
def _calendar_part() -> Floats:
    """Each month's average over all the years, minus the overall mean."""
    by_year = real.series("elnino").values.reshape(-1, 12)
    return np.tile(by_year.mean(axis=0) - by_year.mean(), len(by_year))[-_MONTHS:]


def _seasons(settings: Settings, _: None) -> View:
    percent, data = settings["removed"], real.series("elnino")
    y, timeline = data.values[-_MONTHS:], data.timeline[-_MONTHS:]
    rest, at = y - percent / 100 * _calendar_part(), timeline.positions
    x, reach = axes.calendar(at, timeline.labels), axes.covering(y)
    observed = [Observed(at, y, Role.SAMPLE, dates=timeline.labels)]
    left = [Line(at, rest, Role.SAMPLE)]
    return View(
        [
            lead(
                f"The temperature has a variance of {plain(y.var(), 2)}. With {percent}% of the "
                f"yearly wave taken out, what is left has a variance of **{plain(rest.var(), 2)}**."
            ),
            panels.plot("real", data.name, observed, x, reach, height=real.HEIGHT),
            panels.plot("real-rest", "What is left", left, x, reach, height=real.HEIGHT),
        ]
    )


def _peeling(settings: Settings, _: None) -> View:
    count, seed, times = settings["removed"], settings["seed"], np.arange(1, _TIMES + 1)
    pattern, longer = wave(1.5, 20, _TIMES, seed)[2], _TIMES + _MOST_SHOCKS
    y = pattern + _MODEL.simulate(longer, seed)[-_TIMES:]
    weights = np.where(np.arange(_MOST_SHOCKS) < count, _MODEL.psi(_MOST_SHOCKS - 1), 0)
    recent = np.convolve(_MODEL.shocks(longer, seed), weights)[_MOST_SHOCKS:longer]
    marks = [
        Line(times, y, Role.SAMPLE, "the series", width=1.2),
        Guide(times, pattern, Role.FIRST, "the wave", width=2),
        Line(times, y - recent, Role.THEORY, "what is left", width=2.4),
    ]
    sentence = "No shock has been taken out yet, so the blue line is the series itself."
    if count:
        left = 1 - np.sum(weights**2) / _MODEL.acovf(0)[0]
        sentence = (
            f"Each value has lost its {counted(count, 'newest shock').removeprefix('1 ')}. What is "
            f"left is the forecast made {counted(count, 'step')} earlier. It still holds "
            f"**{plain(100 * left, 2)}%** of the variance that shocks give the series."
        )
    x, title = panels.date_axis(_TIMES), "A wave plus an AR(1)"
    picture = panels.plot(
        "peeled", title, marks, x, scales.around_zero(y, least=5).axis(), span=12, height=280
    )
    return View([lead(sentence), picture], aside=[SAMPLE_TOOLS])


SEASONS = Scene("wold-sea", [counter("removed", "% out", 0, 0, 100)], _seasons, prefix="sea.")
PEELING = Scene(
    "wold-peeling",
    [playhead("removed", "shocks out", 1, 0, _MOST_SHOCKS, 12), SEED],
    _peeling,
    ACTIONS,
    prefix="peel.",
)
