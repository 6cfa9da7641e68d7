"""The course's terms: which lesson explains each, and where a text uses them."""

import html
import re
from collections.abc import Iterator
from functools import cache

from arma_lab.course import LESSONS, Lesson
from arma_lab.course.document import Term, Terms

# Formulas, links, code and the names in a notation's mark hold no words of the text.
_NOT_WORDS = r"\$\$[^$]+\$\$|\$[^$]+\$|\[[^\]]*\]\([^)]*\)|`[^`]*`|⟦\w+"
_LOOK_ALIKES = r"square\s+root"


@cache
def terms() -> dict[Term, Lesson]:
    """In the order of the course, each with the lesson that explains it."""
    return {
        term: lesson
        for lesson in LESSONS
        for part in lesson.text.find(Terms)
        for term in part.terms
    }


def entry(term: Term) -> str:
    return f"**{term.name[0].upper()}{term.name[1:]}.** {term.meaning}"


def uses(text: str) -> Iterator[tuple[Term, re.Match[str]]]:
    """Each term in a text. Of two that overlap, the longer counts."""
    for match in _pattern().finditer(text):
        if match["form"]:
            yield _by_form()[_folded(match["form"])], match


def marked(text: str, seen: set[Term]) -> str:
    """Markdown in which the first use of each term is a `data-term`. It adds to `seen`."""
    pieces, end = [], 0
    for term, match in uses(text):
        if term not in seen:
            seen.add(term)
            tag = f'<span data-term="{html.escape(term.name)}" tabindex="0">'
            pieces += [text[end : match.start()], tag, match[0], "</span>"]
            end = match.end()
    return "".join([*pieces, text[end:]])


@cache
def _by_form() -> dict[str, Term]:
    return {_folded(form): term for term in terms() for form in term.forms}


@cache
def _pattern() -> re.Pattern[str]:
    forms = sorted((form for term in terms() for form in term.forms), key=len, reverse=True)
    # An abbreviation must match as it is. A word may open a sentence, or be broken by a new line.
    spelled = [
        re.escape(form) if form.isupper() else "(?i:{})".format(r"[\s-]+".join(_words(form)))
        for form in forms
    ]
    return re.compile(
        rf"{_NOT_WORDS}|{_LOOK_ALIKES}|(?<![\w-])(?P<form>{'|'.join(spelled) or '(?!)'})s?(?!\w)"
    )


def _words(form: str) -> list[str]:
    return [re.escape(word) for word in re.split(r"[\s-]+", form)]


def _folded(form: str) -> str:
    return " ".join(re.split(r"[\s-]+", form.lower()))
