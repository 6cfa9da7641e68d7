"""White noise and stationarity."""

import math
from functools import lru_cache

import numpy as np

from arma_core import Floats, arch_squares_acf, arch_variance, noise, sample_acf, white_noise_band
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    counter,
    dial,
    model_controls,
    nearest,
)
from arma_lab.course.lessons.white_noise import opening, rules, runs
from arma_lab.figures import (
    Axis,
    Band,
    Bars,
    Dots,
    Histogram,
    Limits,
    Line,
    Mark,
    Paths,
    Role,
    Stems,
    Upright,
    axes,
    scales,
)
from arma_lab.formulas.numbers import plain, tex
from arma_lab.formulas.working import given, number, worked
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Handle, Panel, View, formulas, lead, steps

_NAMES = {"gaussian": "Gaussian", "heavy": "Heavy-tailed", "arch": "ARCH"}
_LAGS = 10
_CLOSE_UP = Axis(-0.3, 0.7, step=0.25)
_DATES = 100
_PATHS, _PATHS_DRAWN = 1000, 25
_SHAPE_DATES, _SHAPE_PATHS = 20, 3000


def _three_noises(settings: Settings, _: None) -> View:
    n, alpha, sigma = settings["n"], settings["alpha"], math.sqrt(settings["sigma2"])
    series = {kind: noise(kind, n, settings["seed"], alpha=alpha) for kind in _NAMES}
    lags, dates = np.arange(1, _LAGS + 1), np.arange(1, n + 1)
    scale = scales.around_level(*(sigma * y for y in series.values()), least=6 * sigma)
    arch_theory = arch_squares_acf(alpha, _LAGS)

    sampled = lags[: n - 1]
    acfs = {
        (kind, power): sample_acf(y**power, len(sampled))[1:]
        for kind, y in series.items()
        for power in (1, 2)
    }
    band = Band.around_zero(sampled, white_noise_band(n))
    every = np.concatenate([*acfs.values(), [-white_noise_band(n)]])
    fits = _CLOSE_UP.low < every.min() and every.max() < _CLOSE_UP.high
    y_axis = _CLOSE_UP if fits else axes.CORRELATION

    def correlations(name: str, title: str, sample: Floats, theory: Floats | None) -> Panel:
        marks: list[Mark] = [band, Bars(sampled, sample, Role.SAMPLE, "sample")]
        if theory is not None:
            marks.append(Stems(lags, theory, Role.THEORY, "theory"))
        note = (
            ""
            if theory is not None
            else (
                "With $α$ this large the squares have infinite variance, so they have no "
                "theoretical ACF."
            )
        )
        x_axis = axes.counting(1, _LAGS, "lag")
        return panels.plot(name, title, marks, x_axis, y_axis, span=4, height=142, note=note)

    paths, plain_acfs, square_acfs = [], [], []
    for kind, y in series.items():
        line = Line(dates, sigma * y, Role.SAMPLE, width=0.8)
        x = panels.date_axis(n)
        paths.append(panels.plot(kind, _NAMES[kind], [line], x, scale.axis(), span=4, height=142))
        plain_acfs.append(
            correlations(f"{kind}-acf", f"{_NAMES[kind]}: ACF", acfs[kind, 1], np.zeros(_LAGS))
        )
        exact = arch_theory if kind == "arch" else np.zeros(_LAGS + 1)
        theory = None if exact is None else exact[1:]
        square_acfs.append(
            correlations(
                f"{kind}-squares", f"{_NAMES[kind]}: ACF of squares", acfs[kind, 2], theory
            )
        )
    found = plain(acfs["arch", 2][0], 2)
    if not alpha:
        sentence = (
            "With $α = 0$ the ARCH series is the Gaussian one, and its squares are uncorrelated."
        )
    elif arch_theory is not None:
        sentence = (
            "All three are white noise. Yet the squares of the ARCH series are correlated. "
            f"At lag 1 their correlation is {plain(alpha, given=True)} in theory, and {found} in "
            "this sample."
        )
    else:
        sentence = (
            "All three are white noise. Yet large ARCH values come in runs: at lag 1, "
            f"the squares of this sample have a correlation of {found}."
        )
    return View([lead(sentence), *paths, *plain_acfs, *square_acfs], aside=[SAMPLE_TOOLS])


