"""The traces of the unit circle and of the marks over it."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from arma_core import Factor
from arma_lab.figures import theme, traces
from arma_lab.figures.circle import Angle, Discs, Plane, RootPlot, Roots
from arma_lab.figures.marks import Mark, Role
from arma_lab.figures.traces import Trace, listed

SYMBOLS = {Role.AR: "x-thin", Role.MA: "circle-open"}
_SIZES = {Role.AR: 10, Role.MA: 15}
_ARROW_WIDTH = 2.4
_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 97)).round(4)
_CIRCLE_X, _CIRCLE_Y = _CIRCLE.real.tolist(), _CIRCLE.imag.tolist()
_UNIT_DISC = Discs((), 1, Role.PLAIN)


def root_layers(figure: RootPlot) -> list[tuple[Mark, list[Trace]]]:
    disc = traces.area(list(_CIRCLE_X), list(_CIRCLE_Y), theme.SHADES[Role.PLAIN])
    disc["line"] = {"color": theme.SOLID[Role.PLAIN], "width": 1.2}
    return [(_UNIT_DISC, [disc]), *((mark, _traces(figure.plane, mark)) for mark in figure.marks)]


def _traces(plane: Plane, mark: Roots | Discs | Angle) -> list[Trace]:
    if isinstance(mark, Angle):
        return _angle(plane, mark)
    return _roots(plane, mark) if isinstance(mark, Roots) else _discs(mark)


def _angle(plane: Plane, angle: Angle) -> list[Trace]:
    wedge = ray = np.zeros(0, dtype=complex)
    words = []
    if angle.factor:
        place = plane.places(angle.factor)[0]
        wedge = np.r_[0, np.exp(1j * np.linspace(0, angle.radians, 25)), 0].round(4)
        ray = np.array([0, cmath.rect(max(abs(place), 1), angle.radians)])
        # Inverse roots share the disc with the words, which then keep to the other half.
        x = -math.copysign(0.45, place.real) if plane.inverse else 0.0
        line_height = plane.half_width / 10
        words = [(x, -(row + 0.8) * line_height, text) for row, text in enumerate(angle.words)]
    colour = theme.SOLID[angle.role]
    return [
        traces.area(listed(wedge.real), listed(wedge.imag), theme.SHADES[angle.role]),
        traces.line(listed(ray.real), listed(ray.imag), colour, "", 1.2, hover="skip"),
        traces.text(words, colour),
    ]


def _roots(plane: Plane, roots: Roots) -> list[Trace]:
    if roots.is_pinned:
        colour = theme.SOLID[roots.role]
        return [
            _arrows(plane, [*roots.ar, *roots.ma], colour),
            _symbols(plane, roots.ar, Role.AR, colour, "pinned"),
            _symbols(plane, roots.ma, Role.MA, colour, "pinned") | {"showlegend": not roots.ar},
        ]
    return [
        *_family(plane, roots.ma, Role.MA, label_side=-1),
        *_family(plane, roots.ar, Role.AR, label_side=1),
    ]


def _family(plane: Plane, factors: Sequence[Factor], family: Role, label_side: int) -> list[Trace]:
    colour, unit, words = theme.SOLID[family], plane.half_width / 10, []
    for factor in factors:
        for place in plane.places(factor) if (label := plane.label(factor)) else ():
            if plane.overshoot(factor) > 1:
                at = _by_arrow(plane, place, len(label), label_side)
            else:
                at = place + unit * (0.6 + 1.1j * label_side)
            words.append((float(at.real), float(at.imag), label))
    return [
        _symbols(plane, factors, family, colour, family.name),
        _arrows(plane, factors, colour),
        traces.text(words, colour),
    ]


def _by_arrow(plane: Plane, tip: complex, letters: int, side: int) -> complex:
    """The middle of a far root's label: by its arrow, in the window and off the circle."""
    unit = plane.half_width / 10
    half = 0.2 * unit * letters
    furthest = plane.half_width - 1.3 * half  # in a small plot the letters take more room
    if abs(tip.imag) > plane.half_height - 2.4 * unit:
        step = side * (half + 1.4 * unit)
        x = tip.real + (step if abs(tip.real + step) <= furthest else -step)
        return complex(min(max(x, -furthest), furthest), tip.imag * 0.96)
    x, y = math.copysign(furthest, tip.real), 0.92 * tip.imag + 1.6 * side * unit
    clear = math.sqrt(max(1.1 - (furthest - half) ** 2, 0))
    if clear and abs(y) < clear + unit / 2:
        y = math.copysign(max(clear + unit / 2, abs(tip.imag) + 1.6 * unit), tip.imag or side)
    return complex(x, y)


def _symbols(
    plane: Plane, factors: Sequence[Factor], family: Role, colour: str, name: str
) -> Trace:
    near = plane.in_view(factors)
    x, y = [float(z.real) for z in near], [float(z.imag) for z in near]
    outline = {"color": colour, "width": 2.6}
    trace = traces.markers(x, y, colour, name, _SIZES[family], symbol=SYMBOLS[family], line=outline)
    return trace | {"showlegend": bool(factors)}


def _arrows(plane: Plane, factors: Sequence[Factor], colour: str) -> Trace:
    """At the window's edge, towards the roots beyond it."""
    lines = []
    for place in (z for f in factors if plane.overshoot(f) > 1 for z in plane.places(f)):
        out = cmath.rect(plane.half_width / 10, cmath.phase(place))
        barbs = (place - out * (0.6 + turn) for turn in (0.45j, -0.45j))
        lines += [[place - 1.5 * out, place], *([barb, place] for barb in barbs)]
    if not lines:
        return traces.line([], [], colour, "", _ARROW_WIDTH, hover="skip")
    segments = np.array(lines)
    return traces.strokes(segments.real, segments.imag, colour, "", _ARROW_WIDTH)


def _discs(discs: Discs) -> list[Trace]:
    roots = [factor.inverse_root for factor in discs.factors]
    centres = [centre for z in roots for centre in dict.fromkeys([z, z.conjugate()])]
    outlines = [centre + discs.radius * _CIRCLE[::3] for centre in centres]
    colour = theme.SHADES[discs.role]
    return [
        traces.area(listed(z.real), listed(z.imag), colour, "" if index else discs.name)
        for index, z in enumerate(outlines)
    ]
