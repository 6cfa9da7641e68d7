"""Checking a model by its residuals."""

from functools import cache

import numpy as np

from arma_core import (
    ARMA,
    Fit,
    LjungBox,
    ar1_least_squares,
    fit_grid,
    ljung_box,
    sample_acf,
    white_noise_band,
)
from arma_lab.course.common import chi_square, panels, real, verdicts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import ar_dial, counter, model_controls
from arma_lab.figures import Axis, Band, Bars, Level, Line, Role, Stems, Upright, axes
from arma_lab.formulas.numbers import LEVEL, p_value_words, tex
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, lead

_TESTED, _HIGHEST = 20, 9
_LARGEST_Q = 60
_NEAR_THE_LEVEL = 0.015
_SAMPLES, _LENGTH, _LAGS = 1000, 200, 8


def _nile_model(settings: Settings) -> ARMA:
    return real.around_its_mean("nile", settings["ar"])


def _leftovers(settings: Settings, _: None) -> View:
    data, residuals = real.series("nile"), real.one_step_errors("nile", _nile_model(settings))
    forecasts, r = data.values - residuals, sample_acf(residuals, real.LAGS)[1:]
    outside = int(np.sum(np.abs(r) > white_noise_band(len(residuals))))
    ends = np.column_stack([forecasts, data.values, np.full(len(residuals), np.nan)]).ravel()
    gaps = Line(
        data.timeline.positions.repeat(3), ends, Role.GHOST, "residual", column=None, width=1
    )
    forecast = real.line("nile", forecasts, Role.THEORY, "forecast")
    bars, title = panels.sample_acf_marks(residuals, real.LAGS), "The ACF of the residuals"
    return View(
        [
            lead(
                f"With $φ = {tex(settings['ar'], given=True)}$, the residuals have a correlation "
                f"of **{real.rounded(r[0])}** at lag 1. The white-noise band is crossed by "
                f"**{outside}** of the {real.LAGS} bars."
            ),
            real.panel("nile", under=[gaps], over=[forecast]),
            panels.correlation_panel("nile-residual-acf", title, bars, real.LAGS, 6, real.HEIGHT),
        ]
    )


def _tail(settings: Settings, _: None) -> View:
    q, df = settings["statistic"], settings["df"]
    p, limit = LjungBox(q, df).p_value, chi_square.limit(df)
    x, beyond = np.linspace(0, _LARGEST_Q, 241), np.linspace(q, _LARGEST_Q, 121)
    curve = chi_square.density(x, df)
    marks = [
        Band(beyond, 0.0, chi_square.density(beyond, df), Role.THEORY, "p-value", column=None),
        Line(x, curve, Role.THEORY, "χ²", width=2),
        Upright(q, Role.SAMPLE, "our Q"),
    ]
    across = Axis(0, _LARGEST_Q, "Q", step=10)
    up = Axis(0, 1.1 * curve.max(), numbered=False, grid=False)
    title = f"The Q that a right model leaves, with {df} degrees of freedom"
    finding = "is below" if p < LEVEL else "is not below"
    return View(
        [
            lead(
                f"The shaded area to the right of $Q = {tex(q, given=True)}$ gives "
                f"**{p_value_words(p)}**, which {finding} {LEVEL}."
            ),
            panels.plot("chi-square", title, marks, across, up, span=12, height=240),
            hunt(
                f"Move $Q$ until the p-value is about {LEVEL}.",
                f"With {df} degrees of freedom, the 5% limit is $Q = {tex(limit, 3)}$. A right "
                "model goes beyond it in one sample of twenty.",
                is_found=abs(p - LEVEL) <= _NEAR_THE_LEVEL,
                solution=Edit({"statistic": tex(limit, 3)}),
            ),
        ]
    )


