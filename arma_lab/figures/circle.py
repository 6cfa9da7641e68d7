"""The complex plane with the unit circle, and roots or inverse roots on it."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from arma_core import Factor
from arma_lab.figures.axes import Axis
from arma_lab.figures.marks import Mark, Role
from arma_lab.formulas.numbers import plain

_IMAGINARY_TICKS = [(-1, "−i"), (0, "0"), (1, "i")]


@dataclass(frozen=True)
class Plane:
    """The window on the complex plane, and where a factor shows in it."""

    inverse: bool

    @property
    def title(self) -> str:
        return "Inverse roots" if self.inverse else "Roots and the unit circle"

    @property
    def half_width(self) -> float:
        return 1.7 if self.inverse else 2.7

    @property
    def half_height(self) -> float:
        return 1.3 if self.inverse else 1.95

    def point(self, factor: Factor) -> complex:
        return factor.inverse_root if self.inverse else factor.root

    def points(self, factor: Factor) -> list[complex]:
        """One, or a conjugate pair."""
        point = self.point(factor)
        return [point, point.conjugate()] if factor.is_pair else [point]

    def overshoot(self, factor: Factor) -> float:
        """Above 1 for a root beyond the window's margin."""
        point = self.point(factor)
        return max(abs(point.real) / self.half_width, abs(point.imag) / self.half_height) / 0.94

    def places(self, factor: Factor) -> list[complex]:
        """Where the factor's one or two marks go. A far-off root is brought to the edge."""
        place = self.point(factor) / max(1.0, self.overshoot(factor))
        return [place, place.conjugate()] if factor.is_pair else [place]

    def label(self, factor: Factor) -> str:
        """What its place does not tell: how far off it is, and how often it comes."""
        count = f"×{factor.multiplicity}" if factor.multiplicity > 1 else ""
        if self.overshoot(factor) <= 1:
            return count
        return f"|z| = {plain(abs(self.point(factor)), 3)} {count}".strip()

    def in_view(self, factors: Sequence[Factor]) -> list[complex]:
        return [z for factor in factors if self.overshoot(factor) <= 1 for z in self.points(factor)]


@dataclass(frozen=True)
class Roots(Mark):
    """A model's roots: crosses for AR and rings for MA. A pinned model's are a ghost."""

    ar: Sequence[Factor] = ()
    ma: Sequence[Factor] = ()
    role: Role = Role.PLAIN

    @property
    def is_pinned(self) -> bool:
        return self.role is Role.GHOST


@dataclass(frozen=True)
class Discs(Mark):
    """A disc round each inverse root."""

    factors: Sequence[Factor]
    radius: float
    role: Role
    name: str = ""


@dataclass(frozen=True)
class Angle(Mark):
    """A wedge of the circle up to a pair or a negative root, with the period that it gives.

    With no factor it draws nothing, but one can then appear in a drag without a slow redraw.
    """

    factor: Factor | None
    role: Role

    @property
    def radians(self) -> float:
        return abs(cmath.phase(self.factor.inverse_root)) if self.factor else 0.0

    @property
    def words(self) -> list[str]:
        if not self.radians:
            return []
        return [f"ω = {plain(self.radians, 3)}", f"period {plain(math.tau / self.radians, 3)}"]


@dataclass(frozen=True)
class RootPlot:
    """Marks over the unit circle."""

    plane: Plane
    marks: Sequence[Roots | Discs | Angle]

    @property
    def x(self) -> Axis:
        return _axes(self.plane)[0]

    @property
    def y(self) -> Axis:
        return _axes(self.plane)[1]


@cache
def _axes(plane: Plane) -> tuple[Axis, Axis]:
    return (
        Axis(-plane.half_width, plane.half_width, "real part", step=1),
        Axis(-plane.half_height, plane.half_height, step=1, ticks=_IMAGINARY_TICKS),
    )
