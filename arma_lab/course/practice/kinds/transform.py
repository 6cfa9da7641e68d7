"""Choosing logs and differences from the plots of a series and of its changes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from statistics import NormalDist

import numpy as np

from arma_core import Floats, sample_acf
from arma_lab.course.common import panels, real
from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.figures import Line, Role, axes
from arma_lab.scenes.view import Panel

Steps = tuple[bool, int]
"""Whether to take logs, and how many differences."""

OPTIONS: dict[Steps, str] = {
    (False, 0): "Leave it as it is",
    (True, 0): "Logs, and no difference",
    (False, 1): "One difference",
    (True, 1): "Logs, and then one difference",
    (False, 2): "Two differences",
}
_N = 150
_QUANTILES = tuple(NormalDist().inv_cdf((k + 0.5) / 1000) for k in range(1000))


@dataclass(frozen=True)
class _Case:
    steps: Steps
    reason: str
    also_fair: Mapping[Steps, str] = field(default_factory=dict)
    about: str = "This is a simulated series."


_SIMULATED = {
    "calm": _Case(
        (False, 0), "The swings keep their size, and the series keeps coming back to one level."
    ),
    "walk": _Case(
        (False, 1),
        "The series wanders, with no level to come back to. Its changes keep to one level, and are "
        "as large where it is low as where it is high.",
    ),
    "drift": _Case(
        (False, 1),
        "The series climbs. Its changes keep to one level, and are as large at the start as at the "
        "end.",
    ),
    "growth": _Case(
        (True, 1),
        "The changes grow with the level, which calls for logs. The logs still climb, so they need "
        "a difference.",
    ),
    "spiky": _Case(
        (True, 0),
        "The swings are large where the series is high, and small where it is low, which calls for "
        "logs. But it keeps coming back to one level, so it needs no difference.",
        {(False, 0): "It is stationary as it stands. But logs would even out its swings."},
    ),
    "smooth": _Case(
        (False, 2),
        "The series is a smooth curve, and its changes still wander. So they need a difference of "
        "their own.",
    ),
}
_REAL = {
    "gdp": _Case(
        (False, 0),
        "Growth keeps coming back to one level. It is a change in logs already.",
        about="This is the growth of the US economy, quarter by quarter.",
    ),
    "sunspots": _Case(
        (False, 0),
        "The series rises and falls in a cycle, and keeps coming back to the same levels. Its "
        "swings are larger when it is high, but some years have the value 0, which has no log.",
        about="This is the yearly number of sunspots. In some years it was 0.",
    ),
    "nile": _Case(
        (False, 1),
        "The swings keep their size. The level drops near 1900 and does not come back, and a "
        "difference lets a model follow that.",
        {(False, 0): "Apart from one drop, it keeps to a level. A difference allows for the drop."},
        "This is the yearly flow of the Nile.",
    ),
    "inflation": _Case(
        (False, 1),
        "Inflation stays high or low for many years, and its changes keep to one level. Some "
        "values are below 0, so it has no logs.",
        {(False, 0): "It does come back in the end, if slowly. Many would take one difference."},
        "This is US inflation, quarter by quarter.",
    ),
    "airline": _Case(
        (True, 1),
        "The changes grow with the level, which calls for logs. The logs still climb, so they need "
        "a difference.",
        about="These are the monthly airline passengers. Leave their yearly pattern aside.",
    ),
}
_CASES = _SIMULATED | _REAL


@lru_cache(maxsize=256)
def _simulated(variant: str, seed: int) -> Floats:
    """The shocks come from `Draws`, so a link's series outlives a release of NumPy."""
    draws = Draws(f"transform/{seed}", 0)
    shocks = np.array([draws.pick(_QUANTILES) for _ in range(_N)])
    calm, walk = np.convolve(shocks, 0.5 ** np.arange(_N))[:_N], shocks.cumsum()
    smooth, time = walk.cumsum(), np.arange(_N)
    shapes = {
        "calm": 50 + 4 * calm,
        "walk": 10 + 3 * (walk - walk.min()),
        "drift": 30 + 3 * walk + 1.2 * time,
        "growth": 20 * np.exp(0.06 * walk + 0.02 * time),
        "spiky": 20 * np.exp(0.7 * calm),
        "smooth": 50 + smooth - smooth.min(),
    }
    return np.asarray(shapes[variant].round(2))


