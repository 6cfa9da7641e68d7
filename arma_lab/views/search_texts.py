"""The course's text as the search needs it: to show in any notation, and as bare words."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import product
from typing import TypedDict

from arma_lab.formulas import notation, typeset
from arma_lab.formulas.notation import CHOICES, USUAL, Notation

_EVERY_NOTATION = [
    Notation(**dict(zip(CHOICES, words, strict=True)))
    for words in product(*(options for _, options in CHOICES.values()))
]
_LINK = re.compile(r"\[([^\]]*)\]\([a-z#][^)\s]*\)")
_MARKUP = re.compile(r"\\[a-zA-Z]+|[$*`{}^_\\]")


class Wordings(TypedDict):
    follows: list[str]
    """The fields of the notation that change it."""
    html: dict[str, str]
    """By the words that those fields hold, with spaces between."""


def shown(text: str | Callable[[], str]) -> Wordings:
    """A function is called in each notation."""
    said = _in_every_notation(text)
    varies = len(set(said.values())) > 1
    follows = [
        field
        for field in CHOICES
        if varies and any(said[each] != said[_as_usual(each, field)] for each in said)
    ]
    html: dict[str, str] = {}
    for each in said:
        if (key := " ".join(getattr(each, field) for field in follows)) not in html:
            with notation.using(each):
                html[key] = typeset.to_html(_LINK.sub(r"\1", _source(text)))
    return {"follows": follows, "html": html}


def names(text: str | Callable[[], str]) -> list[str]:
    """Each of its wordings, without markup."""
    return [*dict.fromkeys(map(_bare, _in_every_notation(text).values()))]


def vocabulary(texts: Iterable[str]) -> str:
    """Each different word in them, once. A model's name keeps its orders."""
    with notation.using(USUAL):
        whole = " ".join(_bare(typeset.notated_text(text)) for text in texts).lower()
    words = re.findall(r"[a-z]+\(\d(?:, ?\d)*\)|[^\W\d]{2,}|[α-ω]", whole)
    return " ".join(sorted(set(words)))


def _bare(text: str) -> str:
    return " ".join(_MARKUP.sub(" ", _LINK.sub(r"\1", text).replace(r"\infty", "∞")).split())


def _source(text: str | Callable[[], str]) -> str:
    return " ".join((text() if callable(text) else text).split())


def _as_usual(chosen: Notation, field: str) -> Notation:
    return replace(chosen, **{field: getattr(USUAL, field)})


def _in_every_notation(text: str | Callable[[], str]) -> dict[Notation, str]:
    is_fixed = isinstance(text, str) and set(text).isdisjoint(notation.RESERVED)
    said = {}
    for each in [USUAL] if is_fixed else _EVERY_NOTATION:
        with notation.using(each):
            said[each] = typeset.notated_text(_source(text))
    return said
