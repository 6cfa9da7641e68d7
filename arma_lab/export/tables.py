"""The numbers behind a panel, as CSV."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from arma_lab.data import safe_cell
from arma_lab.export import selection
from arma_lab.export.markup import markup, unmarked
from arma_lab.figures.tabulating import Rows, tabulated
from arma_lab.formulas.notation import notated
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel

_SIGNS = str.maketrans({"−": "-", "±": "+/-", "½": "1/2", "×": "x", "∞": "inf", "∑": "sum "})
_LONE_GREEK = re.compile("(?<![Ά-ώ])[α-ω](?![Ά-ώ])")


def panel_csv(scene: Scene, settings: Settings, panel: str, data: Data = None) -> str:
    """The numbers behind one panel, as CSV.

    They are at full precision, and values that run off the panel's scale are there too.

    Parameters:
        scene: One of `SCENES`.
        settings: The values of its controls, from `scene.read`.
        panel: The name of a panel, such as "acf".
        data: What the page hands to the scene, such as a visitor's series. Most take none.

    Returns:
        A line of headings, then one for each lag, date or root.

    Raises:
        InputError: If there is no such panel, or it has nothing to show for this model.

    Example:
        >>> from arma_lab.scenes.catalogue import SCENES
        >>> scene = SCENES["explorer"]
        >>> settings, _ = scene.read({"phi": "0.5", "lags": "2"})
        >>> print(panel_csv(scene, settings, "irf"), end="")
        lag,psi
        0,1
        1,0.5
        2,0.25
    """
    return panels_csv(scene, settings, [panel], data)


def panels_csv(scene: Scene, settings: Settings, names: Sequence[str], data: Data = None) -> str:
    """Several panels come out in long form, one number to a row."""
    with selection.in_notation(settings):
        panels = selection.chosen(scene, scene.build(settings, data), names)
        selection.require_figure(panels)
        tables = {panel.name: _table(panel) for panel in panels if panel.figure}
    rows = tables[panels[0].name] if len(panels) == 1 else _long(tables)
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([map(_cell, row) for row in rows])
    return text.getvalue()


def _table(panel: Panel) -> Rows:
    assert panel.figure
    header, *rows = tabulated(panel.figure, unmarked(markup(panel.title)) or "value")
    return [[_heading(name) for name in header], *rows]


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
