"""Seasonal models."""

from dataclasses import replace
from functools import cache

import numpy as np

from arma_core import ARIMA, Floats, difference, root_mean_square, sample_acf
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import (
    INVERSE,
    ar_dial,
    counter,
    folded,
    ma_dial,
    model_controls,
    playhead,
)
from arma_lab.course.lessons.seasonality.spikes import SPIKES
from arma_lab.figures import (
    Axis,
    Bars,
    Line,
    Observed,
    Plane,
    Role,
    RootPlot,
    Roots,
    Stems,
    axes,
    scales,
)
from arma_lab.figures.fan import fan
from arma_lab.formulas import equations, root_words, seasonal
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Edit, Panel, Text, View, formulas, lead

_LAGS = 38
_AHEAD = 24
_FARTHEST = 26
_USUAL_FLOOR, _USUAL_TOP = 200, 1200
_NEAR_ENOUGH = 0.05
_AIRLINE_VARIANCE = 0.001348
_STEPS = (
    ("The passengers", (), "The level climbs, and the swings grow with it."),
    ("Their logs", (), "The swings are now about the same size, but the trend is still there."),
    ("The change in the logs over 12 months", (12,), "The season has gone, but the level wanders."),
    (
        "The change in that from month to month",
        (12, 1),
        "This looks stationary. The two largest bars are at lags 1 and 12.",
    ),
)


@cache
def _logs() -> Floats:
    return np.log(real.series("airline").values)


def _miss(lag: int) -> float:
    """Of the copy from `lag` months earlier, once it is raised by the average growth."""
    changes = difference(_logs(), (lag,))
    return root_mean_square(changes - changes.mean())


@cache
def _best_lag() -> int:
    return min(range(1, _FARTHEST + 1), key=_miss)


def _shifting(settings: Settings, _: None) -> View:
    lag, y, best = settings["lag"], real.series("airline").values, _best_lag()
    growth = np.exp(difference(_logs(), (lag,)).mean())
    copy = real.line("airline", y[:-lag] * growth, Role.THEORY, "earlier copy")
    unraised = root_mean_square(difference(_logs(), (best,)))
    return View(
        [
            lead(
                f"The copy from {counted(lag, 'month')} earlier, raised by the average growth, "
                f"typically misses by **{_miss(lag):.0%}**."
            ),
            real.panel("airline", over=[copy], span=12),
            hunt(
                "Slide the copy along until it misses by as little as it can.",
                f"The same month of last year misses by {_miss(best):.0%}, and last month by "
                f"{_miss(1):.0%}. But we do have to allow for growth. Without that, last year's "
                f"value would be too low, and miss by {unraised:.0%}.",
                is_found=lag == best,
                solution=Edit({"lag": str(best)}),
            ),
        ]
    )


def _seasonal_ar(settings: Settings) -> ARIMA:
    return ARIMA(seasonal_phi=settings["ar"], season=settings["season"])


def _ring(settings: Settings, _: None) -> View:
    model, season = _seasonal_ar(settings).differenced, settings["season"]
    plane = Plane(settings["inverse"])
    sentence = "With $Φ = 0$ this is white noise, and there are no roots."
    if model.p:
        sentence = (
            f"There are **{season}** {root_words.noun()}s, each of modulus "
            f"{plain(root_words.modulus(model.ar_factors[0]))}. The ACF is 0 except at multiples "
            f"of {season}."
        )
    stems = [Stems(np.arange(1, _LAGS + 1), model.acf(_LAGS)[1:], Role.THEORY, "theory")]
    y = model.simulate(72, settings["seed"])
    path, up = [panels.cut_line(y, Role.SAMPLE, "sample")], scales.around_zero(y, least=5).axis()
    return View(
        [
            formulas(equations.equation(model)),
            lead(sentence),
            Panel("roots", plane.title, RootPlot(plane, [Roots(model.ar_factors)]), "", 5, 230),
            panels.correlation_panel("acf", "ACF", stems, _LAGS, 7, 230),
            panels.plot("series", "A path", path, panels.date_axis(72), up, span=12, height=140),
        ]
    )


def _two_factors(settings: Settings) -> ARIMA:
    return ARIMA(
        theta=settings["ma"], seasonal_theta=settings["seasonal"], season=settings["season"]
    )


def _lobes(settings: Settings, _: None) -> View:
    model, s = _two_factors(settings), settings["season"]
    rho = model.differenced.acf(16)
    stems = [Stems(np.arange(1, 17), rho[1:], Role.THEORY, "theory")]
    return View(
        [
            formulas(seasonal.equation(model), equations.equation(model.differenced)),
            lead(
                f"The ACF is {real.rounded(rho[1], 3)} at lag 1 and {real.rounded(rho[s], 3)} at "
                f"lag {s}. At lags {s - 1} and {s + 1} it is **{real.rounded(rho[s + 1], 3)}**."
            ),
            panels.correlation_panel("lobes", "ACF", stems, 16, 12, 220),
        ]
    )


