"""One formula's LaTeX as MathML, mended where the converter or a browser would differ from TeX."""

import html
import re
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol

SIGNS = frozenset("+−±∓")
RELATIONS = frozenset("=∼≈≃≡≠<>≤≥⇒⇐⇔⟹⟺→∝∈∉≢≁≉")
SCRIPTS = {
    "msub": ("sub",),
    "msup": ("sup",),
    "msubsup": ("sub", "sup"),
    "munder": ("sub",),
    "mover": ("sup",),
    "munderover": ("sub", "sup"),
}
"""What follows the base in each."""
_ROWS = ("mrow", "mtd", "mstyle", "msqrt")
_SCRIPTED = ("msub", "msup", "msubsup")
_STACKED = ("mover", "munder", "munderover")
_WITH_LIMITS = {"msub": "munder", "msubsup": "munderover"}
_TAKE_LIMITS = {"∑", "∏", "⋃", "⋂", "lim", "max", "min", "sup", "inf"}
_BRACKETS = set("()[]{}|‖")
_UPRIGHT = set("ΓΔΘΛΞΠΣΥΦΨΩ")
_BRACES = {"⏟": "underbrace", "⏞": "overbrace"}
# For each accent, the letter to set over one symbol, and the one that stretches over several.
_ACCENTS = {"^": "ˆ\u0302", "~": "˜\u0303", "ˇ": "ˇ\u030c"}
_NEGATIONS = {"=": r"\ne ", r"\in": r"\notin ", r"\equiv": "≢", r"\sim": "≁", r"\approx": "≉"}
NEGATED = re.compile(r"\\not\s*(=|\\(?:in|equiv|sim|approx)(?![a-z]))")
_RESPELLINGS = [
    (r"\\allowbreak|\\nonumber|\\notag|\\label\{[^{}]*\}", ""),
    (r"\\\\\[[-\d. ]+[a-z]{2}\]", r"\\\\ "),
    (r"\\(begin|end)\{(?:aligned|align|split)\}", r"\\\1{align*}"),
    (r"\\begin\{gather(?:ed|\*)?\}", r"\\displaystyle\\begin{matrix}"),
    (r"\\end\{gather(?:ed|\*)?\}", r"\\end{matrix}"),
    (r"\\(?:begin|end)\{equation\*?\}", ""),
    (r"\\mathscr\b", r"\\mathcal"),
    (r"\\mathrm\{([A-Za-z])\}", r"{\\mathrm \1}"),  # or one letter would stay slanted
    (r"\\arg(?![A-Za-z])", r"\\operatorname{arg}"),
    (r"(?<!\\)&\s*(?=\\end\b)", "&{}"),  # or the last row would be dropped
    (r"\\tag\{([^{}]*)\}", r"\\qquad\\text{(\1)}"),
]


def converted(code: str) -> Element:
    """A <math> that holds one <mrow>."""
    for pattern, spelling in _RESPELLINGS:
        code = re.sub(pattern, spelling, code)
    tree = convert_to_element(NEGATED.sub(lambda match: _NEGATIONS[match[1]], code))
    for node in tree.iter():
        if node.get("minsize") and (sign := convert_symbol(node.text or "")):  # as in \bigl\{
            node.text = chr(int(sign, 16))
        node.text = node.text and html.unescape(node.text)
    for node in [each for each in tree.iter() if each.tag in ("mfrac", *_SCRIPTED, *_STACKED)]:
        if len(node) > 3:  # a bracketed stack came as three of its parts
            _fence_stacks(node)
    for node in list(tree.iter()):
        _mend(node)
    for node in [each for each in tree.iter() if each.tag in _ROWS]:
        _fence_stacks(node)
        _mark_signs(node)
        _space_functions(node)
    for node in [each for each in tree.iter() if each.tag in (*_SCRIPTED, *_STACKED)]:
        _tighten_scripts(node)
    return tree


def _mend(node: Element) -> None:
    if node.tag == "mtext":
        node.text = re.sub(r"\\([%&_#${}])", r"\1", re.sub(r"\\[,;:\s]", "\u00a0", node.text or ""))
    elif node.tag in _WITH_LIMITS and (
        node[0].text in _TAKE_LIMITS or node[0].get("movablelimits")
    ):
        node.tag, node[0].tag = _WITH_LIMITS[node.tag], "mo"
        if len(node[0].text or "") > 1:
            node[0].attrib = {"movablelimits": "true", "lspace": "0.167em", "rspace": "0.167em"}
    elif node.tag in _STACKED:
        _mend_stack(node)
    elif node.tag == "mtable":
        _rule_table(node)
    elif node.tag in ("mi", "mo") and node.text and node.get("stretchy") != "true":
        _classify(node)


