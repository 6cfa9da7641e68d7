"""Unit roots and ARIMA."""

import math
from dataclasses import replace

import numpy as np

from arma_core import (
    ARIMA,
    ARMA,
    Floats,
    diagnose_trend,
    dickey_fuller_statistics,
    difference,
    root_mean_square,
)
from arma_lab.course.common import panels, real, two_tests
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    SEED,
    ar_dial,
    counter,
    dial,
    model_controls,
)
from arma_lab.figures import Axis, Histogram, Line, Role, Stems, Upright, axes, scales
from arma_lab.figures.fan import fan
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.controls import Coefficient
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Panel, Text, View, lead

_N = 100
_AHEAD = 40
_STRUCK_AT = 50
_LAGS = 12
_SAMPLES = 1000
_DEGREES = _N - 3
# The lowest 5% of Student's t, and of the Dickey–Fuller statistic with a constant, for 100 values.
_T_LIMIT, _DICKEY_FULLER_LIMIT = -1.66, -2.89
_NEW = {"new-sample": ACTIONS["new-sample"]}


def _smoothing(settings: Settings, _: None) -> View:
    share, y = settings["share"], real.series("nile").values
    errors = ARMA(theta=share - 1).forecast(np.diff(y), 1, "approximate").shocks
    forecasts = real.line("nile", y[1:] - errors, Role.THEORY, "forecast")
    return View(
        [
            lead(
                f"With α = {plain(share, given=True)}, a typical error is "
                f"**{root_mean_square(errors):.1f}**."
            ),
            real.panel("nile", over=[forecasts], span=12),
        ]
    )


