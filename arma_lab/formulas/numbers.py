"""Numbers as a reader sees them."""

import math
from collections.abc import Iterable
from itertools import combinations

from arma_core.factors import CIRCLE_TOLERANCE

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ROUNDING_NOISE = 1e-14
_TYPED_DIGITS = 8
LEVEL = 0.05
"""Of every test."""
MOST_DIGITS = 15
SPOKEN = 3
"""The significant digits of a number in a sentence. One in a formula has four, to work with."""


def plain(value: float, digits: int = SPOKEN, *, given: bool = False) -> str:
    """For a sentence or a label. A `given` number is one that the user set, not a result."""
    mantissa, exponent = _parts(value, digits, given)
    power = f"×10{str(exponent).translate(_SUPERSCRIPTS)}" if exponent else ""
    return mantissa.replace("-", "−") + power


def however_small(value: float, digits: int = SPOKEN) -> str:
    """`plain`, for a result that is no rounding error and so must not be shown as 0."""
    return plain(value, digits, given=abs(value) < _ROUNDING_NOISE)


def tex(value: float, digits: int = 4, *, given: bool = False) -> str:
    """For a formula."""
    mantissa, exponent = _parts(value, digits, given)
    return rf"{mantissa} \times 10^{{{exponent}}}" if exponent else mantissa


def operand(value: float, *, given: bool = False) -> str:
    """For a product or a power in a formula: in brackets, unless it reads safely without."""
    text = tex(value, given=given)
    return f"({text})" if text.startswith("-") or " " in text else text


def as_printed(value: float, digits: int = 4, *, given: bool = False) -> float:
    """The number that a reader takes from `plain` or `tex`."""
    mantissa, exponent = _parts(value, digits, given)
    return value if math.isinf(value) else float(f"{mantissa}e{exponent}")


def last_place(value: float, digits: int = 4, *, given: bool = False) -> float:
    """One unit in the last digit that is printed, counting the zeros that are left off."""
    mantissa, exponent = _parts(value, digits, given)
    if mantissa == "0" or math.isinf(value):
        return 2 * _ROUNDING_NOISE
    significant = math.floor(math.log10(abs(float(mantissa)))) - digits + 1
    return 10.0 ** (exponent + min(significant, -len(mantissa.partition(".")[2])))


def digits_to_show(value: float, detail: float, digits: int = 4) -> int:
    """Enough digits for the value to show something the size of `detail`, as 10002.5 ± 1.96."""
    if not (0 < abs(detail) < abs(value) < math.inf):
        return digits
    return min(digits + int(math.log10(abs(value)) - math.log10(abs(detail))), MOST_DIGITS)


def plain_root(root: complex, digits: int = SPOKEN) -> str:
    """A real root, or a conjugate pair. As printed, it lies on its own side of the circle."""
    if not root.imag:
        return however_small(root.real, digits)
    beyond = abs(root) - 1
    while CIRCLE_TOLERANCE < abs(beyond) < 0.01 and digits < MOST_DIGITS:
        if (abs(_printed_root(root, digits)) - 1) / beyond > 0.1:
            break
        digits += 1
    height = abs(root.imag)
    imaginary = "" if abs(height - 1) < CIRCLE_TOLERANCE else plain(height, digits)
    return f"{plain(root.real, digits)} ± {imaginary}i".removeprefix("0 ")


def digits_to_tell_apart(roots: Iterable[complex]) -> int:
    """Or two roots that only nearly cancel would be printed alike."""
    close = [(a, b) for a, b in combinations(roots, 2) if 1e-7 < abs(a - b) / abs(a) < 0.02]
    for digits in range(SPOKEN, _TYPED_DIGITS):
        if all(_printed_root(a, digits) != _printed_root(b, digits) for a, b in close):
            return digits
    return _TYPED_DIGITS


def _printed_root(root: complex, digits: int) -> complex:
    return complex(as_printed(root.real, digits), as_printed(root.imag, digits))


def listing(values: Iterable[float]) -> str:
    return ", ".join(plain(value) for value in values)


def subscript(index: int) -> str:
    return str(index).translate(_SUBSCRIPTS)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _ends_in_a_half(value: float, digits: int) -> bool:
    """1.5625 is printed whole, since people and computers round a last 5 differently."""
    mantissa = f"{abs(value):.12e}"[:14].rstrip("0")
    return len(mantissa) == digits + 2 and mantissa.endswith("5")


def _parts(value: float, digits: int, given: bool) -> tuple[str, int]:
    if math.isinf(value):
        return "∞" if value > 0 else "-∞", 0
    if value == 0 or (not given and abs(value) < _ROUNDING_NOISE):
        return "0", 0
    if given and float(f"{value:.{_TYPED_DIGITS}g}") == value:
        digits = _TYPED_DIGITS
    elif _ends_in_a_half(value, digits):
        digits += 1
    short = f"{value:.{digits}g}"
    if "e" not in short and short not in ("1", "-1") and abs(value) < 1e5:
        return short, 0
    # 1 is the edge of stationarity, so a number that is only near it never prints as 1.
    while abs(float(f"{value:.{digits}g}")) == 1 and abs(abs(value) - 1) > CIRCLE_TOLERANCE:
        digits += 1
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    reaches_units = len(mantissa.strip("-0")) > exponent + 1
    if -4 <= exponent < 6 or (exponent >= 6 and reaches_units):
        mantissa, exponent = f"{value:.{max(digits - 1 - exponent, 0)}f}", 0
    return mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa, exponent


def p_value_words(p: float) -> str:
    """With the digits that show on which side of the level it falls."""
    if p < 1e-4:
        return "p < 0.0001"
    if p > 0.999:
        return "p > 0.999"
    digits = next(k for k in range(3, 18) if (as_printed(p, k) < LEVEL) == (p < LEVEL))
    return f"p = {plain(p, digits)}"
