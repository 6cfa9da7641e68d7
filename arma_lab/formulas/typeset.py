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

from arma_lab.data.printing import printable
from arma_lab.formulas.mathml import converted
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
_STOPS = re.compile(r"[.,;:?!)]+")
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
_WORDS = re.compile(r"(\\text\w*\s*\{[^{}]*\})")


def latex(source: str) -> str:
    """Plain LaTeX for one formula."""
    return spelled(notated(source, formula=True))


def spelled(code: str) -> str:
    """With a command for each Greek letter, except among words."""
    pieces = _WORDS.split(code)
    pieces[::2] = (piece.translate(_TO_LATEX) for piece in pieces[::2])
    return "".join(pieces).strip()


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
    for index in range(2, len(pieces), 2):
        if stops := _STOPS.match(pieces[index]):
            pieces[index - 1] = punctuated(pieces[index - 1], stops[0])
            pieces[index] = pieces[index][stops.end() :]
    line = "".join(pieces)
    if "*" in text:
        line = _EMPHASIS.sub(r"<em>\1</em>", _STRONG.sub(r"<strong>\1</strong>", line))
    return line.translate(_UNSHIELD) if _SHIELDED.search(text) else line


def _mathml(source: str) -> str:
    return formula(latex(source))


def punctuated(formula: str, stops: str) -> str:
    """So that a line never begins with the full stop of the formula before it."""
    return f'<span class="punctuated">{formula}{stops}</span>' if stops else formula


def displayed(inline: str) -> str:
    """A formula's HTML, for a line of its own."""
    return inline.replace("<math>", '<math displaystyle="true">')


def formula(code: str) -> str:
    """Plain LaTeX as HTML. A drag changes only the decimals, so the rest is converted once."""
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
    tree = converted(code)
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


def _word_by_word(node: Element) -> Iterator[Element]:
    if node.tag != "mtext" or not (node.text or "").strip():
        yield node
        return
    for word in re.findall(r"\s*\S+\s*", node.text or ""):
        piece = Element("mtext", node.attrib)
        piece.text = word
        yield piece
