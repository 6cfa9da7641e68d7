"""The formatter. Every formula, on a stage or in a page's prose, goes through `latex`.

Source is LaTeX between dollar signs, with Greek letters typed as themselves, and with the marks
that `notation` describes.
"""

import html
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from arma_lab.data.printing import printable
from arma_lab.formulas.notation import RESERVED, Notation, current, notated, worded

_COMMANDS = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "ε": "varepsilon",
    "η": "eta",
    "θ": "theta",
    "κ": "kappa",
    "λ": "lambda",
    "μ": "mu",
    "π": "pi",
    "ρ": "rho",
    "σ": "sigma",
    "φ": "varphi",
    "ψ": "psi",
    "ω": "omega",
    "∞": "infty",
}
_TO_LATEX = str.maketrans({letter: f"\\{command} " for letter, command in _COMMANDS.items()})
_FORMULA = re.compile(r"\$([^$]+)\$")
_PAGE_FORMULA = re.compile(r"(\$\$\s*|\$)([^$]+?)(\s*\$\$|\$)")
_EMPHASIS = re.compile(r"(?<![\w*])\*([^\s*<][^*<]*)\*(?![\w*])")
_STRONG = re.compile(r"\*\*(.+?)\*\*")
# Characters of Unicode's private area stand in for the ones that mean something here.
_SHIELD = {ord(letter): 0xE000 + index for index, letter in enumerate(f"$*{RESERVED}")}
_UNSHIELD = {code: letter for letter, code in _SHIELD.items()}
_SHIELDED = re.compile(f"[{''.join(map(chr, _UNSHIELD))}]")
_DECIMAL = re.compile(r"\d+\.\d+")
_BLANK = "9.090909"
# What is left of a formula with its decimals blanked may still be a visitor's number or word.
_TELLING = re.compile(r"\d\d|\\(?:text|mathrm|operatorname)")
_REMEMBERING = ContextVar("remembering", default=False)
_WITH_LIMITS = {"msub": "munder", "msubsup": "munderover"}
_FUNCTIONS = {"log", "ln", "exp", "cos", "sin", "tan"}
_SIGNS = {"+", "−", "±"}
_RELATIONS = {"=", "∼", "≈", "<", ">", "≤", "≥", "⇒", "→", "~"}


def latex(source: str) -> str:
    """Plain LaTeX for one formula."""
    return notated(source, formula=True).translate(_TO_LATEX).strip()


def notated_text(text: str) -> str:
    """Our own text with no marks left in it, and its Greek letters as they are."""
    return notated(
        _PAGE_FORMULA.sub(lambda m: f"{m[1]}{notated(m[2], formula=True)}{m[3]}", worded(text))
    )


def literal(text: str) -> str:
    """A user's words, safe from being taken for a formula or emphasis in a scene's text."""
    return printable(text).translate(_SHIELD)


def to_html(text: str) -> str:
    """One line of a scene's text, with $formulas$, **bold** and *italics*. All else is escaped."""
    return text and (_remembered_html(text, current()) if _REMEMBERING.get() else _html(text))


@contextmanager
def remembering() -> Iterator[None]:
    """For text that holds none of a visitor's data. Of other text, only bare shapes are kept."""
    token = _REMEMBERING.set(True)
    try:
        yield
    finally:
        _REMEMBERING.reset(token)


@lru_cache(maxsize=512)
def _remembered_html(text: str, _: Notation) -> str:
    return _html(text)


def _html(text: str) -> str:
    pieces = _FORMULA.split(worded(text))
    pieces[::2] = (html.escape(notated(words)) for words in pieces[::2])
    pieces[1::2] = map(_mathml, pieces[1::2])
    line = "".join(pieces)
    if "*" in text:
        line = _EMPHASIS.sub(r"<em>\1</em>", _STRONG.sub(r"<strong>\1</strong>", line))
    return line.translate(_UNSHIELD) if _SHIELDED.search(text) else line


def _mathml(source: str) -> str:
    """A drag changes only the decimals, so the slow conversion is done on the rest, once."""
    code = latex(source)
    shape = _DECIMAL.sub(_BLANK, code)
    may_keep = _REMEMBERING.get() or not _TELLING.search(shape.replace(_BLANK, ""))
    pieces = (_remembered_skeleton if may_keep else _skeleton)(shape).split(_BLANK)
    numbers = [*_DECIMAL.findall(code), ""]
    body = "".join(piece + number for piece, number in zip(pieces, numbers, strict=True))
    return f'<span class="formula" data-latex="{html.escape(code)}">{body}</span>'


