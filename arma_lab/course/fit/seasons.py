"""The seasonal plot: each season of a series as a line of its own."""

import numpy as np

from arma_lab.course.common import panels
from arma_lab.course.fit.study import Study
from arma_lab.figures import Line, Paths, Role, axes
from arma_lab.scenes.view import Panel

_MOST_SEASONS = 30


def seasonal_plot(study: Study, span: int) -> Panel:
    season, timeline = study.season, study.series.timeline
    by_calendar = timeline.unit in ("month", "quarter") and timeline.season == season
    before = round(timeline.positions[0] % 1 * season) % season if by_calendar else 0
    after = -(before + len(study.levels)) % season
    rows = np.r_[[np.nan] * before, study.levels, [np.nan] * after].reshape(-1, season)
    rows = rows[~np.isnan(rows).all(axis=1)][-_MOST_SEASONS:]
    places, cycle = np.arange(1, season + 1), "year" if by_calendar else "season"
    marks = [
        Paths(places, rows[:-1], Role.SAMPLE, f"earlier {cycle}s", column=cycle, faint=True),
        Line(places, rows[-1], Role.SAMPLE, f"the last {cycle}", width=2.4),
    ]
    x = axes.counting(1, season, timeline.unit if by_calendar else "place in the season")
    title = f"The seasonal plot of the {'logs' if study.log else 'data'}"
    y = axes.covering(rows.ravel())
    return panels.plot("seasons", title, marks[len(rows) == 1 :], x, y, span=span, height=220)
