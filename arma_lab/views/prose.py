"""The course's Markdown as HTML, with its formulas as MathML."""

import re

from markdown_it import MarkdownIt

from arma_lab.course import glossary
from arma_lab.course.document import Term
from arma_lab.formulas import notation, typeset

_MARKDOWN = MarkdownIt("commonmark").enable("table")
_FORMULA = re.compile(r"\$\$([^$]+)\$\$|\$([^$]+)\$")
# Only a maths font can stretch a bracket, so the stylesheet draws those of a matrix.
_FENCED = re.compile(r"<m[oi][^>]*>([(|[])</m[oi]><mtable(.*?</mtable>)<m[oi][^>]*>[)|\]]</m[oi]>")
_PLACE = re.compile("\ue100(\\d+)\ue101")


def html_of(text: str, seen: set[Term] | None = None) -> str:
    """For our own text, never a visitor's. With `seen`, a term's first use shows its meaning."""
    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        formula = typeset.to_html(f"${' '.join((match[1] or match[2]).split())}$")
        formula = _FENCED.sub(r'<mtable data-fence="\1"\2', formula)
        if match[1]:
            large = formula.replace("<math>", '<math displaystyle="true">')
            formula = f'<span class="displayed" tabindex="0">{large}</span>'
        formulas.append(formula)
        return f"\ue100{len(formulas) - 1}\ue101"

    text = notation.worded(text)
    words = _FORMULA.sub(set_aside, text if seen is None else glossary.marked(text, seen))
    return _PLACE.sub(lambda m: formulas[int(m[1])], _MARKDOWN.render(notation.notated(words)))


def inline(text: str) -> str:
    return html_of(text).strip().removeprefix("<p>").removesuffix("</p>")