def _arch_working(settings: Settings, _: None) -> View:
    alpha = settings["alpha"]
    y, before = noise("arch", 401, settings["seed"], alpha=alpha), np.linspace(-5, 5, 61)
    spread = 2 * np.sqrt(arch_variance(before, alpha))
    marks = [
        Band(before, -spread, spread, Role.THEORY, "±2 s.d."),
        Dots(y[:-1], y[1:], Role.SAMPLE, "sample", size=3.5),
    ]
    a, rest = tex(alpha, given=True), tex(1 - alpha, 8)
    after_three = worked(number(1 - alpha) + given(alpha) * given(3) ** 2, 1 + 8 * alpha)
    lines = [
        "Take a fresh Gaussian number $u_t$ with variance 1, and scale it by the last value:",
        rf"$ε_t = u_t\,(1 - α + α\,ε_{{t-1}}^2)^{{1/2}} = "
        rf"u_t\,({rest} + {a}\,ε_{{t-1}}^2)^{{1/2}}$",
        "Whatever came before, $u_t$ is as likely to be positive as negative. So the mean is 0, "
        "and no earlier value is correlated with this one.",
        "If the last value has a variance of 1, then so has this one, because "
        f"${worked(given(float(rest)) + given(alpha) * given(1), 1)}$.",
        f"But after a value of 3, the variance of the next is ${after_three}$, "
        f"and after a 0 it is only ${rest}$."
        if alpha
        else "With $α = 0$ the last value plays no part, so the values are independent too.",
    ]
    x, y_axis = Axis(-5, 5, "last value"), Axis(-10, 10, "this value")
    cloud = panels.plot("pairs", "Neighbouring values", marks, x, y_axis, height=280)
    wild, quiet = np.sqrt(arch_variance(np.array([3.0, 0.0]), alpha))
    sentence = (
        f"After a value of 3, the next has a standard deviation of **{plain(wild, 2)}**. "
        f"After a 0 it has **{plain(quiet, 2)}**."
    )
    return View([lead(sentence), cloud, steps("Why ARCH is white noise", lines, span=6)])


