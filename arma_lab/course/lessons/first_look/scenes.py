"""What is a time series?"""

from functools import cache

import numpy as np

from arma_core import Floats, noise, root_mean_square, sample_acf
from arma_lab.course.common import panels, real
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.real import rounded
from arma_lab.course.common.standard import dial, playhead
from arma_lab.figures import Axis, Bars, Dots, Histogram, Line, Point, Role, Stems, axes
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.sketch import Sketch
from arma_lab.scenes.view import Edit, Panel, Text, View, formulas, lead

_LAST_LAG = 24
_IN_VIEW = 100
_SKETCHED_LAGS = np.arange(1, 13)
_NEAR_THE_BEST = 0.035


@cache
def _pairs_to_swap(key: str) -> np.ndarray:
    count = len(real.series(key).values) // 2
    return np.argsort(noise("gaussian", 2 * count, 4)).reshape(count, 2)


def _shuffled(key: str, percent: int) -> Floats:
    """Each step of the slider swaps a few more pairs, so the pattern is seen to melt."""
    pairs, values = _pairs_to_swap(key), real.series(key).values.copy()
    swapped = pairs[: round(len(pairs) * percent / 100)]
    values[swapped] = values[swapped[:, ::-1]]
    return values


def _shuffling(settings: Settings, _: None) -> View:
    key, percent = settings["series"], settings["shuffled"]
    data, values = real.series(key), _shuffled(key, percent)
    x, y = axes.calendar(data.timeline.positions, data.timeline.labels), axes.covering(values)
    shape = Histogram.of(values, np.linspace(y.low, y.high, 17), Role.SAMPLE)
    variance = float(f"{values.var():.3g}")
    order = f"With {percent}% of the values moved" if percent else "In the true order"
    return View(
        [
            lead(
                f"{order}, the mean is {plain(values.mean(), 3)} and the variance is "
                f"{variance:,g}. The correlation between one "
                f"{data.timeline.unit} and the next is **{rounded(sample_acf(values, 1)[1])}**."
            ),
            panels.plot(
                "shuffled",
                data.name,
                [Line(data.timeline.positions, values, Role.SAMPLE)],
                x,
                y,
                span=8,
                height=real.HEIGHT,
            ),
            panels.plot(
                "histogram",
                "Histogram of the values",
                [shape],
                Axis(y.low, y.high, "value"),
                Axis(0, 1.1 * shape.density.max(), numbered=False, grid=False),
                span=4,
                height=real.HEIGHT,
            ),
        ]
    )


def _scatter(key: str, lag: int, span: int) -> Panel:
    data = real.series(key)
    values, reach = data.values, axes.covering(data.values)
    dots = Dots(values[: len(values) - lag], values[lag:], Role.SAMPLE, size=4.5)
    x = Axis(reach.low, reach.high, "the earlier value", zero_line=False)
    title = "Each value against the earlier one"
    return panels.plot("lag-pairs", title, [dots], x, reach, span=span, height=real.HEIGHT)


def _sliding(settings: Settings, _: None) -> View:
    key, lag = settings["series"], settings["lag"]
    data = real.series(key)
    timeline, earlier = data.timeline[-_IN_VIEW:], data.values[: len(data.values) - lag][-_IN_VIEW:]
    lines = [
        real.line(key, earlier, Role.GHOST, "lagged copy"),
        real.line(key, data.values[-_IN_VIEW:], Role.SAMPLE, "series"),
    ]
    x, y = axes.calendar(timeline.positions, timeline.labels), axes.covering(data.values)
    sentence = "At lag 0 the copy lies exactly on the series, so their correlation is 1."
    if lag:
        sentence = (
            f"The copy has slid {counted(lag, data.timeline.unit)} to the right. The correlation "
            f"between the series and the copy is **{rounded(real.acf(key)[lag])}**."
        )
    both = panels.plot("copy", data.name, lines, x, y, span=8, height=real.HEIGHT)
    return View([lead(sentence), both, _scatter(key, lag, 4)])


def _collecting(settings: Settings, _: None) -> View:
    key, lag = settings["series"], settings["lag"]
    lags, r = np.arange(1, lag + 1), real.acf(key)
    marks = [
        Bars(lags, r[lags], Role.SAMPLE, column="autocorrelation"),
        Point(lag, r[lag], Role.PLAIN, f"lag {lag}", size=15, ring=True),
    ]
    return View(
        [
            lead(
                f"The cloud of points at lag {lag} becomes one bar. Its height, $r_{{{lag}}}$, is "
                f"**{rounded(r[lag])}**."
            ),
            _scatter(key, lag, 4),
            panels.correlation_panel("collected", "The ACF", marks, _LAST_LAG, 8, real.HEIGHT),
        ]
    )


def _acf_to_draw(settings: Settings) -> Sketch:
    truth = Stems(
        _SKETCHED_LAGS, real.acf(settings["series"])[_SKETCHED_LAGS], Role.SAMPLE, "the ACF"
    )
    return Sketch("The ACF", truth, axes.counting(1, 12, "lag"), axes.CORRELATION)


def _typical_error(key: str, share: float) -> float:
    return root_mean_square(real.one_step_errors(key, real.around_its_mean(key, share)))


@cache
def _best_share(key: str) -> float:
    return min((step / 100 for step in range(100)), key=lambda share: _typical_error(key, share))


def _smallest_error(key: str, share: float, shown: str) -> Text:
    """The error is flat near its lowest, so any share that shows the same digits has found it."""
    best = _best_share(key)
    return hunt(
        "Move $b$ until the typical error is as small as it can be.",
        f"The best share for this series is about {rounded(best)}. Compare the first bar of its "
        f"ACF, $r_1 = {real.acf(key)[1]:.2g}$. The best share and $r_1$ are nearly the same "
        "thing.",
        is_found=abs(share - best) < _NEAR_THE_BEST or shown == plain(_typical_error(key, best), 3),
        solution=Edit({"share": f"{best:g}"}),
    )


def _forecasting(settings: Settings, _: None) -> View:
    key, share = settings["series"], settings["share"]
    data, model = real.series(key), real.around_its_mean(key, share)
    errors, mean = real.one_step_errors(key, model), plain(model.mean, 3)
    typical, simplest = (plain(root_mean_square(e), 3) for e in (errors, data.values - model.mean))
    forecasts = real.line(key, data.values - errors, Role.THEORY, "forecast")
    return View(
        [
            formulas(rf"\text{{forecast of }} y_t = {mean} + {share:g}\,(y_{{t-1}} - {mean})"),
            lead(
                f"The typical error of these forecasts is **{typical}**. If we always forecast "
                f"the mean, it is {simplest}."
            ),
            real.panel(key, over=[forecasts], span=12),
            _smallest_error(key, share, typical),
        ]
    )


_SERIES = Choice(
    "series", "Series", "nile", {"nile": "The Nile", "sunspots": "Sunspots", "gdp": "GDP growth"}
)

SCENES = (
    Scene("first-look", [playhead("shuffled", "% moved", 0, 0, 100, 6), _SERIES], _shuffling),
    Scene(
        "first-lag",
        [playhead("lag", "lag", 0, 0, _LAST_LAG, 16), _SERIES],
        _sliding,
        prefix="copy.",
    ),
    Scene(
        "first-acf",
        [playhead("lag", "lag", 1, 1, _LAST_LAG, 16), _SERIES],
        _collecting,
        prefix="acf.",
        sketches={"sunspot-acf": _acf_to_draw},
    ),
    Scene(
        "first-forecast",
        [dial("share", "share b", 0.0, 0, 0.99), _SERIES],
        _forecasting,
        prefix="rule.",
    ),
)
