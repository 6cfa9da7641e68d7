"""The whole analysis as one HTML file, to hand in or to print. It has no script."""

import html
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from arma_lab.course.fit import predicting, primers
from arma_lab.course.fit.digits import digits_against
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import ChosenFit
from arma_lab.export.standalone import html_file
from arma_lab.figures import Plot, Role
from arma_lab.scenes.frame import Json, as_text
from arma_lab.scenes.view import Block, Panel, View
from arma_lab.views import stills
from arma_lab.views.fit.route import HEADINGS
from arma_lab.views.page import Page
from arma_lab.views.showing import Showing

STYLES = ("styles/tokens.css", "fit/report.css")
FONT = "styles/headings.woff2"


def written(page: Page, chosen: ChosenFit) -> str:
    """`page` has all its steps."""
    sections = [f"<h2>The choices</h2>{_table(_choices(page, chosen))}"]
    for name, heading in HEADINGS.items():
        shown = page.shown[name]
        if name == "fit-identify" and not _has_a_guess(shown):
            shown = _without_a_guess(shown)
        frame = json.loads(as_text(shown.scene, shown.settings, shown.data))
        sections += [f"<h2>{heading}</h2>", *_unfolded(frame["blocks"])]
    h = page.shown["fit-forecast"].settings["h"]
    sections.append(f"<h2>The forecasts</h2>{_table(_forecasts(chosen, h))}")
    title = f"{chosen.study.series.name}: a report from ARMA Lab"
    body = "\n".join(sections)
    for hint in Hint:
        body = body.replace(f" {hint}", "")
    return html_file(title, f"<h1>{html.escape(title)}</h1>\n{body}", STYLES)


def _unfolded(blocks: Iterable[Json]) -> Iterator[str]:
    """A fold's title becomes a heading."""
    kept = (block for block in blocks if block["name"] not in primers.NAMES)
    for title, run in groupby(kept, lambda block: block.get("fold")):
        heading = f"<h3>{html.escape(title)}</h3>" if title else ""
        yield f'{heading}<div class="blocks">{stills.blocks(run)}</div>'


def _has_a_guess(shown: Showing) -> bool:
    return any(any(shown.settings.get(key) or ()) for key in ("phi", "theta", "sphi", "stheta"))


def _without_a_guess(shown: Showing) -> Showing:
    """The sample's own bars, for a student who laid no model over them."""
    bare: list[Block] = []
    for block in shown.scene.build(shown.settings, shown.data).blocks:
        if isinstance(block, Panel) and isinstance(plot := block.figure, Plot):
            marks = [mark for mark in plot.marks if mark.role is not Role.THEORY]
            bare.append(replace(block, figure=replace(plot, marks=marks)))
        elif block.name not in ("equation", "summary"):
            bare.append(block)
    return replace(shown, scene=replace(shown.scene, builder=lambda *_: View(bare)))


def _choices(page: Page, chosen: ChosenFit) -> Iterator[Sequence[str]]:
    study, labels = chosen.study, chosen.study.series.timeline.labels
    season = max(study.lags, default=1)
    yield "choice", "made"
    yield "Series", study.series.name
    yield "Range", f"{labels[0]} to {labels[-1]}"
    yield "Logs", "taken" if study.log else "not taken"
    yield "Differences", str(study.lags.count(1))
    yield "Seasonal difference", f"at lag {season}" if season > 1 else "none"
    yield "Model", study.full_name(chosen.order)
    yield "Its orders", "chosen by the search" if study.selection else "set by hand, or by the link"
    yield "Lags tested", str(page.shown["fit-check"].settings["tested"])
    yield "Values held out", str(page.shown["fit-forecast"].settings["held"])


def _forecasts(chosen: ChosenFit, h: int) -> Iterator[Sequence[str]]:
    study = chosen.study
    ahead, dates = predicting.outlook(study, chosen.order, h), study.series.timeline.extended(h)
    yield "date" if dates.dated else "t", "forecast", "lower 95%", "upper 95%"
    for date, *values in zip(dates.labels[-h:], ahead.centre, *ahead.bands[0.95], strict=True):
        digits = digits_against(values[0], values[2] - values[1])
        yield date, *(predicting.amount(value, digits, study.log) for value in values)


def _table(rows: Iterable[Sequence[str]]) -> str:
    return stills.table([[html.escape(cell) for cell in row] for row in rows])
