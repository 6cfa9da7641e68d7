"""A student with a calculator, who types in the printed working and compares the printed result."""

import re
from decimal import Context, Decimal, localcontext
from itertools import pairwise

from arma_lab.formulas.notation import notated, worded

_NUMBER = r"\d+(?:\.\d+)?(?:e-?\d+)?"
_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-", ",")
_CLAUSES = re.compile(r",?\s*\\q?quad|⇒|,\s|\\!:|\\text\{[^}]*\}")
_SPELLINGS = [
    (r"(\d) \\times 10\^\{(-?\d+)\}", r"\1e\2"),
    (r"\\[dt]?frac", "frac"),
    (r"\\sqrt", "sqrt"),
    (r"\\boxed|\\left|\\right|\\pm|\\[,;!]", " "),
    (r"\\cdot(?!s)|\\times", "*"),
    (r"[{\[]", "("),
    (r"[}\]]", ")"),
    ("−", "-"),
]


class _Parser:
    """Sums, products (with or without a sign between them), powers, fractions and roots."""

    def __init__(self, tokens, variable):
        self.tokens, self.variable = [*tokens, ""], variable

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens[0] in wanted else None

    def sum(self):
        value = -self.product() if self.take("-") else self.product()
        while sign := self.take("+", "-"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self):
        value = self.power()
        while self.tokens[0] not in ("", "+", "-", ")"):
            value = value / self.power() if self.take("*", "/") == "/" else value * self.power()
        return value

    def power(self):
        base = self.atom()
        return base ** self.atom() if self.take("^") else base

    def atom(self):
        token = self.tokens.pop(0)
        if token == "(":
            value = self.sum()
            assert self.take(")"), "a bracket is left open"
            return value
        if token == "frac":
            return self.atom() / self.atom()
        if token == "sqrt":
            return self.atom().sqrt()
        return self.variable if token == "z" else Decimal(token)


def evaluate(source, z=None):
    """The value of LaTeX arithmetic, or None if it holds a symbol. `z` may be given a value."""
    text = _typed(source)
    tokens = re.findall(rf"{_NUMBER}|frac|sqrt|[-+*/^(){'z' * (z is not None)}]", text)
    if not tokens or "".join(tokens) != "".join(text.split()):
        return None
    if tokens.count("(") != tokens.count(")"):  # a piece of a list, such as N(0, 1)
        return None
    with localcontext(Context(prec=60, Emax=10**6, Emin=-(10**6))):
        parser = _Parser(tokens, z)
        value = parser.sum()
        assert parser.tokens == [""], source
        return value


def read(cell):
    """A number in a sentence or a table, such as −1.2×10⁻⁵."""
    return Decimal(cell.translate(_SUPERSCRIPTS).replace("×10", "e"))


def rounds_to(value, shown, digits=3):
    """To its last digit, and to `digits` at least, since 0.5 stands for 0.500."""
    if not shown:
        return abs(value) < Decimal("1e-13")
    place = min(shown.as_tuple().exponent, shown.adjusted() - digits + 1)
    return abs(value - shown) <= Decimal("0.500001").scaleb(place)


def checked_sums(text):
    """Assert that every "arithmetic = number" between dollar signs is right. Returns how many."""
    count = 0
    for formula in re.findall(r"\$([^$]+)\$", worded(text)):
        for clause in _CLAUSES.split(notated(formula, formula=True)):
            exact, _, rough = clause.partition("≈")
            sides = [side for side in exact.split("=") if evaluate(side) is not None]
            for working, result in pairwise(sides):
                value = evaluate(working)
                if not _is_number(result):
                    result = sides[-1]
                if _is_number(result):
                    shown = Decimal(_typed(result).strip(" ()").replace(" ", ""))
                    assert rounds_to(value, shown), f"{clause}: a calculator gives {value:.12g}"
                    count += 1
            if sides and rough and evaluate(rough) == 0:
                assert abs(evaluate(sides[-1])) <= _size(sides[-1]) / 500, clause
                count += 1
    return count


def _typed(source):
    for pattern, replacement in _SPELLINGS:
        source = re.sub(pattern, replacement, source)
    return source


def _is_number(source):
    return re.fullmatch(rf"\(?-?{_NUMBER}\)?", _typed(source).replace(" ", ""))


def _size(source):
    """What the arithmetic would come to if nothing cancelled."""
    return evaluate(re.sub(r"(?<=\()-|^\s*-", "", source).replace(" - ", " + "))
