"""A panel's figure for the back of the room, and for a printer with only black ink."""

import math
import re
from typing import Any

from arma_lab.export.markup import escaped, width
from arma_lab.export.shapes import is_stalks
from arma_lab.figures import theme
from arma_lab.figures.enlarging import enlarged
from arma_lab.figures.theme import Axis, Figure, Trace
from arma_lab.figures.thinning import thinned
from arma_lab.scenes.display import notated_figure

FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"

# Theory is dark, a sample is mid-grey and a ghost is light, whatever becomes of their hues.
_INKS = {theme.THEORY: "#10468c", theme.GHOST: "#9aa1ac"}
_PALE_MA = "#7fcdbf"
_SYMBOLS = {theme.SAMPLE: "square", theme.AR: "diamond", theme.MA: "triangle-up"}
_DASHES = {theme.GHOST: "dot", theme.AR: "dashdot", theme.MA: "dash"}
_GUIDES = {theme.SAMPLE: "dot", theme.AR: "dashdot", theme.MA: "longdash"}
_BAR = 4
"""A stroke this wide is a bar, which a dash would break up."""


def styled(figure: Figure, size: int, room: float) -> Figure:
    """With type of `size` pixels, for a plot about `room` pixels wide. Only the axes are kept."""
    figure = notated_figure(thinned(figure))
    traces = _told_apart(figure["data"])
    large = enlarged({**figure, "data": traces}, size / 12)
    low, high = figure["layout"]["xaxis"]["range"]
    data = large["data"]
    for index, trace in enumerate(traces[:-1]):
        if is_stalks(trace) and traces[index + 1].get("line", {}).get("width") == 0:
            data[index]["line"]["width"] = round(min(max(0.6 * room / (high - low), 1.5), 36), 1)
    y = large["layout"]["yaxis"]
    if y.get("type") == "log" and size < 20:  # a low panel has no room for every power of ten
        y["dtick"] = math.ceil((y["range"][1] - y["range"][0]) / 4)
    return {
        "data": [_finished(trace, rank) for rank, trace in enumerate(data)],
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


def legend(figure: Figure, size: int, room: float) -> dict[str, Any]:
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


def margins(figure: Figure, size: int) -> dict[str, float]:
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


def _axis(axis: Axis, size: int) -> Axis:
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


def _told_apart(traces: list[Trace]) -> list[Trace]:
    dots = {t["marker"]["color"] for t in traces if "marker" in t and t["x"]}
    curves = {t["line"]["color"] for t in traces if _is_curve(t)}
    shades = list(dict.fromkeys(t["fillcolor"] for t in traces if "fill" in t))
    result = []
    for trace in traces:
        if "marker" in trace:
            trace = trace | {"marker": _marker(trace["marker"], alone=len(dots) == 1)}
        elif "fill" in trace:
            if trace["fillcolor"] in shades[1:]:
                edge = re.sub(r"[\d.]+\)$", "1)", trace["fillcolor"])
                trace = trace | {"line": {"color": edge, "width": 1, "dash": "dot"}}
        elif "line" in trace:
            dashed = _is_curve(trace) and len(curves) > 1
            trace = trace | {"line": _line(trace["line"], dashed=dashed)}
        result.append(trace)
    return result


def _is_curve(trace: Trace) -> bool:
    drawn = trace["mode"] == "lines" and 0 < trace["line"]["width"] < _BAR
    return drawn and bool(trace["name"]) and not is_stalks(trace)


def _marker(marker: dict[str, Any], *, alone: bool) -> dict[str, Any]:
    colour, symbol = marker["color"], marker.get("symbol", "circle")
    # Roots, whose outline has a colour of its own, are crosses and rings already.
    if not alone and "color" not in marker.get("line", {}):
        symbol = symbol.replace("circle", _SYMBOLS.get(colour, "circle"))
    return marker | {"color": _INKS.get(colour, colour), "symbol": symbol}


def _line(line: dict[str, Any], *, dashed: bool) -> dict[str, Any]:
    colour = line["color"]
    if line["width"] >= _BAR and colour == theme.MA:
        return line | {"color": _PALE_MA}
    if "dash" in line:
        line = line | {"dash": _GUIDES.get(colour, line["dash"])}
    elif dashed and colour in _DASHES:
        line = line | {"dash": _DASHES[colour]}
    return line | {"color": _INKS.get(colour, colour)}
