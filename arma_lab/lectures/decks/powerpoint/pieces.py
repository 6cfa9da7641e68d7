"""Words cut into what PowerPoint keeps in shapes of their own, each where the HTML deck had it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal
from xml.etree.ElementTree import Element

from arma_lab.export.slide import Box
from arma_lab.lectures import words
from arma_lab.lectures.decks.shots import Passage

Marker = Literal["", "bullet", "number", "letter"]
_OBJECTS = ("table", "pre", "hr")


@dataclass(frozen=True)
class Block:
    """A p, h3, table, pre, hr or img."""

    node: Element
    depth: int = 0
    """How many lists it is in."""
    marker: Marker = ""
    """Only the first block of an item has one."""
    number: int = 0
    verdict: Literal["", "right", "wrong"] = ""
    """Of an option."""


@dataclass(frozen=True)
class Piece:
    """Running text, or one object."""

    blocks: Sequence[Block]
    """Those that this step shows."""
    box: Box
    pictured: Box | None = None
    """Its part of the passage's picture, if it has a formula at this step or a later one."""
    columns: Sequence[float] = ()
    rows: Sequence[float] = ()
    """A table's widths and heights."""

    @property
    def kind(self) -> str:
        tag = self.blocks[0].node.tag
        return tag if tag in (*_OBJECTS, "img") else "text"


def blocks_in(parent: Element, within: Block | None = None) -> Iterator[Block]:
    within = within or Block(parent)
    for node in parent:
        if node.tag not in ("ul", "ol"):
            yield replace(within, node=node)
            continue
        is_options = node.get("class") == "options"
        marker: Marker = "letter" if is_options else "number" if node.tag == "ol" else "bullet"
        for number, item in enumerate(node, int(node.get("start", "1"))):
            own = replace(within, depth=within.depth + 1)
            if is_options:
                own = replace(own, verdict="right" if item.get("class") == "right" else "wrong")
            inner = [*blocks_in(item, own)]
            if not inner or inner[0].marker or inner[0].node.tag in _OBJECTS:
                inner.insert(0, replace(own, node=Element("p")))
            yield replace(inner[0], marker=marker, number=number)
            yield from inner[1:]


def pieces_of(passage: Passage, parts: Sequence[str], shown: int) -> list[Piece]:
    """All the parts decide the cuts, so that nothing jumps. The first `shown` are on show."""
    tree = words.tree_of("".join(f"<div>{part}</div>" for part in parts))
    boxes = {
        node: box
        for tag, own in passage.boxes.items()
        for node, box in zip(tree.iter(tag), own, strict=False)
    }
    hidden = {node for part in tree[shown:] for node in part.iter()}
    everything = [(n < shown, block) for n, part in enumerate(tree) for block in blocks_in(part)]
    spanning = (node for part in tree for node in part if node in boxes and node.tag != "table")
    column = around([boxes[node] for node in spanning] or [passage.box])
    found, above = [], passage.box.top
    runs = [[*run] for _, run in groupby(everything, lambda pair: _group_of(pair[1]))]
    for run, following in zip(runs, [*runs[1:], []], strict=False):
        blocks = [block for _, block in run]
        on_show = [block for is_shown, block in run if is_shown]
        box = next((boxes[b.node] for b in blocks if b.node in boxes), None)
        box = box or replace(column, top=above, bottom=above)
        has_formula = any(b.node.find(".//*[@data-latex]") is not None for b in blocks)
        if _group_of(blocks[0]) is None:
            below = boxes[following[0][1].node].top if following else passage.box.bottom
            pictured = replace(passage.box, top=above, bottom=below) if has_formula else None
            own = [Piece(on_show, replace(column, top=box.top, bottom=below), pictured)]
        else:
            own = [*_objects(blocks[0], boxes, has_formula)]
            above = box.bottom
        found += own if on_show else []
    pictures = (node for node in tree.iter("img") if node not in hidden)
    return found + [Piece([Block(node)], boxes[node]) for node in pictures]


def around(boxes: Sequence[Box]) -> Box:
    return Box(
        min(box.left for box in boxes),
        min(box.top for box in boxes),
        max(box.right for box in boxes),
        max(box.bottom for box in boxes),
    )


def _group_of(block: Block) -> Element | None:
    """Running text has none."""
    node = block.node
    return node if node.tag in _OBJECTS or node.find(".//img") is not None else None


def _objects(block: Block, boxes: dict[Element, Box], has_formula: bool) -> Iterator[Piece]:
    node, box = block.node, boxes[block.node]
    pictured = box if has_formula else None
    if node.tag == "table":
        rows = [*node.iter("tr")]
        widths = [boxes[cell].width for cell in rows[0]]
        yield Piece([block], box, pictured, widths, [boxes[row].height for row in rows])
    elif node.tag in _OBJECTS:
        yield Piece([block], box)
    else:
        yield from _round_pictures(block, box, [boxes[each] for each in node.iter("img")], pictured)


def _round_pictures(
    block: Block, box: Box, pictures: Sequence[Box], pictured: Box | None
) -> Iterator[Piece]:
    """No text flows round a picture, so what is before and after takes the roomiest side."""
    node, taken = block.node, around(pictures)
    first = next(n for n, child in enumerate(node) if [*child.iter("img")])
    before, after = Element(node.tag), Element(node.tag)
    before.text, before[:], after[:] = node.text, node[:first], node[first:]
    sides = {
        before: (replace(box, bottom=taken.top), replace(box, right=taken.left)),
        after: (replace(box, top=taken.bottom), replace(box, left=pictures[0].right + 8)),
    }
    for text, (stacked, beside) in sides.items():
        if "".join(text.itertext()).strip():
            own = replace(block, node=text, marker=block.marker if text is before else "")
            yield Piece([own], stacked if stacked.height > 16 else beside, pictured)
