"""Step 6: forecasts in the data's own units and dates, and a trial on a held-out stretch."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from arma_core import Floats, Forecast, holdout_score, naive_forecast
from arma_lab.course.common import panels
from arma_lab.course.common.standard import counter
from arma_lab.course.fit import drift, primers
from arma_lab.course.fit.digits import digits_to_say
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import TOO_LARGE, ChosenFit, Order, Study
from arma_lab.course.fit.suggesting import season_seen
from arma_lab.data import Timeline
from arma_lab.figures import Guide, Observed, Role, axes
from arma_lab.figures.fan import fan
from arma_lab.figures.marks import Series
from arma_lab.formulas.numbers import counted, plain
from arma_lab.formulas.typeset import literal
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Panel, Text, View, lead, under

_LONGEST = 120
_TRIAL = "The trial on held-out values"


@dataclass(frozen=True)
class Outlook:
    """A forecast in the original units."""

    centre: Floats
    bands: dict[float, tuple[Floats, Floats]]

    @classmethod
    def of(cls, study: Study, forecast: Forecast) -> "Outlook":
        undo = study.in_original_units
        limits = {level: forecast.interval(level) for level in (0.95, 0.5)}
        return cls(undo(forecast.mean), {k: (undo(a), undo(b)) for k, (a, b) in limits.items()})


def scene(chosen: ChosenFit) -> Scene:
    study = chosen.study
    most = min(_LONGEST, len(study.y) // 2)
    controls = [
        counter("h", "steps ahead", 24 if study.timeline.season == 12 else 12, 1, _LONGEST),
        counter("held", "held out", max(1, min(24, len(study.y) // 8)), 1, most),
    ]
    return Scene("fit-forecast", controls, _build)


def outlook(study: Study, order: Order, h: int) -> Outlook:
    return Outlook.of(study, study.fits[order].forecast(h))


def _build(settings: Settings, chosen: ChosenFit) -> View:
    study, order = chosen.study, chosen.order
    h, length = settings["h"], len(study.levels)
    ahead, has_drift = outlook(study, order, h), bool(study.lags) and study.constant
    dates = study.series.timeline.extended(h)
    low, high = ahead.bands[0.95]

    def step(index: int) -> str:
        centre, bottom, top = (values[index] for values in (ahead.centre, low, high))
        digits = digits_to_say(centre, top - bottom)
        shown = [amount(value, digits, study.log) for value in (centre, bottom, top)]
        date = f"{'' if dates.dated else 't = '}{dates.labels[length + index]}"
        band = f"with a 95% band from {shown[1]} to {shown[2]}"
        if index:
            return f"For {date} it is {shown[0]}, {band}."
        return f"**The forecast for {date} is {shown[0]},** {band}."

    sentences = [step(index) for index in sorted({0, h - 1})]
    title = f"{literal(study.series.name)}: the {study.name(order)} forecast"
    caveats = [
        f"The bands take the fitted model{' and its drift' if has_drift else ''} as true, and the "
        "shocks as Gaussian. They ignore errors in the estimates, so they tend to be too narrow."
    ]
    if study.log:
        caveats.append(
            "With logs undone, the line is the median: the value is as likely to fall below it as "
            "above. The mean is higher."
        )
    if np.nanmin(study.series.values) >= 0 > low.min():
        caveats.append("Your data are never below 0, but the model does not know that.")
    if has_drift:
        sentences.append(drift.in_forecast(study, study.fits[order]))
        title += ", with drift"
        caveats.append(drift.LEFT_OUT_BY_R)
    return View(
        [
            lead(" ".join(sentences)),
            chart("forecast", title, study, length, ahead, [], 290),
            *_trial(chosen, settings["held"]),
            *under("Why the bands tend to be too narrow", [Text("caveat", caveats)]),
        ]
    )


def amount(value: float, digits: int, from_logs: bool) -> str:
    """Undoing logs can give numbers beyond those that a computer holds."""
    if from_logs and value > TOO_LARGE:
        return f"over {plain(TOO_LARGE)}"
    if from_logs and value < 1 / TOO_LARGE:
        return "almost 0"
    return plain(value, digits, given=True)


def obstacle_to_trial(chosen: ChosenFit, held: int) -> str:
    """Why the last `held` values cannot be held out, or nothing."""
    study = chosen.study
    if np.isnan(study.series.values[-held:]).all():
        return "The held-out values are all missing."
    past = study.part(0, len(study.levels) - held)
    if not past.obstacle and max(chosen.order) > past.highest_order:
        return f"Too few values are left for {study.name(chosen.order)}."
    return past.obstacle


def _trial(chosen: ChosenFit, held: int) -> list[Block]:
    if chosen.is_waiting:
        awaited = Panel("holdout", "A held-out stretch", None, "It is being fitted.", 12, 220)
        return under(_TRIAL, [awaited])
    refit = obstacle_to_trial(chosen, held) or chosen.without_last(held)
    if isinstance(refit, str):
        note = f"No trial with {counted(held, 'value')} held out. {refit}"
        return [Panel("holdout", "A held-out stretch", None, note, span=12, height=90)]
    study = chosen.study
    values, origin = study.series.values, len(study.levels) - held
    past, truth = study.part(0, origin), values[origin:]
    ahead = Outlook.of(study, refit.forecast(held))
    season = max((*study.lags, season_seen(past), 1))
    naive = naive_forecast(values[:origin], held, season)
    score = holdout_score(truth, ahead.centre, ahead.bands[0.95], naive)
    own_error, naive_error, beats = score.error, score.naive_error, score.beats_naive
    digits = _digits_apart(own_error, naive_error) if beats else 3
    own = plain(own_error, digits, given=True)
    if ahead.centre.max() > TOO_LARGE:
        own = "vast"
    line = (
        f"**The model {'beats' if beats else 'does not beat'} the naive forecast** on the "
        f"{counted(held, 'value')} held out. Its "
        f"typical error is {own}, against {plain(naive_error, digits, given=True)} for "
        f"repeating {_naive_rule(values[:origin], season)}. Its 95% band holds {score.inside} of "
        f"{counted(score.observed, 'observed value')}"
    )
    line += ", so it was too narrow here" * (score.inside <= score.observed / 2)
    line += f". One stretch is weak evidence. {Hint.TRY_OTHER_STRETCHES}"
    extra = rival_and_truth(study.series.timeline[origin:], naive, truth)
    stretch, them = ("value", "it") if held == 1 else (f"{held} values", "them")
    title = f"Refitted without the last {stretch}, then asked for {them}"
    return [
        Text("trial", [line], tone="good" if beats else "notice"),
        *under(_TRIAL, [chart("holdout", title, study, origin, ahead, extra, 220), primers.TRIAL]),
    ]


def rival_and_truth(dates: Timeline, naive: Floats, truth: Floats) -> list[Series]:
    return [
        Guide(dates.positions, naive, Role.PLAIN, "naive"),
        Observed(dates.positions, truth, Role.SAMPLE, "what happened", dates=dates.labels),
    ]


def _digits_apart(first: float, second: float) -> int:
    differing = (k for k in range(3, 17) if f"{first:.{k}g}" != f"{second:.{k}g}")
    return next(differing, 17)


def _naive_rule(past: Floats, season: int) -> str:
    if season == 1:
        return "the last observed value" if np.isnan(past[-1]) else "the last value"
    if np.isnan(past[-season:]).any():
        return f"the last {season} values, with earlier ones in place of any that are missing"
    return f"the last {season} values"


def chart(
    name: str,
    title: str,
    study: Study,
    origin: int,
    ahead: Outlook,
    extra: Sequence[Series],
    height: int,
) -> Panel:
    h = len(ahead.centre)
    start = max(0, origin - max(20, 2 * h))
    dates = study.series.timeline[start:].extended(h)[: origin + h - start]
    known, past = study.series.values[start:origin], dates[: origin - start]
    steps = dates.positions[-h - 1 :]
    last = known[-1:]  # where it is missing, the fan starts a step later
    steps, last = (steps[1:], last[:0]) if np.isnan(last[0]) else (steps, last)
    wide, narrow = ahead.bands[0.95], ahead.bands[0.5]
    marks = [
        *fan(steps, last, ahead.centre, wide, narrow),
        Observed(past.positions, known, Role.SAMPLE, dates=past.labels),
        *extra,
    ]
    y = axes.covering(known, ahead.centre, *wide, *narrow, *(mark.y for mark in extra))
    x = axes.calendar(dates.positions, dates.labels)
    return panels.plot(name, title, marks, x, y, span=12, height=height)
