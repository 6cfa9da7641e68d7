"""The series to analyse, the choices on offer, and what a student's choices so far lead to.

Every number comes from the `Study` that the fitting page works with, so the two agree.
"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from arma_core import ARIMAFit, Floats, LjungBox, naive_forecast
from arma_lab.course.common import real
from arma_lab.course.fit import checking
from arma_lab.course.fit.study import ChosenFit, Order, Study
from arma_lab.formulas.numbers import LEVEL
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Settings

SERIES = "co2"
SEASON = 4
HELD = 20
OPEN = "open"


@dataclass(frozen=True)
class Candidate:
    words: str
    order: Order
    seasonal_order: Order


CANDIDATES = {
    "ar": Candidate("AR(1)", (1, 0), (0, 0)),
    "sar": Candidate("seasonal AR(1)", (0, 0), (1, 0)),
    "sma": Candidate("seasonal MA(1)", (0, 0), (0, 1)),
    "ar-sma": Candidate("AR(1) with seasonal MA(1)", (1, 0), (0, 1)),
    "ma-sma": Candidate("MA(1) with seasonal MA(1)", (0, 1), (0, 1)),
    "ar3-sma": Candidate("AR(3) with seasonal MA(1)", (3, 0), (0, 1)),
}
_LAGS = {
    "ordinary": (1,),
    "seasonal": (SEASON,),
    "both": (1, SEASON),
    "three": (1, 1, SEASON),
}


def _choice(key: str, label: str, options: dict[str, str]) -> Choice:
    """Folded, since a step offers its options as buttons, where they can be read in full."""
    return Choice(key, label, OPEN, {OPEN: "not chosen yet", **options}, placement="folded")


_MODELS = {key: each.words for key, each in CANDIDATES.items()}
CHOICES = {
    2: (
        _choice("logs", "Logs", {"no": "no logs", "yes": "take logs"}),
        _choice(
            "differences",
            "Differences",
            {
                "none": "none",
                "ordinary": "one ordinary",
                "seasonal": "one seasonal",
                "both": "one seasonal, one ordinary",
                "three": "one seasonal, two ordinary",
            },
        ),
    ),
    3: (_choice("guess", "Guess", _MODELS),),
    4: (_choice("kept", "Keep", _MODELS),),
    5: (
        _choice(
            "residuals",
            "Residuals",
            {
                "proof": "they prove the model right",
                "fail": "they still hold correlation",
                "pass": "they pass for white noise",
            },
        ),
    ),
    6: (
        _choice(
            "interval",
            "Interval",
            {
                "likely": "such intervals should miss 1 time in 20",
                "certain": "the value is sure to fall inside it",
                "past": "it holds 95% of the past values",
            },
        ),
        _choice(
            "trial",
            "Trial",
            {
                "failed": "the model failed",
                "useful": "it was a fair guide this time",
                "proof": "it is the true model",
            },
        ),
    ),
}
"""By the number of their step."""


def whole() -> Study:
    """With the held-out values."""
    return Study(real.series(SERIES), season=SEASON, has_season=True, constant=False)


@cache
def known(log: bool = False, lags: tuple[int, ...] = ()) -> Study:
    return replace(whole().part(0, -HELD), log=log, lags=lags)


def years() -> Floats:
    """A row for each year that is not held out."""
    return known().series.values.reshape(-1, SEASON)


def repeated(rise: float) -> Floats:
    """A forecast of the held-out values: the last known year, raised by `rise` each year."""
    years_on = np.arange(HELD) // SEASON + 1
    return np.asarray(naive_forecast(known().series.values, HELD, SEASON) + rise * years_on)


@dataclass(frozen=True)
class Fitted:
    key: str
    chosen: ChosenFit

    @property
    def words(self) -> str:
        return CANDIDATES[self.key].words

    @property
    def name(self) -> str:
        return self.chosen.study.full_name(self.chosen.order)

    @property
    def result(self) -> ARIMAFit:
        return self.chosen.study.fits[self.chosen.order]

    @property
    def size(self) -> int:
        return sum(self.result.orders.sizes)

    @property
    def aicc(self) -> float:
        """As it is printed, so that a difference can be checked in the table."""
        return round(self.result.aicc, 1)

    @property
    def test(self) -> LjungBox:
        return checking.usual_test(self.chosen.study, self.chosen.order)

    @property
    def passes(self) -> bool:
        return self.test.p_value >= LEVEL


@cache
def _fitted(log: bool, lags: tuple[int, ...], key: str) -> Fitted:
    """After one difference the mean is the trend, so it is estimated. After two it is left out."""
    order, seasonal_order = CANDIDATES[key].order, CANDIDATES[key].seasonal_order
    study = replace(
        known(log, lags), order=order, seasonal_order=seasonal_order, constant=len(lags) == 1
    )
    result = study.fit(order)
    assert not isinstance(result, str)
    return Fitted(key, ChosenFit(replace(study, fits={order: result}), order))


@dataclass(frozen=True)
class Analysis:
    settings: Settings

    @property
    def study(self) -> Study:
        return known(self.settings["logs"] == "yes", _LAGS.get(self.settings["differences"], ()))

    def fitted(self, key: str) -> Fitted:
        return _fitted(self.study.log, self.study.lags, key)

    @property
    def kept(self) -> Fitted:
        return self.fitted(self.settings["kept"])

    def is_settled(self, step: int) -> bool:
        """A poor model may go on from steps 3 and 4, since the next step is there to expose it."""
        if any(self.settings[choice.key] == OPEN for choice in CHOICES[step]):
            return False
        if step == 2:
            return self.settings["differences"] in ("seasonal", "both")
        return step != 5 or (self.settings["residuals"] == "pass" and self.kept.passes)
