"""Steps 5 and 6: the model on trial, first by its residuals and then by the held-out values."""

from dataclasses import replace
from functools import partial

import numpy as np

from arma_core import HoldoutScore, holdout_score, root_mean_square
from arma_lab.course.fit import checking, predicting
from arma_lab.course.lessons.whole_analysis import guidance
from arma_lab.course.lessons.whole_analysis.analysis import (
    HELD,
    OPEN,
    Analysis,
    Fitted,
    repeated,
    whole,
    years,
)
from arma_lab.figures import Guide, Role
from arma_lab.formulas.numbers import counted, p_value_words, tex
from arma_lab.scenes.view import Block, Panel, Text, lead

_SHOWN = ("residuals", "residual-acf")
_PAST = 16


def check(analysis: Analysis) -> list[Block]:
    kept = analysis.kept
    scene, test = checking.scene(kept.chosen), kept.test
    settings = scene.read({}).value
    view = scene.build(settings, kept.chosen)
    sentence = (
        f"Over {settings['tested']} lags, the Ljung–Box test of these residuals gives "
        f"$Q = {tex(test.statistic, 3)}$ and **{p_value_words(test.p_value)}**."
    )
    drawn = {each.name: each for each in view.blocks if isinstance(each, Panel)}
    plots = [replace(drawn[name], span=6, height=210, fold="") for name in _SHOWN]
    judge = partial(_about_residuals, kept)
    asked = guidance.asked(analysis, "residuals", "What do the residuals show?", judge)
    return [lead(sentence), *plots, *asked]


def _about_residuals(kept: Fitted, choice: str) -> Text:
    name = "verdict"
    if not kept.passes:
        line = (
            "The p-value is below 0.05, which happens to the right model only one time in twenty. "
            "So correlation seems to be left. Go back to step 4, and keep another model."
        )
        if choice == "fail":
            return guidance.right(name, line)
        return guidance.mistaken(name, "that reads the p-value the wrong way round", line)
    if choice == "fail":
        line = (
            "The test starts by assuming white noise, and only a p-value below 0.05 counts against "
            "that. Nor would one bar just outside the band: about one in twenty is, by chance."
        )
        return guidance.mistaken(name, "the test finds no fault", line)
    if choice == "proof":
        line = "The test only finds no fault. Other models can pass it too, as you can try."
        return guidance.mistaken(name, "that takes “not rejected” for proof", line)
    line = (
        "The p-value is above 0.05, so white noise could well look like this. That does not prove "
        "the model right, but it gives no reason to go back. Go on to step 6."
    )
    return guidance.right(name, line)


def forecast(analysis: Analysis) -> list[Block]:
    kept, choice = analysis.kept, analysis.settings["interval"]
    ahead = predicting.outlook(kept.chosen.study, kept.chosen.order, HELD)
    low, high = ahead.bands[0.95]
    recent = whole().part(-_PAST - HELD, len(whole().levels))
    dates, truth = recent.series.timeline[_PAST:], recent.series.values[_PAST:]
    naive, rising = repeated(0), repeated(np.diff(years(), axis=0).mean())
    sentence = (
        f"Your forecast for {dates.labels[-1]} is **{ahead.centre[-1]:.1f} ppm**. Its 95% forecast "
        f"interval runs from {low[-1]:.1f} to {high[-1]:.1f}."
    )
    fairer = Guide(dates.positions, rising, Role.SECOND, "fairer rival")
    extra = [] if choice == OPEN else [fairer, *predicting.rival_and_truth(dates, naive, truth)]
    title = f"The forecast of {kept.name}"
    chart = predicting.chart("forecast", title, recent, _PAST, ahead, extra, 230)
    question = "What does that interval mean?" + " Answer, and the values appear." * (
        choice == OPEN
    )
    blocks = [
        lead(sentence),
        chart,
        *guidance.asked(analysis, "interval", question, _about_interval),
    ]
    if choice == OPEN:
        return blocks
    score = holdout_score(truth, ahead.centre, (low, high), naive)
    above, fair_error = int((truth > ahead.centre).sum()), root_mean_square(truth - rising)
    facts = (
        f"Of the {HELD} held-out values, {score.inside} lie inside their 95% intervals. The "
        f"forecast was too low {above} times. Its typical error is {score.error:.2f} ppm, against "
        f"{score.naive_error:.2f} for the naive forecast, and {fair_error:.2f} for the "
        "fairer rival."
    )
    question, judge = "What does this trial show?", partial(_about_trial, score, fair_error)
    return [*blocks, Text("score", [facts]), *guidance.asked(analysis, "trial", question, judge)]


def _about_interval(choice: str) -> Text:
    name = "interval"
    if choice == "certain":
        line = "Even with the right model, one future in twenty ends outside a 95% interval."
        return guidance.mistaken(name, "that takes an interval for a promise", line)
    if choice == "past":
        line = "It is about one future date. Nearly all of this series' past lies far below it."
        return guidance.mistaken(name, "that looks the wrong way", line)
    line = (
        "That is so if the model is right, and stays right. The interval leaves out the errors in "
        "the estimates and any change in the world, so in practice it tends to miss more often."
    )
    return guidance.right(name, line)


def _about_trial(score: HoldoutScore, fair_error: float, choice: str) -> Text:
    name = "trial"
    rival = "Your forecast also beat the fairer rival."
    if fair_error <= score.error:
        rival = "The fairer rival came closer still, but it gives no interval."
    if choice == "failed":
        line = (
            "Most values do lie above the forecast. But here a shock is felt for years, so a few "
            "early ones lift all that follows. Errors from one origin often share a sign, and "
            f"misses come in runs. The forecast still came far closer than the naive one. {rival}"
        )
        return guidance.mistaken(name, "that counts linked errors as separate failures", line)
    if choice == "proof":
        line = (
            f"These {HELD} errors share their shocks, so they are one trial and not {HELD}. Other "
            "models would do about as well, and any that follows the trend beats so naive a rival."
        )
        return guidance.mistaken(name, "that takes one good trial for proof", line)
    missed = score.observed - score.inside
    record = f"missed {counted(missed, 'value')}" if missed else "held every value"
    line = (
        f"It beat the naive forecast, as anything that follows the trend would. {rival} Your "
        f"intervals {record}. They should miss one in twenty on average, but misses come in runs, "
        "so one stretch is weak evidence. You have now made a whole analysis. To see how much "
        "hung on step 2, try its other fair choice."
    )
    return guidance.right(name, line)
