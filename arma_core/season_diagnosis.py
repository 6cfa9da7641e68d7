"""One verdict on whether a series has a season, from its strength and its regularity."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.arima import checked_season
from arma_core.seasons import seasonal_strength
from arma_core.symptoms import chance_of_pattern, looks_seasonal
from arma_core.variation import constant_value

STRONG_SEASON = 0.64
_SPARE = 6
_UNLIKELY = 0.01

_SENTENCES = {
    "strong": "The season of {season} is strong ({strength}, above {limit}).",
    "likely": (
        "The season of {season} may well be strong ({strength}, above {limit}), but the evidence "
        "is weak."
    ),
    "mild": "There is a season of {season}, but it is mild ({strength}, not above {limit}).",
    "none": "There is no clear season of {season}.",
    "too short": "There are too few values to tell whether there is a season of {season}.",
}


@dataclass(frozen=True)
class SeasonDiagnosis:
    """The result of `diagnose_season`.

    Attributes:
        verdict: "strong"; "likely", for a strong one on weak evidence; "mild"; "none", for no clear
            one; or "too short".
        season: The length of the season that was looked for.
        strength: As from `seasonal_strength`.

    Example:
        >>> diagnose_season(ARMA().simulate(24), 12).verdict
        'too short'
    """

    verdict: Literal["strong", "likely", "mild", "none", "too short"]
    season: int
    strength: float

    @property
    def wants_difference(self) -> bool:
        """Whether to take a seasonal difference. A mild season is left to seasonal coefficients.

        Example:
            >>> y = np.tile([9, 0, -9, 0], 20) + ARMA().simulate(80)
            >>> diagnose_season(y, 4).wants_difference
            True
        """
        return self.verdict in ("strong", "likely")

    def sentence(self) -> str:
        """The verdict in words, with how sure it is.

        Example:
            >>> diagnose_season(ARMA().simulate(200), 12).sentence()
            'There is no clear season of 12.'
        """
        digits = 2 if abs(self.strength - STRONG_SEASON) > 0.005 else 4
        strength = f"strength {self.strength:.{digits}f}"
        return _SENTENCES[self.verdict].format(
            season=self.season, strength=strength, limit=STRONG_SEASON
        )


def diagnose_season(y: ArrayLike, season: int) -> SeasonDiagnosis:
    """Whether y has a season of this length, how strong it is, and how sure that is.

    A season is strong if `seasonal_strength` is above 0.64, as in R's `auto.arima`. Over a few
    seasons noise alone can reach that, so the changes of y must also keep to the calendar more than
    chance would explain. It takes more than two seasons, with each place in them observed.

    Parameters:
        y: The series. NaN is a missing value.
        season: The length of the season, from 2 to 60.

    Example:
        >>> noise = ARMA().simulate(200)
        >>> [diagnose_season(noise + np.tile([a, 0, -a, 0], 50), 4).verdict for a in (0, 1, 3)]
        ['none', 'mild', 'strong']
    """
    season = checked_season(season, is_needed=True)
    values = checks.series(y, "y", allow_missing=True)
    seen = np.flatnonzero(~np.isnan(values))
    if len(seen) <= max(2 * season, season + _SPARE) or len(np.unique(seen % season)) < season:
        return SeasonDiagnosis("too short", season, 0.0)
    if constant_value(values) is not None:
        return SeasonDiagnosis("none", season, 0.0)
    strength, is_regular = seasonal_strength(values, season), looks_seasonal(values, season)
    if strength <= STRONG_SEASON:
        is_short = len(seen) < 3 * season
        return SeasonDiagnosis(
            "mild" if is_regular else "too short" if is_short else "none", season, strength
        )
    if is_regular:
        return SeasonDiagnosis("strong", season, strength)
    is_likely = chance_of_pattern(values, season) < _UNLIKELY
    return SeasonDiagnosis("likely" if is_likely else "too short", season, strength)
