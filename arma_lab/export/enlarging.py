"""A figure for the back of the room: larger type, thicker lines and bigger marks."""

from typing import Any

from arma_lab.figures.drawing import Drawing
from arma_lab.figures.traces import Trace

_SIZES = ("size", "width", "standoff")


def enlarged(figure: Drawing, factor: float) -> Drawing:
    layout = _scaled(figure["layout"], factor)
    layout["margin"] = {side: round(room * factor) for side, room in layout["margin"].items()}
    return {"data": [_enlarged_trace(trace, factor) for trace in figure["data"]], "layout": layout}


def _enlarged_trace(trace: Trace, factor: float) -> Trace:
    styles: Trace = {key: trace[key] for key in ("line", "marker", "textfont") if key in trace}
    return trace | _scaled(styles, factor)


def _scaled(style: dict[str, Any], factor: float) -> dict[str, Any]:
    def scale(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return _scaled(value, factor)
        return round(value * factor, 2) if key in _SIZES else value

    return {key: scale(key, value) for key, value in style.items()}
