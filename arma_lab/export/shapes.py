"""Telling from its points which of `figures.marks` made a trace."""

from arma_lab.figures.theme import Trace

Numbers = list[float | None]


def is_stalks(trace: Trace) -> bool:
    """Separate upright strokes, as under stems and in bars."""
    x = trace["x"]
    return bool(x) and x[::3] == x[1::3] and x[2::3] == [None] * len(x[::3])


def strokes(trace: Trace) -> list[tuple[Numbers, Numbers]]:
    """The x and y of each separate line."""
    ends = [index for index, x in enumerate(trace["x"]) if x is None] or [len(trace["x"])]
    starts = [0, *(end + 1 for end in ends[:-1])]
    return [(trace["x"][a:b], trace["y"][a:b]) for a, b in zip(starts, ends, strict=True)]


def is_ribbon(trace: Trace) -> bool:
    """An outline that runs along its upper edge, and back along its lower one."""
    return "fill" in trace and trace["x"] == trace["x"][::-1]


def is_stepped(x: Numbers, y: Numbers) -> bool:
    """Level from half a lag before each lag to half a lag after."""
    edges = all(a is not None and a % 1 == 0.5 for a in x)
    return edges and len(x) % 2 == 0 and y[::2] == y[1::2] and x[1:-1:2] == x[2::2]
