"""The reference page: its own text, and then the glossary of every lesson's terms."""

from arma_lab.course import glossary
from arma_lab.course.document import Document, Entries, Entry, Heading
from arma_lab.course.markdown import load


def _with_glossary(text: Document) -> Document:
    by_name = sorted(glossary.terms().items(), key=lambda item: item[0].name.lower())
    entries = tuple(Entry(glossary.entry(term), lesson.path) for term, lesson in by_name)
    return Document(text.title, (*text.parts, Heading("Glossary"), Entries("glossary", entries)))


REFERENCE = _with_glossary(load("reference.md"))
