"""A view in the notation in force."""

from dataclasses import replace

from arma_lab.figures.theme import Figure, Trace
from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation, notated


def notation_for(inverse: bool | None) -> Notation:
    """A scene's own switch for inverse roots goes before the page's notation."""
    now = notation.current()
    return now if inverse is None else replace(now, roots="inverse" if inverse else "roots")


def notated_figure(figure: Figure) -> Figure:
    layout = dict(figure["layout"])
    for side in ("xaxis", "yaxis"):
        title = layout[side]["title"]
        layout[side] = layout[side] | {"title": title | {"text": notated(title["text"])}}
    return {"data": [_notated_trace(trace) for trace in figure["data"]], "layout": layout}


def _notated_trace(trace: Trace) -> Trace:
    labels = {"text": [notated(text) for text in trace["text"]]} if trace["mode"] == "text" else {}
    return trace | {"name": notated(trace["name"])} | labels
