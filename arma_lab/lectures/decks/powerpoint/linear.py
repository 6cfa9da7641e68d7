"""A formula in one line, for where an equation cannot stand: a title, notes, a description.

It gains every bracket that its meaning needs.
"""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from arma_lab.formulas import mathml
from arma_lab.lectures.decks.powerpoint import equations

_SMALL = {
    "sub": dict(
        zip("0123456789+−=aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
    ),
    "sup": dict(zip("0123456789+−dhijkmnpst′″*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵈʰⁱʲᵏᵐⁿᵖˢᵗ′″*", strict=True)),
}
_MARKS = {
    "\u0302": "hat",
    "\u0303": "tilde",
    "\u030c": "check",
    "\u0307": "dot",
    "\u0308": "ddot",
    "\u0305": "bar",
    "\u20d7": "vec",
    "\u0332": "underline",
}


def as_text(code: str) -> str:
    return html.unescape(_written(code, has_tags=False))


def as_markup(code: str) -> str:
    """XHTML with em, sub and sup."""
    return _written(code, has_tags=True)


def _written(code: str, *, has_tags: bool) -> str:
    return re.sub(" +", " ", _Writer(has_tags).one(mathml.converted(code)[0])).strip()


def _core(node: Element) -> Element:
    while node.tag in ("mrow", "mstyle", "mpadded") and len(node) == 1:
        node = node[0]
    return node


def _is_whole(node: Element) -> bool:
    """Whether it is read as one thing without brackets."""
    node = _core(node)
    if node.tag in mathml.SCRIPTS:
        return _is_whole(node[0])
    is_fenced = len(node) > 1 and node[0].get("fence") == node[-1].get("fence") == "true"
    return is_fenced or node.tag in ("mi", "mn", "mo", "msqrt")


def _binds(node: Element | None) -> bool:
    """Whether a slash or a root beside it could be taken to reach over it."""
    if node is None or equations.ems(node) >= 1:
        return False
    return node.get("form") is None and node.text not in (*"([,.)]",)


@dataclass(frozen=True)
class _Writer:
    has_tags: bool

    def one(self, node: Element) -> str:
        match node.tag:
            case "mi" | "mn" | "mo" | "mtext":
                return self._token(node)
            case "mspace":
                return "\u2003" if equations.ems(node) >= 1 else " " * (equations.ems(node) > 0)
            case "mfrac" if node.get("linethickness") == "0":
                return " choose ".join(map(self._whole, node))
            case "mfrac":
                return "/".join(map(self._whole, node))
            case "msqrt":
                is_bare = len(node) == 1 and _core(node[0]).tag in equations.TOKENS
                return f"√{self._row(node[:])}" if is_bare else f"√({self._row(node[:])})"
            case "mroot":
                return f"({self.one(node[0])})^(1/{self._whole(node[1])}) "
            case "mphantom":
                return ""
            case "menclose":
                name = "boxed" if node.get("notation") == "box" else "cancelled"
                return f" {name}({self._row(node[:])})"
            case "mtable":
                between = " " if equations.is_aligned(node) else ", "
                return "; ".join(between.join(map(self.one, row)) for row in node)
        return self._scripted(node) if node.tag in mathml.SCRIPTS else self._row(node[:])

    def _row(self, nodes: Sequence[Element]) -> str:
        pieces = []
        solid = [n for n in nodes if n.tag != "mspace" or equations.ems(n) >= 1]
        neighbours = zip([None, *solid], [*solid[1:], None], strict=False)
        beside = dict(zip(solid, neighbours, strict=False))
        for node in nodes:
            text, (before, after) = self.one(node), beside.get(node, (None, None))
            kind = _core(node).tag
            if kind == "mfrac" and (_binds(before) or _binds(after) or _opens(after)):
                text = f"({text})"
            elif kind == "msqrt" and not text.startswith("√(") and (_binds(after) or _opens(after)):
                text = f"√({text[1:]})"
            pieces.append(text)
        return "".join(pieces)

    def _whole(self, node: Element) -> str:
        return self.one(node) if _is_whole(node) else f"({self.one(node)})"

    def _token(self, node: Element) -> str:
        is_styled = node.tag != "mtext" and node.get("mathvariant") not in (None, "italic")
        text = html.escape(equations.letters(node) if is_styled else node.text or "")
        if node.get("form") == "infix":
            return f" {text} "
        is_letter = node.tag == "mi" and len(text) == 1 and text.isalpha() and not is_styled
        if is_letter and self.has_tags:
            return f"<em>{text}</em>"
        return ", " if text == "," else text.replace("\u00a0", " ")

    def _scripted(self, node: Element) -> str:
        base, *marks = node
        sign = marks[0].text if node.tag in ("mover", "munder") and marks[0].tag == "mo" else None
        if sign in equations.BRACES:
            return f"({self.one(base)})"
        rule = "\u0305" if node.tag == "mover" else "\u0332"
        if mark := rule if sign == equations.RULE else equations.ACCENTS.get(sign or ""):
            if _core(base).tag == "mi":
                return re.sub("(</em>)?$", rf"{mark}\1", self.one(base), count=1)
            return f" {_MARKS[mark]}({self.one(base)})"
        if base.tag in ("mover", "munder") and base[1].text in equations.BRACES:
            return f"{self.one(base)} [that is, {self._row(marks)}] "
        scripts = "".join(map(self._script, mathml.SCRIPTS[node.tag], marks))
        is_bare = _is_whole(base) and _core(base).tag != "msqrt"
        text = self.one(base) if is_bare or not self.one(base) else f"({self.one(base)})"
        is_operator = _core(base).tag == "mo" and node.tag not in ("msub", "msup", "msubsup")
        return f" {text.strip()}{scripts} " if is_operator else text + scripts

    def _script(self, side: str, node: Element) -> str:
        if self.has_tags:
            return f"<{side}>{_tight(_Writer(has_tags=False).one(node))}</{side}>"
        text = _tight(self.one(node))
        if all(letter in _SMALL[side] for letter in text):
            return "".join(_SMALL[side][letter] for letter in text)
        sign = "_" if side == "sub" else "^"
        return f"{sign}{text} " if len(text) == 1 else f"{sign}({text})"


def _opens(node: Element | None) -> bool:
    return node is not None and node.text in ("(", "[")


def _tight(text: str) -> str:
    return re.sub(r" *([+−=→]) *", r"\1", text).strip()
