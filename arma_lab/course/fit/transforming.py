"""Step 2: logs and differences, and whether the result looks stationary."""

import numpy as np

from arma_core import likely_season, looks_seasonal, looks_trending
from arma_lab.course.common import panels
from arma_lab.course.fit.study import MOST_DIFFERENCES, Study
from arma_lab.figures import Observed, Role, axes
from arma_lab.scenes.controls import Number, Switch
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Button, Edit, Text, View, formulas

_LONGEST_SEASON = 60


def scene(study: Study) -> Scene:
    season = study.series.timeline.season or 12
    return Scene(
        "fit-transform",
        [
            Switch("log", "Take logs"),
            Number("d", "Differences", 0, (0, MOST_DIFFERENCES), whole=True, stepper=True),
            Switch("seasonal", "Seasonal difference"),
            Number("season", "Season length", season, (2, _LONGEST_SEASON), whole=True),
        ],
        _build,
    )


def chosen(study: Study, settings: Settings) -> Study:
    lags = (1,) * settings["d"] + (settings["season"],) * settings["seasonal"]
    return Study(study.series, settings["log"], lags)


def season_seen(study: Study) -> int:
    """The length of the season that the modelled series follows, or 0."""
    timeline = study.series.timeline
    if timeline.unit == "step":
        return likely_season(study.y)
    return timeline.season if timeline.season and looks_seasonal(study.y, timeline.season) else 0


def _build(settings: Settings, original: Study) -> View:
    study = chosen(original, settings)
    if study.obstacle:
        return View([Text("obstacle", [study.obstacle], tone="alert")])
    dates = study.timeline
    marks = [Observed(dates.positions, study.y, Role.SAMPLE, dates=dates.labels)]
    x, y = axes.calendar(dates.positions, dates.labels), axes.covering(study.y)
    definition = rf"{study.definition}, \quad \text{{where }} x_t \text{{ is the data}}"
    blocks: list[Block] = [formulas(definition)] if study.log or study.lags else []
    blocks.append(panels.plot("transformed", "The series to model", marks, x, y, span=12))
    return View([*blocks, *_symptoms(study, settings)])


def _symptoms(study: Study, settings: Settings) -> list[Text]:
    found = []
    if looks_trending(study.y):
        line = (
            "**This looks trending.** It seems to climb, fall or wander, with no clear mean to "
            "return to. If so, an ARMA does not suit it as it is."
        )
        buttons = []
        if not study.log and not study.lags and np.nanmax(study.y) > 3 * np.nanmin(study.y) > 0:
            line += " If its swings grow with its level, take logs first."
            buttons.append(Button("Take logs", Edit({"log": "1"})))
        if settings["d"] < MOST_DIFFERENCES:
            buttons.append(Button("Take a difference", Edit({"d": str(settings["d"] + 1)})))
        found.append(Text("trend", [line], tone="notice", buttons=buttons))
    if season := season_seen(study):
        line = (
            f"**This looks seasonal.** Its ups and downs tend to repeat every {season} values, "
            "and an ARMA with few coefficients can seldom follow such a pattern."
        )
        remedy = Edit({"seasonal": "1", "season": str(season)})
        buttons = [] if season in study.lags else [Button("Take a seasonal difference", remedy)]
        found.append(Text("season", [line], tone="notice", buttons=buttons))
    calm = "**No clear trend or season.** That is a rough screen, so look at the plot too."
    return found or [Text("calm", [calm], tone="good")]
