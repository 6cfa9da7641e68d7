"""The file as a whole."""

import io
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml

from arma_lab.lectures import words
from arma_lab.lectures.decks.powerpoint import text
from arma_lab.lectures.decks.powerpoint.ooxml import LANGUAGE, el, serialised
from arma_lab.lectures.decks.powerpoint.slides import add_slides
from arma_lab.lectures.decks.powerpoint.template import Template
from arma_lab.lectures.decks.shots import Layout
from arma_lab.lectures.lecture import Slide

_LONGEST_PROPERTY = 255


class Deck:
    def __init__(self, template: bytes | None) -> None:
        """Raises InputError for a template that cannot be used."""
        self._template = Template(template)

    def written(
        self, title: str, slides: Sequence[Slide], layout: Layout, links: Sequence[str]
    ) -> bytes:
        """`title` is XHTML, and `links` has each slide's live link or nothing.

        Raises InputError.
        """
        file, name = self._template.file, text.spoken(words.tree_of(title))
        _list_notes_master(file)
        for index, (slide, link) in enumerate(zip(slides, links, strict=True)):
            steps = {step: layout[index, step] for step in slide.printed_steps}
            add_slides(self._template, slide, steps, link)
        properties = file.core_properties
        properties.title, properties.language = name[:_LONGEST_PROPERTY], LANGUAGE
        properties.last_modified_by, properties.revision = "", 1
        properties.created = properties.modified = datetime.now(UTC).replace(tzinfo=None)
        file.save(output := io.BytesIO())
        return output.getvalue()


def _list_notes_master(file: Any) -> None:
    """Keynote opens no file that has notes and lacks this list, which python-pptx leaves out."""
    if file.element.xpath("p:notesMasterIdLst/*"):
        return
    for holder in file.notes_master.placeholders:
        if holder.placeholder_format.type == PP_PLACEHOLDER.SLIDE_IMAGE:  # made for 4:3
            holder.height = round(holder.width * file.slide_height / file.slide_width)
    for empty in file.element.xpath("p:notesMasterIdLst"):
        file.element.remove(empty)
    key = file.part.relate_to(file.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    listed = el("p:notesMasterIdLst", el("p:notesMasterId", r_id=key))
    file.element.xpath("p:sldMasterIdLst")[0].addnext(parse_xml(serialised(listed)))
