"""The complex plane with the unit circle, and roots or inverse roots on it."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from arma_core import Factor
from arma_lab.figures import marks, theme
from arma_lab.figures.theme import Figure, Trace
from arma_lab.formulas.numbers import plain

_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 97)).round(4)
_IMAGINARY_TICKS: theme.Axis = {
    "tickvals": [-2, -1, 0, 1, 2],
    "ticktext": ["−2i", "−i", "0", "i", "2i"],
}


@dataclass(frozen=True)
class Plane:
    """The window on the complex plane, and where a factor shows in it."""

    inverse: bool

    @property
    def title(self) -> str:
        return "Inverse roots" if self.inverse else "Roots and the unit circle"

    @property
    def half_width(self) -> float:
        return 1.7 if self.inverse else 2.9

    @property
    def half_height(self) -> float:
        return 0.8 * self.half_width

    def point(self, factor: Factor) -> complex:
        return factor.inverse_root if self.inverse else factor.root

    def overshoot(self, factor: Factor) -> float:
        """Above 1 for a root beyond the window's margin."""
        point = self.point(factor)
        return max(abs(point.real) / self.half_width, abs(point.imag) / self.half_height) / 0.94

    def places(self, factor: Factor) -> list[complex]:
        """Where the factor's one or two marks go. A far-off root is brought to the edge."""
        place = self.point(factor) / max(1.0, self.overshoot(factor))
        return [place, place.conjugate()] if factor.is_pair else [place]


def circle_figure(
    plane: Plane, ar: Sequence[Factor], ma: Sequence[Factor], under: Sequence[Trace] = ()
) -> Figure:
    traces = [
        marks.area(_CIRCLE.real, _CIRCLE.imag, theme.SHADE)
        | {"line": {"color": theme.INK, "width": 1.2}},
        *under,
        *_root_marks(plane, ma, "MA", theme.MA, label_side=-1),
        *_root_marks(plane, ar, "AR", theme.AR, label_side=1),
    ]
    square: theme.Axis = {"constrain": "domain", "dtick": 1}
    figure = theme.figure(
        traces,
        theme.axis(-plane.half_width, plane.half_width, "real part", **square),
        theme.axis(
            -plane.half_height, plane.half_height, scaleanchor="x", **_IMAGINARY_TICKS, **square
        ),
    )
    figure["layout"]["margin"] |= {"l": 26, "r": 4}
    return figure


def ghost_marks(plane: Plane, ar: Sequence[Factor], ma: Sequence[Factor]) -> list[Trace]:
    return [
        _arrows(plane, [*ar, *ma], theme.GHOST),
        _symbols(plane, ar, "AR", theme.GHOST) | {"name": "pinned"},
        _symbols(plane, ma, "MA", theme.GHOST) | {"name": "pinned", "showlegend": not ar},
    ]


def discs(factors: Sequence[Factor], radius: float, name: str) -> list[Trace]:
    """A disc round each inverse root."""
    centres = [
        z for f in factors for z in dict.fromkeys([f.inverse_root, f.inverse_root.conjugate()])
    ]
    outlines = [centre + radius * _CIRCLE[::3] for centre in centres]
    return [
        marks.area(z.real, z.imag, theme.AR_SHADE, "" if index else name)
        for index, z in enumerate(outlines)
    ]


def _symbols(plane: Plane, factors: Sequence[Factor], kind: str, colour: str) -> Trace:
    near = [z for factor in factors if plane.overshoot(factor) <= 1 for z in plane.places(factor)]
    symbol, size = ("x-thin", 10) if kind == "AR" else ("circle-open", 15)
    x, y = [z.real for z in near], [z.imag for z in near]
    style = {"symbol": symbol, "size": size, "line": {"color": colour, "width": 2.6}}
    return marks.points(x, y, colour, kind, **style) | {"showlegend": bool(factors)}


def _arrows(plane: Plane, factors: Sequence[Factor], colour: str) -> Trace:
    """At the window's edge, towards the roots beyond it."""
    lines = []
    for place in (z for f in factors if plane.overshoot(f) > 1 for z in plane.places(f)):
        out = cmath.rect(plane.half_width / 10, cmath.phase(place))
        barbs = (place - out * (0.6 + turn) for turn in (0.45j, -0.45j))
        lines += [[place - 1.5 * out, place], *([barb, place] for barb in barbs)]
    segments = np.array(lines, dtype=complex).reshape(-1, 2)
    return marks.strokes(segments.real, segments.imag, colour, width=2.4)


def _root_marks(
    plane: Plane, factors: Sequence[Factor], kind: str, colour: str, label_side: int
) -> list[Trace]:
    unit = plane.half_width / 10
    label_places, texts = [], []
    for factor in factors:
        count = f"×{factor.multiplicity}" if factor.multiplicity > 1 else ""
        for place in plane.places(factor):
            if plane.overshoot(factor) > 1:
                out = cmath.rect(unit, cmath.phase(place))
                label_places.append(place - 2 * out + 1j * label_side * unit)
                texts.append(f"|z| = {plain(abs(plane.point(factor)), 3)} {count}".strip())
            elif count:
                label_places.append(place + unit * (0.6 + 1.1j * label_side))
                texts.append(count)
    return [
        _symbols(plane, factors, kind, colour),
        _arrows(plane, factors, colour),
        marks.labels([z.real for z in label_places], [z.imag for z in label_places], texts, colour),
    ]
