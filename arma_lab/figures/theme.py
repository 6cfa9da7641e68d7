"""The colours of each role, and the type."""

from arma_lab.figures.marks import Band, Bars, Histogram, Mark, Paths, Role, Stretch

THEORY = "#1b5fb4"
THEORY_PALE = "#8492c2"
SAMPLE = "#d9690b"
SAMPLE_PALE = "#e0781d"
AR = "#86105f"
MA = "#285800"
SHOCK = "#11a3ad"
FIRST = "#9978f6"
SECOND = "#ab8f50"
GHOST = "#79736f"
PLAIN = "#1c1c1c"
INK = "#262c36"
GRID = "#e9ecf1"
SHADE = "rgba(110, 120, 138, 0.15)"
THEORY_SHADE = "rgba(27, 95, 180, 0.13)"
SAMPLE_SHADE = "rgba(217, 105, 11, 0.16)"
SAMPLE_FAINT = "rgba(217, 105, 11, 0.38)"
AR_SHADE = "rgba(134, 16, 95, 0.16)"
MA_SHADE = "rgba(40, 88, 0, 0.16)"
SHOCK_SHADE = "rgba(17, 163, 173, 0.16)"
FIRST_SHADE = "rgba(153, 120, 246, 0.18)"
SECOND_SHADE = "rgba(171, 143, 80, 0.24)"
ZERO_LINE = "#aeb5c0"
DARK = {
    THEORY: "#6cb0ff",
    THEORY_PALE: "#416ca8",
    SAMPLE: "#ff9d45",
    SAMPLE_PALE: "#a8601f",
    AR: "#cb8fb9",
    MA: "#69ecb0",
    SHOCK: "#0b9868",
    FIRST: "#8576f7",
    SECOND: "#f0de86",
    GHOST: "#6a707a",
    PLAIN: "#e3e7ee",
    INK: "#e3e7ee",
    GRID: "#262c37",
    ZERO_LINE: "#5a6372",
    SHADE: "rgba(170, 180, 198, 0.2)",
    THEORY_SHADE: "rgba(108, 176, 255, 0.2)",
    SAMPLE_SHADE: "rgba(255, 157, 69, 0.22)",
    SAMPLE_FAINT: "rgba(255, 157, 69, 0.42)",
    AR_SHADE: "rgba(203, 143, 185, 0.22)",
    MA_SHADE: "rgba(105, 236, 176, 0.2)",
    SHOCK_SHADE: "rgba(11, 152, 104, 0.24)",
    FIRST_SHADE: "rgba(133, 118, 247, 0.24)",
    SECOND_SHADE: "rgba(240, 222, 134, 0.2)",
}
"""What the browser puts in place of each colour in the dark theme."""
FONT = '"ARMA Phi", "Source Sans", "Source Sans Pro", sans-serif'

SOLID = {
    Role.THEORY: THEORY,
    Role.SAMPLE: SAMPLE,
    Role.AR: AR,
    Role.MA: MA,
    Role.SHOCK: SHOCK,
    Role.FIRST: FIRST,
    Role.SECOND: SECOND,
    Role.GHOST: GHOST,
    Role.PLAIN: PLAIN,
}
PALE = SOLID | {Role.THEORY: THEORY_PALE, Role.SAMPLE: SAMPLE_PALE}
SHADES = {
    Role.THEORY: THEORY_SHADE,
    Role.SAMPLE: SAMPLE_SHADE,
    Role.AR: AR_SHADE,
    Role.MA: MA_SHADE,
    Role.SHOCK: SHOCK_SHADE,
    Role.FIRST: FIRST_SHADE,
    Role.SECOND: SECOND_SHADE,
    Role.GHOST: ZERO_LINE,
    Role.PLAIN: SHADE,
}
FAINT = SHADES | {Role.SAMPLE: SAMPLE_FAINT}
_PALETTES = {Bars: PALE, Histogram: FAINT, Band: SHADES, Stretch: SHADES}


def colour_of(mark: Mark) -> str:
    is_faint = isinstance(mark, Paths) and mark.faint
    return (PALE if is_faint else _PALETTES.get(type(mark), SOLID))[mark.role]


def rim_of(mark: Band | Histogram) -> str:
    """A tint alone would not stand out from the paper."""
    return SOLID[Role.GHOST if mark.role is Role.PLAIN else mark.role]