def _classify(node: Element) -> None:
    """The symbols that the converter takes for letters, and the letters for operators."""
    text = node.text = "∼" if node.text == "~" else node.text or ""
    if text in RELATIONS or text in ("±", "∓", "×"):
        node.tag = "mo"
    elif text in _BRACES:
        node.attrib = {"stretchy": "true", "class": _BRACES[text]}
    elif node.get("minsize") or (node.get("movablelimits") and node.get("lspace")):
        return
    elif text in _UPRIGHT and not node.get("mathvariant"):
        node.set("mathvariant", "normal")
    elif text in ("|", "∞", "/") or (text.isalpha() and len(text) > 1):
        node.tag, node.attrib = "mi", {"mathvariant": "normal"}


def _mend_stack(node: Element) -> None:
    mark = node[1]
    if mark.tag == "mo" and mark.text in _ACCENTS:
        node.set("accent", "true")
        is_wide = len(node[0]) > 1
        mark.text, mark.attrib = _ACCENTS[mark.text][is_wide], {"stretchy": str(is_wide).lower()}
    elif mark.tag == "mo" and mark.text in ("¯", "―"):
        node.set("accent" if node.tag == "mover" else "accentunder", "true")
        node.set("class", "ruled")
        mark.set("class", "rule")
    elif mark.tag == "mo" and mark.text == "→":
        node.set("accent", "true")
        mark.attrib = {"stretchy": "false", "mathsize": "60%"}
    elif node[0].tag == "mstyle" and mark.tag == "mpadded":  # an arrow with words on it
        node[0] = node[0][0]
        node[0].attrib |= {"stretchy": "true", "lspace": "0.28em", "rspace": "0.28em"}
        for label in node[1:]:
            label.tag, label.attrib = "mrow", {}
            label[:] = [
                Element("mspace", width="0.4em"),
                label[0],
                Element("mspace", width="0.5em"),
            ]


def _rule_table(table: Element) -> None:
    """Chromium draws no rule of an array, so a cell says that it has one."""
    below, after = (table.get(name, "").split() for name in ("rowlines", "columnlines"))
    for row, cells in enumerate(table):
        for column, cell in enumerate(cells):
            rules = {"below": below[row : row + 1], "after": after[column : column + 1]}
            if ruled := [side for side, kind in rules.items() if kind == ["solid"]]:
                cell.set("data-rules", " ".join(ruled))


def _fence_stacks(row: Element) -> None:
    """A matrix's brackets get a row of their own, or they would stretch to all that is near."""
    for index in range(len(row) - 2, 0, -1):
        if index + 1 >= len(row):
            continue
        left, middle, right = row[index - 1 : index + 2]
        is_stack = middle.tag == "mtable" or middle.get("linethickness") == "0"
        if is_stack and {left.text, right.text} <= _BRACKETS:
            for bracket, form in ((left, "prefix"), (right, "postfix")):
                bracket.tag = "mo"
                bracket.attrib = {"stretchy": "true", "fence": "true", "form": form}
            fenced = Element("mrow")
            fenced.extend([left, middle, right])
            row[index - 1 : index + 2] = [fenced]


def _tighten_scripts(node: Element) -> None:
    """A browser would let y's tail push its subscript down, which TeX does not."""
    for script in node[1:]:
        for operator in script.iter("mo"):
            operator.attrib |= {"lspace": "0", "rspace": "0"}
    if node.tag == "msup" and node[1].text in ("′", "″"):  # the font has raised it already
        node.tag = "mrow"
    elif node.tag in _SCRIPTED and node[0].get("minsize"):  # alone there, it would not grow
        bracket, node[0] = node[0], Element("mrow")
        node[0].extend([bracket, Element("mi")])
    elif node.tag in _SCRIPTED and node[0].tag in ("mi", "mn", "mtext", "mover"):
        size = {"depth": "0"} | ({} if node[0].tag == "mover" else {"height": "0.55em"})
        base, node[0] = node[0], Element("mpadded", size)
        node[0].append(base)


def _is_function(node: Element) -> bool:
    name = node[0] if node.tag in _SCRIPTED else node
    return name.tag == "mi" and len(name.text or "") > 1


def _space_functions(row: Element) -> None:
    """k log n, which a browser would set as one word."""
    for index in range(len(row) - 1, 0, -1):
        pair = row[index - 1 : index + 1]
        is_apart = any(
            each.tag in ("mo", "mspace", "mtext") or each.text in ("/", "|") for each in pair
        )
        if any(map(_is_function, pair)) and not is_apart:
            row.insert(index, Element("mspace", width="0.167em"))


def _mark_signs(row: Element) -> None:
    """Tell −x from a − b, which a browser would guess from the position in a <math> alone."""
    after_operand = False
    for node in row:
        if node.tag == "mspace":
            continue
        is_operator = node.tag == "mo"
        if is_operator and node.text in SIGNS | RELATIONS:
            is_sign = node.text in SIGNS and not after_operand
            node.set("form", "prefix" if is_sign else "infix")
        after_operand = node.text != "/" and (not is_operator or node.text in set(")]}⋯…!′‖⟩"))
