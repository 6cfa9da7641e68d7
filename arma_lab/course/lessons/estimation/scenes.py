"""Estimating a model."""

import math
from functools import cache
from statistics import NormalDist

import numpy as np

from arma_core import (
    ARMA,
    Floats,
    ar1_least_squares,
    arma11_loglik,
    fit,
    root_mean_square,
    sample_acf,
    white_noise_band,
)
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    SEED,
    ar_dial,
    counter,
    playhead,
)
from arma_lab.course.lessons.choosing_orders.scenes import CRITERIA
from arma_lab.course.lessons.estimation.surface import SURFACE
from arma_lab.course.lessons.residuals.scenes import SUNSPOTS
from arma_lab.figures import (
    Axis,
    Band,
    Guide,
    Histogram,
    Line,
    Point,
    Role,
    Stretch,
    Upright,
    scales,
)
from arma_lab.formulas.numbers import plain, tex
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_PHIS = np.linspace(-0.95, 0.95, 77)
_ACROSS = Axis(-1, 1, "φ", step=0.5)
_SAMPLES = 500


def _errors(phi: float) -> Floats:
    """With the best intercept for this φ."""
    y = real.series("nile").values
    left = y[1:] - phi * y[:-1]
    return np.asarray(left - left.mean())


@cache
def _valley() -> Floats:
    return np.array([root_mean_square(_errors(phi)) for phi in _PHIS])


def _nile(settings: Settings, _: None) -> View:
    phi, y = settings["ar"], real.series("nile").values
    size, forecasts = root_mean_square(_errors(phi)), y[1:] - _errors(phi)
    best = float(ar1_least_squares(y))
    marks = [
        Line(_PHIS, _valley(), Role.SAMPLE, "every φ"),
        Point(phi, size, Role.THEORY, "your φ"),
    ]
    title = "The typical size of an error"
    return View(
        [
            lead(f"With $φ = {tex(phi, given=True)}$, a typical error is **{size:.0f}**."),
            real.panel("nile", over=[real.line("nile", forecasts, Role.THEORY, "forecast")]),
            panels.plot("valley", title, marks, _ACROSS, Axis(120, 300), height=real.HEIGHT),
            hunt(
                "Move $φ$ until the errors are as small as you can make them.",
                f"The errors are smallest at $φ = {best:.2f}$. Values near it do almost as well.",
                is_found=round(size) == round(root_mean_square(_errors(best))),
                solution=Edit({"ar": f"{best:.2f}"}),
            ),
        ]
    )


def _bell(x: Floats, centre: float = 0.0, spread: float = 1.0) -> Floats:
    return np.asarray(np.exp(-(((x - centre) / spread) ** 2) / 2) / (spread * math.sqrt(math.tau)))


def _density(settings: Settings, _: None) -> View:
    error, shock = settings["error"], NormalDist()
    height, reach = shock.pdf(error), abs(error)
    log, chance = math.log(height), 2 * shock.cdf(reach) - 1
    errors, nearer = np.linspace(-3.5, 3.5, 141), np.linspace(-reach, reach, 61)
    bell = [
        Band(nearer, 0.0, _bell(nearer), Role.THEORY, column=None),
        Line(errors, _bell(errors), Role.THEORY, "density", width=2),
        Guide(np.array([error, error]), np.array([0, height]), Role.PLAIN),
        Point(error, height, Role.SAMPLE, "your error"),
    ]
    numbers = np.geomspace(0.002, 1.5, 121)
    logs = [
        Line(numbers, np.log(numbers), Role.PLAIN, "log x", width=2),
        Guide(np.array([height, height]), np.array([0, log]), Role.PLAIN),
        Point(height, log, Role.SAMPLE, "your height"),
    ]
    return View(
        [
            lead(
                f"At an error of {plain(error, given=True)}, the height is **{height:.3f}**, and "
                f"its log is **{real.rounded(log)}**. The shaded area, {chance:.0%}, is the "
                "chance of an error nearer to 0."
            ),
            panels.plot(
                "density",
                "The density of a Gaussian shock with variance 1",
                bell,
                Axis(-3.5, 3.5, "error", step=1),
                Axis(0, 0.44, "height", step=0.1),
                height=real.HEIGHT,
            ),
            panels.plot(
                "log",
                "The natural log",
                logs,
                Axis(-0.03, 1.5, "x", step=0.25),
                Axis(-5, 1, "log x", step=1),
                height=real.HEIGHT,
            ),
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
        Point(moments, heights[0], Role.FIRST, "method of moments", size=10),
        # Wide enough to go round the dot, since the two nearly coincide.
        Point(squares, heights[1], Role.SECOND, "least squares", size=22, ring=True),
        Upright(likeliest, Role.THEORY, "maximum likelihood"),
    ]
    found = [plain(round(value, 3)) for value in (moments, squares, likeliest)]
    title = "The log-likelihood, measured from its top"
    return View(
        [
            lead(
                f"From the first {years} years, the method of moments gives **{found[0]}**, least "
                f"squares gives **{found[1]}**, and maximum likelihood gives **{found[2]}**."
            ),
            panels.plot("hill", title, marks, _ACROSS, Axis(-12, 2, step=4), span=12, height=260),
        ]
    )


def _spread(settings: Settings, _: None) -> View:
    phi, n = settings["ar"], settings["length"]
    estimates = ar1_least_squares(ARMA(phi).simulate(n, settings["seed"], paths=_SAMPLES))
    spread, x = math.sqrt((1 - phi**2) / n), np.linspace(-1.1, 1.1, 221)
    reach = white_noise_band(1) * spread
    pile = Histogram.of(estimates, np.linspace(-1.1, 1.1, 89), Role.SAMPLE, "estimates")
    bell = _bell(x, phi, spread)
    top = scales.rung(max(pile.density.max(), bell.max(), 8), base=8)
    marks = [
        Stretch(phi - reach, phi + reach, Role.THEORY, "φ ± 1.96 standard errors"),
        pile,
        Line(x, bell, Role.THEORY, "in theory", width=2),
    ]
    across, up = (
        Axis(-1.1, 1.1, "estimate of φ", step=0.5),
        Axis(0, top, numbered=False, grid=False),
    )
    return View(
        [
            lead(
                f"The {_SAMPLES} estimates average {plain(round(estimates.mean(), 2))}, with a "
                f"standard deviation of **{estimates.std():.3f}**. The formula gives "
                f"**{spread:.3f}**, and {np.mean(abs(estimates - phi) <= reach):.0%} are in the "
                "band."
            ),
            panels.plot(
                "estimates", "An estimate from each sample", marks, across, up, span=12, height=260
            ),
        ],
        aside=[SAMPLE_TOOLS],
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
        {"new-sample": ACTIONS["new-sample"]},
        prefix="spread.",
    ),
    CRITERIA,
    SUNSPOTS,
    Scene(
        "estimate-density",
        [Number("error", "error", 1.0, (-2.5, 2.5), slider=(-2.5, 2.5, 0.1))],
        _density,
        prefix="bell.",
    ),
)
