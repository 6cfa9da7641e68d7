"""A panel's figure for the back of the room."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any

from arma_lab.export.enlarging import enlarged
from arma_lab.export.markup import escaped, width
from arma_lab.export.monochrome import told_apart
from arma_lab.figures import Bars, Figure, drawing, theme
from arma_lab.figures.drawing import Drawing
from arma_lab.figures.traces import Trace

FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"
_SMALLEST = 12


def styled(figure: Figure, size: int, room: float) -> Drawing:
    """With type of `size` pixels, for a plot about `room` pixels wide. Only the axes are kept."""
    layers = told_apart(drawing.layers(figure))
    data = [trace for _, traces in layers for trace in traces]
    large = enlarged({"data": data, "layout": drawing.layout(figure)}, size / 12)
    first = 0
    for mark, traces in layers:
        if isinstance(mark, Bars) and len(mark.x):  # as wide as their lags allow
            stalks = large["data"][first]
            stalks["line"]["width"] = round(min(max(0.6 * room / figure.x.span, 1.5), 36), 1)
        first += len(traces)
    if figure.y.log and size < 20:  # a low panel has no room for every power of ten
        large["layout"]["yaxis"]["dtick"] = math.ceil(figure.y.span / 4)
    for trace in large["data"]:
        if trace["mode"] == "text":
            trace["textfont"]["size"] = _size_apart(trace, figure, room)
    _thin_ticks(large["layout"]["xaxis"], size, room / figure.x.span)
    return {
        "data": [_finished(trace, rank) for rank, trace in enumerate(large["data"])],
        "layout": {side: _axis(large["layout"][side], size) for side in ("xaxis", "yaxis")},
    }


def canvas(size: int) -> dict[str, Any]:
    """The layout that every slide shares."""
    return {
        "font": {"family": FONT, "size": size, "color": theme.INK},
        "paper_bgcolor": "#ffffff",
        "plot_bgcolor": "#ffffff",
        "showlegend": True,
    }


def legend(figure: Drawing, size: int, room: float) -> dict[str, Any]:
    """In one row of at most `room` pixels, since a second row would cover the plot."""
    names = [trace["name"] for trace in figure["data"] if trace["showlegend"]]
    while size > 9 and sum(width(name, size) + 42 for name in names) > room:
        size -= 1
    place = {"orientation": "h", "xanchor": "left", "yanchor": "top"}
    look = {
        "font": {"size": size},
        "bgcolor": "rgba(0,0,0,0)",
        "itemwidth": 40 if size > 18 else 30,
    }
    return place | look


def margins(figure: Drawing, size: int) -> dict[str, float]:
    """Pixels round the plot, for its legend, ticks and titles."""
    x, y = figure["layout"]["xaxis"], figure["layout"]["yaxis"]
    (low, high), logarithmic = y["range"], y.get("type") == "log"
    decimals = 0 if high - low > 12 else 3 - min(math.floor(math.log10(high - low)) + 1, 1)
    digits = 4 if logarithmic else min(len(f"{max(-low, high):.0f}") + decimals, 10)
    keyed = any(trace["showlegend"] for trace in figure["data"])
    return {
        "l": 0.58 * size * (digits + 1) + 10 + (1.7 * size if y["title"]["text"] else 0),
        "r": size,
        "t": (1.2 * size + 8 if keyed else 0) + size * (1 if logarithmic else 0.6),
        "b": size * (3.1 if x["title"]["text"] else 1.7) + 2,
    }


def _size_apart(labels: Trace, figure: Figure, room: float) -> float:
    """Of type, at which no two labels on one level touch."""
    size: float = labels["textfont"]["size"]
    words = zip(labels["x"], labels["y"], labels["text"], strict=True)
    for (x, y, text), (other_x, other_y, other) in combinations(words, 2):
        if abs(y - other_y) < 0.06 * figure.y.span:
            apart = abs(x - other_x) * room / figure.x.span
            size = min(size, max(apart / (width(escaped(text + other), 1) / 2 + 0.2), _SMALLEST))
    return round(size, 1)


def _thin_ticks(axis: dict[str, Any], size: int, unit: float) -> None:
    """Plotly thins only the ticks that it chooses. `unit` is in pixels."""

    def is_crowded(ticks: Sequence[tuple[float, str]]) -> bool:
        return any(
            abs(b - a) * unit < width(escaped(left + right), size) / 2 + size / 4
            for (a, left), (b, right) in pairwise(ticks)
        )

    ticks = [*zip(axis.get("tickvals", ()), axis.get("ticktext", ()), strict=True)]
    # A name cannot be told from its neighbours, as a number or a date can.
    if is_crowded(ticks) and all(text[-1:].isdigit() for _, text in ticks):
        step = next(n for n in range(2, len(ticks) + 1) if not is_crowded(ticks[::n]))
        axis["tickvals"], axis["ticktext"] = map(list, zip(*ticks[::step], strict=True))


def _axis(axis: dict[str, Any], size: int) -> dict[str, Any]:
    title = {"text": escaped(axis["title"]["text"]), "font": {"size": size}, "standoff": size // 3}
    ticks = {"ticktext": [escaped(text) for text in axis["ticktext"]]} if "ticktext" in axis else {}
    look = {"gridcolor": "#dde1e7", "zerolinecolor": "#8a919c", "zerolinewidth": 1.5}
    return (
        axis
        | ticks
        | look
        | {"title": title, "tickfont": {"size": size}, "automargin": False, "ticklabelstandoff": 4}
    )


def _finished(trace: Trace, rank: int) -> Trace:
    trace = trace | {"name": escaped(trace["name"]), "legendrank": 900 - rank}
    if trace["showlegend"] and not trace["x"]:  # far-off roots are arrows, but keep their entry
        trace |= {"x": [None], "y": [None]}
    if trace["mode"] == "text":
        return trace | {"text": [escaped(text) for text in trace["text"]], "cliponaxis": False}
    return {key: value for key, value in trace.items() if key not in ("text", "hoverinfo")}
