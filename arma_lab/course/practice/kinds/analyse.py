"""From a simulated series to its differences and its model."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from arma_core import ARMA, Floats, adf, kpss, pacf_of, sample_acf, white_noise_band
from arma_lab.course.common import panels
from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.figures import Band, Bars, Line, Role, axes
from arma_lab.formulas.numbers import p_value_words
from arma_lab.scenes.view import Panel

LENGTH, LAGS = 300, 8
DIFFERENCES = ("None", "One", "Two")
_MODELS = {
    "AR(1)": [ARMA(phi) for phi in (0.6, 0.7, -0.6, -0.7)],
    "AR(2)": [ARMA(phi) for phi in ((0.9, -0.5), (1.0, -0.6), (0.6, -0.6), (-0.4, 0.4))],
    "MA(1)": [ARMA(theta=theta) for theta in (0.7, 0.8, 0.9, -0.7)],
    "MA(2)": [ARMA(theta=theta) for theta in ((0.9, 0.8), (0.6, 0.8), (-0.5, 0.8), (-0.9, 0.7))],
}
_SEEDS = range(1_000_000)
_BAND = white_noise_band(LENGTH)


def _draw(draws: Draws) -> Facts:
    """A sample is thrown away unless its plots and its tests leave one fair answer."""
    name, d = draws.deal([(name, d) for name in _MODELS for d in (0, 1)])
    while True:
        facts = Facts(name, draws.pick(_MODELS[name]), numbers=(d, draws.pick(_SEEDS)))
        if _shows_its_model(facts) and _shows_its_differences(facts):
            return facts


def series_of(facts: Facts) -> Floats:
    d, seed = map(int, facts.numbers)
    y = facts.model.simulate(LENGTH, seed)
    return 100 + (y.cumsum() if d else y)


def _correlations(y: Floats) -> tuple[Floats, Floats]:
    """The ACF and the PACF, from lag 0."""
    acf = sample_acf(y, LAGS)
    return acf, pacf_of(acf)


def _shows_its_model(facts: Facts) -> bool:
    model = facts.model
    acf, pacf = map(np.abs, _correlations(np.diff(series_of(facts), int(facts.numbers[0]))))
    cutting, tailing = (pacf, acf) if model.p else (acf, pacf)
    order = model.p + model.q
    cuts_off = cutting[order] > 2 * _BAND and cutting[order + 1 :].max() < 0.85 * _BAND
    return bool(cuts_off and tailing[3:5].max() > 1.5 * _BAND)


@lru_cache(maxsize=512)
def _tests(facts: Facts, d: int) -> tuple[float, float]:
    """The p-values of ADF and KPSS, after d differences."""
    y = np.diff(series_of(facts), d)
    return adf(y).p_value, kpss(y).p_value


def _shows_its_differences(facts: Facts) -> bool:
    def is_stationary(d: int) -> bool:
        first, second = _tests(facts, d)
        return first < 0.01 and second > 0.1

    if not facts.numbers[0]:
        return is_stationary(0)
    first, second = _tests(facts, 0)
    return first > 0.2 and second < 0.01 and is_stationary(1)


def _figures(y: Floats) -> list[Panel]:
    line = Line(np.arange(1, LENGTH + 1), y.round(3), Role.SAMPLE, column="y", width=1.2)
    x, lags = panels.date_axis(LENGTH), np.arange(1, LAGS + 1)
    shown = [panels.plot("series", "The series", [line], x, axes.covering(y), span=12, height=130)]
    by_lag = replace(axes.counting(1, LAGS, "lag"), step=1)
    for d, subject in enumerate(("series", "differences")):
        for kind, values in zip(("ACF", "PACF"), _correlations(np.diff(y, d)), strict=True):
            marks = [Band.around_zero(lags, _BAND), Bars(lags, values[1:].round(4), Role.SAMPLE)]
            name, title = f"{subject}-{kind.lower()}", f"{kind} of the {subject}"
            shown.append(panels.plot(name, title, marks, by_lag, axes.CORRELATION, height=160))
    return shown


def _why_not(other: str, facts: Facts, subject: str) -> str:
    plot = "PACF" if other.startswith("AR") else "ACF"
    would = f"For an {other}, the {plot} of the {subject} would cut off after lag {other[3]}."
    if other[:2] == facts.variant[:2]:
        return f"**Miscounting the order.** {would}"
    return f"**Swapping the ACF and the PACF.** {would} Here it tails off."


def _pose(facts: Facts) -> Question:
    name, d = facts.variant, int(facts.numbers[0])
    subject = "differences" if d else "series"
    too_often = (
        f"**Differencing too often.** The {subject} already pass{'' if d else 'es'} for "
        "stationary, so stop there."
    )
    too_few = "**Differencing too little.** The series wanders: both tests point to a unit root."
    wrong = {each: too_often if k > d else too_few for k, each in enumerate(DIFFERENCES) if k != d}
    rows = [
        f"| The {each} | " + " | ".join(map(p_value_words, _tests(facts, k))) + " |"
        for k, each in enumerate(("series", "differences"))
    ]
    cutting, tailing = ("PACF", "ACF") if facts.model.p else ("ACF", "PACF")
    verdict = (
        "For the series, ADF does not reject a unit root, and KPSS rejects stationarity. For the "
        "differences it is the other way round. So take one difference."
        if d
        else "For the series itself, ADF rejects a unit root, and KPSS does not reject "
        "stationarity. So take no difference."
    )
    slips = {other: _why_not(other, facts, subject) for other in _MODELS if other != name}
    return Question(
        [
            f"Here are {LENGTH} values of a new series, and two tests of it. How many differences "
            "does it need? Which model would you try first for the series that you then have?",
            "\n".join(["| Tested | ADF | KPSS |", "|---|---|---|", *rows]),
        ],
        [
            Pick("Differences", DIFFERENCES, DIFFERENCES[d], wrong),
            Pick("Model", [*_MODELS], name, slips),
        ],
        "Settle the differences first: ADF assumes a unit root, and KPSS assumes stationarity. "
        "Then read only the pair of plots for your choice, and see which of them cuts off.",
        [
            verdict,
            f"The {cutting} of the {subject} cuts off after lag {name[3]}, and the {tailing} tails "
            f"off. That points to an {name}.",
        ],
        _figures(series_of(facts)),
    )


KIND = Kind("analyse", "From a new series to its model", _draw, _pose)
FINGERPRINTS = {"analyse": ("951809c50b4a", "951809c50b4a")}
