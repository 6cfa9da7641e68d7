"""Reading the numbers that people type and links carry."""

import math
import re
from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from arma_lab.data.printing import printable

MAX_TEXT = 1000
SMALLEST = 1e-300

T = TypeVar("T")

_MINUS_SIGNS = str.maketrans("−–—‐‑﹣－", "-------")
_DECIMAL = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_PLAIN = re.compile(_DECIMAL, re.ASCII)
_NUMBER = re.compile(rf"({_DECIMAL})(?:/({_DECIMAL}))?", re.ASCII)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[,\s]\d{3})+")


class InputError(ValueError):
    """Something in a link, a box or a request that cannot be used. The message is for the user."""


class Read(NamedTuple, Generic[T]):
    """What was read, with defaults in place of what was refused, and a message for each refusal."""

    value: T
    problems: list[str]

    def strictly(self, opening: str = "") -> T:
        """For a reader with no page to go on with. Raises InputError."""
        if self.problems:
            raise InputError(opening + " ".join(self.problems))
        return self.value


def quoted(text: str) -> str:
    return f"“{printable(text[:40])}{'…' if len(text) > 40 else ''}”"


def read_number(text: str, name: str, low: float, high: float, *, whole: bool = False) -> float:
    """Read 0.5, 0,5, .5, 5e-1 or 1/2, with any kind of minus sign."""
    value = _value(text.strip(), whole) if len(text) <= MAX_TEXT else math.nan
    if not low <= value <= high or (whole and not value.is_integer()):
        kind = "a whole number" if whole else "a number"
        limits = f"{_limit(low)} to {_limit(high)}"
        raise InputError(f"{name} must be {kind} from {limits}, not {quoted(text)}.")
    if 0 < abs(value) < SMALLEST:
        raise InputError(f"{name} must be 0 or at least {SMALLEST} in size, not {quoted(text)}.")
    return value + 0.0


def write_number(value: float) -> str:
    """The shortest text that reads back as the same number, and is safe in a link."""
    return repr(float(value) + 0.0).removesuffix(".0").replace("e+", "e")


def write_list(values: Iterable[float]) -> str:
    return ",".join(map(write_number, values))


def _value(text: str, whole: bool) -> float:
    if _PLAIN.fullmatch(text):  # as a slider writes it
        return float(text)
    if whole and _THOUSANDS.fullmatch(text):
        text = re.sub(r"[,\s]", "", text)
    text = re.sub(r"^([+-])\s+", r"\1", text.translate(_MINUS_SIGNS))
    match = _NUMBER.fullmatch(text.replace(",", "."))
    if not match or not float(match[2] or 1):
        return math.nan
    return float(match[1]) / float(match[2] or 1)


def _limit(value: float) -> str:
    return f"{value:,.9f}".rstrip("0").rstrip(".").replace("-", "−")
