"""Marks that can be told apart on a printer with only black ink."""

import re
from collections.abc import Sequence

from arma_lab.figures.circle import Discs, Roots
from arma_lab.figures.marks import (
    Band,
    Bars,
    Guide,
    Histogram,
    Level,
    Limits,
    Line,
    Mark,
    Observed,
    Paths,
    Role,
    Stacked,
    Stretch,
    Upright,
)
from arma_lab.figures.traces import Trace

Layers = Sequence[tuple[Mark, list[Trace]]]

# Theory is dark, a sample is mid-grey and a ghost is light, whatever becomes of their hues.
_INKS = {Role.THEORY: "#10468c", Role.GHOST: "#9aa1ac"}
_FAINT_INKS = {Role.THEORY: "#aab6dc"}
_PALE_BARS = {Role.MA: "#7fcdbf", Role.SHOCK: "#8fd6d9", Role.SECOND: "#e0d280"}
_SYMBOLS = {
    Role.SAMPLE: "square",
    Role.AR: "diamond",
    Role.MA: "triangle-up",
    Role.SHOCK: "triangle-down",
    Role.FIRST: "diamond",
    Role.SECOND: "triangle-up",
}
_DASHES = {
    Role.GHOST: "dot",
    Role.AR: "dashdot",
    Role.MA: "dash",
    Role.SHOCK: "longdash",
    Role.FIRST: "dashdot",
    Role.SECOND: "longdashdot",
}
_GUIDE_DASHES = {
    Role.SAMPLE: "dot",
    Role.AR: "dashdot",
    Role.MA: "longdash",
    Role.FIRST: "dashdot",
    Role.SECOND: "longdash",
}

_SHADED = Band | Stretch | Histogram | Discs
_CURVES = Line | Observed | Guide | Level | Upright | Paths | Limits


def told_apart(layers: Layers) -> Layers:
    """A role gets a symbol, a dash or an edge of its own only where it has a rival in the plot."""
    dots = {m.role for m, traces in layers if any("marker" in t and t["x"] for t in traces)}
    curves = {(m.role, _is_faint(m)) for m, _ in layers if isinstance(m, _CURVES) and m.name}
    first_shade = next((m.role for m, _ in layers if isinstance(m, _SHADED)), None)

    def restyled(mark: Mark, trace: Trace) -> Trace:
        if isinstance(mark, _SHADED):
            return trace if mark.role == first_shade else _edged(trace)
        if "marker" in trace:
            return trace | {"marker": trace["marker"] | _marker(mark, trace, len(dots) != 1)}
        if "line" in trace:
            return trace | {"line": trace["line"] | _line(mark, len(curves) > 1)}
        return trace

    return [(mark, [restyled(mark, trace) for trace in traces]) for mark, traces in layers]


def _is_faint(mark: Mark) -> bool:
    return isinstance(mark, Paths) and mark.faint


def _edged(area: Trace) -> Trace:
    opaque = re.sub(r"[\d.]+\)$", "1)", area["fillcolor"])
    return area | {"line": {"color": opaque, "width": 1, "dash": "dot"}}


def _ink(mark: Mark) -> dict[str, str]:
    inks = _FAINT_INKS if _is_faint(mark) else _INKS
    return {"color": inks[mark.role]} if mark.role in inks else {}


def _marker(mark: Mark, trace: Trace, has_rival: bool) -> dict[str, str]:
    symbol = trace["marker"].get("symbol", "circle")
    if has_rival and not isinstance(mark, Roots):  # which are crosses and rings already
        symbol = symbol.replace("circle", _SYMBOLS.get(mark.role, "circle"))
    return _ink(mark) | {"symbol": symbol}


def _line(mark: Mark, has_rival: bool) -> dict[str, str]:
    match mark:
        case Bars() | Stacked():  # a dash would break them up
            return {"color": _PALE_BARS[mark.role]} if mark.role in _PALE_BARS else {}
        case Level(role=Role.PLAIN):
            return {"dash": "dashdot"}
        case Level() | Upright() | Guide(dashed=True) | Limits(dashed=True):
            return _ink(mark) | {"dash": _GUIDE_DASHES.get(mark.role, "dash")}
    if has_rival and isinstance(mark, _CURVES) and mark.name and mark.role in _DASHES:
        return _ink(mark) | {"dash": _DASHES[mark.role]}
    return _ink(mark)
