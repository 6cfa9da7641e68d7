"""The logs, differences and season that suit a series, each with its reason."""

from dataclasses import dataclass, replace

import numpy as np

from arma_core import choose_differences, likely_season, looks_multiplicative, looks_seasonal
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import Study
from arma_lab.scenes.controls import LONGEST_SEASON
from arma_lab.scenes.scene import Link

KEYS = ("log", "d", "seasonal", "season")
_DOUBTS = ("best guess", "evidence is weak", "too few values")


@dataclass(frozen=True)
class Suggestion:
    log: bool = False
    d: int = 0
    seasonal: bool = False
    season: int = 0
    reasons: tuple[str, ...] = ()

    @property
    def lags(self) -> tuple[int, ...]:
        return (1,) * self.d + (self.season,) * self.seasonal

    @property
    def link(self) -> Link:
        values = zip(KEYS, (self.log, self.d, self.seasonal, self.season), strict=True)
        return {key: str(int(value)) for key, value in values if value or key != "season"}

    @property
    def is_doubtful(self) -> bool:
        """Whether any of its reasons owns to a doubt."""
        return any(doubt in reason for reason in self.reasons for doubt in _DOUBTS)

    @property
    def words(self) -> str:
        steps = ["logs"] * self.log + [["", "one difference", "two differences"][self.d]]
        steps += [f"a seasonal difference at lag {self.season}"] * self.seasonal
        *first, last = [step for step in steps if step] or ["the series as it is"]
        return " and ".join(filter(None, (", ".join(first), last)))


def calendar_season(study: Study) -> int:
    season = study.series.timeline.season
    return season if season <= LONGEST_SEASON else 0


def season_seen(study: Study) -> int:
    """The length of the season that the modelled series follows, or 0."""
    timeline = study.series.timeline
    if timeline.unit == "step":
        return likely_season(study.y)
    return timeline.season if timeline.season and looks_seasonal(study.y, timeline.season) else 0


def suggested(original: Study, season: int = 0) -> Suggestion:
    """For a series not yet transformed. `season` is the student's own choice, if there is one."""
    if original.obstacle:
        return Suggestion()
    values, own = original.series.values, season
    season = own or calendar_season(original)
    if not season and original.series.timeline.unit == "step":
        season = likely_season(values)
    log = looks_multiplicative(values, season)
    if log:
        about_logs = (
            "The swings grow with the level, so we take logs, and judge those from here on."
        )
    elif np.nanmin(values) <= 0:
        about_logs = "Some values are 0 or below, so they have no logs."
    else:
        about_logs = "There is no clear sign that the swings grow with the level, so no logs."
    if season == calendar_season(original) > 0:
        about_season = f"The dates point to a season of {season} steps."
    elif season:
        source = "You chose a season of" if own else "The ups and downs seem to repeat every"
        about_season = f"{source} {season} steps."
    else:
        about_season = f"No season was found. {Hint.TYPE_THE_SEASON}"
    try:
        found = choose_differences(np.log(values) if log else values, season)
    except ValueError:  # gaps or exact patterns can leave nothing to test
        return Suggestion(log, season=season, reasons=(about_logs, about_season))
    reasons = (about_logs, about_season, *found.reasons)
    advice = Suggestion(log, found.d, bool(found.seasonal_d), season, reasons)
    if obstacle := Study(original.series, log, advice.lags).obstacle:
        caveat = f"But then no model could be fitted. {obstacle}"
        return replace(advice, d=0, seasonal=False, reasons=(*reasons, caveat))
    return advice
