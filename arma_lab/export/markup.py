"""A scene's text in the few tags that both Plotly and HTML know: <i>, <sub> and <sup>.

A line may break at any ordinary space, since no tag holds one.
"""

import html
import re
from xml.etree.ElementTree import Element, fromstring

from arma_lab.formulas.typeset import to_html

_HARD, _THIN = "\u00a0", "\u202f"
_TAG = re.compile(r"<[^>]*>")
_SCRIPT = re.compile(r"<su[bp]>(.*?)</su[bp]>")
_BRACKET = re.compile(r"\([^()]{1,70}\)")
_SCRIPTS = {
    "msub": ("sub",),
    "msup": ("sup",),
    "msubsup": ("sub", "sup"),
    "munder": ("sub",),
    "munderover": ("sub", "sup"),
}
_ACCENTS = {"ˆ": "\u0302", "¯": "\u0304", "―": "\u0305", "˜": "\u0303", "˙": "\u0307"}
_NARROW = set(f" {_HARD}{_THIN}.,:;'()[]|/ijlftr")
_WIDE = re.compile("[mwMW%…⋯\u2e80-\U0001ffff]")


def markup(text: str, *, with_emphasis: bool = False) -> str:
    """One line with $formulas$, in the notation in force. A user's words come out escaped."""
    line = fromstring(f"<p>{to_html(text).replace('<wbr>', '')}</p>")
    for node in line.iter() if with_emphasis else ():
        node.tag = {"strong": "b", "em": "i"}.get(node.tag, node.tag)
    whole = _BRACKET.sub(lambda match: match[0].replace(" ", _HARD), _converted(line))
    return re.sub(" +", " ", whole).strip()


def unmarked(text: str) -> str:
    """What `markup` made, as bare text."""
    return html.unescape(_TAG.sub("", text)).replace(_HARD, " ").replace(_THIN, " ")


def word_by_word(text: str) -> str:
    """Markup with emphasis, in which each word has its own tags, so that a line can break."""
    words: list[str] = []
    tags: list[str] = []
    for word in text.split(" "):
        opening = "".join(f"<{tag}>" for tag in tags)
        for closes, tag in re.findall(r"<(/?)(\w+)>", word):
            tags = tags[:-1] if closes else [*tags, tag]
        words.append(opening + word + "".join(f"</{tag}>" for tag in reversed(tags)))
    return " ".join(words)


def escaped(text: str) -> str:
    return html.escape(text, quote=False)


def width(text: str, size: float) -> float:
    """A generous estimate in pixels, since only a browser can measure type."""
    scripts = "".join(_SCRIPT.findall(text))
    return size * (_ems(_SCRIPT.sub("", text)) + 0.72 * _ems(scripts))


def wrapped(text: str, size: float, room: float) -> list[str]:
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
        lines = [line for text in texts for line in wrapped(text, size, room)]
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
    return sum(0.3 if c in _NARROW else 1.0 if _WIDE.match(c) else 0.58 for c in letters)


def _converted(node: Element) -> str:
    text = escaped(node.text or "")
    parts = [_converted(child) + escaped(child.tail or "") for child in node]
    if node.tag == "mi" and len(text) == 1 and text.isascii() and text.isalpha():
        return f"<i>{text}</i>"
    if node.tag == "mo":
        if node.get("form") == "infix" or text in ("×", "·", "⋅"):
            return f"{' ' if node.get('form') == 'infix' else _HARD}{text}{_HARD}"
        return ", " if text == "," else text
    if node.tag == "mspace":
        return " " if node.get("width") in ("1em", "2em") else _THIN
    if node.tag in _SCRIPTS:
        scripts = zip(_SCRIPTS[node.tag], parts[1:], strict=True)
        return parts[0] + "".join(
            f"<{tag}>{re.sub(f'[ {_HARD}]', '', part)}</{tag}>" for tag, part in scripts
        )
    if node.tag == "mfrac":
        above, below = parts
        is_product = node[1].tag == "mrow" and len(node[1]) > 1
        above = f"({above})" if " " in above else above
        return f"{above}/({below})" if " " in below or is_product else f"{above}/{below}"
    if node.tag in ("b", "i"):
        return f"<{node.tag}>{text}{''.join(parts)}</{node.tag}>"
    if node.tag == "mover" and (accent := _ACCENTS.get(node[1].text or "")):
        return re.sub(r"(</i>)?$", rf"{accent}\1", parts[0], count=1)
    if node.tag in ("mtable", "mtr"):
        return ("; " if node.tag == "mtable" else ", ").join(parts)
    if node.tag == "msqrt":
        return f"√({''.join(parts)})"
    return text + "".join(parts)
