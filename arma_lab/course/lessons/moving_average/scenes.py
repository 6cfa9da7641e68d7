"""Moving averages."""

import math
from dataclasses import replace

import numpy as np

from arma_core import ARMA, Floats
from arma_lab.course.common import panels
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.shared_shocks import overlap_of_weights, shared_ages
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    THETA,
    counter,
    dial,
    folded,
    model_controls,
    model_presets,
    nearest,
    own_controls,
)
from arma_lab.course.common.tucking import orders_folded
from arma_lab.course.lessons.moving_average import fading, opening
from arma_lab.figures import (
    Axis,
    Level,
    Limits,
    Line,
    Mark,
    Point,
    Rings,
    Role,
    Stems,
    Stretch,
    axes,
    scales,
)
from arma_lab.formulas import equations, notation
from arma_lab.formulas.equations import indexed
from arma_lab.formulas.numbers import counted, digits_to_show, however_small, plain, tex
from arma_lab.formulas.working import fraction, given, number, total, with_theta, worked
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Edit, Handle, Panel, View, formulas, lead, steps

_DATES = 30
_LAGS = 10
_EARLIER = 10  # dates simulated before the first one drawn, so that every term has its shock
_TERMS_WRITTEN = 4
_LONGEST = 30


def _shared_shocks(settings: Settings, _: None) -> View:
    model, date, lag = settings.model, settings["date"], settings["lag"]
    if not model.is_causal:
        return panels.without_moments(model, "shocks", "ACF")
    y = model.simulate(_EARLIER + _DATES, settings["seed"])
    shocks = model.shocks(_EARLIER + _DATES, settings["seed"])
    psi, earlier = model.psi(_DATES + _LAGS), date - lag
    ages, endless = shared_ages(model, lag)
    rho, lags = model.acf(_LAGS), np.arange(1, _LAGS + 1)
    if len(ages):
        count = "endlessly many shocks" if endless else counted(len(ages), "shock")
        sentence = f"share {count}, and their correlation is {however_small(rho[lag])}"
        if abs(rho[lag]) < 1e-14 * np.abs(psi[1:]).max():
            sentence = f"share {count}, but the effects cancel, and their correlation is 0"
    else:
        sentence = "share no shock, so they are uncorrelated"
    acf = [
        Stems(lags, rho[1:], Role.THEORY),
        Point(lag, rho[lag], Role.PLAIN, f"lag {lag}", size=15, ring=True),
    ]
    weights = panels.weights_panel(
        "irf", "Weight of each shock", psi[: _LAGS + 1], "", diverges=False, span=4, height=165
    )
    return View(
        [
            formulas(equations.equation(model)),
            lead(f"The values at times {earlier} and {date} {sentence}."),
            _two_dates(model, y[_EARLIER:], date, earlier),
            panels.correlation_panel("acf", "ACF", acf, _LAGS, 4, 165),
            _windows(shocks[_EARLIER:], model, date, earlier, earlier - ages[ages < earlier]),
            weights,
            steps("", _working(model, psi, shocks[: _EARLIER + date], y[_EARLIER + date - 1], lag)),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _acf_to_draw(settings: Settings) -> Sketch:
    truth = Stems(np.arange(1, 6), settings.model.acf(5)[1:], Role.THEORY, "the ACF")
    return Sketch("The ACF", truth, axes.counting(1, 5, "lag"), axes.CORRELATION)


def _two_dates(model: ARMA, y: Floats, date: int, earlier: int) -> Panel:
    marks = [
        Line(np.arange(1, _DATES + 1), y, Role.SAMPLE),
        Point(earlier, y[earlier - 1], Role.FIRST, f"time {earlier}"),
        Point(date, y[date - 1], Role.SECOND, f"time {date}"),
    ]
    handles = [
        Handle(earlier, y[earlier - 1], "The earlier time", "move-earlier"),
        Handle(date, y[date - 1], "The later time", "move-later"),
    ]
    x, scale = panels.date_axis(_DATES), panels.path_scale(model, y, sigmas=4)
    return panels.plot(
        "series", "The series", marks, x, scale.axis(), span=8, height=165, handles=handles
    )


def _windows(shocks: Floats, model: ARMA, date: int, earlier: int, shared: np.ndarray) -> Panel:
    half = scales.rung(max(1.1 * np.abs(shocks).max(), 3 * math.sqrt(model.sigma2)), 3, 1.5)
    scale = scales.Scale(-half, half)
    reduced = ModelFacts(model).reduced
    reach = _DATES if reduced.p else reduced.q
    marks: list[Mark] = [
        Stretch(t - reach - 0.45, t + 0.45, role, f"in value {t}", heights=(low, high))
        for t, low, high, role in (
            (earlier, scale.low, 0.6 * scale.high, Role.FIRST),
            (date, 0.6 * scale.low, scale.high, Role.SECOND),
        )
    ]
    marks.append(Stems(np.arange(1, _DATES + 1), shocks, Role.SHOCK, column="shock"))
    marks.append(Rings(shared, shocks[shared - 1], Role.PLAIN, "shared", column=None))
    x = panels.date_axis(_DATES)
    return panels.plot("shocks", "Its shocks", marks, x, scale.axis(), span=8, height=165)


def _working(model: ARMA, psi: Floats, shocks: Floats, value: float, lag: int) -> list[str]:
    ages, endless = shared_ages(model, 0)
    ages = ages[ages < len(shocks)][:_TERMS_WRITTEN] if endless else ages
    terms = [given(psi[age]) * number(shocks[-1 - age]) for age in ages]
    built = total([number(model.mean)] * bool(model.c) + terms, goes_on=endless)
    digits = digits_to_show(value, math.sqrt(model.sigma2))
    gamma, (overlap, squares) = (
        model.acovf(lag),
        (overlap_of_weights(model, k, _TERMS_WRITTEN) for k in (lag, 0)),
    )
    correlation = worked(number(gamma[lag]) / number(gamma[0]), gamma[lag] / gamma[0])
    return [
        f"Multiply each shock by its weight, and add: ${indexed('y', len(shocks) - _EARLIER)} "
        f"= {worked(built, value, digits)}$",
        "The covariance is $σ^2$ times a total, to which each shared shock adds the product of "
        f"its two weights: ${indexed('γ', lag)} = {worked(overlap, gamma[lag])}$",
        f"A value shares every shock with itself: $γ_0 = {worked(squares, gamma[0])}$",
        f"Divide one by the other: ${indexed('ρ', lag)} = {correlation}$",
    ]


def _first_order(settings: Settings, _: None) -> View:
    model, now = settings.model, notation.current()
    theta, grid, gamma = now.theta(settings["theta"][0]), np.linspace(-3, 3, 121), model.acovf(1)
    rho, place = gamma[1] / gamma[0], float(np.clip(theta, -3, 3))
    curve = [
        Limits(grid[[0, -1]], np.array([[0.5] * 2, [-0.5] * 2]), Role.GHOST, "±½", column=None),
        Line(grid, now.theta(1) * grid / (1 + grid**2), Role.THEORY, column="ρ₁", width=2.2),
        Point(theta, rho, Role.MA, column="this model", drawn_at=(place, rho)),
    ]
    t, sigma2 = given(theta), given(model.sigma2)
    spread = given(1) + t**2
    lines = [
        f"$γ_0 = (1 + θ^2) σ^2 = {worked(spread * sigma2, gamma[0])}$",
        f"$γ_1 = ⊕θ σ^2 = {worked(with_theta(None, t * sigma2), gamma[1])}$",
        rf"$ρ_1 = \dfrac{{⊕θ}}{{1 + θ^2}} = {worked(fraction(with_theta(None, t), spread), rho)}$",
    ]
    dates = np.arange(1, 51)
    y, shocks = model.simulate(50, settings["seed"]), model.shocks(50, settings["seed"])
    paths = [
        Line(dates, shocks, Role.SHOCK, "shocks", width=1.2),
        Line(dates, y, Role.SAMPLE, "MA(1)"),
    ]
    x, scale = panels.date_axis(50), panels.path_scale(model, y, sigmas=4)
    return View(
        [
            lead(
                f"With $θ = {tex(theta, given=True)}$, neighbours have a correlation of "
                f"**{however_small(rho)}**."
            ),
            panels.plot(
                "first-correlation",
                "$ρ_1$ for each $θ$",
                curve,
                Axis(-3.2, 3.2, "θ", step=1),
                Axis(-0.62, 0.62, step=0.25),
                span=7,
                height=230,
                handles=[Handle(place, rho, "θ", "move-theta")],
            ),
            steps("The variance, and the correlation at lag 1", lines, span=5),
            panels.plot(
                "unsmoothed",
                f"Variance: {plain(gamma[0] / model.sigma2)} times that of the shocks",
                paths,
                x,
                scale.axis(),
                span=12,
                height=160,
            ),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _endless(settings: Settings, _: None) -> View:
    decay, q = settings["decay"], settings["terms"]
    ages, weights = np.arange(_LONGEST + 1), decay ** np.arange(_LONGEST + 1.0)
    model, variances = ARMA(theta=weights[1 : q + 1]), np.cumsum(weights**2)
    kept = [Stems(ages[: q + 1], weights[: q + 1], Role.THEORY, column="weight")]
    acf: list[Mark] = [
        Stems(ages[1:], model.acf(_LONGEST)[1:], Role.THEORY, equations.model_name(model))
    ]
    growth = [
        Line(ages, variances, Role.THEORY),
        Point(q, variances[q], Role.THEORY, size=11),
    ]
    if (limit := ARMA(decay)).is_causal:
        in_the_end = limit.acovf(0)[0]
        acf.insert(0, Rings(ages[1:], limit.acf(_LONGEST)[1:], Role.GHOST, "MA(∞)", size=8))
        growth.append(Level(in_the_end, (0, _LONGEST), Role.GHOST, "limit"))
        ending = (
            rf"Its limit as $q$ grows is $1/(1 - λ^2) = {tex(in_the_end, 3)}$, so the MA(∞) exists."
        )
    else:
        ending = "It grows without limit, so there is no MA(∞) with these weights."
    written = [(float(f"{w:.4g}"), equations.dated("ε", j)) for j, w in enumerate(weights[: q + 1])]
    if decay and q > _TERMS_WRITTEN:
        written[_TERMS_WRITTEN - 1 : -1] = [(1, r"\cdots")]
    x, top = axes.counting(0, _LONGEST, "age j", column="j"), scales.from_zero(variances, least=4)
    return View(
        [
            formulas(f"y_t = {equations.weighted_sum(written, given=True)}"),
            lead(f"With $q = {q}$ the variance is {plain(variances[q])}. {ending}"),
            panels.plot(
                "long-weights", "Weights $λ^j$", kept, x, axes.CORRELATION, span=4, height=240
            ),
            panels.correlation_panel("long-acf", "ACF", acf, _LONGEST, 4, 240),
            panels.plot(
                "long-variance",
                "Variance",
                growth,
                axes.counting(0, _LONGEST, "q"),
                top.axis(),
                span=4,
                height=240,
            ),
        ]
    )


def _move_theta(_: Settings, edit: Edit) -> Changes:
    """The axis holds θ as it is shown."""
    return {"theta": (notation.current().theta(round(edit.x * 20) / 20),)}


def _move_earlier(settings: Settings, edit: Edit) -> Changes:
    return {"lag": nearest(settings["date"] - edit.x, 1, _LAGS)}


SHARED = Scene(
    "moving-average",
    [
        *orders_folded(model_controls("theta", "phi sigma2 c seed", theta=(0.8, 0.5))),
        folded(counter("date", "time", 20, _LAGS + 1, _DATES)),
        counter("lag", "lag", 1, 1, _LAGS),
    ],
    _shared_shocks,
    ACTIONS
    | {
        "move-later": lambda _, edit: {"date": nearest(edit.x, _LAGS + 1, _DATES)},
        "move-earlier": _move_earlier,
    },
    model_presets(
        {
            "MA(1)": "theta=0.5",
            "MA(2)": "theta=0.8,0.5",
            "MA(4)": "theta=-0.8,0.6,0.4,0.8",
            "MA(2), huge weights": "theta=5,-3",
        }
    ),
    sketches={"ma-acf": _acf_to_draw},
)
FIRST_ORDER = Scene(
    "ma-first-order",
    own_controls(
        "theta", "sigma2 seed", using=[replace(THETA, orders=(1, 1), least_reach=3)], theta=(0.5,)
    ),
    _first_order,
    ACTIONS | {"move-theta": _move_theta},
    prefix="ma1.",
)
ENDLESS = Scene(
    "ma-endless",
    [counter("terms", "q", 4, 1, _LONGEST), dial("decay", "λ", 0.8, -1, 1)],
    _endless,
)

SCENES = (SHARED, FIRST_ORDER, ENDLESS, opening.GROWTH, opening.PASSING, fading.FADING)
