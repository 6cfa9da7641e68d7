"""Pictures taken of a lecture's HTML deck, for the formats that cannot draw for themselves."""

import io
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from pypdf import PdfReader, PdfWriter
from pypdf.generic import RectangleObject

from arma_lab.export import images
from arma_lab.export.slide import HEIGHT, Box
from arma_lab.lectures.decks import web
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.steps import Step
from arma_lab.scenes.frame import Json

_POINTS_A_PIXEL = 0.75

Place = tuple[int, Step]
"""The index of a slide in `Lecture.with_title_slide`, and one of its `printed_steps`."""


@dataclass(frozen=True)
class Shot:
    content: bytes
    """A PNG at a few times its size, or a PDF of one page."""
    box: Box
    """Where it lay on a slide of 1280×720."""
    description: str = ""


@dataclass(frozen=True)
class Passage:
    """Words as the HTML deck laid them out."""

    words: str
    """XHTML, as `lectures.words` describes it."""
    box: Box
    size: float
    """Of its type, in pixels."""
    picture: Shot | None = None
    """Of just this box, as a PNG. Only among PNGs, and if any step of it has a formula."""
    boxes: Mapping[str, Sequence[Box]] = field(default_factory=dict)
    """By tag, of its blocks, pictures, rows and head cells, with those of later steps too."""


@dataclass(frozen=True)
class Laid:
    """One step of a slide. Steps that look alike share their pictures' bytes."""

    title: Passage
    words: Passage | None
    """The parts that this step shows, in the box that all of them take."""
    texts: Mapping[str, Passage] = field(default_factory=dict)
    """The scene's own sentences, equations and tables that are not covered, by name, in order.
    The last may be "readings", a line with the values of the controls that the show would have."""
    figure: Shot | None = None
    """All the scene's panels, with their titles and legends, and no controls."""
    code: Box | None = None
    """The square that is kept free for a QR code, if the slide has a live link."""
    is_cramped: bool = False


Layout = Mapping[Place, Laid]


def laid_out(
    slides: Sequence[Slide],
    kind: Literal["png", "pdf"],
    links: Sequence[str] = (),
    report: web.Report = lambda _: None,
) -> Layout:
    """`links` has each slide's live link, or nothing. Raises InputError."""
    measures, files = taken("", slides, links or [""] * len(slides), kind, report)
    if kind == "pdf" and files:
        figures = (each["figure"] for each in measures.values() if each["figure"])
        files = _cut_out(files[0], {each["shot"]: Box(**each["box"]) for each in figures})
    return {
        (index, step): _laid(slides[index], step, measure, files)
        for (index, step), measure in measures.items()
    }


def taken(
    title: str, slides: Sequence[Slide], links: Sequence[str], wanted: str, report: web.Report
) -> tuple[dict[Place, Json], list[bytes]]:
    """What web/deck/orders.js measured of each page, and the files that it had saved."""
    places = [(index, step) for index, slide in enumerate(slides) for step in slide.printed_steps]
    page = web.for_printing(title, slides, links)
    notes, files = images.saved(page, wanted, len(places), lambda n: report(n / (len(places) + 1)))
    return dict(zip(places, map(json.loads, notes), strict=True)), files


def _laid(slide: Slide, step: Step, measure: Json, files: Sequence[bytes]) -> Laid:
    def shot(found: Json) -> Shot | None:
        if not found or found["shot"] is None:
            return None
        return Shot(files[found["shot"]], Box(**found["box"]), found.get("description", ""))

    def passage(words: str, found: Json) -> Passage:
        boxes = {tag: [Box(**box) for box in own] for tag, own in found["boxes"].items()}
        return Passage(words, Box(**found["box"]), found["size"], shot(found), boxes)

    shown = "".join(slide.parts[: step.parts])
    return Laid(
        passage(slide.title, measure["title"]),
        passage(shown, measure["words"]) if shown else None,
        {
            text["name"]: passage(text["words"].replace("<wbr>", "<wbr/>"), text)
            for text in measure["texts"]
        },
        shot(measure["figure"]),
        Box(**measure["code"]) if measure["code"] else None,
        measure["isCramped"],
    )


def _cut_out(file: bytes, boxes: Mapping[int, Box]) -> list[bytes]:
    """Each page as a file of its own, with no more than its box."""
    files = []
    for index, whole in enumerate(PdfReader(io.BytesIO(file)).pages):
        writer, box = PdfWriter(), boxes[index]
        page = writer.add_page(whole, excluded_keys=["/Annots"])
        sides = box.left, HEIGHT - box.bottom, box.right, HEIGHT - box.top
        left, bottom, right, top = (side * _POINTS_A_PIXEL for side in sides)
        page.mediabox = page.cropbox = RectangleObject((left, bottom, right, top))
        writer.write(output := io.BytesIO())
        files.append(output.getvalue())
    return files
