"""One HTML file with a slider over frames, which needs no server and no network."""

import html
import json
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import Template
from typing import Any

from plotly.offline import get_plotlyjs

from arma_lab.export import selection, style
from arma_lab.export.markup import fitted_formulas, markup, unmarked
from arma_lab.export.slide import WIDTH, arranged, type_size
from arma_lab.export.steady import steadied
from arma_lab.export.sweep import slider, stops
from arma_lab.figures.describing import described
from arma_lab.figures.drawing import drawn
from arma_lab.formulas.notation import notated
from arma_lab.formulas.numbers import plain
from arma_lab.locations import WEB
from arma_lab.scenes.controls import Widget
from arma_lab.scenes.data import Data
from arma_lab.scenes.parsing import InputError, write_number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Panel

MOST_SECONDS = 12
MOST_POINTS = 600_000
_LONG = 500
"""An array longer than this is rounded to what a screen can show."""


@dataclass(frozen=True)
class _Frame:
    value: float
    model: list[str]
    panels: list[Panel]


class _Pool:
    """Each distinct piece of JSON once. Frames share most of theirs."""

    def __init__(self) -> None:
        self.places: dict[str, int] = {}

    def add(self, piece: Any) -> int:
        return self.places.setdefault(_json(piece), len(self.places))


def interactive_slide(
    scene: Scene,
    settings: Settings,
    panels: Sequence[str] = (),
    sweep: str | None = None,
    data: Data = None,
) -> str:
    """A page with panels and one slider, which needs no server and no network.

    Parameters:
        scene: One of `SCENES`.
        settings: The values of its controls, from `scene.read`.
        panels: The names of the panels. By default the scene's main ones.
        sweep: The key of the slider, from `sweepable`. By default the first coefficient.
        data: What the page hands to the scene, such as a visitor's series. Most take none.

    Returns:
        HTML of about 5 MB, most of which is plotly.js.

    Raises:
        InputError: If there is no such panel or slider.

    Example:
        >>> from arma_lab.scenes.catalogue import SCENES
        >>> scene = SCENES["explorer"]
        >>> settings, _ = scene.read({"phi": "0.5"})
        >>> page = interactive_slide(scene, settings, ["acf"], sweep="phi1")
        >>> 'data-panel="acf"' in page and 'data-coef="phi1"' in page
        True
    """
    widget = slider(scene, settings, sweep)
    with selection.in_notation(settings):
        frames = _frames(scene, settings, panels, widget, data)
        opening = frames[0]
        label = notated(widget["label"])
        titles = ", ".join(
            unmarked(selection.title_of(panel)).split(":")[0] for panel in opening.panels
        )
        # A slider over whole numbers may be the length of the path, which the x axis must follow.
        packed = _packed(frames, hold_x=widget["step"] < 1)
    values = [frame.value for frame in frames]
    return Template(_static("slide.html")).substitute(
        title=html.escape(f"ARMA Lab: {titles}"),
        style=_static("slide.css"),
        rows="\n".join(map(_row, arranged(opening.panels))),
        label=html.escape(label),
        key=html.escape(widget["key"]),
        low=write_number(min(values)),
        high=write_number(max(values)),
        value=write_number(opening.value),
        data=packed.replace("<", "\\u003c"),
        plotly=get_plotlyjs(),
        script=_static("slide.js"),
    )


