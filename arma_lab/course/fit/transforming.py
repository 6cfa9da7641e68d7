"""Step 2: logs and differences, and whether the result looks stationary."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from arma_lab.course.common import panels
from arma_lab.course.fit import seasons
from arma_lab.course.fit.findings import findings
from arma_lab.course.fit.study import MOST_DIFFERENCES, Study
from arma_lab.course.fit.suggesting import Suggestion, calendar_season, season_seen, suggested
from arma_lab.figures import Observed, Role, axes
from arma_lab.scenes.controls import LONGEST_SEASON, Number, Switch
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Button, Edit, Text, View, formulas, under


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
    dates = study.timeline
    marks = [Observed(dates.positions, study.y, Role.SAMPLE, dates=dates.labels)]
    x, y = axes.calendar(dates.positions, dates.labels), axes.covering(study.y)
    definition = rf"{study.definition}, \quad \text{{where }} x_t \text{{ is the data}}"
    advice, found = suggested(original, study.season if study.has_season else 0), findings(study)
    season: list[Block] = [seasons.seasonal_plot(study, 12)] if study.has_season else []
    return View(
        [
            _decision(advice, study),
            found.trend,
            *([formulas(definition)] if study.log or study.lags else []),
            panels.plot("transformed", "The series to model", marks, x, y, span=12, height=230),
            *found.warnings,
            *under("Why we suggest that", [_reasons(advice, found.no_season)]),
            *under("The tests for a unit root", found.tests),
            *under("The season", [*found.no_season, *season]),
        ]
    )


def _decision(advice: Suggestion, study: Study) -> Text:
    line = f"**We suggest {advice.words}.**"
    doubt = " The evidence for our suggestion leaves some doubt." * advice.is_doubtful
    if (advice.log, advice.lags) == (study.log, study.lags):
        return Text("suggestion", [f"{line} That is what you have.{doubt}"], tone="lead")
    own = Suggestion(study.log, study.lags.count(1), study.season in study.lags, study.season)
    button = Button("Follow the suggestion", Edit(advice.link))
    return Text(
        "suggestion", [f"{line} You have {own.words}.{doubt}"], tone="lead", buttons=[button]
    )


def _reasons(advice: Suggestion, said: Sequence[Text]) -> Text:
    """A finding that has been `said` elsewhere is not repeated."""
    sentences = tuple(str(each.lines[0]).strip("*") for each in said)
    reasons = [
        "But nothing calls for a seasonal difference, so D = 0."
        if reason.startswith(sentences)
        else reason
        for reason in advice.reasons
    ]
    opening = (
        "Our reasons start from the data as they were read. We write d for the number of ordinary "
        "differences, and D for the seasonal ones."
    )
    return Text("reasons", [opening, " ".join(reasons)])
