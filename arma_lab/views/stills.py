"""A frame as plain HTML and SVG, which shows before any script has run, and without one."""

import html
import json
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from arma_lab.figures.theme import DARK
from arma_lab.scenes.frame import Json

_STAGE_WIDTH = 900
_LEFT, _BELOW = 44, 34
_SWATCHES = {
    "line": "━",
    "dash": "┅",
    "area": "█",
    "circle": "●",
    "circle-open": "○",
    "x-thin": "✕",
}


def still(stage: Json, *, has_pictures: bool) -> str:
    """Holds a stage's place, from the data of its mount. It gives away no prediction's answer."""
    is_covered = "asked" in stage
    kinds = "still arma-figure" + " in-line" * stage["isInLine"] + " is-covered" * is_covered
    kinds += " fills-page" * ("fillsPage" in stage)
    grid = _with_folds(json.loads(stage["frame"])["blocks"], has_pictures=has_pictures)
    waiting = '<div class="side"><p class="waiting">The figure is loading…</p></div>'
    return f'<div class="{kinds}">{waiting}<div class="grid">{grid}</div></div>'


def _with_folds(listed: Iterable[Json], *, has_pictures: bool) -> str:
    parts = []
    for title, run in groupby(listed, lambda block: block.get("fold")):
        inside = blocks(run, has_pictures=has_pictures)
        if title:
            summary = f"<summary>{html.escape(title)}</summary>"
            inside = (
                f'<details class="evidence">{summary}<div class="grid">{inside}</div></details>'
            )
        parts.append(inside)
    return "".join(parts)


def blocks(listed: Iterable[Json], *, has_pictures: bool = True) -> str:
    """With the classes of a stage's own blocks, and so with their sizes."""
    return "".join(
        f'<div class="block {block["kind"]}" data-span="{block["span"]}" '
        f'data-tone="{block.get("tone", "")}" style="--span:{block["span"]}">'
        f"{_block(block, has_pictures)}</div>"
        for block in listed
    )


def table(rows: Sequence[Sequence[str]]) -> str:
    """Of HTML, with the header first."""
    lines = (
        "".join(f"<td>{cell}</td>" if index else f"<th>{cell}</th>" for cell in row)
        for index, row in enumerate(rows)
    )
    head, *body = (f"<tr>{line}</tr>" for line in lines)
    return f"<table><thead>{head}</thead><tbody>{''.join(body)}</tbody></table>"


def _block(block: Json, has_pictures: bool) -> str:
    title = f'<b class="title">{block["title"]}</b>' if block["title"] else ""
    if block["kind"] == "text":
        return title + "".join(f"<p>{line['html']}</p>" for line in block["lines"])
    if block["kind"] == "table":
        return title + table(
            [
                [c if isinstance(c, str) else html.escape(c["label"]) for c in r]
                for r in block["rows"]
            ]
        )
    head = f'<div class="head">{title}{_legend(block["legend"])}</div>'
    picture = _picture(block) if block["figure"] and has_pictures else ""
    note = f'<div class="note"><p>{block["note"]}</p></div>' if block["note"] else ""
    body = f'<div class="body" style="--height:{block["height"]}">{picture}{note}</div>'
    return head + body


def _themed(colour: str) -> str:
    return f"light-dark({colour},{DARK[colour]})" if colour in DARK else colour


def _legend(entries: Iterable[Json]) -> str:
    return "".join(
        f' <small style="white-space:nowrap"><span style="color:{_themed(entry["colour"])}">'
        f"{_SWATCHES[entry['mark']]}</span> {html.escape(entry['name'])}</small>"
        for entry in entries
    )