@cache
def _sunspot_fits() -> list[tuple[Fit[ARMA], LjungBox]]:
    fits = fit_grid(real.series("sunspots").values, _HIGHEST, 0)
    return [(each, ljung_box(each.residuals, _TESTED, p)) for p, each in enumerate(fits)]


def _sunspots(settings: Settings, _: None) -> View:
    p, dates = settings["order"], real.series("sunspots").timeline
    result, test = _sunspot_fits()[p]
    passes = test.p_value >= LEVEL
    shortest = next(k for k, (_, each) in enumerate(_sunspot_fits()) if each.p_value >= LEVEL)
    finding = "The residuals pass for white noise" if passes else "Correlation seems to be left"
    line = (
        f"**{finding}.** Ljung–Box gives $Q = {tex(test.statistic, 3)}$ on {test.df} degrees "
        f"of freedom, so {p_value_words(test.p_value)}."
    )
    path = [real.line("sunspots", result.residuals, Role.SAMPLE, "residual")]
    x = axes.calendar(dates.positions, dates.labels)
    bars = panels.sample_acf_marks(result.residuals, _TESTED)
    return View(
        [
            panels.plot(
                "residuals", f"Residuals of an AR({p})", path, x, Axis(-60, 110), height=real.HEIGHT
            ),
            panels.correlation_panel("residual-acf", "Their ACF", bars, _TESTED, 6, real.HEIGHT),
            verdicts.check("ljung-box", passes, line),
            hunt(
                "Raise the order until the residuals pass.",
                f"An AR(2) catches most of the cycle, but it takes an AR({shortest}) to pass.",
                is_found=passes,
                solution=Edit({"order": str(shortest)}),
            ),
        ]
    )


def _shrinking(settings: Settings, _: None) -> View:
    phi, lags = settings["ar"], np.arange(1, _LAGS + 1)
    y = ARMA(phi).simulate(_LENGTH + 1, 0, paths=_SAMPLES)
    left = y[:, 1:] - ar1_least_squares(y)[:, None] * y[:, :-1]
    left -= left.mean(axis=1, keepdims=True)
    r = np.array([np.vecdot(left[:, k:], left[:, :-k]) for k in lags]) / np.vecdot(left, left)
    shares = _LENGTH * (_LENGTH + 2) * np.mean(r**2, axis=1) / (_LENGTH - lags)
    marks = [
        Level(1, (0.5, _LAGS + 0.5), Role.GHOST, "true shocks"),
        Bars(lags, shares, Role.SAMPLE, "residuals"),
        Stems(lags, 1 - (1 - phi**2) * phi ** (2 * lags - 2), Role.THEORY, "in theory"),
    ]
    title, across = "What each lag adds to Q, on average", axes.counting(1, _LAGS, "lag")
    return View(
        [
            lead(
                f"Over {_SAMPLES:,} samples, lag 1 adds only **{shares[0]:.2f}** on average. With "
                f"{_LAGS} lags, $Q$ averages **{shares.sum():.1f}**, and the test allows for "
                f"{_LAGS - 1}."
            ),
            panels.plot(
                "shares", title, marks, across, Axis(0, 1.25, step=0.5), span=12, height=240
            ),
        ]
    )


SUNSPOTS = Scene(
    "estimate-residuals", [counter("order", "order p", 1, 1, _HIGHEST)], _sunspots, prefix="check."
)
SCENES = (
    Scene(
        "residuals",
        [ar_dial("ar", "φ", 0.0, 0.95), *model_controls("")],
        _leftovers,
        result=_nile_model,
    ),
    Scene(
        "residual-tail",
        [
            Number("statistic", "Q", 26.653, (0, _LARGEST_Q), slider=(0, _LARGEST_Q, 0.1)),
            counter("df", "degrees of freedom", 22, 2, 30),
        ],
        _tail,
        prefix="tail.",
    ),
    SUNSPOTS,
    Scene("residual-shrinking", [ar_dial("ar", "φ", 0.5, 0.8)], _shrinking, prefix="shrink."),
)
