"""Arithmetic that adds up as printed.

Build the sum from `number`s with the usual operators, and `worked` prints it beside its result:

    worked(given(1) / (given(1) - number(0.995064)), 202.597)  # 1/(1 - 0.995064) = 202.6

The result is always the true one. The numbers before it get as many digits as a calculator needs
to arrive at it.
"""

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from typing import NamedTuple

from arma_lab.formulas import notation
from arma_lab.formulas.numbers import MOST_DIGITS, as_printed, last_place, plain, tex

_DOTS = r"\cdots"
_DIGITS_FOR_ZERO = 8


class _Binding(IntEnum):
    """How tightly a piece holds together. A looser one needs brackets."""

    SUM = 0
    PRODUCT = 1
    ATOM = 2


class _Printed(NamedTuple):
    source: str
    value: float
    """What a calculator makes of `source`."""
    binding: _Binding

    def within(self, binding: _Binding) -> str:
        return self.source if self.binding >= binding else f"({self.source})"


@dataclass(frozen=True)
class Term:
    """A piece of arithmetic, which can be printed with any number of significant digits."""

    printed: Callable[[int], _Printed]

    def __add__(self, other: "Term") -> "Term":
        return self._join(" + ", operator.add, other, _Binding.SUM, _Binding.PRODUCT)

    def __sub__(self, other: "Term") -> "Term":
        return self._join(" - ", operator.sub, other, _Binding.SUM, _Binding.PRODUCT)

    def __mul__(self, other: "Term") -> "Term":
        return self._join(r" \cdot ", operator.mul, other, _Binding.PRODUCT, _Binding.PRODUCT)

    def __truediv__(self, other: "Term") -> "Term":
        return self._join("/", operator.truediv, other, _Binding.PRODUCT, _Binding.ATOM)

    def __neg__(self) -> "Term":
        return self._wrap("-", "", operator.neg, _Binding.PRODUCT, _Binding.SUM)

    def __pow__(self, power: int) -> "Term":
        raised = f"^{power}" if 0 <= power < 10 else f"^{{{power}}}"
        return self._wrap("", raised, lambda base: base**power, _Binding.ATOM, _Binding.ATOM)

    def _join(
        self,
        sign: str,
        operation: Callable[[float, float], float],
        other: "Term",
        binding: _Binding,
        right_needs: _Binding,
    ) -> "Term":
        def printed(digits: int) -> _Printed:
            left, right = self.printed(digits), other.printed(digits)
            source = left.within(binding) + sign + right.within(right_needs)
            return _Printed(source, _attempt(operation, left.value, right.value), binding)

        return Term(printed)

    def _wrap(
        self,
        before: str,
        after: str,
        operation: Callable[[float], float],
        needs: _Binding,
        binding: _Binding,
    ) -> "Term":
        def printed(digits: int) -> _Printed:
            inner = self.printed(digits)
            source = before + inner.within(needs) + after
            return _Printed(source, _attempt(operation, inner.value), binding)

        return Term(printed)


def number(value: float, *, given: bool = False) -> Term:
    """A computed number, which may be rounded."""

    def printed(digits: int) -> _Printed:
        source = tex(value, digits, given=given)
        binding = _Binding.SUM if source.startswith("-") or " " in source else _Binding.ATOM
        return _Printed(source, as_printed(value, digits, given=given), binding)

    return Term(printed)


def given(value: float) -> Term:
    """A number that the user set, or a constant. It keeps the digits that it was typed with."""
    return number(value, given=True)


def total(terms: Iterable[Term], *, goes_on: bool = False) -> Term:
    """A sum. One that `goes_on` ends in dots, and no calculator can check it."""
    dots = [Term(lambda _: _Printed(_DOTS, math.nan, _Binding.ATOM))] if goes_on else []
    return reduce(operator.add, [*terms, *dots] or [given(0)])


def products(pairs: Iterable[tuple[float, float]], *, goes_on: bool = False) -> Term:
    """a·b + c·d + …, each a coefficient times a computed number."""
    return total((given(a) * number(b) for a, b in pairs), goes_on=goes_on)


def with_theta(left: Term | None, term: Term) -> Term:
    """left ⊕ term, for a term that holds a θ as the notation shows it."""
    if notation.current().sign == "plus":
        return left + term if left else term
    return left - term if left else -term


def fraction(top: Term, bottom: Term) -> Term:
    """One above the other. `/` puts them side by side."""

    def printed(digits: int) -> _Printed:
        above, below = top.printed(digits), bottom.printed(digits)
        value = _attempt(operator.truediv, above.value, below.value)
        return _Printed(rf"\dfrac{{{above.source}}}{{{below.source}}}", value, _Binding.PRODUCT)

    return Term(printed)


def square_root(term: Term) -> Term:
    return term._wrap(r"\sqrt{", "}", math.sqrt, _Binding.SUM, _Binding.ATOM)


def worked(term: Term, result: float, digits: int = 4, *, boxed: bool = False) -> str:
    """ "term = result", or the result alone where no number of digits would lead to it."""
    digits = _clear_of_ties(result, digits)
    answer = tex(result, digits)
    shown = rf"\boxed{{{answer}}}" if boxed else answer
    if needed := _digits_needed(term, result, digits):
        source = term.printed(needed).source
        return shown if source == answer else f"{source} = {shown}"
    # Rounded thirds never cancel exactly, however many digits they get.
    return f"{term.printed(digits).source} ≈ {shown}" if answer == "0" else shown


def sum_column(first: float, second: float, result: float) -> list[str]:
    """Three cells of a table, of which the first two add up to the last."""
    digits = _clear_of_ties(result, 4)
    needed = _digits_needed(number(first) + number(second), result, digits) or digits
    return [plain(first, needed), plain(second, needed), plain(result, digits)]


def difference_column(value: float, result: float) -> list[str]:
    """Three cells of a table: a value that the user gave, what is taken from it, and the result."""
    digits = _clear_of_ties(result, 4)
    needed = _digits_needed(given(value) - number(value - result), result, digits) or digits
    return [plain(value, needed, given=True), plain(value - result, needed), plain(result, digits)]


def _digits_needed(term: Term, result: float, digits: int) -> int | None:
    """The fewest digits with which the term comes to the result, as that is printed."""
    target, slack = as_printed(result, digits), 0.4999 * last_place(result, digits)
    for count in range(min(digits, 4), (MOST_DIGITS if target else _DIGITS_FOR_ZERO) + 1):
        printed = term.printed(count)
        if _DOTS in printed.source or abs(printed.value - target) <= slack:
            return count
    return None


def _clear_of_ties(result: float, digits: int) -> int:
    """0.156250004 gets another digit, or the working would need nine to round the same way."""
    while digits < MOST_DIGITS and as_printed(result, digits) and math.isfinite(result):
        if abs(result - as_printed(result, digits)) < 0.499 * last_place(result, digits):
            break
        digits += 1
    return digits


def _attempt(operation: Callable[..., float], *values: float) -> float:
    try:
        return float(operation(*values))
    except (ArithmeticError, ValueError):
        return math.nan
