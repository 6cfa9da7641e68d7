"""A scene's text in the few tags that both Plotly and HTML know: <i>, <s>, <sub> and <sup>.

A line may break at any ordinary space, since no tag holds one.
"""

import html
import re
from xml.etree.ElementTree import Element, fromstring

from arma_lab.export.one_line import HARD, THIN, WIDE, spelled
from arma_lab.formulas.typeset import to_html

_TAG = re.compile(r"<[^>]*>")
_SCRIPT = re.compile(r"<su[bp]>(.*?)</su[bp]>")
_BRACKET = re.compile(r"\([^()]{1,70}\)")
_NARROW = set(f" {HARD}{THIN}.,:;'()[]|/ijlftr")
_BROAD = re.compile(f"[{WIDE}mwMW%…⋯\u2e80-\U0001ffff]")


def markup(text: str) -> str:
    """One line with $formulas$, in the notation in force. A user's words come out escaped."""
    line = fromstring(f"<p>{to_html(text).replace('<wbr>', '')}</p>")
    whole = _BRACKET.sub(lambda match: match[0].replace(" ", HARD), _converted(line))
    return re.sub(" +", " ", whole).strip()


def unmarked(text: str) -> str:
    """What `markup` made, as bare text."""
    said = text.replace("<s>", "[cancelled: ").replace("</s>", "]").replace(WIDE, "")
    return html.unescape(_TAG.sub("", said)).replace(HARD, " ").replace(THIN, " ")


def escaped(text: str) -> str:
    return html.escape(text, quote=False)


def width(text: str, size: float) -> float:
    """A generous estimate in pixels, since only a browser can measure type."""
    scripts = "".join(_SCRIPT.findall(text))
    return size * (_ems(_SCRIPT.sub("", text)) + 0.72 * _ems(scripts))


def _wrapped(text: str, size: float, room: float) -> list[str]:
    lines: list[str] = []
    for word in filter(None, text.split(" ")):
        if lines and width(f"{lines[-1]} {word}", size) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def fitted(texts: list[str], size: int, room: float, most: int) -> tuple[list[str], int]:
    """The lines and their size of type, shrunk until at most `most` lines hold the texts."""
    while True:
        lines = [line for text in texts for line in _wrapped(text, size, room)]
        fits = len(lines) <= most and all(width(line, size) <= room for line in lines)
        if fits or size <= 13:
            return lines, size
        size -= 1


def fitted_formulas(formulas: list[str], room: float) -> tuple[list[str], int]:
    """Long equations take more lines before they take small type."""
    for extra, least in ((0, 25), (1, 21), (2, 18), (3, 0)):
        lines, size = fitted(formulas, 28 if len(formulas) < 3 else 22, room, len(formulas) + extra)
        if size >= least or (len(formulas) >= 3 and size == 22):
            break
    return lines, size


def _ems(text: str) -> float:
    letters = html.unescape(_TAG.sub("", text))
    return sum(0.3 if c in _NARROW else 1.0 if _BROAD.match(c) else 0.58 for c in letters)


def _converted(node: Element) -> str:
    if node.get("data-latex") is not None:
        return spelled(node)
    parts = (_converted(child) + escaped(child.tail or "") for child in node)
    return escaped(node.text or "") + "".join(parts)
