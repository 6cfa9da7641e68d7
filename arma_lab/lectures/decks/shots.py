"""Pictures taken of a lecture's HTML deck, for the formats that cannot draw for themselves."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from arma_lab.export.slide import Box
from arma_lab.lectures.steps import Step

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
    """Of just this box, as a PNG. Only words with a formula have one, and only among PNGs."""


@dataclass(frozen=True)
class Laid:
    """One step of a slide. Steps that look alike share their pictures' bytes."""

    title: Passage
    words: Passage | None
    """The parts that this step shows, in the box that all of them take."""
    texts: Mapping[str, Passage] = field(default_factory=dict)
    """The scene's own sentences, equations and tables that are not covered, by name, in order."""
    figure: Shot | None = None
    """All the scene's panels, with their titles and legends, and no controls."""


Layout = Mapping[Place, Laid]
