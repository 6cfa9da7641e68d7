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
    """A question about the scene below it, which stays covered until the student has answered."""

    key: str
    question: str
    scene: str
    query: str
    """The model that it asks about, as that scene's keys without their prefix."""
    options: tuple[Option, ...] = ()
    """Exactly one is right. With none, the answer is the scene's sketch of the same key."""
    reply: str = ""
    """What is said once a sketch is done."""


@dataclass(frozen=True)
class Goals:
    """What a lesson will let its reader do, and about how long it takes."""

    minutes: int
    text: str


@dataclass(frozen=True)
class Term:
    forms: tuple[str, ...]
    """Its name, and then other ways to write it. A plural in s needs no form of its own."""
    meaning: str

    @property
    def name(self) -> str:
        return self.forms[0]


@dataclass(frozen=True)
class Terms:
    """The words that a lesson adds to the glossary."""

    title: str
    terms: tuple[Term, ...]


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


@dataclass(frozen=True)
class Deeper:
    """What follows it in a lesson is off the core route."""

    minutes: int


@dataclass(frozen=True)
class Moved:
    """Scenes that this lesson's links may name, and that another lesson now teaches with."""

    lesson: str
    scenes: tuple[str, ...]


@dataclass(frozen=True)
class Anchor:
    """Where links to sections that have gone should land."""

    fragments: tuple[str, ...]


@dataclass(frozen=True)
class Ask:
    """A written question of a check. Exactly one option is right."""

    question: str
    options: tuple[Option, ...]


@dataclass(frozen=True)
class KindSlot:
    """In a check, a question of one of these kinds of practice."""

    kinds: tuple[str, ...]


Words = Heading | Prose | Goals | Terms | Mistake | Entries
Signs = PracticeLinks | Deeper | Moved | Anchor
Part = Words | SceneSlot | Prediction | Fold | Signs | Ask | KindSlot
P = TypeVar("P", bound=Part)


@dataclass(frozen=True)
class Document:
    title: str
    parts: tuple[Part, ...]

    def find(self, kind: type[P]) -> list[P]:
        """Its parts of one kind, in order, with those inside folds."""
        return [part for part in _unfolded(self.parts) if isinstance(part, kind)]

    @property
    def core(self) -> "Document":
        """As far as its check."""
        return Document(
            self.title, tuple(takewhile(lambda p: not isinstance(p, Deeper), self.parts))
        )

    def section(self, heading: str) -> list[Part]:
        """That heading, and what follows it up to the next."""
        first, *rest = self.parts[self.parts.index(Heading(heading)) :]
        return [first, *takewhile(lambda part: not isinstance(part, Heading), rest)]

    def texts(self) -> Iterator[str]:
        """All that it can say, with the reply to every option."""
        yield self.title
        for part in _unfolded(self.parts):
            yield from texts_of(part)

    def unfolded(self) -> list[Part]:
        """Every part in the order of reading, with those inside folds."""
        return list(_unfolded(self.parts))


def texts_of(part: Part) -> list[str]:
    """What a part says itself. A fold says only its title."""
    match part:
        case Heading(text) | Prose(text) | Fold(text) | Goals(_, text):
            return [text]
        case Prediction(question=question, options=options, reply=reply):
            return [question, *(o.text for o in options), *(o.reply for o in options), reply]
        case Ask(question, options):
            return [question, *(o.text for o in options), *(o.reply for o in options)]
        case Mistake(claim, correction):
            return [claim, correction]
        case Entries(_, entries):
            return [entry.text for entry in entries]
        case Terms(_, terms):
            return [term.meaning for term in terms]
    return []


def _unfolded(parts: tuple[Part, ...]) -> Iterator[Part]:
    for part in parts:
        yield part
        if isinstance(part, Fold):
            yield from _unfolded(part.parts)
