"""The ids of a page's smaller parts, by which a link leads to them in any notation."""

import re
import unicodedata

from arma_lab.course.document import Entry, Fold, Mistake
from arma_lab.formulas import notation
from arma_lab.views.prose import fragment

_NAMED = re.compile(r"\*\*(.+?)[.,:]?\*\*(.*)", re.DOTALL)


def of_fold(fold: Fold) -> str:
    return _id("fold", fold.title)


def of_slip(slip: Mistake) -> str:
    return _id("slip", slip.claim)


def of_entry(key: str, entry: Entry) -> str:
    with notation.using(notation.USUAL):
        return _id(f"{key} {entry.lesson}", name_and_rest(entry)[0])


def name_and_rest(entry: Entry) -> tuple[str, str]:
    """Its name is the bold words that open it, or else the whole of it."""
    text = notation.worded(entry.text)
    return (match[1], match[2].strip()) if (match := _NAMED.match(text)) else (text, "")


def _id(sort: str, name: str) -> str:
    """Two names may differ in a Greek letter alone."""
    spelled = re.sub("[α-ω]", lambda letter: f" {unicodedata.name(letter[0]).split()[-1]} ", name)
    return fragment(f"{sort} {spelled}")
