"""The frames of a slider as JSON, for a page that draws them with no server."""

import json
import math
from collections.abc import Sequence
from typing import Any

from arma_lab.export import selection, style
from arma_lab.export.markup import markup
from arma_lab.export.slide import WIDTH, arranged, type_size
from arma_lab.export.steady import steadied
from arma_lab.figures.describing import described
from arma_lab.formulas.notation import notated
from arma_lab.scenes.view import Panel

_LONG = 500
"""An array longer than this is rounded to what a screen can show."""


class Pool:
    """Each distinct piece of JSON once. Frames share most of theirs."""

    def __init__(self) -> None:
        self._places: dict[str, int] = {}

    def add(self, piece: Any) -> int:
        return self._places.setdefault(as_json(piece), len(self._places))

    def as_json(self) -> str:
        return f"[{','.join(self._places)}]"


def packed_tracks(
    tracks: Sequence[Sequence[Panel]], pool: Pool, *, hold_x: bool
) -> list[list[dict[str, Any]]]:
    """A track is one panel in every frame, and starts with the opening one."""
    first = [track[0] for track in tracks]
    size = type_size(first)
    rooms = {
        panel.name: (WIDTH - 38 - 22 * len(row)) * panel.span / sum(p.span for p in row)
        for row in arranged(first)
        for panel in row
    }
    return [
        [_panel(panel, pool, size, rooms[panel.name]) for panel in steadied(track, hold_x=hold_x)]
        for track in tracks
    ]


def _panel(panel: Panel, pool: Pool, size: int, room: float) -> dict[str, Any]:
    packed: dict[str, Any] = {"title": selection.title_of(panel), "note": markup(panel.note)}
    packed["subject"] = selection.title_of(selection.with_covers([panel], [panel.name])[0])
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


def as_json(piece: Any) -> str:
    return json.dumps(piece, separators=(",", ":"), ensure_ascii=False, allow_nan=False)
