"""Reading the ACF of a stretch of a real series: one bar, a cycle, or how long it remembers."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from arma_core import Floats, sample_acf
from arma_lab.course.common import real
from arma_lab.course.common.panels import plot
from arma_lab.course.common.real import rounded
from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Pick, Question, typed
from arma_lab.data import Timeline
from arma_lab.figures import Bars, Observed, Role, axes
from arma_lab.formulas.numbers import counted
from arma_lab.scenes.view import Panel

# Each with its name and the lengths of its stretches. Draws name a series by its place here.
_SERIES = (
    ("nile", "the flow of the Nile", (60, 70, 100)),
    ("sunspots", "the number of sunspots", (60, 80, 100)),
    ("gdp", "US GDP growth", (80, 100, 120)),
    ("inflation", "US inflation", (80, 100, 120)),
    ("elnino", "the temperature of the sea off Peru", (72, 96, 120)),
    ("airline", "the number of airline passengers", (72, 96, 120)),
)
_PLACES = {key: place for place, (key, *_) in enumerate(_SERIES)}
_LAGS, _CYCLE_LAGS = 12, 26
_FIRST_LATE, _LAST_LATE = 5, 8
# Odd thresholds, so that no rounding error can decide whether a stretch is kept.
_TALL, _SMALL, _NONE, _CLEAR_TOP = 0.2987, 0.1287, 0.0387, 0.0587
_APART = 0.25

ABOVE, BELOW, EITHER = SIDES = ("Above the mean", "Below the mean", "On either side, about equally")
WHO_REMEMBERS = ("Neither", "Only A", "Only B", "Both")

_WRONG_LAG = "**Reading the ACF at the wrong lag.**"
_WRONG_SIGN = "**Misreading the sign of a correlation.**"
_WRONG_HEIGHT = "**Misreading the height of a bar.**"


class _Stretch(NamedTuple):
    series: int
    start: int
    length: int
    stride: int = 1

    @property
    def part(self) -> slice:
        return slice(self.start, self.start + self.length * self.stride, self.stride)

    @property
    def values(self) -> Floats:
        return real.series(_SERIES[self.series][0]).values[self.part]

    @property
    def timeline(self) -> Timeline:
        return real.series(_SERIES[self.series][0]).timeline[self.part]

    @property
    def story(self) -> str:
        first, last = (self.timeline.labels[end][:4] for end in (0, -1))
        return f"{_SERIES[self.series][1]} from {first} to {last}"


@lru_cache(maxsize=2048)
def _acf(stretch: _Stretch) -> Floats:
    return sample_acf(stretch.values, _CYCLE_LAGS)


def _any_stretch(draws: Draws, key: str, stride: int = 1) -> _Stretch:
    data, length = real.series(key), draws.pick(_SERIES[_PLACES[key]][2])
    starts = range(0, len(data.values) - length * stride + 1, data.timeline.season or 10)
    return _Stretch(_PLACES[key], draws.pick(starts), length, stride)


def _draw_bar(draws: Draws) -> tuple[int, ...]:
    sign = draws.pick([1, 1, -1, -1, 0])
    while True:
        stretch, lag = _any_stretch(draws, draws.pick(list(_PLACES))), draws.pick(range(2, _LAGS))
        r = _acf(stretch)[lag]
        if sign * r > _TALL if sign else abs(r) < _NONE:
            return (*stretch, lag, draws.pick([1, -1]))


def _trough_and_top(r: Floats) -> tuple[int, int]:
    """The lags at which the bars first stop falling, and then stop rising."""
    rises = np.diff(r) > 0
    trough = int(np.argmax(rises))
    return trough, trough + int(np.argmin(rises[trough:]))


def _draw_cycle(draws: Draws) -> tuple[int, ...]:
    key, stride = draws.pick(
        [("sunspots", 1), ("sunspots", 1), *(("elnino", k) for k in (1, 2, 3))]
    )
    while True:
        r = _acf(stretch := _any_stretch(draws, key, stride))
        trough, top = _trough_and_top(r)
        if min(-r[trough], r[top]) > _TALL and r[top] - max(r[top - 1], r[top + 1]) > _CLEAR_TOP:
            return tuple(stretch)


def _late_bars(stretch: _Stretch) -> Floats:
    return _acf(stretch)[_FIRST_LATE : _LAST_LATE + 1]


def _lasting_or_not(draws: Draws, lasts: bool) -> _Stretch:
    while True:
        stretch = _any_stretch(draws, draws.pick(["nile", "gdp", "inflation", "airline"]))
        late = _late_bars(stretch)
        if late.min() > _TALL if lasts else np.abs(late).max() < _SMALL:
            return stretch


def _draw_memory(draws: Draws) -> tuple[int, ...]:
    lasting = draws.pick([(True, False), (False, True)] * 2 + [(True, True), (False, False)])
    while True:
        first, second = (_lasting_or_not(draws, lasts) for lasts in lasting)
        if first.series != second.series:
            return (*first, *second)


def _draw(draws: Draws) -> Facts:
    variant = draws.deal(list(_VARIANTS))
    return Facts(variant, numbers=_VARIANTS[variant][0](draws))


def _acf_panel(name: str, title: str, stretch: _Stretch, last: int, span: int = 6) -> Panel:
    lags = np.arange(1, last + 1)
    bars = [Bars(lags, _acf(stretch)[lags].round(4), Role.SAMPLE, column="autocorrelation")]
    x = replace(axes.counting(1, last, "lag"), step=1 if last <= _LAGS else 2)
    return plot(name, title, bars, x, axes.CORRELATION, span=span, height=real.HEIGHT)


def _series_panel(stretch: _Stretch) -> Panel:
    timeline, values = stretch.timeline, stretch.values
    line = [Observed(timeline.positions, values, Role.SAMPLE, dates=timeline.labels)]
    x = axes.calendar(timeline.positions, timeline.labels)
    return plot("series", "The series", line, x, axes.covering(values), height=real.HEIGHT)


def _about(value: float) -> str:
    return f"About {rounded(value, 1)}"


def _height(r: Floats, lag: int) -> Pick:
    """The wrong heights are those of typical mistakes, where these are far enough apart."""
    find = f"Find {lag} on the lag axis, and read that bar against the scale on the left."
    side = "above" if r[lag] > 0 else "below"
    tempting = [
        (-r[lag], f"{_WRONG_SIGN} The bar at lag {lag} lies {side} zero."),
        *(
            (r[k], f"{_WRONG_LAG} That is the bar at lag {k}. {find}")
            for k in (lag - 1, lag + 1, 1)
        ),
        *((value, f"{_WRONG_HEIGHT} {find}") for value in (0, 0.9, -0.9, 0.5, -0.5)),
    ]
    heights = {round(float(r[lag]), 1): ""}
    for value, why in tempting:
        height = round(float(value), 1)
        if len(heights) < 4 and all(abs(height - other) > _APART for other in heights):
            heights[height] = why
    slips = {_about(height): why for height, why in heights.items() if why}
    options = [_about(height) for height in sorted(heights)]
    return Pick("The autocorrelation", options, _about(r[lag]), slips)


def _side(r: float, direction: int) -> tuple[Pick, str]:
    """Where the later value tends to lie, and why."""
    label = "The later value tends to lie"
    if abs(r) < _NONE:
        reason = "A correlation near zero favours neither side of the mean."
        slip = f"**Expecting memory where there is none.** {reason}"
        return Pick(label, SIDES, EITHER, {ABOVE: slip, BELOW: slip}), reason
    right, wrong = (ABOVE, BELOW) if r * direction > 0 else (BELOW, ABOVE)
    sign, sides = ("positive", "the same side") if r > 0 else ("negative", "opposite sides")
    reason = f"A {sign} correlation says that the two values tend to lie on {sides} of the mean."
    missed = (
        "Overlooking a clear correlation" if r > 0 else "Taking a negative correlation for none"
    )
    slips = {wrong: f"{_WRONG_SIGN} {reason}", EITHER: f"**{missed}.** {reason}"}
    return Pick(label, SIDES, right, slips), reason


def _pose_bar(numbers: Sequence[int]) -> Question:
    stretch, (lag, direction) = _Stretch(*numbers[:4]), numbers[4:]
    r, gap = _acf(stretch), counted(lag, stretch.timeline.unit)
    side, reason = _side(r[lag], direction)
    return Question(
        [
            f"Here is {stretch.story}, with its ACF. What is the correlation between values that "
            f"are {gap} apart?",
            f"Now suppose that one value is well {'above' if direction > 0 else 'below'} the mean. "
            f"Going by that correlation, where does the value {gap} later tend to lie?",
        ],
        [_height(r, lag), side],
        "The lag is the number of steps between two values. Find that bar, and see how tall it is, "
        "and on which side of zero.",
        [
            f"One step is a {stretch.timeline.unit}, so we want the bar at lag {lag}. Its height "
            f"is {rounded(r[lag])}.",
            reason,
        ],
        [
            _series_panel(stretch),
            replace(_acf_panel("acf", "Its ACF", stretch, _LAGS), is_for_reading=True),
        ],
    )


def _pose_cycle(numbers: Sequence[int]) -> Question:
    stretch = _Stretch(*numbers)
    r, unit = _acf(stretch), stretch.timeline.unit
    trough, top = _trough_and_top(r)
    slips = [
        (
            trough,
            "**Taking half a cycle for a whole one.** The bars are lowest where peaks meet "
            "troughs, which is after half a cycle.",
        ),
        (2 * top, "**Counting two cycles as one.** The bars are back at a top before that."),
        *(
            (lag, f"{_WRONG_LAG} A bar next to that one is taller. Count along the lag axis.")
            for lag in (top - 1, top + 1)
        ),
    ]
    step = f"{stretch.stride} {unit}s" if stretch.stride > 1 else unit
    return Question(
        [
            "This is the ACF of a real series that rises and falls in a cycle. Going by the ACF, "
            "how many steps does one cycle take? Give a whole number."
        ],
        [typed("Steps in one cycle", top, slips, decimals=0)],
        "Slide a copy along by one whole cycle, and its peaks land on peaks again. Where is the "
        "first top of the wave, after the bars have been below zero?",
        [
            f"The bars fall to {rounded(r[trough])} at lag {trough}, where peaks meet troughs. "
            f"They climb back to a top of {rounded(r[top])} at lag {top}, where peaks meet peaks. "
            f"So one cycle takes about {top} steps.",
            f"The series is {stretch.story}, with one value every {step}.",
        ],
        [_acf_panel("acf", "ACF", stretch, _CYCLE_LAGS, span=12)],
    )


def _pose_memory(numbers: Sequence[int]) -> Question:
    stretches = {"A": _Stretch(*numbers[:4]), "B": _Stretch(*numbers[4:])}
    lasting = {name for name, each in stretches.items() if _late_bars(each).min() > _TALL}
    meanings = dict(zip(WHO_REMEMBERS, (set(), {"A"}, {"B"}, {"A", "B"}), strict=True))
    lags = f"lags {_FIRST_LATE} to {_LAST_LATE}"

    def why_not(chosen: set[str]) -> str:
        if extra := chosen - lasting:
            return (
                f"**Expecting memory where there is none.** At {lags}, the bars of {min(extra)} "
                "are all near zero. Its first bars do not say how long its memory lasts."
            )
        return (
            f"**Overlooking a clear correlation.** At {lags}, the bars of "
            f"{min(lasting - chosen)} are all well above zero."
        )

    def verdict(name: str) -> str:
        late = _late_bars(stretches[name])
        fate = "it still remembers" if name in lasting else "little or no memory is left"
        return (
            f"Series {name} is {stretches[name].story}. Its bars at {lags} lie between "
            f"{rounded(late.min())} and {rounded(late.max())}, so {fate}."
        )

    (answer,) = (option for option, names in meanings.items() if names == lasting)
    slips = {option: why_not(names) for option, names in meanings.items() if option != answer}
    return Question(
        [
            "Here are the ACFs of two real series. Which of them clearly still remembers what "
            f"happened {_FIRST_LATE} to {_LAST_LATE} steps ago?"
        ],
        [Pick("The memory lasts in", WHO_REMEMBERS, answer, slips)],
        f"Look only at the bars for {lags}. Bars near zero mean that values so far apart are "
        "little help in guessing each other.",
        [verdict(name) for name in stretches],
        [
            _acf_panel(f"acf-{name.lower()}", f"ACF of series {name}", each, _LAGS)
            for name, each in stretches.items()
        ],
    )


_VARIANTS: dict[
    str, tuple[Callable[[Draws], tuple[int, ...]], Callable[[Sequence[int]], Question]]
] = {
    "bar": (_draw_bar, _pose_bar),
    "cycle": (_draw_cycle, _pose_cycle),
    "memory": (_draw_memory, _pose_memory),
}


def _pose(facts: Facts) -> Question:
    return _VARIANTS[facts.variant][1]([int(value) for value in facts.numbers])


KIND = Kind("real-acf", "Read the ACF of a real series", _draw, _pose)
FINGERPRINTS = {"real-acf": ("5519ba400e1d", "5519ba400e1d")}
