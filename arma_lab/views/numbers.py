"""A panel's numbers, as a table to read in place of its picture."""

import html
from collections.abc import Sequence
from typing import Any, cast

from arma_lab.course.catalogue import SCENES
from arma_lab.export.markup import markup, unmarked
from arma_lab.export.selection import in_notation, panels_of
from arma_lab.figures import Figure, RootPlot
from arma_lab.figures.tabulating import tabulated
from arma_lab.formulas import notation
from arma_lab.formulas.notation import notated
from arma_lab.formulas.numbers import MOST_DIGITS, digits_to_show, however_small, plain
from arma_lab.formulas.typeset import to_html
from arma_lab.scenes.frame import Json
from arma_lab.scenes.messages import display_of, settings_after, summary_of
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.scenes.view import Panel
from arma_lab.views import checks, pages
from arma_lab.views.host import Host
from arma_lab.views.messages import Tabled, TableRequest
from arma_lab.views.showing import Showing

MOST_ROWS, MOST_COLUMNS = 400, 12
_DIGITS = 3
_GONE = "This panel is not on the page any more. Reload the page."


def answer(path: str, query: Link, message: TableRequest, host: Host) -> Tabled:
    with notation.using(display_of(cast(Json, message))):
        if question := message.get("question"):
            return table(_named(checks.panels_of(question), message["panel"]))
        shown = _showing(path, query, message, host)
        with in_notation(shown.settings):
            view = shown.scene.build(shown.settings, shown.data)
            return table(_named([*panels_of(view).values()], message["panel"]))


def table(panel: Panel) -> Tabled:
    """A long one keeps both its ends, since a forecast comes last."""
    if panel.is_for_reading:
        raise InputError("This question asks you to read the picture, so it has no table.")
    if not panel.figure:
        return {"caption": to_html(panel.note), "rows": []}
    subject = panel.title.partition(": ")[0]
    header, *rows = tabulated(panel.figure, unmarked(markup(subject)) or "value")
    if header[0] == "date" and all(row[0] for row in rows):  # the places only repeat the dates
        header, *rows = ([row[0], *row[2:]] for row in (header, *rows))
    cuts = []
    if len(rows) > MOST_ROWS:
        half = MOST_ROWS // 2
        cuts.append(f"the first {half} and the last {half} of {len(rows):,} rows")
        rows = rows[:half] + rows[-half:]
    if len(header) > MOST_COLUMNS:
        cuts.append(f"the first {MOST_COLUMNS} of {len(header):,} columns")
    columns = [*zip(*rows, strict=True)][:MOST_COLUMNS]
    places = 2 if header[0] == "date" and not all(row[0] for row in rows) else 1
    texts = [
        _places(column) if index < places else _values(column, panel.figure)
        for index, column in enumerate(columns)
    ]
    remark = f". Only {', and '.join(cuts)}. Export has them all, as CSV." if cuts else ""
    return {
        "caption": to_html(subject) + html.escape(remark),
        "rows": [[*map(notated, header[:MOST_COLUMNS])], *map(list, zip(*texts, strict=True))],
    }


def _showing(path: str, query: Link, message: TableRequest, host: Host) -> Showing:
    """Only the page knows a visitor's data, or a question's figures."""
    name, request = str(message["scene"]), cast(Json, message)
    if name in SCENES and not message["dataset"]:
        scene = SCENES[name]
        return Showing(scene, settings_after(scene, request), summary_of(scene, request))
    if not (shown := pages.outline(path, query, host).shown.get(name)):
        raise InputError(_GONE)
    return shown


def _named(panels: Sequence[Panel], name: str) -> Panel:
    for panel in panels:
        if panel.name == name:
            return panel
    raise InputError(_GONE)


def _cell(value: Any, digits: int, *, is_tiny: bool = False) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    return (however_small if is_tiny else plain)(value, digits)


def _values(column: Sequence[Any], figure: Figure) -> list[str]:
    """On an axis far from zero, three digits would make every value read the same."""
    if isinstance(figure, RootPlot) or figure.y.log:
        return [_cell(value, _DIGITS) for value in column]
    y = figure.y
    digits = digits_to_show(max(-y.low, y.high), y.span, _DIGITS)
    return [_cell(value, digits, is_tiny=y.span < 1e-9) for value in column]


def _places(column: Sequence[Any]) -> list[str]:
    """With the digits that tell one row from the next. In a scatter a few may still agree."""
    for digits in range(_DIGITS, MOST_DIGITS):
        texts = [_cell(value, digits) for value in column]
        if len(set(texts)) > 0.7 * len(set(column)):
            break
    return texts
