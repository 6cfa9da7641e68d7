"""The plane of complex numbers, with a circle of radius 1 to measure against."""

from collections.abc import Sequence

import numpy as np

from arma_lab.figures import Axis, Guide, Line, Mark, Plot, Role
from arma_lab.scenes.view import Handle, Panel

HEIGHT = 300
REACH = 1.4

_ACROSS = Axis(-1.6, 1.6, "real part", step=1)
_UP = Axis(-REACH, REACH, step=1, ticks=[(-1, "−i"), (0, "0"), (1, "i")])
_CIRCLE = np.exp(1j * np.linspace(0, 2 * np.pi, 97)).round(4)


def panel(
    name: str, title: str, marks: Sequence[Mark], span: int, handles: Sequence[Handle] = ()
) -> Panel:
    circle = Guide(_CIRCLE.real, _CIRCLE.imag, Role.GHOST, dashed=False)
    figure = Plot([circle, *marks], _ACROSS, _UP, is_round=True)
    return Panel(name, title, figure, "", span, HEIGHT, handles)


def ray(point: complex, name: str = "") -> Line:
    """From 0 to the point, so that its length is the modulus."""
    ends = np.array([0, point])
    return Line(ends.real, ends.imag, Role.AR, name, column=None)


def arc(angle: float, name: str = "") -> Line:
    """Along the circle, so that its length is the angle."""
    points = np.exp(1j * np.linspace(0, angle, 41)).round(4)
    return Line(points.real, points.imag, Role.SECOND, name, column=None, width=4)