def _many_paths(settings: Settings, _: None) -> View:
    date, sigma2 = settings["date"], settings["sigma2"]
    shocks = math.sqrt(sigma2) * _ensemble("gaussian", _DATES, _PATHS, settings["seed"])
    walks, dates = np.cumsum(shocks, axis=1), np.arange(1, _DATES + 1)
    y = scales.Scale(-30 * math.sqrt(sigma2), 30 * math.sqrt(sigma2)).axis()

    def fan(name: str, title: str, paths: Floats, variances: Floats) -> Panel:
        drawn, limits = paths[:_PATHS_DRAWN], np.outer([2, -2], np.sqrt(variances))
        marks = [
            Paths(dates, drawn, Role.SAMPLE, width=1, faint=True),
            Limits(dates, limits, Role.THEORY, "±2 s.d. in theory", width=2, dashed=False),
            Upright(date),
            Dots(np.full(len(drawn), date), drawn[:, date - 1], Role.SAMPLE, size=4),
        ]
        handles = [Handle(date, 0.85 * y.high, "The time", "move-date")]
        x = panels.date_axis(_DATES)
        return panels.plot(name, title, marks, x, y, height=260, handles=handles)

    noise_variance, walk_variance = (plain(p[:, date - 1].var(), 3) for p in (shocks, walks))
    variance = tex(sigma2, given=True)
    lines = [
        rf"White noise: $\text{{Var}}(ε_{{{date}}}) = σ^2 = {variance}$, the same at every time.",
        rf"A random walk adds up $t$ uncorrelated shocks: $\text{{Var}}(y_{{{date}}}) = t\,σ^2 = "
        f"{worked(given(date) * given(sigma2), date * sigma2)}$.",
    ]
    return View(
        [
            lead(
                f"Across {_PATHS:,} paths at time {date}, the noise has a variance of "
                f"{noise_variance}. The walk's is {walk_variance}, and in theory it is "
                f"{plain(date * sigma2)}."
            ),
            fan("noise-paths", "White noise", shocks, np.full(_DATES, sigma2)),
            fan("walk-paths", "Random walk", walks, sigma2 * dates),
            steps("In theory", lines),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _weak_or_strict(settings: Settings, _: None) -> View:
    kind, date = settings["noise"], settings["at"]
    paths = _ensemble(kind, _SHAPE_DATES + 1, _SHAPE_PATHS, settings["seed"])
    edges = np.linspace(-4.125, 4.125, 34)
    shapes = [
        panels.plot(
            name,
            f"{_SHAPE_PATHS:,} paths at time {t}: sample variance "
            f"{plain(round(paths[:, t - 1].var(), 2))}",
            [Histogram.of(paths[:, t - 1], edges, Role.SAMPLE)],
            Axis(-4, 4, "value"),
            Axis(0, 2.2 if kind == "alternating" else 0.6, "how common", numbered=False),
            height=220,
        )
        for name, t in (("this-date", date), ("next-date", date + 1))
    ]
    weak = "**Weakly stationary.** Its mean, variance and autocovariances never change."
    strict = "**Strictly stationary.** A shift in time leaves every distribution as it was."
    if kind == "cauchy":
        weak = (
            "**Not weakly stationary.** The tails are too heavy for a mean or a variance to exist."
        )
    if kind == "alternating":
        strict = "**Not strictly stationary.** Odd and even times have different distributions."
    return View(
        [
            formulas(_DEFINITIONS[kind]),
            *shapes,
            verdicts.check("weak", kind != "cauchy", weak, span=6),
            verdicts.check("strict", kind != "alternating", strict, span=6),
        ]
    )


@lru_cache(maxsize=8)
def _ensemble(kind: str, n: int, paths: int, seed: int) -> Floats:
    return noise(kind, n, seed, paths=paths)


_DEFINITIONS = {
    "alternating": r"ε_t \text{ is Gaussian at odd times, and a coin toss of ±1 at even ones}",
    "cauchy": r"ε_t \text{ has the Cauchy distribution at every time, independently}",
    "gaussian": r"ε_t \text{ is Gaussian at every time, independently}",
}
_ALPHA = dial("alpha", "α", 0.5, 0, 0.95)

NOISES = Scene(
    "white-noise", [_ALPHA, *model_controls("n", "sigma2 seed", n=1000)], _three_noises, ACTIONS
)
ARCH = Scene("noise-arch", [_ALPHA, *model_controls("", "seed", n=1000)], _arch_working)
PATHS = Scene(
    "noise-paths",
    [counter("date", "time", 25, 1, _DATES), *model_controls("", "sigma2 seed", n=1000)],
    _many_paths,
    ACTIONS | {"move-date": lambda _, edit: {"date": nearest(edit.x, 1, _DATES)}},
)
STRICT = Scene(
    "noise-strict",
    [
        Choice("noise", "Noise", "alternating", {kind: kind.capitalize() for kind in _DEFINITIONS}),
        counter("at", "time", 1, 1, _SHAPE_DATES),
        *model_controls("", "seed", n=1000),
    ],
    _weak_or_strict,
)

SCENES = (
    NOISES,
    ARCH,
    PATHS,
    STRICT,
    opening.LEFT_OVER,
    opening.ONE_SAMPLE,
    rules.RULES,
    runs.RUNS,
)
