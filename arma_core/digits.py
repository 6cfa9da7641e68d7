"""How a number is rounded when a model or a fit shows itself."""

import math

USUAL_DIGITS = 4
MOST_DIGITS = 17

_WRITTEN_OUT_BELOW = 1e7


def written(value: float, digits: int = USUAL_DIGITS) -> str:
    """To that many significant digits, except that 12345.6 is 12346 and not 1.235e+04."""
    text = f"{value + 0.0:.{digits}g}"
    return f"{value:.0f}" if "e+" in text and abs(value) < _WRITTEN_OUT_BELOW else text


def digits_beside(value: float, error: float) -> int:
    """Enough to show the two digits of a value that its standard error is about."""
    if not value or not 0 < error < math.inf:
        return USUAL_DIGITS
    needed = math.floor(math.log10(abs(value))) - math.floor(math.log10(error)) + 2
    return min(max(needed, USUAL_DIGITS), MOST_DIGITS)


class Summary(str):
    """Text that shows its lines, and no quotes, as the last line of a notebook's cell."""

    def __repr__(self) -> str:
        return str(self)
