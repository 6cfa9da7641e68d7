"""The reference page: its formulas lesson by lesson, and its glossary letter by letter."""

from collections.abc import Iterable
from itertools import groupby

from arma_lab.course import document as doc
from arma_lab.course.reference import REFERENCE
from arma_lab.views import documents, places
from arma_lab.views.page import Page, anchor
from arma_lab.views.prose import fragment, inline


def write(page: Page) -> None:
    page.heading(REFERENCE.title)
    if page.is_outline:
        return
    sections = (each.text for each in REFERENCE.find(doc.Heading))
    page.parts.append(_jumps(page, "On this page", ((text, fragment(text)) for text in sections)))
    for part in REFERENCE.parts:
        if not isinstance(part, doc.Entries):
            documents.write(page, [part])
        elif part.key == "formulas":
            _formulas(page, part)
        else:
            _glossary(page, part)


def _jumps(page: Page, name: str, targets: Iterable[tuple[str, str]], kind: str = "") -> str:
    here = page.host.address(page.path, page.query)
    links = "".join(anchor(label, f"{here}#{target}") for label, target in targets)
    return f'<nav class="onward jumps {kind}" aria-label="{name}">{links}</nav>'


def _formulas(page: Page, part: doc.Entries) -> None:
    for path, entries in groupby(part.entries, lambda entry: entry.lesson):
        items = "".join(_item(part.key, entry) for entry in entries)
        page.parts.append(_group(_lesson(page, path), items, "formulas"))


def _glossary(page: Page, part: doc.Entries) -> None:
    letters: dict[str, list[str]] = {}
    for entry in part.entries:
        item = _item(part.key, entry, f' <span class="goals">{_lesson(page, entry.lesson)}</span>')
        first = places.name_and_rest(entry)[0][0].upper()
        letters.setdefault(first if "A" <= first <= "Z" else "Other", []).append(item)
    ids = {
        letter: f"letter-{letter.lower()}" for letter in sorted(letters, key=lambda x: (len(x), x))
    }
    page.parts.append(_jumps(page, "The glossary, by letter", ids.items(), "letters"))
    page.parts += [_group(each, "".join(letters[each]), "letter", ids[each]) for each in ids]


def _lesson(page: Page, path: str) -> str:
    return page.link(documents.numbered(documents.BY_PATH[path]), path)


def _item(key: str, entry: doc.Entry, after: str = "") -> str:
    return f'<li id="{places.of_entry(key, entry)}">{inline(entry.text)}{after}</li>'


def _group(heading: str, items: str, kind: str, name: str = "") -> str:
    named = f' id="{name}"' * bool(name)
    return f'<div class="entries {kind}"><h3{named}>{heading}</h3><ul>{items}</ul></div>'
