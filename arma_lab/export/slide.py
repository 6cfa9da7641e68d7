"""Panels as one Plotly figure of 1280×720, under the model's equation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from arma_lab.export import selection, style
from arma_lab.export.markup import fitted, fitted_formulas, markup
from arma_lab.figures import theme
from arma_lab.figures.drawing import Drawing
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel

WIDTH, HEIGHT = 1280, 720
_EDGE, _GAP, _LEADING = 30, 22, 1.3


@dataclass(frozen=True)
class _Box:
    """In pixels, from the top left corner."""

    left: float
    top: float
    right: float
    bottom: float


def slide_figure(scene: Scene, settings: Settings, panel: str, data: Data = None) -> Drawing:
    """One panel as a slide of 1280×720 pixels, under the model's equation.

    Parameters:
        scene: One of `SCENES`.
        settings: The values of its controls, from `scene.read`.
        panel: The name of a panel, such as "acf".
        data: What the page hands to the scene, such as a visitor's series. Most take none.

    Returns:
        A Plotly figure in plain JSON, which `plotly.graph_objects.Figure` accepts.

    Raises:
        InputError: If there is no such panel, or it has nothing to show for this model.

    Example:
        >>> from arma_lab.scenes.catalogue import SCENES
        >>> scene = SCENES["explorer"]
        >>> settings, _ = scene.read({"phi": "0.5"})
        >>> figure = slide_figure(scene, settings, "acf")
        >>> figure["data"][-1]["name"], figure["data"][-1]["y"][:3]
        ('theory', [0.5, 0.25, 0.125])
    """
    return panels_figure(scene, settings, [panel], data)


def panels_figure(
    scene: Scene, settings: Settings, names: Sequence[str], data: Data = None
) -> Drawing:
    """The named panels on one slide, or with no names the scene's main ones."""
    with selection.in_notation(settings):
        view = scene.build(settings, data)
        panels = selection.chosen(scene, view, names)
        selection.require_figure(panels)
        alone = len(panels) == 1
        heading = selection.title_of(panels[0]) if alone else ""
        title, top = _title(heading, selection.model_lines(scene, settings, view))
        size = type_size(panels)
        layout = style.canvas(size) | {"width": WIDTH, "height": HEIGHT, "title": title}
        margin = {"l": 0, "r": 0, "t": 0, "b": 0, "autoexpand": False}
        figure: Drawing = {"data": [], "layout": layout | {"margin": margin, "annotations": []}}
        rows = arranged(panels)
        for row, row_top, row_bottom in _shares(rows, [1] * len(rows), top, HEIGHT - 16, 8):
            spans = [panel.span for panel in row]
            for panel, left, right in _shares(row, spans, _EDGE, WIDTH - _EDGE, _GAP):
                box = _Box(left, row_top, right, row_bottom)
                _draw(figure, panel, box, size, headed=not alone)
        return figure


def arranged(panels: Sequence[Panel]) -> list[list[Panel]]:
    """Rows as on the stage, or evenly filled ones where those would be too low."""
    if len(panels) <= 2:
        return [[replace(panel, span=min(max(panel.span, 5), 7)) for panel in panels]]
    rows: list[list[Panel]] = [[]]
    for panel in panels:
        if sum(other.span for other in rows[-1]) + panel.span > 12:
            rows.append([])
        rows[-1].append(panel)
    if len(rows) <= 2:
        return rows
    across = 2 if len(panels) <= 4 else 3
    return [list(panels[start : start + across]) for start in range(0, len(panels), across)]


def type_size(panels: Sequence[Panel]) -> int:
    return {1: 24, 2: 20, 3: 17, 4: 17, 5: 16, 6: 16}.get(len(panels), 14)


def _shares(
    items: Sequence[Any], weights: Sequence[int], start: float, end: float, gap: float
) -> list[tuple[Any, float, float]]:
    unit = (end - start - gap * (len(items) - 1)) / sum(weights)
    shares = []
    for item, weight in zip(items, weights, strict=True):
        shares.append((item, start, start + unit * weight))
        start += unit * weight + gap
    return shares


def _title(heading: str, model: list[str]) -> tuple[dict[str, Any], float]:
    """The slide's title, and the height at which it ends."""
    room = WIDTH - 2 * _EDGE
    heads, head_size = fitted([heading], 32, room / 1.07, 1 if len(heading) < 80 else 2)
    lines, size = fitted_formulas(model, room)
    first = head_size if heads else size
    texts = [f'<span style="font-size:{head_size}px"><b>{head}</b></span>' for head in heads]
    spacing = size + 3
    texts += [f'<span style="font-size:{size}px">{line}</span>' for line in lines]
    baseline = 16 + first
    place = {"x": _EDGE / WIDTH, "y": 1 - baseline / HEIGHT, "xanchor": "left", "yanchor": "bottom"}
    title = {"text": "<br>".join(texts), "font": {"size": spacing}, **place}
    return title, baseline + _LEADING * spacing * (len(texts) - 1) + 18 if texts else 20


def _draw(figure: Drawing, panel: Panel, box: _Box, size: int, *, headed: bool) -> None:
    layout, room = figure["layout"], box.right - box.left
    top, bottom = box.top, box.bottom
    if headed:
        heads, head_size = fitted([selection.title_of(panel)], size + 3, room / 1.07, 1)
        bold = [f"<b>{head}</b>" for head in heads]
        layout["annotations"] += _words(bold, head_size, box.left, top)
        top += _LEADING * max(size + 3, head_size * len(heads)) + 2
    if not panel.figure:
        lines, note_size = fitted([markup(panel.note)], size + 1, room, 7)
        layout["annotations"] += _words(lines, note_size, box.left, top + size)
        return
    if panel.note:
        lines, note_size = fitted([markup(panel.note)], size - 2, room, 2)
        bottom -= _LEADING * note_size * len(lines) + 4
        layout["annotations"] += _words(lines, note_size, box.left, bottom + 2)
    drawn = style.styled(panel.figure, size, room - 4 * size)
    x, y = drawn["layout"]["xaxis"], drawn["layout"]["yaxis"]
    count = sum(key.startswith("xaxis") for key in layout)
    suffix = str(count + 1) if count else ""
    legend = style.legend(drawn, size - 2 if headed else size, room)
    layout[f"legend{suffix}"] = legend | {"x": box.left / WIDTH, "y": 1 - top / HEIGHT}
    margin = style.margins(drawn, size)
    left, top, bottom = box.left + margin["l"], top + margin["t"], bottom - margin["b"]
    x |= {"domain": [left / WIDTH, (box.right - margin["r"]) / WIDTH], "anchor": f"y{suffix}"}
    y |= {"domain": [1 - bottom / HEIGHT, 1 - top / HEIGHT], "anchor": f"x{suffix}"}
    if "scaleanchor" in y:
        y["scaleanchor"] = f"x{suffix}"
    layout |= {f"xaxis{suffix}": x, f"yaxis{suffix}": y}
    homes = {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}", "legend": f"legend{suffix}"}
    figure["data"] += [trace | homes for trace in drawn["data"]]


def _words(lines: Sequence[str], size: int, left: float, top: float) -> list[dict[str, Any]]:
    place = {"xref": "paper", "yref": "paper", "x": left / WIDTH, "y": 1 - top / HEIGHT}
    anchors = {"xanchor": "left", "yanchor": "top", "align": "left", "showarrow": False}
    font = {"size": size, "color": theme.INK}
    return [{"text": "<br>".join(lines), "font": font, **place, **anchors}] if lines else []
