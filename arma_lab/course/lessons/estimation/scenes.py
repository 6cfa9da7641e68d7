"""Estimating a model."""

import math
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from arma_core import (
    ARMA,
    Fit,
    Floats,
    ar1_least_squares,
    arma11_loglik,
    fit,
    fit_grid,
    ljung_box,
    root_mean_square,
    sample_acf,
)
from arma_lab.course.common import panels, real, verdicts
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    SEED,
    ar_dial,
    counter,
    playhead,
)
from arma_lab.course.lessons.estimation.surface import SURFACE
from arma_lab.figures import Axis, Dots, Histogram, Line, Mark, Point, Role, Upright, axes
from arma_lab.formulas.numbers import LEVEL, p_value_words, plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_PHIS = np.linspace(-0.95, 0.95, 77)
_ACROSS = Axis(-1, 1, "φ", step=0.5)
_SAMPLES = 500
_TRUE_AR = ARMA((0.5, 0.3))
_HIGHEST = 8
_TESTED = 20
_NEW = {"new-sample": ACTIONS["new-sample"]}


def _errors(phi: float) -> Floats:
    """With the best intercept for this φ."""
    y = real.series("nile").values
    left = y[1:] - phi * y[:-1]
    return np.asarray(left - left.mean())


@cache
def _valley() -> Floats:
    return np.array([root_mean_square(_errors(phi)) for phi in _PHIS])


def _nile(settings: Settings, _: None) -> View:
    phi = settings["ar"]
    size, forecasts = root_mean_square(_errors(phi)), real.series("nile").values[1:] - _errors(phi)
    marks = [
        Line(_PHIS, _valley(), Role.SAMPLE, "every φ"),
        Point(phi, size, Role.THEORY, "your φ"),
    ]
    title = "The typical size of an error"
    return View(
        [
            lead(f"With φ = {plain(phi, given=True)}, a typical error is **{size:.1f}**."),
            real.panel("nile", over=[real.line("nile", forecasts, Role.THEORY, "forecast")]),
            panels.plot("valley", title, marks, _ACROSS, Axis(120, 300), height=real.HEIGHT),
        ]
    )


@cache
def _three_estimates(years: int) -> tuple[Floats, Floats, Floats]:
    """The hill, the estimates, and their heights on it."""
    y = real.series("nile").values[:years]
    best = fit(y, 1, 0)
    estimates = np.array([sample_acf(y, 1)[1], ar1_least_squares(y), best.params["phi1"]])
    hill, heights = (arma11_loglik(y, phi) - best.loglik for phi in (_PHIS, estimates))
    return hill, estimates, heights


def _three_ways(settings: Settings, _: None) -> View:
    years = settings["years"]
    hill, (moments, squares, likeliest), heights = _three_estimates(years)
    marks = [
        Line(_PHIS, hill, Role.SAMPLE, "log-likelihood"),
        Point(moments, heights[0], Role.FIRST, "Yule–Walker", size=10),
        # Wide enough to go round the dot, since the two nearly coincide.
        Point(squares, heights[1], Role.SECOND, "least squares", size=22, ring=True),
        Upright(likeliest, Role.THEORY, "maximum likelihood"),
    ]
    found = [plain(round(value, 3)) for value in (moments, squares, likeliest)]
    title = "The log-likelihood, measured from its top"
    return View(
        [
            lead(
                f"From the first {years} years, Yule–Walker gives **{found[0]}**, least squares "
                f"gives **{found[1]}**, and maximum likelihood gives **{found[2]}**."
            ),
            panels.plot("hill", title, marks, _ACROSS, Axis(-12, 2, step=4), span=12),
        ]
    )


def _spread(settings: Settings, _: None) -> View:
    phi, n = settings["ar"], settings["length"]
    estimates = ar1_least_squares(ARMA(phi).simulate(n, settings["seed"], paths=_SAMPLES))
    spread, x = math.sqrt((1 - phi**2) / n), np.linspace(-1.1, 1.1, 221)
    curve = np.exp(-(((x - phi) / spread) ** 2) / 2) / (spread * math.sqrt(math.tau))
    marks = [
        Histogram.of(estimates, np.linspace(-1.1, 1.1, 89), Role.SAMPLE, "estimates"),
        Line(x, curve, Role.THEORY, "in theory", width=2),
    ]
    across, up = Axis(-1.1, 1.1, "estimate of φ", step=0.5), Axis(0, 14, numbered=False)
    return View(
        [
            lead(
                f"The {_SAMPLES} estimates average {plain(round(estimates.mean(), 2))}, with a "
                f"standard deviation of **{estimates.std():.3f}**. The formula gives "
                f"**{spread:.3f}**."
            ),
            panels.plot("estimates", "An estimate from each sample", marks, across, up, span=12),
        ],
        aside=[SAMPLE_TOOLS],
    )


