"""The reference page: its own text, and then every lesson's formulas and terms."""

from arma_lab.course import LESSONS, glossary
from arma_lab.course.document import Document, Entries, Entry, Heading
from arma_lab.course.markdown import load


def _formulas() -> Entries:
    """In the order of the course."""
    entries = (Entry(text, lesson.path) for lesson in LESSONS for text in lesson.formulas)
    return Entries("formulas", tuple(entries))


def _completed(text: Document) -> Document:
    parts = (_formulas() if isinstance(part, Entries) else part for part in text.parts)
    by_name = sorted(glossary.terms().items(), key=lambda item: item[0].name.lower())
    entries = tuple(Entry(glossary.entry(term), lesson.path) for term, lesson in by_name)
    return Document(text.title, (*parts, Heading("Glossary"), Entries("glossary", entries)))


REFERENCE = _completed(load("reference.md"))
