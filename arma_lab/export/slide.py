"""Panels as one Plotly figure of 1280×720, under the model's equation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from arma_lab.export import selection, style
from arma_lab.export.alternative import alternative
from arma_lab.export.markup import fitted, fitted_formulas, markup
from arma_lab.figures import theme
from arma_lab.figures.drawing import Drawing
from arma_lab.scenes.data import Data
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel

WIDTH, HEIGHT = 1280, 720
_EDGE, _GAP, _LEADING = 30, 22, 1.3


@dataclass(frozen=True)
class Box:
    """In pixels, from the top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top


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
    scene: Scene,
    settings: Settings,
    names: Sequence[str],
    data: Data = None,
    lineup: selection.Lineup = selection.EVERYTHING,
) -> Drawing:
    """The named panels on one slide, or with no names the scene's main ones."""
    with selection.in_notation(settings):
        view = scene.build(settings, data)
        panels = selection.chosen(scene, view, names)
        selection.require_figure(panels)
        panels = selection.with_covers(panels, lineup.covered)
        heading = selection.title_of(panels[0]) if len(panels) == 1 else ""
        model = selection.model_lines(scene, settings, view, lineup)
        return headed_figure(panels, heading, model, with_titles=len(panels) > 1)


def headed_figure(
    panels: Sequence[Panel],
    heading: str,
    model: list[str],
    *,
    room_for: list[str] | None = None,
    with_titles: bool = True,
) -> Drawing:
    """`room_for` is a longer model, whose room is kept free."""
    title, top = _title(heading, model)
    top = max(top, _title(heading, room_for)[1]) if room_for else top
    figure = _canvas(panels, WIDTH, HEIGHT)
    figure["layout"] |= {"title": title, "meta": alternative(panels, model)}
    _fill(figure, panels, Box(_EDGE, top, WIDTH - _EDGE, HEIGHT - 16), headed=with_titles)
    return figure


def _canvas(panels: Sequence[Panel], width: int, height: int) -> Drawing:
    size = type_size(panels)
    margin = {"l": 0, "r": 0, "t": 0, "b": 0, "autoexpand": False}
    shape = {"width": width, "height": height, "margin": margin, "annotations": []}
    return {"data": [], "layout": style.canvas(size) | shape}


def _fill(figure: Drawing, panels: Sequence[Panel], area: Box, *, headed: bool) -> None:
    rows, size = arranged(panels), figure["layout"]["font"]["size"]
    for row, top, bottom in _shares(rows, [1] * len(rows), area.top, area.bottom, 8):
        spans = [panel.span for panel in row]
        for panel, left, right in _shares(row, spans, area.left, area.right, _GAP):
            _draw(figure, panel, Box(left, top, right, bottom), size, headed=headed)
    if not figure["data"]:  # Plotly would draw a pair of axes of its own
        figure["layout"] |= {side: {"visible": False} for side in ("xaxis", "yaxis")}


def arranged(panels: Sequence[Panel]) -> list[list[Panel]]:
    """Rows as on the stage, or evenly filled ones where those would be too low."""
    if len(panels) == 2 and all(panel.span == 12 for panel in panels):
        return [[panel] for panel in panels]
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


def _draw(figure: Drawing, panel: Panel, box: Box, size: int, *, headed: bool) -> None:
    layout, room = figure["layout"], box.right - box.left
    top, bottom, width, height = box.top, box.bottom, layout["width"], layout["height"]

    def write(lines: Sequence[str], type_size: int, at: float) -> None:
        layout["annotations"] += _annotation(lines, type_size, box.left / width, 1 - at / height)

    if headed:
        heads, head_size = fitted([selection.title_of(panel)], size + 3, room / 1.07, 1)
        bold = [f"<b>{head}</b>" for head in heads]
        write(bold, head_size, top)
        top += _LEADING * max(size + 3, head_size * len(heads)) + 2
    if not panel.figure:
        # Widths are Arial's, and the font that stands in for it may be this much wider.
        lines, note_size = fitted([markup(panel.note)], size + 1, room / 1.15, 8)
        write(lines, note_size, top + size)
        return
    if panel.note:
        lines, note_size = fitted([markup(panel.note)], size - 2, room, 2)
        bottom -= _LEADING * note_size * len(lines) + 4
        write(lines, note_size, bottom + 2)
    drawn = style.styled(panel.figure, size, room - 4 * size)
    x, y = drawn["layout"]["xaxis"], drawn["layout"]["yaxis"]
    suffix = axis_suffix(sum(key.startswith("xaxis") for key in layout))
    legend = style.legend(drawn, size - 2 if headed else size, room)
    layout[f"legend{suffix}"] = legend | {"x": box.left / width, "y": 1 - top / height}
    margin = style.margins(drawn, size)
    left, top, bottom = box.left + margin["l"], top + margin["t"], bottom - margin["b"]
    x |= {"domain": [left / width, (box.right - margin["r"]) / width], "anchor": f"y{suffix}"}
    y |= {"domain": [1 - bottom / height, 1 - top / height], "anchor": f"x{suffix}"}
    if "scaleanchor" in y:
        y["scaleanchor"] = f"x{suffix}"
    layout |= {f"xaxis{suffix}": x, f"yaxis{suffix}": y}
    homes = {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}", "legend": f"legend{suffix}"}
    figure["data"] += [trace | homes for trace in drawn["data"]]


def axis_suffix(earlier_plots: int) -> str:
    """Plotly calls its axes xaxis, xaxis2, xaxis3 and so on."""
    return str(earlier_plots + 1) if earlier_plots else ""


def _annotation(lines: Sequence[str], size: int, x: float, y: float) -> list[dict[str, Any]]:
    """Lines of markup whose top left corner is at these shares of the plotting area."""
    place = {"xref": "paper", "yref": "paper", "x": x, "y": y}
    anchors = {"xanchor": "left", "yanchor": "top", "align": "left", "showarrow": False}
    font = {"size": size, "color": theme.INK}
    return [{"text": "<br>".join(lines), "font": font, **place, **anchors}] if lines else []
