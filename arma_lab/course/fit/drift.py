"""The mean of a differenced series, in words.

A mean μ in the differences puts μ·t^k/(k!·s) into the series, where k counts the differences and s
is the length of the seasonal one, or 1. So it is a slope after one ordinary difference alone.
"""

import math

from arma_core import ARIMAFit
from arma_lab.course.fit.digits import mean_digits
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import Study
from arma_lab.formulas.numbers import as_printed, plain

LEFT_OUT_BY_R = (
    "In the statistics language R, the function arima leaves the drift out by default, so its "
    "estimates and forecasts differ."
)

_LARGEST_GROWTH = 5  # in logs


def differences(study: Study) -> str:
    """What the model describes, such as "the second differences of the logs"."""
    ordinary = ["", "differences", "second differences"][study.lags.count(1)]
    seasonal = "seasonal differences" if max(study.lags) > 1 else ""
    return "the " + " of the ".join(filter(None, (ordinary, seasonal, "logs" * study.log)))


def meaning(study: Study) -> str:
    """It completes "The drift is …", in plain letters."""
    season, order = max(study.lags), len(study.lags)
    series = "the log of the series" if study.log else "the series"
    if order == 1 and season == 1:
        return f"a slope: the expected change in {series} from one step to the next"
    if order == 1:
        return f"the expected change in {series} over {season} steps"
    if order == 2:
        stretch = "from one step to the next" if season == 1 else f"over {season} steps"
        return f"not a slope here, but the expected change in the slope of {series} {stretch}"
    return f"not a slope here: it adds a multiple of time cubed to {series}"


def beside_estimates(study: Study, result: ARIMAFit) -> str:
    line = (
        f"**The model has a drift.** That is the name for $μ$, the model's mean for "
        f"{differences(study)}. It is {meaning(study)}."
    )
    if result.model.seasonal_phi:
        line += "⟦level¦ The constant in the equation is not $μ$, but $μ\\,φ(1)\\,Φ(1)$.¦⟧"
    elif order := len(result.model.phi):
        weights = ["φ_1", "φ_1 - φ_2", rf"φ_1 - \cdots - φ_{order}"][min(order, 3) - 1]
        line += f"⟦level¦ The constant in the equation is not $μ$, but $μ\\,(1 - {weights})$.¦⟧"
    return f"{line} {LEFT_OUT_BY_R}"


def absent(study: Study) -> str:
    line = f"**The model has no drift.** It takes the mean of {differences(study)} to be 0."
    if len(study.lags) == 1:
        return f"{line} {Hint.SWITCH_THE_DRIFT}"
    curve = "a parabola" if len(study.lags) == 2 else "a cubic curve"
    return (
        f"{line} That is usual after {len(study.lags)} differences in all: the forecast follows "
        f"the recent slope anyway, and a drift would bend it along {curve}."
    )


def in_forecast(study: Study, result: ARIMAFit) -> str:
    drift, season = result.model.differenced.mean, max(study.lags)
    digits = mean_digits(result)
    opening = f"The forecast includes a drift of {plain(drift, digits, given=True)}"
    if len(study.lags) > 1:
        curve = "a parabola" if len(study.lags) == 2 else "a cubic curve"
        subject = "the forecast of the logs" if study.log else "the forecast"
        bend = (
            f" It bends {subject} {'up' if drift > 0 else 'down'} along {curve}." if drift else ""
        )
        return f"{opening} in {differences(study)}, which is not a slope.{bend}"
    pace = "a step" if season == 1 else f"every {season} steps"
    if not study.log:
        return f"{opening} {pace}, which carries on for ever."
    if abs(drift) > _LARGEST_GROWTH:
        return f"{opening} {pace} in the logs, which carries on for ever."
    growth = plain(100 * math.expm1(as_printed(drift, digits, given=True)), 3, given=True)
    return f"{opening} {pace} in the logs. That is a change of {growth}% {pace}, for ever."


def trend_in_code(study: Study, time: str, power: str) -> str:
    """What a drift of 1 adds to the series, with a language's sign for a power."""
    order = len(study.lags)
    divisor = math.factorial(order) * max(study.lags)
    raised = time if order == 1 else f"{time}{power}{order}"
    return raised + (f" / {divisor}" if divisor > 1 else "")