class _Scale:
    def __init__(self, axis: Json, start: float, end: float) -> None:
        self.axis, self.start, self.end = axis, start, end
        self.low, self.high = axis["range"]

    def __call__(self, value: float) -> float:
        if self.axis.get("type") == "log":
            value = math.log10(max(value, 1e-300))
        share = min(max((value - self.low) / (self.high - self.low), -1), 2)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[tuple[float, str]]:
        if not self.axis.get("showticklabels", True):
            return []
        if self.axis.get("ticktext"):
            return [*zip(self.axis["tickvals"], self.axis["ticktext"], strict=False)]
        rough = (self.high - self.low) / 6
        step = next(
            s for k in (1, 2, 5, 10) if (s := k * 10 ** math.floor(math.log10(rough))) >= rough
        )
        step = self.axis.get("dtick") or step
        values = [
            k * step for k in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        ]
        values = [10**v for v in values] if self.axis.get("type") == "log" else values
        return [(value, f"{value:g}".replace("-", "−")) for value in values]


def _picture(panel: Json) -> str:
    layout, height = panel["figure"]["layout"], panel["height"]
    width = round(_STAGE_WIDTH * panel["span"] / 12)
    if "scaleanchor" in layout["yaxis"]:  # a circle must stay round
        (left, right), (low, high) = (layout[side]["range"] for side in ("xaxis", "yaxis"))
        width = _LEFT + round((height - _BELOW) * (right - left) / (high - low))
    x = _Scale(layout["xaxis"], _LEFT, width)
    y = _Scale(layout["yaxis"], height - _BELOW, 0)
    marks = "".join(each for trace in panel["figure"]["data"] for each in _marks(trace, x, y))
    labels = [(x(v), height - 20, "middle", text) for v, text in x.ticks()]
    labels += [(_LEFT - 4, y(v) + 4, "end", text) for v, text in y.ticks()]
    labels.append(((_LEFT + width) / 2, height - 4, "middle", layout["xaxis"]["title"]["text"]))
    words = "".join(
        f'<text x="{a}" y="{b}" text-anchor="{side}">{html.escape(str(text))}</text>'
        for a, b, side, text in labels
    )
    area = f'x="{_LEFT}" width="{width - _LEFT}" height="{height - _BELOW}"'
    return (
        f'<svg viewBox="0 0 {width} {height}" height="{height}" role="img" '
        f'aria-label="{html.escape(panel["description"])}">'
        f'<svg {area} viewBox="{_LEFT} 0 {width - _LEFT} {height - _BELOW}">'
        f"{marks}</svg>{words}</svg>"
    )


def _marks(trace: dict[str, Any], x: _Scale, y: _Scale) -> Iterator[str]:
    pairs = zip(trace["x"], trace["y"], strict=True)
    points = [None if a is None or b is None else f"{x(a):g} {y(b):g}" for a, b in pairs]
    line, marker, mode = trace.get("line", {}), trace.get("marker", {}), trace.get("mode", "lines")
    if "lines" in mode or trace.get("fill"):
        steps = (
            f"{'L' if before else 'M'}{now}"
            for before, now in zip([None, *points], points, strict=False)
            if now
        )
        stroke, fill = _themed(line.get("color", "none")), _themed(trace.get("fillcolor", "none"))
        look = f'style="stroke:{stroke};fill:{fill}" stroke-width="{line.get("width", 1)}"'
        look += ' stroke-dasharray="6 4"' * ("dash" in line)
        yield f'<path d="{"".join(steps)}" {look}/>'
    if mode == "text":
        for a, b, text in zip(trace["x"], trace["y"], trace["text"], strict=True):
            place = f'x="{x(a):g}" y="{y(b) + 4:g}" text-anchor="middle"'
            yield f'<text {place} font-size="13">{html.escape(text)}</text>'
    if "markers" in mode:
        colour = marker.get("color", "grey")
        size = marker["size"] if isinstance(marker.get("size"), int | float) else 6
        r, width = size / 2, marker.get("line", {}).get("width", 1.5)
        shape, width = {
            "x-thin": (f"m{-r} {-r}l{size} {size}m0 {-size}l{-size} {size}", width),
            "circle-open": (f"m{-r} 0a{r} {r} 0 1 1 {size} 0a{r} {r} 0 1 1 {-size} 0", width),
        }.get(marker.get("symbol"), ("h0", size))
        shapes = "".join(f"M{point}{shape}" for point in points if point)
        look = f'style="stroke:{_themed(colour)}" stroke-width="{width}" stroke-linecap="round"'
        yield f'<path d="{shapes}" fill="none" {look}/>'
