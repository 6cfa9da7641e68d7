"""The numbers behind a panel, as CSV."""

import csv
import io
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from arma_lab.data import safe_cell
from arma_lab.export import selection
from arma_lab.export.columns import Column, columns_of
from arma_lab.export.markup import markup, unmarked
from arma_lab.export.roots import is_circle, root_rows
from arma_lab.figures import scales
from arma_lab.formulas.notation import notated
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel

Rows = list[list[Any]]

_PLACES = {"date t": "t", "steps after the shock": "lag", "frequency ω (period 2π/ω)": "frequency"}
_UNNAMED = {
    "shocks": "shock",
    "residuals": "residual",
    "recovery-error": "error",
    "check-weights": "sum of squared weights",
    "regression": "coefficient",
    "collected": "PACF",
    "matched": "ψ",
    "pi": "π",
    "two-sided": "weight",
    "long-weights": "weight",
    "absolute-sum": "sum of absolute weights",
    "square-sum": "sum of squared weights",
}
_SIGNS = str.maketrans({"−": "-", "±": "+/-", "½": "1/2", "×": "x", "∞": "inf", "∑": "sum "})
_LONE_GREEK = re.compile("(?<![Ά-ώ])[α-ω](?![Ά-ώ])")


def panel_csv(scene: Scene, settings: Settings, panel: str, data: Data = None) -> str:
    """One row for each lag, date or root, at full precision. Raises InputError."""
    return panels_csv(scene, settings, [panel], data)


def panels_csv(scene: Scene, settings: Settings, names: Sequence[str], data: Data = None) -> str:
    """Several panels come out in long form, one number to a row."""
    with selection.in_notation(settings):
        with scales.in_full():
            panels = selection.chosen(scene, scene.build(settings, data), names)
        selection.require_figure(panels)
        tables = {
            panel.name: _table(scene, settings, panel, data) for panel in panels if panel.figure
        }
    rows = tables[panels[0].name] if len(panels) == 1 else _long(tables)
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([map(_cell, row) for row in rows])
    return text.getvalue()


def _table(scene: Scene, settings: Settings, panel: Panel, data: Data) -> Rows:
    assert panel.figure
    if is_circle(panel.figure):
        return root_rows(scene, settings, panel.name, panel.figure, data)
    columns, point = columns_of(panel.figure), panel.figure["data"][-1]
    if panel.name == "triangle":
        columns = [Column("φ₂", point["x"], point["y"])]
    if panel.name == "first-correlation":
        columns = [replace(columns[2], name="ρ₁"), Column("this model", point["x"], point["y"])]
    if panel.title.startswith("Simulated path") or panel.name == "cycles":
        columns = [replace(c, name="y") if c.name == "sample" else c for c in columns if c.x]
    columns.sort(key=_rank)
    x_title, y_title = (panel.figure["layout"][s]["title"]["text"] for s in ("xaxis", "yaxis"))
    dates = {
        x: label
        for trace in panel.figure["data"]
        if trace["mode"] != "text" and "text" in trace
        for x, label in zip(trace["x"], trace["text"], strict=True)
    }
    place = _PLACES.get(x_title, x_title) or ("time" if dates else "value")
    usual = "y" if place in ("t", "time") else y_title or unmarked(markup(panel.title)) or "value"
    title = _UNNAMED.get(panel.name, usual)
    seen: Counter[str] = Counter()
    header = [_heading(place)]
    for column in columns:
        name = _heading(column.name or ("marked" if seen[_heading(title)] else title))
        seen[name] += 1
        header.append(name if seen[name] == 1 else f"{name} {seen[name]}")
    rows = _joined(columns)
    if all(label == _cell(x) for x, label in dates.items()):
        return [header, *rows]
    return [["date", *header], *([dates.get(row[0]), *row] for row in rows)]


def _rank(column: Column) -> int:
    """Theory first, and limits and constants last."""
    if column.x is None or column.name.endswith((" lower", " upper")):
        return 2
    return 0 if column.name in ("theory", "y", "ψ") else 1


def _joined(columns: Sequence[Column]) -> Rows:
    """A row for each x. An x that comes twice in a column, as in a scatter, gets two rows."""
    rows: dict[tuple[float, int], list[Any]] = {}
    constants = [column.y[0] if column.x is None else None for column in columns]
    for index, column in enumerate(columns):
        seen: Counter[float] = Counter()
        for x, y in zip(column.x or (), column.y, strict=False):
            seen[x] += 1
            rows.setdefault((x, seen[x]), list(constants))[index] = y
    return [[x, *values] for (x, _), values in sorted(rows.items())]


def _long(tables: dict[str, Rows]) -> Rows:
    rows: Rows = [["panel", "index", "at", "series", "value"]]
    for panel, (header, *body) in tables.items():
        for number, (first, *values) in enumerate(body, start=1):
            place = [f"{first} root", number] if header[0] == "kind" else [header[0], first]
            pairs = zip(header[1:], values, strict=True)
            rows += [[panel, *place, name, value] for name, value in pairs if value is not None]
    return rows


def _heading(name: str) -> str:
    """Greek letters are spelled out, since Excel guesses a CSV's encoding wrongly."""

    def spelled(match: re.Match[str]) -> str:
        return unicodedata.name(match[0]).split()[-1].lower().replace("lamda", "lambda")

    name = re.sub("^−", "minus ", notated(name).removeprefix("±")).translate(_SIGNS)
    return _LONE_GREEK.sub(spelled, unicodedata.normalize("NFKC", name))


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return safe_cell(value)
    if value is None or not math.isfinite(value):
        return ""
    return repr(float(value) + 0.0).removesuffix(".0")
