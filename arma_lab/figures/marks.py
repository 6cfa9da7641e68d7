"""The marks that a plot is made of. Each says what it is, and holds its true values.

Give a mark every value, however far off the scale: the drawing copes, and the table needs them.
`width`, `size`, `dashed` and `faint` change the drawing alone.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum, auto
from typing import Any

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[Any]
Interval = tuple[float, float]


class Role(StrEnum):
    """What a mark stands for. The theme gives each role its colours."""

    THEORY = auto()
    """What the model says: its ACF, its weights, its mean, its forecast."""
    SAMPLE = auto()
    """A series, real or simulated, and whatever is measured on it."""
    AR = auto()
    """The AR side of a model: its roots, and the part of a value that it hands on."""
    MA = auto()
    """The MA side, likewise."""
    SHOCK = auto()
    """The shocks that a series is built from."""
    FIRST = auto()
    SECOND = auto()
    """With FIRST, two things of one kind side by side, such as the parts of a sum."""
    GHOST = auto()
    """Something to compare with: a pinned model, a twin, a limit."""
    PLAIN = auto()
    """None of those: a pointer, an outline, the band of no correlation."""


class Mark:
    role: Role
    name: str = ""
    """For the legend, the description and the table."""
    in_legend: bool = True


@dataclass(frozen=True, eq=False)
class Series(Mark):
    """A value y at each place x. NaN is a gap."""

    x: Numbers
    y: Numbers
    role: Role
    name: str = ""
    _: KW_ONLY
    column: str | None = ""
    """Its heading in the table, if not its name. None, if other marks hold the same values."""
    cut: bool = False
    """Whether the drawing stops at the first value off the scale."""
    within: Interval | None = None
    """How far off the scale a value is drawn, if not as far as the axis allows."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Line(Series):
    width: float = 1.6


@dataclass(frozen=True, eq=False, kw_only=True)
class Observed(Series):
    """A real series: a line with a date for each place, and a dot for a value between two gaps."""

    dates: Sequence[str]


@dataclass(frozen=True, eq=False, kw_only=True)
class Guide(Series):
    """A line to read other marks against. With no name it only helps the eye."""

    width: float = 1.3
    dashed: bool = True


@dataclass(frozen=True, eq=False, kw_only=True)
class Dots(Series):
    size: float = 6


@dataclass(frozen=True, eq=False, kw_only=True)
class Rings(Series):
    """Open, so that a dot can sit inside."""

    size: float = 11


@dataclass(frozen=True, eq=False)
class Stems(Series):
    """Thin stalks with a dot on top."""


@dataclass(frozen=True, eq=False)
class Bars(Series):
    """Wide stalks, to stand behind stems."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Stacked(Series):
    """Bars that stand `on` other values."""

    on: Numbers | float = 0.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Paths(Series):
    """A line for each row of y. Their columns are numbered from 1."""

    column: str | None = "sample"
    width: float = 1.6
    faint: bool = False


@dataclass(frozen=True, eq=False, kw_only=True)
class Limits(Series):
    """A lower and an upper limit as two lines. They are the rows of y, in either order."""

    width: float = 1.3
    dashed: bool = True
    stepped: bool = False
    """Whether the places are lags, and each limit is level across its lag."""


@dataclass(frozen=True, eq=False)
class Band(Mark):
    """The shaded space between two limits."""

    x: Numbers
    low: Numbers | float
    high: Numbers | float
    role: Role
    name: str = ""
    _: KW_ONLY
    column: str | None = ""
    stepped: bool = False

    @classmethod
    def around_zero(cls, lags: Numbers, half_widths: Numbers | float, name: str = "") -> "Band":
        """The band that a correlation is judged against."""
        return cls(lags, -half_widths, half_widths, Role.PLAIN, name, stepped=True)


@dataclass(frozen=True, eq=False)
class Histogram(Mark):
    edges: Numbers
    density: Numbers
    role: Role
    name: str = ""

    @classmethod
    def of(cls, values: Numbers, edges: Numbers, role: Role, name: str = "") -> "Histogram":
        """Values beyond the edges count towards the total, and are not drawn."""
        counts = np.histogram(values, edges)[0]
        return cls(edges, counts / (values.size * np.diff(edges)), role, name)


@dataclass(frozen=True, eq=False)
class Point(Mark):
    """One place picked out, by a dot or a ring. It is in the table only if given a `column`."""

    x: float
    y: float
    role: Role
    name: str = ""
    _: KW_ONLY
    column: str | None = None
    size: float = 12
    ring: bool = False
    drawn_at: tuple[float, float] | None = None
    """For a point that must stay in view to be dragged."""
    in_legend: bool = True


@dataclass(frozen=True, eq=False)
class Level(Mark):
    """One value that holds everywhere, as a dashed line `across` two places.

    With no value it draws nothing, but a value can then appear in a drag without a slow redraw.
    """

    value: float | None
    across: Interval
    role: Role
    name: str = ""
    _: KW_ONLY
    column: str | None = ""


@dataclass(frozen=True, eq=False)
class Upright(Mark):
    """A dashed line up the whole plot. With no name it only helps the eye."""

    x: float
    role: Role = Role.PLAIN
    name: str = ""


@dataclass(frozen=True, eq=False)
class Stretch(Mark):
    """Shading that picks out some lags or dates, up the whole plot or between two `heights`."""

    start: float
    end: float
    role: Role
    name: str = ""
    _: KW_ONLY
    heights: Interval | None = None


@dataclass(frozen=True, eq=False)
class Labels(Mark):
    """Words on the plot, each with its x and y."""

    words: Sequence[tuple[float, float, str]]
    role: Role = Role.PLAIN
