"""Exact polynomial arithmetic, which is how repeated roots are told from close ones.

A polynomial is a list of coefficients, lowest power first, with no trailing zero.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from itertools import zip_longest

Rationals = list[Fraction]

_PRIME = 2**61 - 1
_TYPED_DIGITS = 12
_NOISE_ULPS = 8


def as_typed(polynomial: Sequence[float]) -> Rationals:
    """Read floats as the decimals a person meant: 0.1 is 1/10, and so is 0.3 − 0.2."""
    texts = [f"{value:.{_TYPED_DIGITS}g}" for value in polynomial]
    noise_only = all(
        abs(float(text) - value) <= _NOISE_ULPS * math.ulp(value)
        for text, value in zip(texts, polynomial, strict=True)
    )
    if not noise_only:
        texts = [repr(float(value)) for value in polynomial]
    return _trimmed([Fraction(*Decimal(text).as_integer_ratio()) for text in texts])


def add(first: Rationals, second: Rationals) -> Rationals:
    return _trimmed([a + b for a, b in zip_longest(first, second, fillvalue=Fraction(0))])


def multiply(first: Rationals, second: Rationals) -> Rationals:
    product = [Fraction(0)] * (len(first) + len(second))
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            product[i + j] += a * b
    return _trimmed(product)


def value_at(polynomial: Rationals, x: Fraction) -> Fraction:
    return reduce(lambda total, value: total * x + value, reversed(polynomial), Fraction(0))


def divide(dividend: Rationals, divisor: Rationals) -> tuple[Rationals, Rationals]:
    """Quotient and remainder."""
    remainder = list(dividend)
    quotient = [Fraction(0)] * max(len(dividend) - len(divisor) + 1, 0)
    for shift in reversed(range(len(quotient))):
        quotient[shift] = remainder[shift + len(divisor) - 1] / divisor[-1]
        for power, value in enumerate(divisor):
            remainder[shift + power] -= quotient[shift] * value
    return quotient, _trimmed(remainder)


def common_divisor(first: Rationals, second: Rationals) -> Rationals:
    """The greatest common divisor, scaled so that its lowest term has the coefficient 1."""
    if second and _surely_coprime(first, second):
        return [Fraction(1)]
    while second:
        second = [value / second[-1] for value in second]
        first, second = second, divide(first, second)[1]
    lowest = next(value for value in first if value)
    return [value / lowest for value in first]


def without_common_divisor(first: Rationals, second: Rationals) -> tuple[Rationals, Rationals]:
    shared = common_divisor(second, first)
    return divide(first, shared)[0], divide(second, shared)[0]


def square_free_parts(polynomial: Rationals) -> list[tuple[Rationals, int]]:
    """Pairs (part, k), where each part has simple roots and the product of part^k is the input.

    This is Yun's algorithm.
    """
    match polynomial:  # the usual orders need no algorithm
        case [_, _]:
            return [(polynomial, 1)]
        case [a, b, c] if b * b != 4 * a * c:
            return [(polynomial, 1)]
    slope = derivative(polynomial)
    repeated = common_divisor(polynomial, slope)
    if len(repeated) == 1:
        return [(polynomial, 1)] if slope else []
    rest, slope = divide(polynomial, repeated)[0], divide(slope, repeated)[0]
    parts = []
    multiplicity = 1
    while len(rest) > 1:
        excess = add(slope, [-value for value in derivative(rest)])
        part = common_divisor(rest, excess)
        if len(part) > 1:
            parts.append((part, multiplicity))
        rest, slope = divide(rest, part)[0], divide(excess, part)[0]
        multiplicity += 1
    return parts


def derivative(polynomial: Rationals) -> Rationals:
    return [power * value for power, value in enumerate(polynomial)][1:]


def _trimmed(polynomial: Rationals) -> Rationals:
    while polynomial and not polynomial[-1]:
        polynomial.pop()
    return polynomial


def _surely_coprime(first: Rationals, second: Rationals) -> bool:
    """Euclid modulo a prime. It settles the usual case without the huge fractions."""
    a, b = (
        [value.numerator * pow(value.denominator, -1, _PRIME) % _PRIME for value in polynomial]
        for polynomial in (first, second)
    )
    if not a[-1] or not b[-1]:
        return False
    while b:
        inverse = pow(b[-1], -1, _PRIME)
        while len(a) >= len(b):
            ratio = a[-1] * inverse
            for power, value in enumerate(b, start=len(a) - len(b)):
                a[power] = (a[power] - ratio * value) % _PRIME
            while a and not a[-1]:
                a.pop()
        a, b = b, a
    return len(a) == 1
