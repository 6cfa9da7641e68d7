"""Words as PowerPoint's paragraphs and tables."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any
from xml.etree.ElementTree import Element

from arma_lab.lectures import words
from arma_lab.lectures.decks.powerpoint import linear
from arma_lab.lectures.decks.powerpoint.equations import equation
from arma_lab.lectures.decks.powerpoint.ooxml import PIXEL, el, fill
from arma_lab.lectures.decks.powerpoint.pieces import Block, Piece, blocks_in
from arma_lab.lectures.decks.powerpoint.runs import Type

CODE_FONT = "Courier New"
_LEVELS = 5
_INDENT = 40 * PIXEL
_STYLES: dict[str, dict[str, Any]] = {
    "strong": {"is_bold": True},
    "h3": {"is_bold": True},
    "th": {"is_bold": True},
    "em": {"is_italic": True},
    "s": {"is_struck": True},
    "code": {"font": CODE_FONT},
    "sub": {"baseline": -25000},
    "sup": {"baseline": 30000},
}
_VERDICTS: dict[str, dict[str, Any]] = {
    "right": {"colour": "#1d6b37", "highlight": "#d5eedc"},
    "wrong": {"colour": "tx2"},
}
_NUMBERINGS = {"number": "arabicPeriod", "letter": "alphaUcPeriod"}
_MOST_NUMBERED = 32767
_ALIGNMENTS = {"left": "l", "center": "ctr", "right": "r"}
_NO_STYLE_NO_GRID = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"


def list_levels(look: Type | None = None, gap: int = 35) -> list[Element]:
    """For a master, or a shape that inherits no bullets. `gap` is in hundredths of a line."""
    return [
        el(
            f"a:lvl{level + 1}pPr",
            el("a:lnSpc", el("a:spcPct", val=105_000)),
            el("a:spcBef", el("a:spcPct", val=1000 * (min(gap, 20) if level else gap))),
            el("a:buClr", el("a:schemeClr", val="accent1")),
            el("a:buFont", typeface="Arial"),
            el("a:buChar", char="•–"[level % 2]),
            look.properties("a:defRPr") if look else None,
            marL=(level + 1) * _INDENT,
            indent=-_INDENT,
            algn="l",
        )
        for level in range(_LEVELS)
    ]


def spoken(node: Element) -> str:
    """As bare text, with each formula in one line."""
    if code := node.get("data-latex"):
        return linear.as_text(code)
    inner = (node.text or "") + "".join(spoken(each) + (each.tail or "") for each in node)
    address = node.get("href", "")
    if address and inner not in address:
        return f"{inner} ({address})"
    if node.tag == "tr":
        return "; ".join(map(spoken, node)) + "\n"
    if node.tag == "br" or node.get("class") == "displayed":
        return f" {inner} "
    return node.get("alt", inner)


def described(blocks: Sequence[Block], *, is_answered: bool = False) -> list[str]:
    """A line for each block, or for each row of one."""
    lines = []
    for block in blocks:
        label = {"number": f"{block.number}. ", "letter": f"{chr(64 + block.number)}. "}
        verdict = " (right)" * (is_answered and block.verdict == "right" and bool(block.marker))
        text = label.get(block.marker, "") + spoken(block.node).strip() + verdict
        lines += text.splitlines()
    return lines


def notes(source: str) -> list[Element]:
    """In bare text, which every presenter's screen can show."""
    found = []
    for block in blocks_in(words.tree_of(source)):
        for line in described([block]):
            look = None
            if block.marker == "bullet":
                indent = _INDENT // 2
                bullet = el("a:buChar", char="•")
                look = el("a:pPr", bullet, marL=block.depth * indent, indent=-indent)
            found.append(el("a:p", look, run(line, Type())))
    return found


def run(text: str, look: Type) -> Element:
    return el("a:r", look.properties(), el("a:t", text))


def line(text: str, look: Type, align: str | None = None) -> Element:
    """A paragraph with no bullet."""
    content = run(text, look) if text else look.properties("a:endParaRPr")
    return el("a:p", el("a:pPr", el("a:buNone"), marL=0, indent=0, algn=align), content)


