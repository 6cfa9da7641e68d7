"""Forecasting."""

from dataclasses import replace

import numpy as np

from arma_core import count_inside, forecast_weights, one_step_errors, wiener_kolmogorov
from arma_lab.course.common import panels, verdicts
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.standard import (
    ACTIONS,
    NEW_SAMPLE,
    PHI,
    SAMPLE_TOOLS,
    THETA,
    counter,
    folded,
    model_controls,
    model_presets,
    nearest,
    own_controls,
)
from arma_lab.course.common.tucking import orders_folded, tucked
from arma_lab.course.lessons.forecasting import best, opening, outlook, projection
from arma_lab.figures import (
    Axis,
    Dots,
    Level,
    Line,
    Paths,
    Rings,
    Role,
    Stems,
    Upright,
    axes,
    scales,
)
from arma_lab.figures.fan import fan
from arma_lab.formulas import equations, notation
from arma_lab.formulas.equations import indexed
from arma_lab.formulas.numbers import counted, digits_to_show, plain, tex
from arma_lab.formulas.recursions import prediction
from arma_lab.formulas.working import difference_column, worked
from arma_lab.scenes.controls import Choice, Values
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import (
    Button,
    Edit,
    Handle,
    Panel,
    Table,
    Text,
    View,
    formulas,
    lead,
    steps,
)

_LAST_ORIGIN, _LONGEST_HORIZON = 80, 40
_DATES = _LAST_ORIGIN + _LONGEST_HORIZON
_FEWEST_DATES = 24
_WEIGHTS = 12
_LARGEST_PATH = 1e11  # in shocks; beyond it rounding would swamp them
_SHORT_SAMPLE, _LONGEST_SAMPLE = 20, 40


def _fan_chart(settings: Settings, _: None) -> View:
    model, h, reveal, seed = settings.model, settings["h"], settings["reveal"], settings["seed"]
    given = sum(factor.degree for factor in model.ar_factors if factor.side != "outside")
    origin, y = max(settings["origin"], given), model.simulate(_DATES, seed)
    explodes = panels.explodes(model)
    if explodes and np.abs(y[: origin + h]).max() > _LARGEST_PATH * model.sigma2**0.5:
        return _too_large(settings, origin + h)
    forecast = outlook.forecast_of_path(model, y[:origin], h, seed)
    (low, high), ahead = forecast.interval(), np.arange(origin, origin + h + 1)
    if explodes:
        scale = scales.around_zero(y[: origin + h], low, high, least=8 * model.sigma2**0.5)
    else:
        scale = panels.path_scale(model, y, low, high, sigmas=4)
    marks = fan(ahead, y[origin - 1], forecast.mean, (low, high), forecast.interval(0.5))
    sentence = outlook.outlook(model, forecast, origin)
    if reveal == "futures":
        futures = forecast.futures(100, seed)
        rows = np.column_stack([np.full(100, y[origin - 1]), futures])
        cloud = Paths(
            ahead, rows, Role.SAMPLE, "100 futures", column="future", width=0.6, faint=True
        )
        marks.insert(0, cloud)
        inside = count_inside(futures[:, -1], low[-1], high[-1])
        sentence = f"At step {h}, {inside} of the 100 futures are inside the 95% band."
    elif reveal == "future":
        marks.append(Line(ahead, y[ahead - 1], Role.SAMPLE, "what happened", width=1.3))
        inside = count_inside(y[ahead[:-1]], low, high)
        sentence = f"{inside} of the next {counted(h, 'value')} fell inside the 95% band."
    if model.is_causal:
        marks.append(Level(model.mean, (1, _DATES), Role.THEORY, "mean μ"))
    marks.append(Line(np.arange(1, origin + 1), y[:origin], Role.SAMPLE, "known"))
    handles = [Handle(origin, y[origin - 1], "The forecast origin", "move-origin")]
    shows = {"future": "Reveal the future", "futures": "100 futures", "none": "Hide"}
    buttons = [Button(text, Edit({"reveal": key})) for key, text in shows.items() if key != reveal]
    x = _dates_round(origin, h)
    return View(
        [
            formulas(equations.equation(model)),
            lead(sentence),
            panels.plot(
                "series", "Fan chart", marks, x, scale.axis(), span=12, height=300, handles=handles
            ),
            steps("", outlook.error_working(model, forecast, origin)),
        ],
        aside=[Text("tools", [], buttons=[*buttons, NEW_SAMPLE])],
    )


