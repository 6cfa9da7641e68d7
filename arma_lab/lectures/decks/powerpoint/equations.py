"""A formula as a native equation: from our MathML to Office's OMML, as PowerPoint writes it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import takewhile
from xml.etree.ElementTree import Element

from arma_lab.formulas import mathml
from arma_lab.lectures.decks.powerpoint.ooxml import el
from arma_lab.lectures.decks.powerpoint.runs import Type

TOKENS = ("mi", "mn", "mo", "mtext")
ACCENTS = dict(
    zip(
        "ˆ\u0302˜\u0303ˇ\u030c˙¨¯→",
        "\u0302\u0302\u0303\u0303\u030c\u030c\u0307\u0308\u0305\u20d7",
        strict=True,
    )
)
RULE, BRACES = "―", ("⏟", "⏞")
_STACKED = ("munder", "mover", "munderover")
_SUMS, _INTEGRALS = set("∑∏⋃⋂"), set("∫∬∮")
_OPENING, _CLOSING, _BARS = set("([{⟨⌊⌈"), set(")]}⟩⌋⌉"), set("|‖")
_NOTHING = "\u200b"
"""An empty place would show as a dotted box."""
_SPACES = {"\u2003": 1, "\u2002": 1 / 2, "\u2005": 1 / 4, "\u2006": 1 / 6}
_EMS = {"em": 1, "ex": 0.43, "pt": 0.1, "mm": 0.285, "cm": 2.85}
_OFFICE_SIGNS = str.maketrans("*•⧵⟂", "∗∙∖⊥")
_STYLE = re.compile(r"(?:(?:BOLD|ITALIC|SCRIPT|FRAKTUR|DOUBLE STRUCK|SANS SERIF|MONOSPACE) )+")
_COLOURS = {
    "red": "#ff0000",
    "blue": "#0000ff",
    "green": "#008000",
    "orange": "#ffa500",
    "purple": "#800080",
    "brown": "#a52a2a",
    "gray": "#808080",
    "teal": "#008080",
    "magenta": "#ff00ff",
    "violet": "#ee82ee",
}


def equation(
    code: str,
    look: Type,
    *,
    is_displayed: bool = False,
    ending: str = "",
    side: str = "centerGroup",
) -> Element:
    """An a14:m for a paragraph. `ending` is the punctuation after a displayed formula."""
    row = mathml.converted(code)[0]
    if ending:
        row.append(el("mtext", ending))
    # The words round it may be bold, but a bold letter would be a vector.
    setter = _Setter(replace(look, is_bold=False, is_italic=False, link=""), is_displayed)
    maths = setter.place("m:oMath", row)
    if is_displayed:
        maths = el("m:oMathPara", el("m:oMathParaPr", _setting("jc", side)), maths)
    return el("a14:m", maths)


def letters(token: Element) -> str:
    """Office tells a slanted, bold or script letter by its place in Unicode."""
    text = (token.text or "").translate(_OFFICE_SIGNS)
    usual = "italic" if token.tag == "mi" and len(text) == 1 else "normal"
    style = token.get("mathvariant", usual).replace("-", " ").upper()
    known = _alphabets()
    nearest = "BOLD" if style == "BOLD ITALIC" else style  # which has digits
    return "".join(known.get((style, c)) or known.get((nearest, c), c) for c in text)


def ems(space: Element) -> float:
    """Office has no negative space, so that counts as none."""
    found = re.fullmatch(r"([\d.]+)(em|ex|pt|mm|cm)", space.get("width", ""))
    return float(found[1]) * _EMS[found[2]] if found else 0


def is_aligned(table: Element) -> bool:
    return table.get("displaystyle") == "true"


@cache
def _alphabets() -> dict[tuple[str, str], str]:
    found = {("ITALIC", "h"): "ℎ"}
    for letter in map(chr, (*range(0x2100, 0x2135), *range(0x1D400, 0x1D800))):
        name = unicodedata.name(letter, "").removeprefix("MATHEMATICAL ").replace("-", " ")
        style = _STYLE.match(name)
        if style and (form := unicodedata.decomposition(letter)).startswith("<font>"):
            found[style[0].strip(), chr(int(form.split()[1], 16))] = letter
    return found


def _setting(name: str, value: str | int = "on") -> Element:
    return el(f"m:{name}", m_val=value)


def _base(node: Element) -> Element:
    while node.tag in (*mathml.SCRIPTS, "mpadded") and len(node):
        node = node[0]
    return node


def _paired(nodes: Iterable[Element]) -> list[Element]:
    """Each pair of brackets as one row. It stretches if it is large, or carries a script."""
    row: list[Element] = []
    openings: list[int] = []
    for node in nodes:
        bracket = node[0] if node.tag in ("msub", "msup", "msubsup") else node
        sign = bracket.text if bracket.tag == "mo" else None
        is_bar = sign in _BARS and "minsize" in bracket.attrib
        if openings and (sign in _CLOSING or (is_bar and row[openings[-1]].text == sign)):
            start = openings.pop()
            first, *inner = row[start:]
            is_large = bracket is not node or "minsize" in first.attrib
            if is_large:
                first = el("mo", first.text, fence="true", form="prefix")
            last = el("mo", sign, fence="true", form="postfix") if is_large else bracket
            pair = el("mrow", first, *inner, last, paired="true")
            row[start:] = [pair if bracket is node else el(node.tag, pair, *node[1:])]
            continue
        if bracket is node and (sign in _OPENING or is_bar):
            openings.append(len(row))
        row.append(node)
    return row


def _is_operand(node: Element) -> bool:
    """Whether a sum that has begun goes on over it."""
    return node.get("form") != "infix" and node.text not in (",", ";") and ems(node) < 1


def _is_fence(node: Element, form: str | None) -> bool:
    is_sized = "minsize" in node.attrib
    return node.get("fence") == "true" and node.get("form") == form and not is_sized


@dataclass(frozen=True)
class _Setter:
    look: Type
    is_displayed: bool

    def place(self, tag: str, *nodes: Element) -> Element:
        return self._holding(tag, self._row(_paired(nodes)))

    def _holding(self, tag: str, content: Iterable[Element]) -> Element:
        return el(tag, *([*content] or [self._run(_NOTHING)]))

    def _row(self, nodes: Sequence[Element]) -> Iterator[Element]:
        index = 0
        while index < len(nodes):
            node = nodes[index]
            index += 1
            operator = node[0] if node.tag in mathml.SCRIPTS else node
            if operator.tag == "mo" and operator.text in _SUMS | _INTEGRALS:
                operand = [*takewhile(_is_operand, nodes[index:])]
                index += len(operand)
                yield self._sum(node, operand)
            else:
                yield from self._one(node)

    def _one(self, node: Element) -> Iterator[Element]:
        match node.tag:
            case "mi" | "mn" | "mo" | "mtext":
                yield from [self._token(node)] if node.text else []
            case "mspace":
                yield from self._space(ems(node))
            case "mfrac":
                kind = _setting("type", "noBar") if node.get("linethickness") == "0" else None
                parts = map(self._inner().place, ("m:num", "m:den"), node)
                yield self._object("f", [kind], *parts)
            case "msqrt":
                yield self._object("rad", [_setting("degHide")], el("m:deg"), self._e(*node))
            case "mroot":
                degree = self._inner().place("m:deg", *node[1:])
                yield self._object("rad", [], degree, self._e(node[0]))
            case "msub" | "msup" | "msubsup":
                yield self._scripted(node)
            case "munder" | "mover" | "munderover":
                yield from self._stacked(node)
            case "menclose":
                struck = ("hideTop", "hideBot", "hideLeft", "hideRight", "strikeBLTR")
                settings = () if node.get("notation") == "box" else map(_setting, struck)
                yield self._object("borderBox", settings, self._e(*node))
            case "mphantom":
                yield self._object("phant", [_setting("show", "off")], self._e(*node))
            case "mtable":
                if len(node):
                    yield self._aligned(node) if is_aligned(node) else self._matrix(node)
            case "mstyle":
                yield from self._styled(node)
            case _ if len(node) and _is_fence(node[0], "prefix"):
                yield self._fenced(node)
            case _ if node.get("paired"):
                for part in (node[:-1], node[-1:]):  # a sum ends before the closing bracket
                    yield from self._row(part)
            case _:
                yield from self._row(_paired(node))

    def _inner(self) -> "_Setter":
        return replace(self, is_displayed=False)

    def _e(self, *nodes: Element) -> Element:
        return self.place("m:e", *nodes)

    def _properties(self, **changes: bool) -> Element:
        return replace(self.look, font="Cambria Math").properties("a:rPr", is_exact=True, **changes)

    def _object(self, name: str, settings: Iterable[Element | None], *parts: Element) -> Element:
        control = el("m:ctrlPr", self._properties(is_italic=True))
        return el(f"m:{name}", el(f"m:{name}Pr", *settings, control), *parts)

    def _run(self, text: str, style: Element | None = None, **changes: bool) -> Element:
        own = None if style is None else el("m:rPr", style)
        return el("m:r", own, self._properties(**changes), el("m:t", text))

    def _token(self, node: Element) -> Element:
        variant = node.get("mathvariant", "")
        is_bold = "bold" in variant
        if node.tag == "mtext" or node.text in ("&", "#"):  # which would align an equation
            words = node.text or ""
            return self._run(words, el("m:nor"), is_bold=is_bold, is_italic="italic" in variant)
        text = letters(node)
        is_upright = any(c.isalpha() and c in (node.text or "") and c < "\u2000" for c in text)
        if is_upright:
            return self._run(text, _setting("sty", "b" if is_bold else "p"), is_bold=is_bold)
        return self._run(text, is_bold=is_bold, is_italic=variant != "bold")

    def _space(self, width: float) -> Iterator[Element]:
        text = ""
        for space, size in _SPACES.items():
            count = int((width + 0.04) / size)
            text, width = text + space * count, width - count * size
        if text:
            yield self._run(text)

    def _styled(self, node: Element) -> Iterator[Element]:
        ink = _COLOURS.get(node.get("mathcolor", ""), self.look.colour)
        style = node.get("displaystyle")
        is_displayed = self.is_displayed and style != "false"
        content = _Setter(replace(self.look, colour=ink), is_displayed)._row(_paired(node))
        if self.is_displayed and not is_displayed and node.find(".//mfrac") is not None:
            smaller = el("m:argPr", _setting("argSz", -1))
            yield self._object("box", [], el("m:e", smaller, *content))
        else:
            yield from content

    def _scripts(self, node: Element) -> dict[str, Element]:
        pairs = zip(mathml.SCRIPTS.get(node.tag, ()), node[1:], strict=False)
        return {side: self._inner().place(f"m:{side}", script) for side, script in pairs}

    def _scripted(self, node: Element) -> Element:
        scripts = self._scripts(node)
        name = "s" + "".join(map(str.title, scripts))
        return self._object(name, [], self._e(node[0]), *scripts.values())

    def _sum(self, node: Element, operand: Sequence[Element]) -> Element:
        sign, limits = _base(node).text or "", self._scripts(node)
        is_stacked = self.is_displayed and (sign in _SUMS or node.tag in _STACKED)
        settings = [_setting("chr", sign), _setting("limLoc", "undOvr" if is_stacked else "subSup")]
        settings += [_setting(f"{side}Hide") for side in ("sub", "sup") if side not in limits]
        below, above = (limits.get(side, el(f"m:{side}")) for side in ("sub", "sup"))
        summed = self._holding("m:e", self._row(operand))
        return self._object("nary", settings, below, above, summed)

    def _stacked(self, node: Element) -> Iterator[Element]:
        base, *marks = node
        sign = marks[0].text if len(marks) == 1 and marks[0].tag == "mo" else None
        side, other = ("top", "bot") if node.tag == "mover" else ("bot", "top")
        if sign in ACCENTS and side == "top":
            yield self._object("acc", [_setting("chr", ACCENTS[sign])], self._e(base))
        elif sign == RULE:
            yield self._object("bar", [_setting("pos", side)], self._e(base))
        elif sign in BRACES:
            yield self._stretched(sign, side, other, self._e(base))
        elif base.get("movablelimits"):
            yield from self._space(1 / 6)
            yield self._limits(node) if self.is_displayed else self._scripted(node)
            yield from self._space(1 / 6)
        else:
            yield self._limits(node)

    def _stretched(self, sign: str, side: str, level: str, content: Element) -> Element:
        """`level` is the edge that lies on the line."""
        settings = [_setting("chr", sign), _setting("pos", side), _setting("vertJc", level)]
        return self._object("groupChr", settings, content)

    def _limits(self, node: Element) -> Element:
        base, marks = node[0], dict(zip(mathml.SCRIPTS[node.tag], node[1:], strict=False))
        content = [*self._row([base])]
        if base.text in ("→", "←") and base.get("stretchy") == "true" and "sup" in marks:
            arrow = self._stretched(base.text, "bot", "bot", self._inner()._e(marks.pop("sup")))
            content = [self._object("box", [_setting("opEmu")], el("m:e", arrow))]
        for side, mark in marks.items():
            parts = self._holding("m:e", content), self._inner().place("m:lim", mark)
            content = [self._object("limLow" if side == "sub" else "limUpp", [], *parts)]
        return content[0]

    def _fenced(self, row: Element) -> Element:
        first, *inner = row
        last = inner.pop().text if inner and _is_fence(inner[-1], "postfix") else ""
        middle = next((node.text for node in inner if _is_fence(node, None)), None)
        parts: list[list[Element]] = [[]]
        for node in inner:
            if middle and node.text == middle and _is_fence(node, None):
                parts.append([])
            else:
                parts[-1].append(node)
        settings = [
            _setting("begChr", first.text or ""),
            _setting("sepChr", middle) if middle else None,
            _setting("endChr", last or ""),
        ]
        return self._object("d", settings, *(self._e(*part) for part in parts))

    def _aligned(self, table: Element) -> Element:
        """As in LaTeX, every other & is a place to align at, and the rest part the columns."""
        rows = []
        for cells in table:
            content: list[Element] = []
            for index, cell in enumerate(cells):
                if index:
                    content += [*self._space(0 if index % 2 else 2), self._run("&")]
                content += self._row(_paired(cell))
            rows.append(self._holding("m:e", content))
        return self._object("eqArr", [], *rows)

    def _matrix(self, table: Element) -> Element:
        """Office draws no rule in a matrix, so a bar in each row or under each cell stands in."""
        widest, rows, sides = max(table, key=len), [], []
        is_ruled = ["after" in cell.get("data-rules", "") for cell in widest]
        for cell, has_rule in zip(widest, is_ruled, strict=True):
            sides += [cell.get("columnalign", "center"), *["center"] * has_rule]
        for cells in table:
            places = []
            for index, has_rule in enumerate(is_ruled):
                cell = cells[index] if index < len(cells) else el("mtd")
                place = self._e(*cell)
                if "below" in cell.get("data-rules", ""):
                    place = el("m:e", self._object("bar", [_setting("pos", "bot")], place))
                places += [place, el("m:e", self._run("│"))] if has_rule else [place]
            rows.append(el("m:mr", *places))
        columns = (el("m:mcPr", _setting("count", 1), _setting("mcJc", side)) for side in sides)
        settings = [_setting("plcHide"), el("m:mcs", *(el("m:mc", each) for each in columns))]
        return self._object("m", settings, *rows)
