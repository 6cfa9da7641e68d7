"""MathML on one line of markup, with brackets or words for whatever its layout said."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element

from arma_lab.formulas.mathml import RELATIONS, SCRIPTS

HARD, THIN, WIDE = "\u00a0", "\u202f", "\u2003"
_GROUPS = ("math", "mrow", "mstyle", "mpadded", "mtd")
_GAPS = ("1em", "2em")
_ACCENTS = {"ˆ": "\u0302", "¯": "\u0304", "―": "\u0305", "˜": "\u0303", "˙": "\u0307"}
_ACCENTS |= {"¨": "\u0308", "ˇ": "\u030c", "→": "\u20d7"}
_OVER_SEVERAL = {"\u0302": "^", "\u0303": "~", "\u030c": "ˇ", "―": "¯"}
_PRODUCTS = ("×", "·", "⋅")


def spelled(parts: Iterable[Element], *, is_tight: bool = False) -> str:
    """In a script, `is_tight` leaves out the spaces round operators."""
    row = [*_flat(parts)]
    pieces = []
    for index, node in enumerate(row):
        before, after = _nearest(row[:index][::-1]), _nearest(row[index + 1 :])
        piece = _one(node, is_tight)
        if node.get("width") in _GAPS and _needs_a_comma(before, after):
            piece = f",{piece}"
        pieces.append(f"({piece})" if _could_be_misread(before, node, after) else piece)
    return "".join(pieces)


def _flat(parts: Iterable[Element]) -> Iterator[Element]:
    for node in parts:
        if node.tag in _GROUPS:
            yield from _flat(node)
        elif node.tag != "mphantom":
            yield node


def _nearest(nodes: Sequence[Element]) -> Element | None:
    return next((n for n in nodes if n.tag != "mspace" or n.get("width") in _GAPS), None)


def _needs_a_comma(before: Element | None, after: Element | None) -> bool:
    """Or two equations side by side would run into one."""
    if before is None or after is None or {before.tag, after.tag} & {"mtext", "mspace"}:
        return False
    is_joined = "infix" in (before.get("form"), after.get("form"))
    return not is_joined and before.text not in (",", ";", ":")


def _could_be_misread(before: Element | None, node: Element, after: Element | None) -> bool:
    if node.tag == "menclose" and node.get("notation") == "box" and not _is_one_thing(node):
        return not all(each is None or each.text in RELATIONS for each in (before, after))
    if node.tag != "mfrac" or node.get("linethickness") == "0":
        return False
    return not (_parts_from(before, "([{,;×·⋅", -1) and _parts_from(after, ")]},;.", 0))


def _parts_from(neighbour: Element | None, signs: str, side: int) -> bool:
    if neighbour is None or neighbour.tag == "mspace" or neighbour.text in set(signs):
        return True
    if neighbour.tag == "mtext":
        return (neighbour.text or " ")[side].isspace()
    return neighbour.text in RELATIONS or neighbour.text in set("+−±∓")


def _is_one_thing(parts: Iterable[Element]) -> bool:
    """One symbol with its scripts, or all within one pair of brackets."""
    row = [*_flat(parts)]
    if len(row) == 1:
        return row[0].tag not in ("mfrac", "menclose", "mtext")
    depth = 0
    for index, node in enumerate(row):
        sign = next(_flat(node), node).text if node.tag in SCRIPTS else node.text
        depth += (sign in ("(", "[")) - (sign in (")", "]"))
        if depth <= 0:
            return index == len(row) - 1
    return False


def _whole(node: Element, is_tight: bool) -> str:
    text = spelled([node], is_tight=is_tight)
    return text if _is_one_thing([node]) else f"({text.strip()})"


def _one(node: Element, is_tight: bool) -> str:
    text = html.escape(node.text or "", quote=False)
    match node.tag:
        case "mi" if len(text) == 1 and text.isascii() and text.isalpha():
            return f"<i>{text}</i>"
        case "mo" if not is_tight and (node.get("form") == "infix" or text in _PRODUCTS):
            return f"{HARD if text in _PRODUCTS else ' '}{text}{HARD}"
        case "mo" if not is_tight and text == ",":
            return ", "
        case "mspace":
            return f"{WIDE} " if node.get("width") in _GAPS else THIN
        case "mfrac" if node.get("linethickness") == "0":
            return f"{HARD}choose{HARD}".join(_whole(part, is_tight) for part in node)
        case "mfrac":
            return "/".join(_whole(part, is_tight) for part in node)
        case "msqrt":
            return f"√({spelled(node, is_tight=is_tight)})"
        case "mroot":
            power = _unbroken("sup", f"1/{_whole(node[1], True)}")
            return f"({spelled(node[:1], is_tight=is_tight)}){power}"
        case "menclose" if node.get("notation") != "box":
            return _unbroken("s", spelled(node, is_tight=is_tight))
        case "mtable":
            return "; ".join(_cells(row, is_tight) for row in node)
        case tag if tag in SCRIPTS:
            return _scripted(node, is_tight)
    return text + spelled(node, is_tight=is_tight)


def _cells(row: Element, is_tight: bool) -> str:
    """A cell that starts with a relation goes on with the one before."""
    line = ""
    for cell in row:
        text = spelled([cell], is_tight=is_tight)
        goes_on = "".join(cell.itertext())[:1] in RELATIONS or line.rstrip().endswith(",")
        line += text if goes_on or not line or not text else f", {text}"
    return line


def _scripted(node: Element, is_tight: bool) -> str:
    base, mark = [*_flat(node[:1])], node[1].text or ""
    text = spelled(base, is_tight=is_tight)
    is_single = len(base) == 1 and base[0].tag in ("mi", "mn")
    if node.tag == "mover" and is_single and mark in _ACCENTS:
        return re.sub(r"(</i>)?$", rf"{_ACCENTS[mark]}\1", text, count=1)
    if mark in ("⏟", "⏞"):
        return f"[{text}]"
    is_over_all = node.tag in ("mover", "munder") and not _is_one_thing(base)
    is_piled = len(base) == 1 and base[0].tag in ("mfrac", "mroot", "msqrt", "msup", "msubsup")
    if is_over_all or is_piled or (node.tag == "mover" and len(base) == 1 and len(base[0])):
        text = f"({text})"
    scripts = (_OVER_SEVERAL.get(s.text or "") or spelled([s], is_tight=True) for s in node[1:])
    return text + "".join(map(_unbroken, SCRIPTS[node.tag], scripts))


def _unbroken(tag: str, text: str) -> str:
    return f"<{tag}>{text.strip(' ').replace(' ', HARD)}</{tag}>"