def _dates_round(origin: int, h: int) -> Axis:
    """Three times as many as the steps ahead. At the longest horizon, that is all of them."""
    count = max(3 * h, _FEWEST_DATES)
    first = max(1, min(origin - count // 2, _LAST_ORIGIN + h - count + 1))
    return axes.counting(first, first + count - 1, "time t", column="t", is_time=True)


def _too_large(settings: Settings, last: int) -> View:
    note = (
        f"By time {last} the path is so large that its shocks are lost in rounding. "
        "Choose an earlier origin, fewer steps, or a model that grows more slowly."
    )
    return View(
        [
            formulas(equations.equation(settings.model)),
            lead(outlook.far_ahead(settings.model)),
            Panel("series", "Fan chart", None, note, 12, 300),
        ]
    )


def _annihilation(settings: Settings, _: None) -> View:
    model, h, facts = settings.model, settings["step"], ModelFacts(settings.model)
    if "inside" in facts.ar_sides:
        note = (
            "This route adds up the shocks of an endless past, and here their weights explode, so "
            "there is no such sum. Run forward from a known start the model does have a forecast, "
            "which explodes too."
        )
        panel = Panel(
            "annihilated", "Weights on shocks", None, note, 12, 220, (), verdicts.way_out(model)
        )
        return View([formulas(equations.equation(model)), panel])
    twin = facts.forecasting_twin
    psi, ages = twin.psi(h + 40), np.arange(-h, _WEIGHTS + 1)
    scale = scales.around_zero(psi[: len(ages)])
    shifted = [
        Stems(ages[:h], psi[:h], Role.GHOST, "to come: dropped"),
        Stems(ages[h:], psi[h : len(ages)], Role.THEORY, "known: kept"),
    ]
    powers = [f"Ⓛ^{{{age}}}" if age not in (0, 1) else "Ⓛ" * age for age in ages.tolist()]
    dropped = [(psi[j], powers[j]) for j in range(h)]
    if h > 3:
        dropped[1:-1] = [(1, r"\cdots")]
    kept = equations.weighted_sum(zip(psi[h : h + 3], powers[h:], strict=False))
    kept += r" + \cdots" if twin.p or twin.q > h + 2 else ""
    target, weights = rf"\hat y_{{t+{h}}}", wiener_kolmogorov(twin, h, 40)
    lines = [
        rf"1. Shift by {h}: $ψ(Ⓛ)/Ⓛ^{{{h}}} = "
        rf"\cancel{{{equations.weighted_sum(dropped)}}} + ({kept})$",
        rf"2. Drop the negative powers: ${target} = {equations.endless_sum(psi[h:], 'ε', 3)}$",
    ]
    if "on" in facts.ma_sides:
        lines.append("3. An MA root is on the circle, so no fading weights turn data into shocks.")
    else:
        data = equations.endless_sum(weights, "y", 3)
        lines.append(f"3. Put in $ε_t = y_t / ψ(Ⓛ)$: ${target} = {data}$")
    if "inside" in facts.ma_sides:
        lines.insert(0, outlook.twin_note(model))
    x = axes.counting(-max(h, 4), _WEIGHTS, f"power of {notation.current().lag}")
    return View(
        [
            formulas(equations.equation(model)),
            lead(
                f"Looking {counted(h, 'step')} ahead strikes out {counted(h, 'weight')}. The "
                f"newest known shock keeps the weight ${indexed('ψ', h)} = {tex(psi[h], 3)}$."
            ),
            steps("", lines),
            panels.plot("annihilated", "Weights on shocks", shifted, x, scale.axis(), height=190),
            panels.weights_panel(
                "past-weights",
                "Weights on past values",
                weights[: _WEIGHTS + 1],
                "",
                diverges=False,
                span=6,
            ),
        ]
    )


def _by_hand(settings: Settings, _: None) -> View:
    model, y = settings.model, np.array(settings["y"])
    if not model.is_causal:
        return panels.without_moments(
            model, "by-hand", "long-run mean", "This route starts from the mean."
        )
    n, rough, exact = len(y), model.forecast(y, 3, "approximate"), model.forecast(y, 3)
    dates, extended = np.arange(1, n + 1), np.r_[y, rough.mean]
    columns = map(difference_column, y, rough.shocks)
    rows = zip(("value", "minus its forecast", "is the shock $e_t$"), *columns, strict=True)
    table = Table("recovered-shocks", ["time $t$", *map(str, dates)], list(rows))
    digits = max(7, digits_to_show(exact.mean[0], 1.0, 3))
    lines = [
        rf"$\hat {indexed('y', t)} = "
        f"{worked(prediction(model, extended, rough.shocks, t), extended[t - 1], digits)}$"
        for t in range(n + 1, n + 4)
    ]
    lines.append(
        f"The exact forecast of ${indexed('y', n + 1)}$ is {plain(exact.mean[0], digits)}."
    )
    scale = scales.around_level(y, exact.mean, np.array([model.mean]), least=1)
    marks = [
        Level(model.mean, (1, n + 3), Role.THEORY, "μ"),
        Line(dates, y, Role.SAMPLE),
        Dots(dates, y, Role.SAMPLE, column=None),
        Rings(n + np.arange(1, 4), exact.mean, Role.THEORY, "exact", size=13),
        Dots(n + np.arange(1, 4), rough.mean, Role.SECOND, "approximate"),
    ]
    ahead = rough.mean[0]
    said = plain(ahead, digits_to_show(ahead, 1.0, 3))
    return View(
        [
            formulas(equations.equation(model)),
            lead(f"After {counted(n, 'value')}, the table forecasts **{said}** for the next."),
            table,
            steps("Go on, with 0 for each shock to come", lines, span=6),
            panels.plot(
                "by-hand",
                "Forecasts",
                marks,
                panels.date_axis(n + 3),
                scale.axis(),
                height=190,
            ),
        ]
    )


def _three_routes(settings: Settings, _: None) -> View:
    model, n = settings.model, settings["known"]
    if not model.is_causal:
        return panels.without_moments(
            model,
            "route-weights",
            "autocovariance",
            "The exact route is built from autocovariances.",
        )
    reach = _SHORT_SAMPLE if n <= _SHORT_SAMPLE else _LONGEST_SAMPLE
    twin, ages = model.invertible(), np.arange(reach)
    exact, rough = (forecast_weights(model, n, 1, method) for method in ("exact", "approximate"))
    endless = wiener_kolmogorov(model, 1, reach - 1)
    scale = scales.around_zero(exact, endless)
    weights = [
        Line(ages, endless, Role.GHOST, "endless past", column="infinite past", width=1.2),
        Rings(ages[:n], rough, Role.SECOND, "approximate", size=9),
        Dots(ages[:n], exact, Role.THEORY, "exact", size=5),
    ]
    best, sizes = twin.sigma2**0.5, np.arange(1, reach + 1)
    errors = {m: one_step_errors(model, reach, m)[1:] for m in ("exact", "approximate")}
    # The approximation's error can grow without limit, so it lifts the scale only so far.
    excess = errors["exact"] / best - 1, np.minimum(errors["approximate"] / best - 1, 0.6)
    top = scales.around_zero(*excess, least=0.15).high
    room = 1 / 4 if errors["approximate"].max() > best * (1 + top) else 1 / 10  # for the note
    error_scale = scales.Scale(best * (1 - top * room), best * (1 + top))
    curves = [
        Level(best, (1, reach), Role.GHOST, "endless past", column="infinite past"),
        Line(sizes, errors["approximate"], Role.SECOND, "approximate", width=2),
        Line(sizes, errors["exact"], Role.THEORY, "exact", width=2),
        Upright(n),
    ]
    # Simulating the twin makes its shocks the errors of the forecast from an endless past.
    y, shocks = (
        draw(_LONGEST_SAMPLE + 1, settings["seed"]) for draw in (twin.simulate, twin.shocks)
    )
    forecasts = [model.forecast(y[-1 - n : -1], 1, method).mean[0] for method in errors]
    forecasts.append(y[-1] - shocks[-1])
    typical = [errors["exact"][n - 1], errors["approximate"][n - 1], best]
    table = Table(
        "routes",
        [f"One step from {counted(n, 'value')}", "Exact", "Approximate", "Endless past"],
        [
            ["Forecast, for one sample", *map(plain, forecasts)],
            ["Typical error", *map(plain, typical)],
        ],
    )
    return View(
        [
            formulas(equations.equation(model)),
            lead(
                f"From {counted(n, 'value')}, the exact route typically misses by "
                f"**{plain(typical[0])}**, and the table of shocks by **{plain(typical[1])}**."
            ),
            panels.plot(
                "route-weights",
                "Weights",
                weights,
                axes.counting(0, reach - 1, "age of the value"),
                scale.axis(),
            ),
            panels.plot(
                "route-errors",
                "Typical error",
                curves,
                axes.counting(1, reach, "values known"),
                error_scale.axis(),
                note="The approximation is off the scale."
                if errors["approximate"][n - 1] > error_scale.high
                else "",
            ),
            table,
            steps(
                "",
                [
                    rf"{name}: $\hat y_{{t+1}} = {equations.endless_sum(found, 'y', 5)}$"
                    for name, found in (("Exact", exact), ("Approximate", rough))
                ],
            ),
            verdicts.invertible_verdict(model, span=12),
        ],
        aside=[SAMPLE_TOOLS],
    )


_PRESETS = model_presets(
    {
        "AR(1)": "phi=0.9&c=0",
        "AR(1), mean 10": "phi=0.9&c=1",
        "AR(2), a cycle": "phi=1.5,-0.85&c=0",
        "MA(2)": "theta=0.9,0.6&c=0",
        "ARMA(1,1)": "phi=0.7&theta=0.5&c=0",
        "Random walk": "phi=1&c=0",
        "Random walk with drift": "phi=1&c=0.3",
    }
)
_SHORT = [replace(side, orders=(0, 3)) for side in (PHI, THETA)]

FAN = Scene(
    "forecasting",
    [
        *orders_folded(model_controls("phi", "theta sigma2 c seed", phi=(0.9,))),
        folded(counter("origin", "origin", 60, 1, _LAST_ORIGIN)),
        folded(counter("h", "steps", 40, 1, _LONGEST_HORIZON)),
        Choice(
            "reveal",
            "Reveal",
            "none",
            {"none": "nothing", "future": "the future", "futures": "100 futures"},
            placement="hidden",
        ),
    ],
    _fan_chart,
    ACTIONS | {"move-origin": lambda _, edit: {"origin": nearest(edit.x, 1, _LAST_ORIGIN)}},
    _PRESETS,
)
ANNIHILATION = Scene(
    "forecast-annihilation",
    [
        *tucked("phi theta", own_controls("phi theta", phi=(0.7,), theta=(0.5,))),
        counter("step", "step h", 2, 1, 8),
    ],
    _annihilation,
    ACTIONS,
    model_presets(
        {
            "AR(1)": "phi=0.5",
            "MA(1)": "theta=0.5",
            "ARMA(1,1)": "phi=0.7&theta=0.5",
            "ARMA(1,1) with a unit root": "phi=1&theta=-0.7",
        }
    ),
    prefix="wk.",
)
BY_HAND = Scene(
    "forecast-by-hand",
    [
        *orders_folded(own_controls("theta", "phi c", using=_SHORT, theta=(0.5,), c=1.0)),
        Values("y", "data", (2.0, 1.0, 0.0, 0.5, 1.0, 1.5, 0.0, 0.5, 1.5, 2.0), longest=12),
    ],
    _by_hand,
    ACTIONS,
    model_presets(
        {
            "MA(1), ten values": "theta=0.5&c=1&y=2,1,0,0.5,1,1.5,0,0.5,1.5,2",
            "AR(2), two values": "phi=0.2,-0.4&c=2&y=-2,5",
            "AR(1), one value": "phi=0.5&c=5&y=14",
        }
    ),
    prefix="hand.",
    folds_presets=True,
)
ROUTES = Scene(
    "forecast-routes",
    [
        counter("known", "known", 5, 1, _LONGEST_SAMPLE),
        *tucked(
            "phi theta",
            own_controls("phi theta", "seed", using=_SHORT, phi=(0.5,), theta=(0.4, -0.3)),
        ),
    ],
    _three_routes,
    ACTIONS,
    {
        "Short sample": "phi=0.5&theta=0.4,-0.3&known=5",
        "Long sample": "phi=0.5&theta=0.4,-0.3&known=40",
        "MA ⟦roots¦root¦inverse root⟧ near the circle": "phi=0.5&theta=0.4,-0.57&known=20",
        "MA ⟦roots¦root¦inverse root⟧ on the circle": "phi=0.5&theta=0.4,-0.6&known=20",
        "MA ⟦roots¦root inside¦inverse root outside⟧": "phi=0.5&theta=0.4,-0.65&known=20",
    },
    prefix="routes.",
)

SCENES = (
    FAN,
    ANNIHILATION,
    BY_HAND,
    ROUTES,
    opening.INFLATION,
    opening.RETURNING,
    projection.THREE_VALUES,
    best.LINE_AND_CURVE,
)
