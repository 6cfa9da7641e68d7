"""The index of all that the search can find. web/search/types.d.ts is the other end."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypedDict

from arma_lab.course import LESSONS, Lesson, glossary
from arma_lab.course import document as doc
from arma_lab.course.other_words import other_words
from arma_lab.course.practice import sets
from arma_lab.course.reference import REFERENCE
from arma_lab.formulas import notation
from arma_lab.views import documents, pages, places
from arma_lab.views.prose import fragment
from arma_lab.views.search_texts import Wordings, names, shown, vocabulary

_ABOUT = {
    "start": "What the course is, and all its lessons in order.",
    "": "Any ARMA model, with all its pictures on one screen.",
    "fit": "Identify, estimate, check and forecast a series: one of ours, or your own.",
    "practice": "Endless questions that mark themselves.",
    "review": "Where you stand, your typical mistakes, and what to do next.",
    "lecture": "Prepare a lecture, and present it.",
    "reference": "The notation, the formulas and the glossary.",
}
_BOLD = re.compile(r"\*\*.+?\*\*", re.DOTALL)


class Found(TypedDict):
    sort: str
    title: Wordings
    detail: Wordings
    home: str
    """The lesson or page that it belongs to."""
    path: str
    query: dict[str, str]
    id: str
    names: list[str]
    same: list[str]
    near: list[str]
    words: str
    """Those of its text, which count for less than its names."""


def index() -> list[Found]:
    """In the order of the course, which settles ties."""
    with notation.using(notation.USUAL):
        return [
            *map(_page, pages.MENU),
            *(found for lesson in LESSONS for found in _in_a_lesson(lesson)),
            *_places(REFERENCE, "reference", REFERENCE.title),
            *map(_formula, _formulas()),
            *map(_practice, sets.TITLES),
        ]


def as_json() -> bytes:
    return json.dumps(index(), ensure_ascii=False, separators=(",", ":")).encode()


def _found(
    sort: str,
    title: str | Callable[[], str],
    path: str,
    place: str = "",
    *,
    home: str = "",
    detail: str | Callable[[], str] = "",
    texts: Iterable[str] = (),
    keys: Sequence[str] = (),
) -> Found:
    """`keys` are what the list of other books' words may call it."""
    same, near, _ = other_words()
    return {
        "sort": sort,
        "title": shown(title),
        "detail": shown(detail),
        "home": home,
        "path": path,
        "query": {},
        "id": place,
        "names": names(title),
        "same": [word for key in keys for word in same.get(key, ())],
        "near": [word for key in keys for word in near.get(key, ())],
        "words": vocabulary([detail() if callable(detail) else detail, *texts]),
    }


def _page(path: str) -> Found:
    return _found("Page", pages.MENU[path], path, detail=_ABOUT.get(path, ""), keys=[f"/{path}"])


def _home(lesson: Lesson) -> str:
    return f"Lesson {LESSONS.index(lesson) + 1}: {lesson.title}"


def _in_a_lesson(lesson: Lesson) -> Iterator[Found]:
    sections = _sections(lesson.text)
    route = "on the core route" if lesson.is_core else "going deeper"
    whole = _found(
        "Lesson",
        lesson.title,
        lesson.path,
        home=f"Number {LESSONS.index(lesson) + 1}, {route}",
        detail=f"You will be able to {lesson.goals.text}",
        texts=_prose(sections[""]),
        keys=[f"/{lesson.path}"],
    )
    whole["names"] += [lesson.path, f"Lesson {LESSONS.index(lesson) + 1}"]
    yield whole
    explained: dict[doc.Term, str] = {}
    for place, parts in sections.items():
        for term, where in _in_bold(parts, place):
            explained.setdefault(term, where)
    for term in (term for part in lesson.text.find(doc.Terms) for term in part.terms):
        found = _found(
            "Term",
            term.name[0].upper() + term.name[1:],
            lesson.path,
            explained.get(term, ""),
            home=_home(lesson),
            detail=term.meaning,
            keys=term.forms,
        )
        found["names"] += term.forms[1:]
        yield found
    yield from _places(lesson.text, lesson.path, _home(lesson))


def _sections(text: doc.Document) -> dict[str, list[doc.Part]]:
    """By their ids. What comes before the first heading has none."""
    sections: dict[str, list[doc.Part]] = {"": []}
    current = sections[""]
    for part in text.parts:
        if isinstance(part, doc.Heading):
            current = sections.setdefault(fragment(part.text), [])
        elif isinstance(part, doc.Deeper):
            current = sections.setdefault("going-deeper", [])
        current.append(part)
    return sections


def _prose(parts: Iterable[doc.Part]) -> list[str]:
    return [part.text for part in parts if isinstance(part, doc.Prose)]


def _in_bold(parts: Iterable[doc.Part], place: str) -> Iterator[tuple[doc.Term, str]]:
    """Each term that the prose sets in bold, with the id of its section or fold."""
    for part in parts:
        if isinstance(part, doc.Fold):
            yield from _in_bold(part.parts, places.of_fold(part))
        elif isinstance(part, doc.Prose):
            text = notation.worded(part.text)
            bold = [match.span() for match in _BOLD.finditer(text)]
            for term, use in glossary.uses(text):
                if any(start < use.start() < end for start, end in bold):
                    yield term, place


def _places(text: doc.Document, path: str, home: str) -> Iterator[Found]:
    for place, parts in _sections(text).items():
        if parts and isinstance(parts[0], doc.Heading):
            yield _found("Section", parts[0].text, path, place, home=home, texts=_prose(parts))
    for fold in text.find(doc.Fold):
        place = places.of_fold(fold)
        yield _found("Folded note", fold.title, path, place, home=home, texts=_prose(fold.parts))
    for slip in text.find(doc.Mistake):
        # The claim is false, so it never shows without a warning.
        title, place = f"A common slip: “{slip.claim}”", places.of_slip(slip)
        found = _found("Mistake", title, path, place, home=home, texts=[slip.correction, "slip"])
        found["names"] = names(slip.claim)
        yield found


def _formulas() -> tuple[doc.Entry, ...]:
    return next(each.entries for each in REFERENCE.find(doc.Entries) if each.key == "formulas")


def _formula(entry: doc.Entry) -> Found:
    symbols = other_words().symbols
    return _found(
        "Formula",
        lambda: places.name_and_rest(entry)[0],
        "reference",
        places.of_entry("formulas", entry),
        home=_home(documents.BY_PATH[entry.lesson]),
        detail=lambda: places.name_and_rest(entry)[1],
        texts=[word for symbol in symbols if symbol in entry.text for word in symbols[symbol]],
    )


def _practice(kind: str) -> Found:
    home = _home(sets.TAUGHT_IN[kind]) if kind in sets.TAUGHT_IN else ""
    found = _found(
        "Practice", sets.TITLES[kind], "practice", home=home, texts=["exercise question"]
    )
    found["query"] = {"kind": kind}
    return found
