"""The start page's one thing to drag: a dot that says how a series remembers.

The dot is a complex number λ, and a shock's effect j steps later is the real part of λ^j. That is
an ARMA(2,1), and on the real axis an AR(1).
"""

import cmath
import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels
from arma_lab.course.common.standard import ar_dial
from arma_lab.figures import Axis, Band, Labels, Line, Paths, Plot, Point, Role, Upright
from arma_lab.figures.fan import fan
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.controls import Coefficient
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Button, Edit, Handle, Panel, Text, View, lead

_RIM = 0.95
_PAST, _AHEAD, _FUTURES = 70, 30, 4
_UNSEEN = 100
"""Dates before the first on show, so that only the shocks shape the path, and not its start."""
_SEED = 120
_HEIGHT = 300
PRESETS = {
    "Waves": {"memory": "0.93", "swing": "0.125"},
    "Drift": {"memory": "0.95", "swing": "0"},
    "Zigzag": {"memory": "0.9", "swing": "1"},
    "Pure noise": {"memory": "0", "swing": "0"},
}


def _ring(inner: float) -> Band:
    """The half disc beyond a radius. Rings overlap, so the shade deepens with the memory."""
    cosines = np.cos(np.linspace(0, math.pi, 33))
    x = np.union1d(_RIM * cosines, inner * cosines)
    low, high = (np.sqrt(np.maximum(r * r - x * x, 0)).round(3) for r in (inner, _RIM))
    return Band(x.round(3), low, high, Role.AR, column=None)


_FACE = [_ring(_RIM * share) for share in (0, 0.4, 0.7)]
_PLACES = Labels(
    [
        (-0.88, -0.3, "zigzag"),
        (0, 1.09, "fast waves"),
        (0.88, 0.84, "slow waves"),
        (0.88, -0.3, "drift"),
        (0, -0.3, "no memory"),
        (0, 0.8, "lasts long"),
        (0, 0.28, "fades fast"),
    ]
)
_BARE = Axis(-3.4, 3.4, numbered=False, grid=False, zero_line=False)
_ACROSS, _UP = replace(_BARE, low=-1.16, high=1.22), replace(_BARE, low=-0.38, high=1.18)
_DATES = np.arange(1, _PAST + _AHEAD + 1)
_TIME = replace(
    panels.date_axis(len(_DATES)),
    title="",
    column="time",
    step=None,
    ticks=[(_PAST / 2, "past"), (_PAST, "now"), (_PAST + 0.65 * _AHEAD, "future")],
)


def _turn(settings: Settings) -> float:
    """The dot's angle, in half turns. A negative memory is its mirror image."""
    swing: float = round(settings["swing"], 3)
    return 1 - swing if settings["memory"] < 0 else swing


def _dot(settings: Settings) -> complex:
    return cmath.rect(abs(settings["memory"]), math.pi * _turn(settings))


def model_of(settings: Settings) -> ARMA:
    """With a variance of 1, so that every path fills the same axes."""
    dot = _dot(settings)
    is_real = not dot or _turn(settings) in (0, 1)
    phi, theta = ([dot.real], []) if is_real else ([2 * dot.real, -(abs(dot) ** 2)], [-dot.real])
    return ARMA(phi, theta, 1 / ARMA(phi, theta).acovf(0)[0])


def _sentence(settings: Settings) -> str:
    share, turn = f"**{plain(100 * abs(settings['memory']), 2, given=True)}%**", _turn(settings)
    if not settings["memory"]:
        return "With no memory, each value is just a random jolt, and the past foretells nothing."
    if turn in (0, 1):
        verb = "reverses" if turn else "keeps"
        return f"Each value {verb} {share} of the one before, and adds a random jolt."
    return (
        f"Each random jolt starts a wave about **{plain(2 / turn, 2)} steps** long, "
        f"which keeps {share} of its strength at every step."
    )


def _dial(dot: complex) -> Panel:
    marks = [*_FACE, _PLACES, Point(dot.real, dot.imag, Role.AR, column="dot", size=22)]
    handle = Handle(dot.real, dot.imag, "The dot that sets the memory and the swing", "move-dot")
    figure = Plot(marks, _ACROSS, _UP, is_round=True)
    return Panel("dial", "Drag the dot", figure, "", 5, _HEIGHT, [handle])


def _series(model: ARMA) -> Panel:
    y = model.simulate(_UNSEEN + _PAST, _SEED)[_UNSEEN:]
    forecast, ahead = model.forecast(y, _AHEAD), _DATES[_PAST - 1 :]
    wide, _, centre = fan(ahead, y[-1], forecast.mean, forecast.interval(), forecast.interval(0.5))
    assert isinstance(wide, Band)
    futures = np.c_[np.full(_FUTURES, y[-1]), forecast.futures(_FUTURES, _SEED)]
    marks = [
        replace(wide, name="likely range"),
        Paths(ahead, futures, Role.THEORY, "possible futures", column="future", faint=True),
        Upright(_PAST, Role.GHOST),
        centre,
        Line(_DATES[:_PAST], y, Role.SAMPLE, "so far", width=2.4),
    ]
    return panels.plot("series", "A time series", marks, _TIME, _BARE, span=7, height=_HEIGHT)


def _build(settings: Settings, _: None) -> View:
    buttons = [
        Button(name, Edit(values), pressed=all(settings[k] == float(v) for k, v in values.items()))
        for name, values in PRESETS.items()
    ]
    return View(
        [_dial(_dot(settings)), _series(model_of(settings)), lead(_sentence(settings))],
        aside=[Text("presets", [], buttons=buttons)],
    )


def _move(_: Settings, edit: Edit) -> Changes:
    dot = complex(edit.x, edit.y if edit.y > edit.reach else 0.0)
    if abs(dot) <= edit.reach:
        return {"memory": 0.0, "swing": 0.0}
    return {"memory": round(min(abs(dot), _RIM), 2), "swing": round(cmath.phase(dot) / math.pi, 3)}


START = Scene(
    "start",
    [
        ar_dial("memory", "memory", 0.5, _RIM),
        Coefficient("swing", "swing", 0.0, (0, 1), (0, 1, 0.01)),
    ],
    _build,
    {"move-dot": _move},
)
