"""The room that words will take in Beamer, in ems. TeX may not be installed, so it is estimated."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

LEADING = 1.24
CODE_LETTER = 0.53
GAP = 0.65
r"""Of a \medskip."""
CELL_GAP = 1.4
LIST_INDENT = 2.4
_SCRIPT = 0.75
_NARROW, _BROAD = set(" \u00a0.,:;'!()[]|ijlftrI"), set("mwMW%…⋯→⇒∑")


@dataclass(frozen=True)
class Room:
    """A column of words."""

    width: float
    shapes: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """The width and height of each picture, by name."""

    def indented(self) -> "Room":
        return Room(self.width - LIST_INDENT, self.shapes)

    def shape_of(self, picture: Element) -> tuple[float, float]:
        across, down = self.shapes.get(picture.get("data-picture", ""), (1, 1))
        scale = min(1, 0.98 * self.width / across)
        return scale * across, scale * down


def is_display(node: Element) -> bool:
    return node.get("class") == "displayed"


def is_too_wide(display: Element, room: Room) -> bool:
    """Whether it must be set as a paragraph, which TeX can break."""
    return width(display) > room.width and len(display.findall(".//math")) > 1


def width(node: Element) -> float:
    """On one line."""
    parts = [width(child) + _letters(child.tail) for child in node]
    match node.tag:
        case "mfrac" | "mover" | "munder" | "munderover":
            return max(parts) + 0.25
        case "msub" | "msup" | "msubsup":
            return parts[0] + _SCRIPT * max(parts[1:]) + 0.05
        case "mtable" | "table":
            return sum(_natural_columns(node)) + 0.5 * len(_natural_columns(node))
        case "mspace":
            size = node.get("width", "")
            return float(size[:-2]) if size.endswith("em") and size[0] != "n" else 0.3
        case "mo" if node.get("form") == "infix" or node.text in ("×", "·", "⋅"):
            return 0.8 if node.get("lspace") == "0" else 1.3
        case "mi" | "mn" | "mo" | "mtext":
            return 1.13 * _letters(node.text)
        case "code":
            return CODE_LETTER * len(node.text or "")
    extra = 0.9 if node.tag in ("msqrt", "mroot", "menclose") else 0
    return (1.1 if node.tag in ("strong", "h3", "th") else 1) * (
        _letters(node.text) + sum(parts)
    ) + extra


def columns(table: Element, room: Room) -> list[float | None]:
    """The width of each column whose words must wrap, and None for the others."""
    natural = _natural_columns(table)
    left, count = room.width - CELL_GAP * len(natural), len(natural)
    for each in sorted(natural):
        if each > left / count:
            break
        left, count = left - each, count - 1
    return [max(left / count, 1) if count and each > left / count else None for each in natural]


def height(parent: Element, room: Room) -> float:
    """Of its blocks. It is endless if one cannot be made narrow enough."""
    return sum(_block(block, room) for block in parent) + GAP * max(len(parent) - 1, 0)


def lines(node: Element, room: Room) -> float:
    """The height of a paragraph."""
    total = used = tallest = 0.0
    for piece, across, down in _pieces(node, room):
        stands_alone = piece is not None and (is_display(piece) or piece.tag == "br")
        if stands_alone or used + across > room.width:
            total, used, tallest = total + tallest, 0, 0
        if piece is not None and is_display(piece):
            is_broken = is_too_wide(piece, room)
            total += 2 + (lines(piece, room) + 0.4 if is_broken else down)
            across = 0 if is_broken else across
        elif across:
            used, tallest = used + across, max(tallest, down)
        if across > room.width + 0.4:
            return float("inf")
    return total + tallest


def _pieces(node: Element, room: Room) -> Iterator[tuple[Element | None, float, float]]:
    """What a line cannot break within, with its width and height."""

    def words(text: str | None) -> Iterator[tuple[None, float, float]]:
        for word in (text or "").split():
            across = CODE_LETTER * (len(word) + 1) if node.tag == "code" else _letters(f"{word} ")
            across *= 1.1 if node.tag in ("strong", "h3", "th") else 1
            if node.tag == "a":  # an address breaks at its slashes
                yield from [(None, 1.0, LEADING)] * round(across)
            else:
                yield None, across, LEADING

    yield from words(node.text)
    for child in node:
        if child.tag == "img":
            across, down = room.shape_of(child)
            yield child, across, down + 0.4
        elif child.tag in ("math", "br") or is_display(child):
            yield child, width(child), _tallness(child)
        else:
            yield from _pieces(child, room)
        yield from words(child.tail)


def _block(block: Element, room: Room) -> float:
    match block.tag:
        case "ul" | "ol":
            return sum(height(item, room.indented()) + 0.35 for item in block) + 0.2
        case "table":
            widths = [each or room.width for each in columns(block, room)]
            rows = (
                map(lines, row, (Room(w, room.shapes) for w in widths)) for row in block.iter("tr")
            )
            return 1.4 + sum(max(LEADING, *row) for row in rows)
        case "pre":
            code = (block.text or "").expandtabs(4).split("\n")
            is_cut = CODE_LETTER * max(map(len, code)) > room.width
            return float("inf") if is_cut else LEADING * len(code) + 1.5
        case "hr":
            return LEADING
    return lines(block, room)


def _tallness(node: Element) -> float:
    parts = [_tallness(child) for child in node] or [LEADING]
    match node.tag:
        case "mtable":
            return sum(parts) + 0.3 * len(parts)
        case "mfrac":
            return sum(parts)
        case "mover" | "munder" | "munderover" if not node.get("accent"):
            return parts[0] + _SCRIPT * sum(parts[1:])
    return max(parts) + (0.5 if node.tag in ("menclose", "msqrt", "mroot") else 0)


def _natural_columns(table: Element) -> list[float]:
    rows = table.iter("tr") if table.tag == "table" else table
    cells = [[width(cell) for cell in row] for row in rows]
    count = max(map(len, cells), default=0)
    return [max(row[index] for row in cells if index < len(row)) for index in range(count)]


def _letters(text: str | None) -> float:
    return sum(
        0.31 if c in _NARROW else 0.85 if c in _BROAD else 0.68 if c.isupper() else 0.52
        for c in text or ""
    )
