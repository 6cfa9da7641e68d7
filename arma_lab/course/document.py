"""What a page of the course is made of. Any text in it is Markdown, with formulas and marks."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from typing import TypeVar


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Prose:
    text: str


@dataclass(frozen=True)
class SceneSlot:
    """The place of the scene with this name."""

    name: str


@dataclass(frozen=True)
class Option:
    text: str
    reply: str
    is_right: bool


@dataclass(frozen=True)
class Prediction:
    """A question to answer before looking. Exactly one option is right."""

    key: str
    question: str
    options: tuple[Option, ...]


@dataclass(frozen=True)
class Mistake:
    """A claim that students will meet elsewhere, and what is true instead."""

    claim: str
    correction: str


@dataclass(frozen=True)
class Fold:
    """Parts that stay out of sight until the reader asks for them."""

    title: str
    parts: tuple["Part", ...]


@dataclass(frozen=True)
class Entry:
    text: str
    lesson: str
    """The path of the lesson that explains it."""


@dataclass(frozen=True)
class Entries:
    """A list to look things up in."""

    key: str
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class PracticeLinks:
    kinds: tuple[str, ...]


Part = Heading | Prose | SceneSlot | Prediction | Mistake | Fold | Entries | PracticeLinks
P = TypeVar("P", bound=Part)


@dataclass(frozen=True)
class Document:
    title: str
    parts: tuple[Part, ...]

    def find(self, kind: type[P]) -> list[P]:
        """Its parts of one kind, in order, with those inside folds."""
        return [part for part in _unfolded(self.parts) if isinstance(part, kind)]

    def section(self, heading: str) -> list[Part]:
        """That heading, and what follows it up to the next."""
        first, *rest = self.parts[self.parts.index(Heading(heading)) :]
        return [first, *takewhile(lambda part: not isinstance(part, Heading), rest)]

    def texts(self) -> Iterator[str]:
        """All that it can say, with the reply to every option."""
        yield self.title
        for part in _unfolded(self.parts):
            match part:
                case Heading(text) | Prose(text) | Fold(text):
                    yield text
                case Prediction(_, question, options):
                    yield question
                    yield from (text for each in options for text in (each.text, each.reply))
                case Mistake(claim, correction):
                    yield from (claim, correction)
                case Entries(_, entries):
                    yield from (entry.text for entry in entries)


def _unfolded(parts: tuple[Part, ...]) -> Iterator[Part]:
    for part in parts:
        yield part
        if isinstance(part, Fold):
            yield from _unfolded(part.parts)
