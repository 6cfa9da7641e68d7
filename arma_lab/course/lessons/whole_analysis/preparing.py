"""Steps 1 and 2: a look at the series, and the logs and differences that make it stationary."""

from dataclasses import replace
from functools import partial

import numpy as np

from arma_core import sample_acf
from arma_lab.course.common import panels, two_tests
from arma_lab.course.common.real import rounded
from arma_lab.course.fit.study import Study
from arma_lab.course.lessons.whole_analysis import guidance
from arma_lab.course.lessons.whole_analysis.analysis import OPEN, SEASON, Analysis, known, years
from arma_lab.figures import Axis, Dots, Observed, Plot, Role, Stretch, axes
from arma_lab.scenes.scene import Settings
from arma_lab.scenes.view import Block, Text, View, lead

FIRST_YEAR, LAST_START = 1965, 1993
LAGS = 16
_CLOSE_UP = 4
_HALF_HEIGHT = 6
_COMPARED = 8
_WHICH = "Which differences leave a stationary series, with none to spare?"


def look(settings: Settings, _: None) -> View:
    start, study = settings["year"], known()
    first = start - FIRST_YEAR
    rows = years()[first : first + _CLOSE_UP]
    dates = study.timeline[SEASON * first : SEASON * (first + _CLOSE_UP)]
    whole = guidance.series_panel(study, study.series.name, 6, 230)
    assert isinstance(whole.figure, Plot)
    window = Stretch(dates.positions[0], dates.positions[-1], Role.PLAIN)
    whole = replace(whole, figure=replace(whole.figure, marks=[window, *whole.figure.marks]))
    marks = [
        Observed(dates.positions, rows.ravel(), Role.SAMPLE, dates=dates.labels),
        Dots(dates.positions, rows.ravel(), Role.SAMPLE, column=None),
    ]
    # The same height wherever it is, so that swings can be compared by eye.
    y = Axis(rows.mean() - _HALF_HEIGHT, rows.mean() + _HALF_HEIGHT, step=2)
    x = replace(axes.calendar(dates.positions, dates.labels), ticks=(), step=1, grid=True)
    sentence = (
        f"From {start} to {start + _CLOSE_UP - 1} the level is about **{rows.mean():.0f} ppm**. "
        f"The swing from a year's lowest quarter to its highest averages "
        f"**{np.ptp(rows, axis=1).mean():.1f} ppm**."
    )
    close_up = panels.plot("close-up", "The shaded years, close up", marks, x, y, height=230)
    return View([lead(sentence), whole, close_up])


def transform(analysis: Analysis) -> list[Block]:
    study, choice = analysis.study, analysis.settings["differences"]
    marks = panels.sample_acf_marks(study.y, LAGS)
    blocks: list[Block] = [
        guidance.series_panel(study, "The series to model", 7),
        panels.correlation_panel("acf", "Its ACF", marks, LAGS, 5, 210),
        *guidance.asked(analysis, "logs", "Do the swings of step 1 call for logs?", _about_logs),
        *guidance.asked(analysis, "differences", _WHICH, partial(_about_differences, study)),
    ]
    if choice != OPEN:
        table = two_tests.tests_table(
            study.trend, [study.trend.deciding], "Tests of the series to model"
        )
        blocks.append(replace(table, span=12))
    return blocks


def _about_logs(choice: str) -> Text:
    early, late = years()[:_COMPARED], years()[-_COMPARED:]
    before, after = (np.ptp(rows, axis=1).mean() for rows in (early, late))
    growth = 100 * (late.mean() / early.mean() - 1)
    facts = (
        f"From the first {_COMPARED} years to the last {_COMPARED}, the yearly swing goes "
        f"from {before:.1f} to {after:.1f} ppm, and the level rises by only {growth:.0f}%."
    )
    if choice == "no":
        line = "Over so narrow a range, logs would hardly change the shape of the plot."
        return guidance.right("logs", f"{facts} {line}")
    line = (
        "The swing does grow a little, so logs do no harm, but they gain very little. They pay "
        "when the level and the swings grow a good deal, as for the airline passengers."
    )
    return guidance.fair("logs", f"{facts} {line}")


def _about_differences(study: Study, choice: str) -> Text:
    name = "differences"
    r = sample_acf(study.y, SEASON)
    if choice == "none":
        line = (
            f"The series climbs, so it has no one mean, and its ACF is still {r[SEASON]:.2f} at "
            f"lag {SEASON}. A stationary ARMA cannot describe that."
        )
        return guidance.mistaken(name, "the trend is still there", line)
    if choice == "ordinary":
        line = (
            f"The trend has gone, but the ACF is {r[SEASON]:.2f} at lag {SEASON}, and hardly fades "
            "from year to year. The two tests cannot warn you: neither looks for a season."
        )
        return guidance.mistaken(name, "the season is still there", line)
    if choice == "seasonal":
        line = (
            "The season has gone, and so has the climb: each value is now the rise over one year. "
            f"{study.trend.sentence('This series')} In such doubt our best guess is to stop, but "
            "an ordinary difference as well would be fair. Your models will have a drift, which "
            "is the mean yearly rise. Go on to step 3."
        )
        return guidance.right(name, line)
    if choice == "both":
        line = (
            f"Neither the trend nor the season is left. {study.trend.sentence('This series')} The "
            "seasonal difference alone might have done: the tests leave that in doubt, and our "
            "best guess is to stop there. Your choice lets the yearly rise wander, with no fixed "
            "mean. Go on to step 3."
        )
        return guidance.fair(name, line)
    fewer = known(study.log, study.lags[1:])
    line = (
        f"The last difference makes the variance {study.y.var() / fewer.y.var():.1f} times as "
        f"large, and pushes the ACF at lag 1 from {rounded(sample_acf(fewer.y, 1)[1])} to "
        f"{rounded(r[1])}. Both are signs of one too many. The two tests cannot warn you of that."
    )
    return guidance.mistaken(name, "that is differencing too often", line)