@lru_cache(maxsize=32)
def _longer_and_longer(seed: int) -> list[Fit[ARMA]]:
    return [*fit_grid(_TRUE_AR.simulate(100, seed), _HIGHEST, 0)]


def _criteria(settings: Settings, _: None) -> View:
    every = _longer_and_longer(settings["seed"])
    fits, floor = every[: settings["order"] + 1], -2 * every[-1].loglik
    orders, x = np.arange(len(fits)), axes.counting(0, _HIGHEST, "order p")
    misfit = np.array([-2 * each.loglik for each in fits])
    scores = {"AIC": [each.aic for each in fits], "BIC": [each.bic for each in fits]}
    y = Axis(floor - 5, max(every[0].bic, every[-1].bic) + 5, most_ticks=6)
    left = [
        Line(orders, misfit, Role.SAMPLE, column=None),
        Dots(orders, misfit, Role.SAMPLE, column="misfit"),
    ]
    right: list[Mark] = []
    for (name, values), role in zip(scores.items(), (Role.FIRST, Role.SECOND), strict=True):
        right += [Line(orders, np.array(values), role, name)]
        right += [Point(int(np.argmin(values)), min(values), role, size=9)]
    aic, bic = (int(np.argmin(values)) for values in scores.values())
    return View(
        [
            lead(
                f"Of the orders up to {orders[-1]}, AIC is lowest at **p = {aic}**, and BIC at "
                f"**p = {bic}**. The true order is 2."
            ),
            panels.plot("misfit", "Minus twice the log-likelihood", left, x, y),
            panels.plot("criteria", "With a charge for each parameter", right, x, y),
        ],
        aside=[SAMPLE_TOOLS],
    )


@cache
def _sunspot_fits() -> list[Fit[ARMA]]:
    return [*fit_grid(real.series("sunspots").values, 9, 0)]


def _residuals(settings: Settings, _: None) -> View:
    p = settings["order"]
    residuals = _sunspot_fits()[p].residuals
    test, dates = ljung_box(residuals, _TESTED, p), real.series("sunspots").timeline
    passes = test.p_value >= LEVEL
    line = (
        f"**{'They pass for white noise' if passes else 'Correlation is left'}.** "
        f"Ljung–Box gives Q = {test.statistic:.1f}, where the right model would give about "
        f"{test.df}. So {p_value_words(test.p_value)}."
    )
    path = [real.line("sunspots", residuals, Role.SAMPLE, "residual")]
    x, bars = (
        axes.calendar(dates.positions, dates.labels),
        panels.sample_acf_marks(residuals, _TESTED),
    )
    return View(
        [
            panels.plot("residuals", f"Residuals of an AR({p})", path, x, Axis(-150, 150)),
            panels.correlation_panel("residual-acf", "Their ACF", bars, _TESTED, 6, 200),
            verdicts.check("ljung-box", passes, line),
        ]
    )


SCENES = (
    SURFACE,
    Scene("estimate-nile", [ar_dial("ar", "φ", 0.0, 0.95)], _nile, prefix="nile."),
    Scene(
        "estimate-three",
        [playhead("years", "years", 100, 10, 100, 12)],
        _three_ways,
        prefix="three.",
    ),
    Scene(
        "estimate-spread",
        [ar_dial("ar", "φ", 0.5, 0.9), counter("length", "n", 100, 20, 200), SEED],
        _spread,
        _NEW,
        prefix="spread.",
    ),
    Scene(
        "estimate-criteria",
        [playhead("order", "highest p", _HIGHEST, 1, _HIGHEST, 8), replace(SEED, default=4)],
        _criteria,
        _NEW,
        prefix="orders.",
    ),
    Scene(
        "estimate-residuals", [counter("order", "order p", 1, 1, 9)], _residuals, prefix="check."
    ),
)
