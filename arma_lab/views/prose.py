"""The course's Markdown as HTML, with its formulas as MathML."""

import re
from functools import lru_cache

from markdown_it import MarkdownIt

from arma_lab.formulas import notation, typeset

_MARKDOWN = MarkdownIt("commonmark").enable("table")
_FORMULA = re.compile(r"\$\$([^$]+)\$\$|\$([^$]+)\$")
_PLACE = re.compile("\ue100(\\d+)\ue101([.,;:?!)]*)")


def html_of(text: str) -> str:
    """For our own text, never a visitor's: it is not escaped, and it is remembered."""
    return _remembered(text, False, notation.current())


def inline(text: str) -> str:
    return _remembered(text, True, notation.current())


def fragment(heading: str) -> str:
    """What follows # in a link to a section. It is the same in every notation."""
    with notation.using(notation.USUAL):
        usual = notation.worded(heading)
    words = re.sub(r"['’]([st]\b)", r"\1", usual.lower())
    return re.sub(r"[^a-z0-9]+", "-", words).strip("-")


@lru_cache(maxsize=4096)
def _remembered(text: str, is_inline: bool, _: notation.Notation) -> str:
    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        formula = typeset.to_html(f"${' '.join((match[1] or match[2]).split())}$")
        if match[1]:
            large = typeset.displayed(formula)
            formula = f'<span class="displayed" tabindex="0">{large}</span>'
        formulas.append(formula)
        return f"\ue100{len(formulas) - 1}\ue101"

    words = notation.notated(_FORMULA.sub(set_aside, notation.worded(text)))
    render = _MARKDOWN.renderInline if is_inline else _MARKDOWN.render

    def put_back(place: re.Match[str]) -> str:
        return typeset.punctuated(formulas[int(place[1])], place[2])

    return _PLACE.sub(put_back, render(words))
