"""Step 2: logs and differences, and whether the result looks stationary."""

from collections.abc import Mapping
from dataclasses import replace

from arma_lab.course.common import panels
from arma_lab.course.fit import seasons
from arma_lab.course.fit.findings import findings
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
    return View([*blocks, *findings(study), _advice(original, study)])


def _advice(original: Study, study: Study) -> Text:
    advice = suggested(original, study.season if study.has_season else 0)
    why = " ".join(["Our reasons start from the data as they were read.", *advice.reasons])
    line = f"**We suggest {advice.words}.** {why}"
    if (advice.log, advice.lags) == (study.log, study.lags):
        return Text("suggestion", [f"{line} That is what you have. You can overrule each choice."])
    return Text("suggestion", [line], buttons=[Button("Follow the suggestion", Edit(advice.link))])