@dataclass(frozen=True)
class Typist:
    look: Type
    link: Callable[[str], str]
    """From an address to the id of the slide's relationship to it."""
    is_answered: bool = False

    def title(self, source: str) -> Element:
        """Its formulas are text, so that an outline and every other program have all of it."""
        tree = words.tree_of(source)
        for node in tree.findall(".//*[@data-latex]"):
            flat = words.tree_of(linear.as_markup(node.attrib.pop("data-latex")))
            node.text, node[:] = flat.text, flat[:]
        for node in tree.iter():
            node.attrib.pop("class", None)
        return el("a:p", *self._inline(tree, self.look))

    def paragraphs(self, blocks: Sequence[Block]) -> list[Element]:
        found = []
        counts: dict[int, tuple[int, int]] = {}
        for block in blocks:
            look = self.look
            if self.is_answered and block.verdict:
                look = replace(look, **_VERDICTS[block.verdict])
            lines = self._lines(block.node, look)
            if self.is_answered and block.verdict == "right" and block.marker:
                is_displayed = any(each.find("m:oMathPara") is not None for each in lines[-1])
                lines += [[]] * is_displayed
                lines[-1] = [*lines[-1], run("\u00a0✓", look)]
            if block.marker == "number" and not 1 <= block.number <= _MOST_NUMBERED:
                lines[0].insert(0, run(f"{block.number}. ", look))
                block = replace(block, marker="")
            for index, content in enumerate(lines):
                settings = _settings(replace(block, marker="") if index else block, counts)
                found.append(el("a:p", settings, *content, look.properties("a:endParaRPr")))
        return found

    def table(self, piece: Piece, across: float, down: float, em: float) -> Element:
        """Ruled above, under its head and below. The scales turn pixels into the slide's."""
        rows = [*piece.blocks[0].node.iter("tr")]
        rules = [("tx1", 2), ("tx1", 1), *[("#c3c9d3", 0.5)] * (len(rows) - 2)][: len(rows)]
        rules.append(("tx1", 2))
        written = [
            el(
                "a:tr",
                *(self._cell(cell, rules[index : index + 2], em) for cell in row),
                h=round(height * down * PIXEL),
            )
            for index, (row, height) in enumerate(zip(rows, piece.rows, strict=True))
        ]
        columns = (el("a:gridCol", w=round(width * across * PIXEL)) for width in piece.columns)
        style = el("a:tblPr", el("a:tableStyleId", _NO_STYLE_NO_GRID), firstRow=1)
        return el("a:tbl", style, el("a:tblGrid", *columns), *written)

    def _cell(self, cell: Element, rules: Sequence[tuple[str, float]], em: float) -> Element:
        side = _ALIGNMENTS[cell.get("data-align", "left")]
        paragraphs = (
            el("a:p", el("a:pPr", algn=side), *content, self.look.properties("a:endParaRPr"))
            for content in self._lines(cell, self.look)
        )
        edges = zip("LRTB", [("", 0), ("", 0), *rules], strict=True)
        borders = (el(f"a:ln{e}", fill(ink), w=round(width * PIXEL)) for e, (ink, width) in edges)
        # The margin that the text does not touch is slack.
        left, right = (round(em * PIXEL * (0.45 if side == edge else 0.1)) for edge in "lr")
        margins = {"marL": left, "marR": right, "marT": PIXEL, "marB": PIXEL}
        return el(
            "a:tc",
            el("a:txBody", el("a:bodyPr"), el("a:lstStyle"), *paragraphs),
            el("a:tcPr", *borders, fill(""), anchor="ctr", **margins),
        )

    def _lines(self, node: Element, look: Type) -> list[list[Element]]:
        """A displayed formula takes a paragraph of its own."""
        if (alone := _lone_tall_formula(node)) is not None:
            code, ending = alone.attrib["data-latex"], alone.tail or ""
            return [[equation(code, look, is_displayed=True, ending=ending, side="left")]]
        lines: list[list[Element]] = [[]]
        for each in self._inline(node, look):
            if each.find("m:oMathPara") is not None:
                lines += [[each], []]
            elif lines[-1] or each.tag != "a:r":
                lines[-1].append(each)
            elif text := (each[1].text or "").lstrip(" "):
                each[1].text = text
                lines[-1].append(each)
        return [each for each in lines if each] or [[]]

    def _inline(self, node: Element, look: Type) -> Iterator[Element]:
        look = replace(look, **_STYLES.get(node.tag, {}))
        if node.tag == "a":
            look = replace(look, link=self.link(node.attrib["href"]))
        if node.tag == "br":
            yield el("a:br", look.properties())
        elif node.get("class") == "displayed":
            code, ending = node[0].attrib["data-latex"], node[0].tail or ""
            yield equation(code, look, is_displayed=True, ending=ending)
        elif "data-latex" in node.attrib:
            yield equation(node.attrib["data-latex"], look)
        else:
            yield from [run(node.text, look)] if node.text else []
            for child in node:
                yield from self._inline(child, look)
                yield from [run(child.tail, look)] if child.tail else []


def _lone_tall_formula(node: Element) -> Element | None:
    """As in a derivation. Only in a displayed equation does a fraction keep its full size."""
    if node.tag != "p" or len(node) != 1 or node.text or node[0].tail:
        return None
    formula = node[0][0] if node[0].get("class") == "punctuated" else node[0]
    return formula if r"\dfrac" in formula.get("data-latex", "") else None


def _settings(block: Block, counts: dict[int, tuple[int, int]]) -> Element:
    """`counts` has the first and last number at each depth. Any other paragraph ends a count."""
    depth, level = block.depth, max(block.depth - 1, 0) or None
    first, last = counts.get(depth, (block.number, block.number - 1))
    for ended in [each for each in counts if each >= depth]:
        del counts[ended]
    if block.marker == "bullet":
        return el("a:pPr", lvl=level)
    if not block.marker:
        return el("a:pPr", el("a:buNone"), marL=depth * _INDENT, lvl=level, indent=0)
    first = first if last + 1 == block.number else block.number
    counts[depth] = first, block.number
    numbering = el(
        "a:buAutoNum", type=_NUMBERINGS[block.marker], startAt=(first > 1 and first) or None
    )
    hanging = round(_INDENT * (1.4 if block.number > 9 else 1))
    margin = (depth - 1) * _INDENT + hanging
    font = el("a:buFont", typeface="+mj-lt")
    return el("a:pPr", font, numbering, marL=margin, lvl=level, indent=-hanging)