def _lobes_to_draw(settings: Settings) -> Sketch:
    lags, rho = np.arange(1, 8), _two_factors(settings).differenced.acf(7)
    truth = Stems(lags, rho[1:], Role.THEORY, "the ACF")
    return Sketch("The ACF", truth, axes.counting(1, 7, "lag"), axes.CORRELATION)


def _steps(settings: Settings, _: None) -> View:
    (title, lags, sentence), data = _STEPS[settings["step"]], real.series("airline")
    y = difference(_logs() if settings["step"] else data.values, lags)
    dates, whole = data.timeline[sum(lags) :], data.timeline
    path = [Observed(dates.positions, y, Role.SAMPLE, dates=dates.labels)]
    x, bars = axes.calendar(whole.positions, whole.labels), panels.sample_acf_marks(y, _LAGS)
    return View(
        [
            lead(sentence),
            panels.plot("transformed", title, path, x, axes.covering(y), height=240),
            panels.correlation_panel("transformed-acf", "Its ACF", bars, _LAGS, 6, 240),
        ]
    )


def _matching(measured: Floats, rho: Floats) -> Text:
    """The hunt for the two coefficients whose ACF meets the bars at lags 1 and 12."""
    bars = measured[[1, 12]]
    own, yearly = (1 - np.sqrt(1 - 4 * bars**2)) / (2 * bars)  # solves r = θ/(1 + θ²)
    return hunt(
        "Move $θ$ and $Θ$ until the dots meet the bars at lags 1 and 12.",
        "Maximum likelihood uses every lag, and lands close by: $θ = ⊖0.402$ and $Θ = ⊖0.557$, "
        "with standard errors of 0.090 and 0.073.",
        is_found=bool(np.abs(rho[[1, 12]] - bars).max() <= _NEAR_ENOUGH),
        solution=Edit({"ma": f"{own:.2f}", "seasonal": f"{yearly:.2f}"}),
    )


def _airline(settings: Settings, _: None) -> View:
    theta, big_theta, data = settings["ma"], settings["seasonal"], real.series("airline")
    model = ARIMA((), theta, 1, (), big_theta, 1, 12, _AIRLINE_VARIANCE)
    ahead, lags = model.forecast(_logs(), _AHEAD), np.arange(1, 17)
    measured, rho = sample_acf(difference(_logs(), model.lags), 16), model.differenced.acf(16)
    bars = [
        Bars(lags, measured[1:], Role.SAMPLE, "data"),
        Stems(lags, rho[1:], Role.THEORY, "model"),
    ]
    dates, centre = data.timeline[-48:].extended(_AHEAD), np.exp(ahead.mean)
    wide, narrow = ((np.exp(low), np.exp(high)) for low, high in map(ahead.interval, (0.95, 0.5)))
    marks = [
        *fan(dates.positions[-_AHEAD - 1 :], data.values[-1], centre, wide, narrow),
        Line(dates.positions[:48], data.values[-48:], Role.SAMPLE, "observed"),
    ]
    x = replace(axes.calendar(dates.positions, dates.labels), ticks=(), step=1)
    # It holds still for negative weights, and grows in steps for the wide bands of positive ones.
    top = scales.rung(max(wide[1].max(), _USUAL_TOP), base=_USUAL_TOP, ratio=1.5)
    up = Axis(_USUAL_FLOOR if wide[0].min() >= _USUAL_FLOOR else 0, top)
    return View(
        [
            formulas(seasonal.equation(model)),
            lead(
                f"The forecast is **{centre[0]:.0f}** thousand passengers for January 1961, and "
                f"**{centre[-1]:.0f}** thousand for December 1962."
            ),
            panels.correlation_panel("airline-acf", "ACF of the differences", bars, 16, 5, 260),
            panels.plot("airline-forecast", data.name, marks, x, up, span=7, height=260),
            _matching(measured, rho),
        ]
    )


SCENES = (
    Scene(
        "seasonality",
        [
            ar_dial("ar", "Φ", 0.8, 0.95),
            counter("season", "season s", 4, 2, 12),
            *model_controls("", phi=(0.0, 0.0, 0.0, 0.8)),
            folded(INVERSE),
        ],
        _ring,
        result=_seasonal_ar,
    ),
    Scene(
        "season-shift",
        [playhead("lag", "months back", 1, 1, _FARTHEST, 13)],
        _shifting,
        prefix="shift.",
    ),
    Scene(
        "season-lobes",
        [
            ma_dial("ma", "ordinary θ", 0.5, 1),
            ma_dial("seasonal", "seasonal Θ", 0.8, 1),
            folded(counter("season", "season s", 12, 4, 12)),
        ],
        _lobes,
        prefix="lobes.",
        sketches={"side-lobes": _lobes_to_draw},
    ),
    Scene("season-steps", [playhead("step", "step", 0, 0, 3, 9)], _steps, prefix="steps."),
    Scene(
        "season-airline",
        [ma_dial("ma", "ordinary θ", 0.0, 0.95), ma_dial("seasonal", "seasonal Θ", 0.0, 0.95)],
        _airline,
        prefix="airline.",
    ),
    SPIKES,
)
