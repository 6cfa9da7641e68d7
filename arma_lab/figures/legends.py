"""The legend that the stage draws above a figure."""

from collections.abc import Iterator

from arma_lab.figures import Figure, theme
from arma_lab.figures.circle import Angle, Discs, RootPlot, Roots
from arma_lab.figures.drawing_roots import SYMBOLS
from arma_lab.figures.marks import (
    Band,
    Dots,
    Guide,
    Histogram,
    Level,
    Limits,
    Mark,
    Point,
    Rings,
    Role,
    Stacked,
    Stems,
    Stretch,
    Upright,
)
from arma_lab.formulas.notation import notated

Entry = dict[str, str]


def legend(figure: Figure) -> list[Entry]:
    """The front mark comes first."""
    if isinstance(figure, RootPlot):
        return [entry for mark in reversed(figure.marks) for entry in _on_the_plane(mark)]
    if figure.shares_legend:
        return []
    return [
        _entry(mark.name, theme.colour_of(mark), _swatch(mark))
        for mark in reversed(figure.marks)
        if mark.name and mark.in_legend and not (isinstance(mark, Level) and mark.value is None)
    ]


def _on_the_plane(mark: Roots | Discs | Angle) -> Iterator[Entry]:
    if isinstance(mark, Angle):
        return  # it is labelled in place
    if isinstance(mark, Discs):
        if mark.name and mark.factors:
            yield _entry(mark.name, theme.SHADES[mark.role], "area")
    elif mark.is_pinned:
        yield _entry("pinned", theme.SOLID[mark.role], SYMBOLS[Role.AR if mark.ar else Role.MA])
    else:
        for family, factors in ((Role.AR, mark.ar), (Role.MA, mark.ma)):
            if factors:
                yield _entry(family.name, theme.SOLID[family], SYMBOLS[family])


def _swatch(mark: Mark) -> str:
    match mark:
        case Rings() | Point(ring=True):
            return "circle-open"
        case Stems() | Dots() | Point():
            return "circle"
        case Band() | Stretch() | Histogram() | Stacked():
            return "area"
        case Level() | Upright() | Guide(dashed=True) | Limits(dashed=True):
            return "dash"
    return "line"


def _entry(name: str, colour: str, swatch: str) -> Entry:
    return {"name": notated(name), "colour": colour, "mark": swatch}
