"""Unit roots and ARIMA."""

from dataclasses import replace

import numpy as np

from arma_core import ARIMA, ARMA, Floats, difference
from arma_lab.course.common import panels
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    SEED,
    ar_dial,
    counter,
    dial,
    folded,
    model_controls,
)
from arma_lab.course.lessons.unit_root_tests.ratios import RATIOS
from arma_lab.course.lessons.unit_root_tests.together import BOTH_TESTS, TESTS_WITH_A_LINE
from arma_lab.course.lessons.unit_roots.nile import CONSTANT, SMOOTHING
from arma_lab.course.lessons.unit_roots.opening import LOGS
from arma_lab.figures import Axis, Band, Line, Mark, Role, Stems, axes
from arma_lab.figures.fan import fan
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import View, lead

_N = 100
_AHEAD = 40
_STRUCK_AT = 50
_LAGS = 12
_SHARED_REACH = np.array(
    [-4.2, 4.2]
)  # the same for one difference and two, to compare their spread
_NEW = {"new-sample": ACTIONS["new-sample"]}


def _two_stories(settings: Settings, _: None) -> View:
    slope, phi, kick = settings["slope"], settings["ar"], settings["kick"]
    shocks, dates = ARMA().shocks(_N, settings["seed"]), np.arange(1, _N + _AHEAD + 1)
    struck = shocks + kick * (dates[:_N] == _STRUCK_AT)
    unstruck = "without the extra shock"

    def story(weight: float) -> list[Mark]:
        path, trend = _built(weight, struck), slope * dates
        ahead = ARMA(weight).forecast(path[-1:], _AHEAD)
        ahead, path = replace(ahead, mean=ahead.mean + trend[_N:]), path + trend[:_N]
        return [
            *fan(dates[_N - 1 :], path[-1], ahead.mean, ahead.interval(), ahead.interval(0.5)),
            Line(
                dates[:_N],
                _built(weight, shocks) + trend[:_N],
                Role.GHOST,
                unstruck if kick else "",
                column=unstruck,
            ),
            Line(dates[:_N], path, Role.SAMPLE, "path"),
        ]

    tied, walk = story(phi), story(1.0)
    x, y = panels.date_axis(len(dates)), _holding(tied, walk, kick)
    left = plain(round(kick * phi ** (_N - _STRUCK_AT), 2) + 0.0)
    return View(
        [
            lead(
                f"Fifty steps after the extra shock, about **{left}** of it is left on the trend, "
                f"and **{plain(kick, given=True)}** in the random walk."
            ),
            panels.plot("trend", "A trend plus an AR(1)", tied, x, y, height=280),
            panels.plot("walk", "A random walk with drift", walk, x, y, height=280),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _holding(tied: list[Mark], walk: list[Mark], kick: float) -> Axis:
    """It ends on multiples of 5, and has room to take the extra shock away again."""
    lines = [mark.y for mark in (*tied, *walk) if isinstance(mark, Line)]
    narrow, wide = (
        np.concatenate([np.r_[mark.low, mark.high] for mark in marks if isinstance(mark, Band)])
        for marks in (tied, walk)
    )
    values = np.concatenate([*lines, narrow, wide, wide - kick])
    return Axis(5 * ((values.min() - 2) // 5), 5 * (values.max() // 5 + 1), most_ticks=7)


def _built(phi: float, shocks: Floats) -> Floats:
    return np.convolve(ARMA(phi).psi(len(shocks)), shocks)[: len(shocks)]


def _differenced_model(d: int) -> ARMA:
    """Of a random walk, after d ≥ 1 differences."""
    return ARMA(theta=[(), (-1,), (-2, 1)][d - 1])


def _differencing(settings: Settings, _: None) -> View:
    d = settings["d"]
    y = difference(ARIMA(d=1).simulate(200, settings["seed"]), (1,) * d)
    marks = panels.sample_acf_marks(y, _LAGS)
    sentence = "The random walk wanders, and has no ACF in theory."
    if d:
        model = _differenced_model(d)
        marks.append(Stems(np.arange(1, _LAGS + 1), model.acf(_LAGS)[1:], Role.THEORY, "theory"))
        result = "white noise" if d == 1 else f"an MA({d - 1}) with a root at 1"
        sentence = f"What is left is {result}. Its variance is **{plain(model.acovf(0)[0])}**."
    title = ["A random walk", "Its differences", "Differenced twice", "Differenced three times"][d]
    path, up = [panels.cut_line(y, Role.SAMPLE, "sample")], axes.covering(y, _SHARED_REACH)
    return View(
        [
            lead(sentence),
            panels.plot("differenced", title, path, panels.date_axis(200), up, height=240),
            panels.correlation_panel("differenced-acf", "ACF", marks, _LAGS, 6, 240),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _one_too_many(settings: Settings) -> Sketch:
    rho = _differenced_model(settings["d"]).acf(4)[1:]
    truth = Stems(np.arange(1, 5), rho, Role.THEORY, "the ACF")
    return Sketch("The ACF", truth, axes.counting(1, 4, "lag"), axes.CORRELATION)


SCENES = (
    Scene(
        "unit-roots",
        [
            folded(dial("slope", "slope", 0.2, 0, 0.5)),
            ar_dial("ar", "φ", 0.85, 0.95),
            counter("kick", "extra shock", 0, -12, 12),
            *model_controls("", phi=(1.0,), c=0.2),
        ],
        _two_stories,
        _NEW,
        result=lambda settings: ARMA(1.0, c=settings["slope"]),
    ),
    SMOOTHING,
    Scene(
        "trend-differencing",
        [counter("d", "differences", 0, 0, 3), SEED],
        _differencing,
        _NEW,
        prefix="steps.",
        sketches={"one-too-many": _one_too_many},
    ),
    RATIOS,
    BOTH_TESTS,
    TESTS_WITH_A_LINE,
    LOGS,
    CONSTANT,
)
