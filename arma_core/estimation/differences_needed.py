"""How many differences a series needs. Criteria such as AIC cannot say, so tests do."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.arima import checked_season
from arma_core.differencing import difference
from arma_core.season_diagnosis import diagnose_season
from arma_core.trend_diagnosis import TrendDiagnosis, diagnose_trend
from arma_core.variation import constant_value

_MOST = 2


@dataclass(frozen=True)
class Differencing:
    """The result of `choose_differences`.

    Attributes:
        d: How many ordinary differences to take.
        seasonal_d: How many seasonal ones: 0 or 1.
        reasons: A sentence for each decision.

    Example:
        >>> choose_differences(ARMA().simulate(100, seed=1)).d
        0
    """

    d: int
    seasonal_d: int
    reasons: tuple[str, ...]


def choose_differences(
    y: ArrayLike, season: int = 0, *, d: int | None = None, seasonal_d: int | None = None
) -> Differencing:
    """A seasonal difference if `diagnose_season` wants one, then what `diagnose_trend` wants.

    It takes two ordinary differences at most. Each reason says how sure it is. R's `auto.arima`
    asks KPSS alone, with fewer lags, so where the evidence is weak its choice may differ.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, from 2 to 60, or 0 for none.
        d: The number of ordinary differences, if you have chosen it.
        seasonal_d: The number of seasonal differences, likewise.

    Example:
        >>> y = ARIMA(d=1, seasonal_d=1, season=4).simulate(200)
        >>> chosen = choose_differences(y, season=4)
        >>> chosen.d, chosen.seasonal_d
        (1, 1)
    """
    values, reasons = checks.series(y, "y", allow_missing=True), []
    season = checked_season(season, is_needed=bool(seasonal_d))
    if season > 1 and seasonal_d is None:
        found = diagnose_season(values, season)
        seasonal_d = int(found.wants_difference)
        reasons.append(f"{found.sentence()} So D = {seasonal_d}.")
    seasonal_d = checks.whole_number(seasonal_d or 0, "seasonal_d")
    if d is not None:
        return Differencing(checks.whole_number(d, "d"), seasonal_d, tuple(reasons))
    for d in range(_MOST):
        lags = (season,) * seasonal_d + (1,) * d
        if _is_used_up(values, lags):
            return Differencing(d, seasonal_d, tuple(reasons))
        trend = diagnose_trend(difference(values, lags), differenced=d > 0)
        subject = "The differenced series" if d else "The series"
        subject = "The seasonally differenced series" if seasonal_d and not d else subject
        reasons.append(f"{trend.sentence(subject)} {_decision(trend, d)}")
        if not trend.wants_difference:
            return Differencing(d, seasonal_d, tuple(reasons))
    return Differencing(_MOST, seasonal_d, tuple(reasons))


def _is_used_up(values: checks.Floats, lags: tuple[int, ...]) -> bool:
    """Whether the differences leave nothing, or nothing but rounding."""
    try:
        return constant_value(values, lags) is not None
    except ValueError:
        return True


def _decision(trend: TrendDiagnosis, d: int) -> str:
    if not trend.wants_difference:
        return f"So d = {d}." if trend.is_clear else f"Our best guess is d = {d}."
    if trend.verdict == "line":
        return "An ARIMA has no term for a line, so we take a difference, which removes it."
    step = f"take {'another' if d else 'a'} difference."
    return f"So we {step}" if trend.is_clear else f"Our best guess is to {step}"