def _frames(
    scene: Scene, settings: Settings, names: Sequence[str], widget: Widget, data: Data
) -> list[_Frame]:
    """The opening frame, and then as many as time and size allow."""
    deadline = time.monotonic() + MOST_SECONDS
    own, *others = stops(widget)
    view = scene.build(settings, data)
    first = selection.chosen(scene, view, names)
    frames, points = [_Frame(own, selection.model_lines(scene, settings, view), first)], 0
    for value in others:
        if len(frames) > 2 and (time.monotonic() > deadline or points > MOST_POINTS):
            break
        try:
            moved = scene.apply(settings, Edit({widget["key"]: write_number(value)}))
        except InputError:  # holding the mean still may ask for an intercept beyond its limits
            continue
        view = scene.build(moved, data)
        found = selection.panels_of(view)
        panels = [found.get(panel.name) or _absent(panel, found) for panel in first]
        points += sum(len(t["y"]) for p in panels if p.figure for t in drawn(p.figure)["data"])
        frames.append(_Frame(value, selection.model_lines(scene, moved, view), panels))
    return frames


def _absent(panel: Panel, found: dict[str, Panel]) -> Panel:
    """A scene may put one explanation in place of all its panels."""
    notes = (other.note for other in found.values() if not other.figure)
    note = next(notes, "This panel does not exist at this value.")
    return replace(panel, title="", figure=None, note=note)


def _packed(frames: list[_Frame], *, hold_x: bool) -> str:
    pool, first = _Pool(), frames[0].panels
    size = type_size(first)
    rooms = {
        panel.name: (WIDTH - 38 - 22 * len(row)) * panel.span / sum(p.span for p in row)
        for row in arranged(first)
        for panel in row
    }
    tracks = [
        [_panel(panel, pool, size, rooms[panel.name]) for panel in steadied(track, hold_x=hold_x)]
        for track in zip(*(frame.panels for frame in frames), strict=True)
    ]
    longest = max((frame.model for frame in frames), key=lambda lines: len("".join(lines)))
    lines, model_size = fitted_formulas(longest, WIDTH - 60)
    packed = [
        {"value": f.value, "text": plain(f.value, given=True), "model": f.model, "panels": panels}
        for f, panels in zip(frames, zip(*tracks, strict=True), strict=True)
    ]
    slide = {
        "frames": [packed[k] for k in sorted(range(len(frames)), key=lambda k: frames[k].value)],
        "layout": style.canvas(size),
        "model": {"size": model_size, "lines": len(lines)},
    }
    return f'{{"slide":{_json(slide)},"pool":[{",".join(pool.places)}]}}'


def _panel(panel: Panel, pool: _Pool, size: int, room: float) -> dict[str, Any]:
    packed: dict[str, Any] = {"title": selection.title_of(panel), "note": markup(panel.note)}
    if panel.figure:
        figure = style.styled(panel.figure, size, room - 4 * size)
        margin = style.margins(figure, size) | {"autoexpand": False}
        around = {"margin": margin, "legend": style.legend(figure, size - 2, room - size)}
        labels = [notated(handle.label) for handle in panel.handles]
        packed["description"] = pool.add(described(panel.figure, labels))
        packed["axes"] = pool.add(figure["layout"] | around)
        packed["traces"] = [
            [pool.add(t | {"x": None, "y": None}), *(pool.add(_rounded(t[side])) for side in "xy")]
            for t in figure["data"]
        ]
    return packed


def _rounded(values: list[float | None]) -> list[float | None]:
    known = sorted(value for value in values if value is not None)
    if len(values) <= _LONG or not known:
        return values
    spread = known[3 * len(known) // 4] - known[len(known) // 4]
    digits = 5 - math.floor(math.log10(spread)) if 0 < spread < math.inf else 17
    return [value and round(value, max(digits, 0)) for value in values]


def _row(panels: Sequence[Panel]) -> str:
    cells = (
        f'<section data-panel="{html.escape(panel.name)}" style="flex-grow:{panel.span}">'
        '<h2></h2><div class="plot" role="img"></div><p class="note"></p></section>'
        for panel in panels
    )
    return f'<div class="row">{"".join(cells)}</div>'


def _json(piece: Any) -> str:
    return json.dumps(piece, separators=(",", ":"), ensure_ascii=False, allow_nan=False)


def _static(name: str) -> str:
    return (WEB / "slide" / name).read_text(encoding="utf-8")