@lru_cache(maxsize=2048)
def _remembered_skeleton(code: str) -> str:
    return _skeleton(code)


def _skeleton(code: str) -> str:
    """Browsers never wrap MathML, so a formula becomes one <math> for each term or word."""
    tree = convert_to_element(code.replace(r"\allowbreak", ""))
    for node in list(tree.iter("mrow")):
        _fence_tables(node)
    for node in tree.iter():
        node.text = node.text and html.unescape(node.text)
        _classify(node)
    for node in tree.iter("mrow"):
        _mark_signs(node)
        _space_functions(node)
    for node in list(tree.iter()):
        if node.tag in ("msub", "msup", "msubsup"):
            _tighten_scripts(node)
            if node[0].text == "∑":  # its limits then go above and below, in a displayed formula
                node.tag = _WITH_LIMITS.get(node.tag, node.tag)
    terms = [Element("math")]
    previous = ""
    for node in (piece for whole in tree[0] for piece in _word_by_word(whole)):
        after_space = node.tag == "mtext" and previous[-1:].isspace()
        breaks_before = after_space or node.get("form") == "infix" or node.tag == "menclose"
        after_gap = len(terms[-1]) and terms[-1][-1].get("width") == "2em"  # \qquad
        if len(terms[-1]) and (
            breaks_before or after_gap or (previous == ")" and node.text == "(")
        ):
            terms.append(Element("math"))
        terms[-1].append(node)
        previous = node.text or ""
    return "<wbr>".join(tostring(term, encoding="unicode") for term in terms)


def _fence_tables(row: Element) -> None:
    """A matrix's brackets get a row of their own, or they would stretch to all that is near."""
    for index in range(len(row) - 2, 0, -1):
        if [node.tag for node in row[index - 1 : index + 2]] == ["mo", "mtable", "mo"]:
            fenced = Element("mrow")
            fenced.extend(row[index - 1 : index + 2])
            fenced[0].attrib = {"stretchy": "true", "fence": "true", "form": "prefix"}
            fenced[2].attrib = {"stretchy": "true", "fence": "true", "form": "postfix"}
            row[index - 1 : index + 2] = [fenced]


def _word_by_word(node: Element) -> Iterator[Element]:
    if node.tag != "mtext" or not (node.text or "").strip():
        yield node
        return
    for word in re.findall(r"\s*\S+\s*", node.text or ""):
        piece = Element("mtext", node.attrib)
        piece.text = word
        yield piece


def _classify(node: Element) -> None:
    """Mend the symbols that the converter takes for letters, and the letters for operators."""
    if node.tag not in ("mi", "mo") or not node.text or node.get("stretchy") == "true":
        return
    if node.text in _RELATIONS or node.text in ("±", "×"):
        node.tag = "mo"
    elif node.text == "⏟":
        node.attrib = {"stretchy": "true", "class": "underbrace"}
    elif node.text in ("|", "∞", "/") or (node.text.isalpha() and len(node.text) > 1):
        node.tag, node.attrib = "mi", {"mathvariant": "normal"}


def _tighten_scripts(node: Element) -> None:
    """A browser would let y's tail push its subscript down, which TeX does not."""
    for script in node[1:]:
        for operator in script.iter("mo"):
            operator.attrib |= {"lspace": "0", "rspace": "0"}
    if node[0].tag not in ("mrow", "mo"):
        base, node[0] = node[0], Element("mpadded", depth="0", height="0.55em")
        node[0].append(base)


def _space_functions(row: Element) -> None:
    """k log n, which a browser would set as one word."""
    for index in range(len(row) - 1, 0, -1):
        left, right = row[index - 1], row[index]
        if {left.text, right.text} & _FUNCTIONS and not {left.tag, right.tag} & {"mo", "mspace"}:
            row.insert(index, Element("mspace", width="0.167em"))


def _mark_signs(row: Element) -> None:
    """Tell −x from a − b, which a browser would guess from the position in a <math> alone."""
    after_operand = False
    for node in row:
        if node.tag == "mspace":
            continue
        is_operator = node.tag == "mo"
        if is_operator and node.text in _SIGNS | _RELATIONS:
            is_sign = node.text in _SIGNS and not after_operand
            node.set("form", "prefix" if is_sign else "infix")
        after_operand = node.text != "/" and (not is_operator or node.text in {")", "]", "⋯"})