def _two_stories(settings: Settings, _: None) -> View:
    slope, phi, kick = settings["slope"], settings["ar"], settings["kick"]
    shocks, dates = ARMA().shocks(_N, settings["seed"]), np.arange(1, _N + _AHEAD + 1)
    struck = shocks + kick * (dates[:_N] == _STRUCK_AT)
    calm = [_built(weight, shocks) + slope * dates[:_N] for weight in (phi, 1.0)]
    ends = (min(0, *map(np.min, calm)) - 25, max(slope * dates[-1], *map(np.max, calm)) + 35)
    y = Axis(*ends, most_ticks=6)

    def story(name: str, title: str, weight: float, without: Floats) -> Panel:
        path, trend = _built(weight, struck), slope * dates
        ahead = ARMA(weight).forecast(path[-1:], _AHEAD)
        ahead, path = replace(ahead, mean=ahead.mean + trend[_N:]), path + trend[:_N]
        marks = [
            *fan(dates[_N - 1 :], path[-1], ahead.mean, ahead.interval(), ahead.interval(0.5)),
            Line(dates[:_N], without, Role.GHOST, "without the extra shock"),
            Line(dates[:_N], path, Role.SAMPLE, "path"),
        ]
        return panels.plot(name, title, marks, panels.date_axis(len(dates)), y, height=240)

    left = plain(round(kick * phi ** (_N - _STRUCK_AT), 2) + 0.0)
    return View(
        [
            lead(
                f"Fifty steps after the extra shock, **{left}** of it is left on the trend, and "
                f"**{plain(kick, given=True)}** in the random walk."
            ),
            story("trend", "A trend plus an AR(1)", phi, calm[0]),
            story("walk", "A random walk with drift", 1.0, calm[1]),
        ],
        aside=[SAMPLE_TOOLS],
    )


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
        result = "white noise" if d == 1 else f"an MA({d - 1}) that is not invertible"
        sentence = f"What is left is {result}, with a variance of **{plain(model.acovf(0)[0])}**."
    title = ["A random walk", "Its differences", "Differenced twice", "Differenced three times"][d]
    path, scale = [panels.cut_line(y, Role.SAMPLE, "sample")], scales.around_zero(y, least=9)
    return View(
        [
            lead(sentence),
            panels.plot("differenced", title, path, panels.date_axis(200), scale.axis()),
            panels.correlation_panel("differenced-acf", "ACF", marks, _LAGS, 6, 200),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _one_too_many(settings: Settings) -> Sketch:
    rho = _differenced_model(settings["d"]).acf(4)[1:]
    truth = Stems(np.arange(1, 5), rho, Role.THEORY, "the ACF")
    return Sketch("The ACF", truth, axes.counting(1, 4, "lag"), axes.CORRELATION)


def _dickey_fuller(settings: Settings, _: None) -> View:
    paths = ARMA(settings["ar"]).simulate(_N, settings["seed"], paths=_SAMPLES)
    ratios, x = dickey_fuller_statistics(paths), np.linspace(-7, 3, 101)
    height = math.exp(math.lgamma((_DEGREES + 1) / 2) - math.lgamma(_DEGREES / 2))
    student = (
        height / math.sqrt(_DEGREES * math.pi) * (1 + x**2 / _DEGREES) ** (-(_DEGREES + 1) / 2)
    )
    marks = [
        Histogram.of(ratios, np.linspace(-7, 3, 51), Role.SAMPLE, "simulated"),
        Line(x, student, Role.GHOST, "the usual t curve", width=2),
        Upright(_T_LIMIT, Role.GHOST, "usual limit"),
        Upright(_DICKEY_FULLER_LIMIT, Role.THEORY, "Dickey–Fuller limit"),
    ]
    usual, proper = (f"{np.mean(ratios < limit):.0%}" for limit in (_T_LIMIT, _DICKEY_FULLER_LIMIT))
    truth = "The unit root is real" if settings["ar"] == 1 else "There is no unit root"
    across, up = Axis(-7, 3, "t ratio", step=1), Axis(0, 0.8, numbered=False)
    title = f"The t ratios of {_SAMPLES:,} samples of {_N} values"
    return View(
        [
            lead(
                f"{truth}. The usual limit rejects a unit root in **{usual}** of the "
                "samples, and the "
                f"Dickey–Fuller limit in **{proper}**."
            ),
            panels.plot("ratios", title, marks, across, up, span=12, height=220),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _tested(settings: Settings, slope: float, trends: tuple[str, ...]) -> View:
    model, n = ARMA(settings["ar"]), settings["length"]
    y = model.simulate(n, settings["seed"]) + slope * np.arange(n)
    up = axes.covering(y) if slope else panels.path_scale(model, y).axis()
    path, found = [panels.cut_line(y, Role.SAMPLE, "sample")], diagnose_trend(y)
    is_walk, lines = settings["ar"] == 1, []
    for trend in trends:
        outcome = two_tests.finding(found, trend) or "neither"
        line = two_tests.in_words(outcome, trend)
        line = (
            f"{'With' if trend == 'ct' else 'Without'} a line, {line}."
            if slope
            else f"Here {line}."
        )
        if outcome in ("stationary", "unit root"):
            truth = "unit root" if is_walk else "stationary" if trend == "ct" or not slope else None
            line += " **They are right.**" if outcome == truth else " **They are wrong.**"
        lines.append(line)
    known = "has a unit root" if is_walk else "is stationary" + " round a line" * bool(slope)
    lines.insert(0, f"We made this series, so we know that it {known}.")
    return View(
        [
            panels.plot("tested", "One sample", path, panels.date_axis(n), up, span=12, height=170),
            two_tests.tests_table(found, trends, "Tests of it"),
            Text("tests-verdict", lines, span=4),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _both_tests(settings: Settings, _: None) -> View:
    return _tested(settings, 0.0, ("c",))


def _tests_with_a_line(settings: Settings, _: None) -> View:
    return _tested(settings, settings["slope"], ("c", "ct"))


def _up_to_one(default: float, least: float) -> Coefficient:
    return Coefficient("ar", "φ", default, (least, 1), (least, 1, 0.01))


SCENES = (
    Scene(
        "unit-roots",
        [
            dial("slope", "slope", 0.2, 0, 0.5),
            ar_dial("ar", "φ", 0.85, 0.95),
            counter("kick", "extra shock", 0, -12, 12),
            *model_controls("", phi=(1.0,), c=0.2),
        ],
        _two_stories,
        _NEW,
        result=lambda settings: ARMA(1.0, c=settings["slope"]),
    ),
    Scene("trend-smoothing", [dial("share", "α", 0.9, 0.01, 1)], _smoothing, prefix="nile."),
    Scene(
        "trend-differencing",
        [counter("d", "differences", 0, 0, 3), SEED],
        _differencing,
        _NEW,
        prefix="steps.",
        sketches={"one-too-many": _one_too_many},
    ),
    Scene("trend-ratios", [_up_to_one(1.0, 0.7), SEED], _dickey_fuller, _NEW, prefix="ratios."),
    Scene(
        "trend-tests",
        [_up_to_one(0.5, 0), counter("length", "n", 100, 30, 500), SEED],
        _both_tests,
        _NEW,
        prefix="tests.",
    ),
    Scene(
        "trend-line-tests",
        [
            dial("slope", "slope", 0.2, 0.01, 0.5),
            _up_to_one(0.0, 0),
            counter("length", "n", 100, 30, 500),
            SEED,
        ],
        _tests_with_a_line,
        _NEW,
        prefix="line.",
    ),
)
