"""What step 2 finds in the series to model: the diagnoses of its trend and season, in words."""

from dataclasses import dataclass, replace

from arma_core import (
    SeasonDiagnosis,
    TrendDiagnosis,
    diagnose_season,
    extreme_places,
    looks_multiplicative,
)
from arma_lab.course.common import two_tests
from arma_lab.course.fit import primers
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import MOST_DIFFERENCES, Study
from arma_lab.course.fit.suggesting import season_seen
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.controls import LONGEST_SEASON
from arma_lab.scenes.view import Block, Button, Edit, Table, Text

_MEANINGS = {
    "line": (
        "The tests find no unit root once they allow for the line. An ARIMA has no term for a "
        "line, so here a difference stands in for one."
    ),
    "unit root": "With a unit root there is no mean to return to, and an ARMA does not suit it.",
    "trend": "An ARMA does not suit a series with a trend, and a difference removes one.",
    "conflict": "A sudden jump, or a very slow return to the mean, can do that. Look at the plot.",
    "shift": f"Look for the jump in the plot. {Hint.CUT_THE_JUMP}",
    "unclear": "Judge by the plot, and by what you know of the data.",
    "too short": "Judge by the plot, and by what you know of the data.",
}
_NEAR_ONE = "A stationary series that is slow to return to its mean often tests like this."
_CYCLE = "Its autocorrelations soon turn negative, which suggests a cycle rather than wandering."


@dataclass(frozen=True)
class Findings:
    trend: Text
    tests: list[Block]
    warnings: list[Text]
    no_season: list[Text]
    """The finding that there is none, or no way to tell."""


def findings(study: Study) -> Findings:
    season = _season(study)
    remarks = [*_extremes(study), *_about_the_season(study, season)]
    return Findings(
        _trend(study, season),
        _tests(study),
        [each for each in remarks if each.tone == "notice"],
        [each for each in remarks if each.tone != "notice"],
    )


def _season(study: Study) -> SeasonDiagnosis | None:
    """Of the series before any difference, as the suggestion judges it."""
    if max(study.lags, default=1) > 1:
        return None
    season = study.season if study.has_season else season_seen(study)
    return diagnose_season(study.levels, season) if 1 < season <= LONGEST_SEASON else None


def _tests(study: Study) -> list[Block]:
    found = study.trend
    if not (outcome := two_tests.finding(found, found.deciding)):
        line = "The ADF and KPSS tests need more values in a row, and some randomness in them."
        return [Text("tests-verdict", [line])]
    clause = two_tests.in_words(outcome, found.deciding)
    if found.verdict == "too short":
        line = (
            f"With only {counted(study.count, 'value')}, no result of these tests is to be trusted."
        )
    elif found.deciding == "ct":
        line = f"The {_noun(study)} slopes, so we go by the last two rows. With a line, {clause}."
    else:
        line = f"The {_noun(study)} has no clear slope, so we go by the first two rows."
        line += f" There, {clause}."
    if outcome == "both" and found.verdict in ("stationary", "line"):
        line += " We side with ADF, whose p-value is very small, since KPSS often rejects wrongly."
    verdict = Text("tests-verdict", [f"{line} No test here looks for a season."], span=4)
    return [_tests_table(found), verdict, primers.TESTS]


def _tests_table(found: TrendDiagnosis) -> Table:
    """The title stands in for the column of assumptions, which a phone has no room for."""
    title = "ADF assumes a unit root, and KPSS assumes stationarity"
    table = two_tests.tests_table(found, ("c", "ct"), title)
    header, *rows = ([row[0], *row[2:]] for row in (table.header, *table.rows))
    return replace(table, header=[*map(str, header)], rows=rows)


def _trend(study: Study, season: SeasonDiagnosis | None) -> Text:
    found, d = study.trend, study.lags.count(1)
    has_season = bool(season and season.verdict in ("strong", "likely", "mild"))
    subject = f"{'Apart from its season, the' if has_season else 'The'} {_noun(study)}"
    lines, buttons = [f"**{found.sentence(subject)}**", _meaning(found)], []
    if not found.wants_difference:
        if found.verdict == "stationary":
            lines.append("Noise can hide a level that moves slowly, so look at the plot too.")
        elif not found.is_clear:
            lines.append(f"Our best guess is that it needs no {'further ' * bool(d)}difference.")
        is_calm = found.verdict == "stationary" and not has_season
        line = " ".join(filter(None, lines))
        return Text("calm", [line], tone="good") if is_calm else Text("trend", [line])
    if (
        not study.log
        and not study.lags
        and looks_multiplicative(study.y, study.season * study.has_season)
    ):
        lines.append("Its swings grow with its level, so take logs first.")
        buttons.append(Button("Take logs", Edit({"log": "1"})))
    if season and season.wants_difference:
        lines.append(Hint.SEASONAL_FIRST)
    elif d < MOST_DIFFERENCES and not found.is_clear:
        lines.append(f"Our best guess is that it needs {'another' if d else 'a'} difference.")
    if d < MOST_DIFFERENCES:
        buttons.append(Button("Take a difference", Edit({"d": str(d + 1)})))
    return Text("trend", [" ".join(filter(None, lines))], tone="notice", buttons=buttons)


def _noun(study: Study) -> str:
    return "differenced series" if study.lags else "series"


def _extremes(study: Study) -> list[Text]:
    if not (places := extreme_places(study.levels)):
        return []
    series, place = study.series, places[0]
    line = (
        f"**One value is far from its neighbours:** {plain(series.values[place], given=True)} at "
        f"{series.timeline.labels[place]}."
    )
    line += f" So {'is' if len(places) == 2 else 'are'} {len(places) - 1} more." * (len(places) > 1)
    line += (
        " Such a value can hide the correlations, widen the forecast bands and fool the check in "
        f"step 5. {Hint.MEND_THE_VALUE}"
    )
    return [Text("extreme", [line], tone="notice")]


def _meaning(found: TrendDiagnosis) -> str:
    if found.verdict == "unit root" and not found.is_clear:
        return _NEAR_ONE if found.wants_difference else f"{_NEAR_ONE} {_CYCLE}"
    is_slight = found.verdict in ("line", "trend") and not found.wants_difference
    return "The slope is slight." if is_slight else _MEANINGS.get(found.verdict, "")


def _about_the_season(study: Study, found: SeasonDiagnosis | None) -> list[Text]:
    if found is None:
        return _season_left(study)
    line = f"**{found.sentence()}**"
    if found.wants_difference:
        line += (
            f" The ups and downs repeat every {found.season} values, which a seasonal difference "
            "removes. Strength is the share of the swings round the trend that the season explains."
        )
        remedy = Edit({"seasonal": "1", "season": str(found.season)})
        buttons = [Button("Take a seasonal difference", remedy)]
        return [Text("season", [line], tone="notice", buttons=buttons)]
    if found.verdict == "mild":
        line += " Seasonal orders in step 4 can model it, with no seasonal difference."
        return [Text("season", [line], tone="notice")]
    return [Text("no-season", [line])]


def _season_left(study: Study) -> list[Text]:
    if not (season := season_seen(study)):
        return []
    line = f"**Some season is left.** Values {season} steps apart are still related"
    if season == study.season:
        line += ", which seasonal orders in step 4 can model."
    elif season > LONGEST_SEASON:
        line = (
            f"**This looks seasonal.** Its ups and downs tend to repeat every {season} values, but "
            f"this page models seasons of {LONGEST_SEASON} at most."
        )
    else:
        line += f", and you have set a season of {study.season}."
    return [Text("season", [line], tone="notice")]