def _swing_ratio(y: Floats) -> float:
    """The spread of the changes where the series is high, over that where it is low."""
    changes = np.diff(y)[np.argsort(y[1:] + y[:-1], kind="stable")]
    return float(changes[-_N // 3 :].std() / changes[: _N // 3].std())


def _wanders(y: Floats) -> bool:
    first, last = y[: _N // 3].mean(), y[-_N // 3 :].mean()
    return bool(sample_acf(y, 10)[10] > 0.7 and abs(last - first) > 1.7 * y.std())


def _keeps_to_a_level(y: Floats) -> bool:
    return bool(np.ptp([part.mean() for part in np.array_split(y, 5)]) < 0.6 * y.std())


def _is_plain_to_see(y: Floats, steps: Steps) -> bool:
    log, d = steps
    if y.min() <= 0:
        return False
    if d < 2 and not (_swing_ratio(y) > 3 if log else 0.8 < _swing_ratio(y) < 1.2):
        return False
    stages = [np.diff(np.log(y) if log else y, k) for k in range(d + 1)]
    return all(map(_wanders, stages[:-1])) and _keeps_to_a_level(stages[-1])


def _draw(draws: Draws) -> Facts:
    variant = draws.deal([*_SIMULATED, "real", "real"])
    if variant == "real":
        return Facts(draws.pick([*_REAL]))
    while True:
        seed = draws.pick(range(10**6))
        if _is_plain_to_see(_simulated(variant, seed), _CASES[variant].steps):
            return Facts(variant, numbers=(seed,))


def _why_not(chosen: Steps, case: _Case, y: Floats) -> str:
    (log, d), fair = chosen, [case.steps, *case.also_fair]
    if log and y.min() <= 0:
        return "**Taking logs of values that have none.** A value of 0 or less has no log."
    if d > max(needed for _, needed in fair):
        return (
            "**Differencing too often.** Stop as soon as what you have keeps coming back to one "
            "level. A needless difference puts an MA root on the unit circle."
        )
    if d < min(needed for _, needed in fair):
        which = "The changes still have" if d else "The series has"
        return f"**Differencing too little.** {which} no level to come back to."
    if log:
        return "**Taking logs without need.** The swings do not grow with the level."
    return "**Missing swings that grow with the level.** See how large the changes become."


def _plots(facts: Facts) -> tuple[Floats, list[Panel]]:
    if facts.variant in _REAL:
        data = real.series(facts.variant)
        y, dates = data.values, data.timeline.positions
        x = axes.calendar(dates, data.timeline.labels)
    else:
        y = _simulated(facts.variant, int(facts.numbers[0]))
        dates, x = np.arange(1.0, _N + 1), panels.date_axis(_N)
    shown = (("series", "The series", y), ("changes", "Its changes", np.diff(y).round(6)))
    return y, [
        panels.plot(name, title, [Line(dates[-len(v) :], v, Role.SAMPLE)], x, axes.covering(v))
        for name, title, v in shown
    ]


def _pose(facts: Facts) -> Question:
    case, (y, plots) = _CASES[facts.variant], _plots(facts)
    fair = {OPTIONS[steps]: f"That is fair. {why}" for steps, why in case.also_fair.items()}
    slips = {
        option: _why_not(steps, case, y)
        for steps, option in OPTIONS.items()
        if steps != case.steps and option not in fair
    }
    return Question(
        [f"{case.about} What would you do before fitting an ARMA? Take no step without need."],
        [Pick("Your choice", [*OPTIONS.values()], OPTIONS[case.steps], slips, fair)],
        "First see whether the changes are larger where the series is high. Then ask whether the "
        "series keeps coming back to one level, and if not, whether its changes do.",
        [case.reason, *(f"“{OPTIONS[s]}” is fair too. {why}" for s, why in case.also_fair.items())],
        plots,
    )


KIND = Kind("transform", "Choose logs and differences", _draw, _pose)
FINGERPRINTS = {"transform": ("0459880f8a86", "0459880f8a86")}
