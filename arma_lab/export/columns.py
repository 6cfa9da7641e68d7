"""Reading a figure's marks back into named columns of numbers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from arma_lab.export import shapes
from arma_lab.figures import theme
from arma_lab.figures.theme import Figure, Trace

_FAN = "50% and 95% bands"


@dataclass(frozen=True)
class Column:
    """Values y at places x. With no x, one value that holds everywhere."""

    name: str
    x: list[Any] | None
    y: list[Any]


def columns_of(figure: Figure) -> list[Column]:
    """Stalks, pointers, labels and shaded stretches only help the eye, and are left out."""
    columns: list[Column] = []
    traces = [trace for trace in figure["data"] if trace["x"] and trace["mode"] != "text"]
    previous = ""
    for trace in traces:
        name = "95% band" if trace["name"] == _FAN else trace["name"]
        if previous == _FAN and "fill" in trace:
            name = "50% band"
        previous = trace["name"]
        read = _outline if "fill" in trace else _marks
        columns += read(trace, name)
    return [
        column
        for i, column in enumerate(columns)
        if not any(
            _repeats(column, other, later=i > k) for k, other in enumerate(columns) if k != i
        )
    ]


def _marks(trace: Trace, name: str) -> Iterator[Column]:
    if shapes.is_stalks(trace):
        if name and trace["line"]["color"] in (theme.AR, theme.MA) and trace["line"]["width"] == 7:
            feet, heads = trace["y"][::3], trace["y"][1::3]  # stacked, and nudged off their lag
            heights = [head - foot for foot, head in zip(feet, heads, strict=True)]
            yield Column(name, [round(x) for x in trace["x"][::3]], heights)
        return
    rows = [
        _column(name, x, y, guide="dash" in trace.get("line", {})) for x, y in shapes.strokes(trace)
    ]
    lines = [row for row in rows if name or row.x is not None]
    if len(lines) == 2 and name:
        lines.sort(key=lambda line: sum(filter(None, line.y)))
        yield from (
            replace(lines[0], name=f"{name} lower"),
            replace(lines[1], name=f"{name} upper"),
        )
    elif len(lines) > 1:
        stem = name.removeprefix(f"{len(lines)} ").removesuffix("s") or "sample"
        yield from (replace(line, name=f"{stem} {k}") for k, line in enumerate(lines, start=1))
    else:
        yield from lines


def _column(name: str, x: list[Any], y: list[Any], *, guide: bool = False) -> Column:
    if shapes.is_stepped(x, y):
        return Column(name, [round(edge + 0.5) for edge in x[::2]], y[::2])
    if guide and len(x) == 2 and (x[0] == x[1] or y[0] == y[1]):
        return Column(name, None, y[:1] if y[0] == y[1] else x[:1])
    return Column(name, x, y)


def _outline(trace: Trace, name: str) -> Iterator[Column]:
    x, y = trace["x"], trace["y"]
    if not shapes.is_ribbon(trace):  # a histogram
        centres = [(left + right) / 2 for left, right in zip(x[:-2:2], x[2::2], strict=True)]
        yield Column(f"{name} density".strip(), centres, y[1:-1:2])
        return
    half = len(x) // 2
    upper, lower = y[:half], y[half:][::-1]
    if half == 2 and upper[0] == upper[1] and not (x[1] - x[0] == 1 and "band" in (name or "band")):
        return
    yield _column(f"{name or 'band'} lower", x[:half], lower)
    yield _column(f"{name or 'band'} upper", x[:half], upper)


def _repeats(column: Column, other: Column, *, later: bool) -> bool:
    """Whether it only picks out or joins up points that the other column holds."""
    if column.x is None or other.x is None or (column.name and other.name):
        return False
    points, others = (set(zip(c.x or (), c.y, strict=True)) for c in (column, other))
    if points == others:
        return not column.name and (later or bool(other.name))
    return points < others
