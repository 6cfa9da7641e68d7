"""How a run of letters looks."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from arma_lab.lectures.decks.powerpoint.ooxml import LANGUAGE, colour, el, fill

SMALLEST = 1350
"""18 pixels, in hundredths of a point."""
_SLACK = 0.9
"""Arial is that much wider than the Source Sans in which the words were measured."""


def size_for(pixels: float, scale: float = 1) -> int:
    """To half a point. `scale` is how much smaller a template's room is than ours."""
    return 50 * max(2, round(scale * max(SMALLEST, 75 * _SLACK * pixels) / 50))


@dataclass(frozen=True)
class Type:
    """What is not given comes from the master."""

    size: int | None = None
    is_bold: bool = False
    is_italic: bool = False
    is_struck: bool = False
    baseline: int | None = None
    colour: str = ""
    highlight: str = ""
    font: str = ""
    link: str = ""
    """The id of the slide's relationship to an address."""

    def properties(
        self,
        tag: str = "a:rPr",
        *,
        is_exact: bool = False,
        is_bold: bool = False,
        is_italic: bool = False,
    ) -> Element:
        """If exact, no weight or slant is taken from the master."""
        otherwise = 0 if is_exact else None
        return el(
            tag,
            fill(self.colour) if self.colour else None,
            el("a:highlight", colour(self.highlight)) if self.highlight else None,
            el("a:latin", typeface=self.font) if self.font else None,
            el("a:hlinkClick", r_id=self.link) if self.link else None,
            lang=LANGUAGE,
            sz=self.size,
            b=1 if is_bold or self.is_bold else otherwise,
            i=1 if is_italic or self.is_italic else otherwise,
            strike="sngStrike" if self.is_struck else None,
            baseline=self.baseline,
        )
