"""Step 2: logs and differences, and whether the result looks stationary."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from arma_core import looks_trending
from arma_lab.course.common import panels
from arma_lab.course.common.two_tests import two_tests
from arma_lab.course.fit import seasons
from arma_lab.course.fit.study import MOST_DIFFERENCES, Study
from arma_lab.course.fit.suggesting import calendar_season, season_seen, suggested
from arma_lab.figures import Observed, Role, axes
from arma_lab.scenes.controls import LONGEST_SEASON, Number, Switch
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Button, Edit, Text, View, formulas


def scene(study: Study, link: Mapping[str, str] | None = None) -> Scene:
    """It starts with no transformation, or with the one in `link`."""
    controls = [
        Switch("log", "Take logs"),
        Number("d", "Differences", 0, (0, MOST_DIFFERENCES), whole=True, stepper=True),
        Switch("seasonal", "Seasonal difference"),
        Number("season", "Season length", _usual_season(study), (2, LONGEST_SEASON), whole=True),
    ]
    start = Scene("", controls, _build).read(link or {}).value
    return Scene("fit-transform", [replace(c, default=start[c.key]) for c in controls], _build)


def chosen(study: Study, settings: Settings) -> Study:
    season = settings["season"]
    lags = (1,) * settings["d"] + (season,) * settings["seasonal"]
    is_known = season != _usual_season(study) or calendar_season(study) or settings["seasonal"]
    has_season = bool(is_known) or (not study.obstacle and season_seen(study) == season)
    return Study(study.series, settings["log"], lags, season, has_season)


def _usual_season(study: Study) -> int:
    return calendar_season(study) or 12


def _build(settings: Settings, original: Study) -> View:
    study = chosen(original, settings)
    if study.obstacle:
        return View([Text("obstacle", [study.obstacle], tone="alert")])
    dates, span = study.timeline, 8 if study.has_season else 12
    marks = [Observed(dates.positions, study.y, Role.SAMPLE, dates=dates.labels)]
    x, y = axes.calendar(dates.positions, dates.labels), axes.covering(study.y)
    definition = rf"{study.definition}, \quad \text{{where }} x_t \text{{ is the data}}"
    blocks: list[Block] = [formulas(definition)] if study.log or study.lags else []
    blocks.append(panels.plot("transformed", "The series to model", marks, x, y, span=span))
    blocks += [seasons.seasonal_plot(study, 4)] if study.has_season else []
    blocks += [
        *two_tests(study.y, "Two tests of the series to model", "Neither test looks for a season."),
        *_symptoms(study, settings),
    ]
    return View([*blocks, _advice(original, study)])


def _advice(original: Study, study: Study) -> Text:
    advice = suggested(original, study.season if study.has_season else 0)
    line = f"**We suggest {advice.words}.** {' '.join(advice.reasons)}"
    if (advice.log, advice.lags) == (study.log, study.lags):
        return Text("suggestion", [f"{line} That is what you have. You can overrule each choice."])
    return Text("suggestion", [line], buttons=[Button("Follow the suggestion", Edit(advice.link))])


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
            "so it needs a seasonal difference here, or seasonal orders in step 4."
        )
        if season in study.lags:
            line = (
                f"**Some season is left.** Values {season} steps apart are still related, which "
                "seasonal orders in step 4 can model."
            )
        remedy = Edit({"seasonal": "1", "season": str(season)})
        buttons = (
            []
            if season in study.lags or season > LONGEST_SEASON
            else [Button("Take a seasonal difference", remedy)]
        )
        found.append(Text("season", [line], tone="notice", buttons=buttons))
    calm = "**No clear trend or season.** That is a rough screen, so look at the plot too."
    return found or [Text("calm", [calm], tone="good")]
