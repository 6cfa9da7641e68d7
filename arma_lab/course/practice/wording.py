"""Models and sentences that several kinds of question share."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from arma_core import ARMA, Factor
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import plain, subscript, tex

ROOT = "⟦roots¦root¦inverse root⟧"
A_ROOT = "⟦roots¦a root¦an inverse root⟧"
GOOD_SIDE = "⟦roots¦outside¦inside⟧"
BAD_SIDE = "⟦roots¦inside¦outside⟧"

THETA_SIGN = (
    "**Getting the sign of θ wrong.** In this notation a past shock has the weight $⊕θ_j$. "
    "⟦sign¦Some books write a minus¦Many books write a plus⟧."
)
PHI_SIGN = (
    "**Getting the sign of φ wrong.** The equation has $+φ_1 y_{t-1}$ on its right, "
    "and so $φ(z) = 1 - φ_1 z - \\cdots$."
)
ROOT_FOR_INVERSE = (
    "**Mixing up roots and inverse roots.** "
    "That is ⟦roots¦the inverse root, not the root¦the root, not the inverse root⟧. The factor "
    "$1 - λz$ has the root $1/λ$ and the inverse root $λ$."
)
_PLAIN_LABELS = (
    (r"\$", ""),
    (r"\\hat\{y\}_\{(.*)\}", r"Forecast for \1"),
    (r"\^\{\\ast\}", "*"),
    (r"σ_u\^2", "Variance of u"),
    (r"σ\^2", "σ²"),
)
_INDEX = re.compile(r"_(?:(\d)|\{(\d+)\})")


def from_inverse_roots(ar: Iterable[float] = (), ma: Iterable[float] = ()) -> ARMA:
    return ARMA([0.0 - value for value in _expanded(ar)], _expanded(ma))


def with_mean(model: ARMA, mean: float) -> ARMA:
    return replace(model, c=round(mean * equations.ar_at_one(model.phi), 10))


def theta_flipped(model: ARMA) -> ARMA:
    return replace(model, theta=tuple(-value for value in model.theta))


def shown_thetas(model: ARMA) -> list[float]:
    return [notation.current().theta(value) for value in model.theta]


def coefficient(letter: str, position: int, order: int) -> str:
    """A lone coefficient needs no subscript."""
    return equations.indexed(letter, position) if order > 1 else letter


def read_off(model: ARMA) -> str:
    """The first line of a solution: the coefficients, as this notation names them."""
    values = [
        f"${coefficient(letter, k, len(family))} = {tex(value, given=True)}$"
        for letter, family in (("φ", model.phi), ("θ", shown_thetas(model)))
        for k, value in enumerate(family, start=1)
    ]
    sign = "⟦sign¦¦, since a minus is written before each $θ$⟧" if model.q else ""
    return f"This is {equations.a_model(model)} with {joined(values)}{sign}."


def factorised(name: str, polynomial: Sequence[float], factors: Sequence[Factor]) -> str:
    return f"${equations.factored_polynomial(name, polynomial, equations.factors(factors, 'z'))}$"


def located(factors: Sequence[Factor], family: str = "") -> str:
    """ "the roots 2 and −1.25", or the inverse roots if the notation has those."""
    inverse = notation.current().roots == "inverse"
    places = []
    for factor in factors:
        point = factor.inverse_root if inverse else factor.root
        place = _coordinate(point.real)
        if factor.is_pair:
            height = _coordinate(abs(point.imag))
            place += f" ± {'' if height == '1' else height}i, of modulus {_coordinate(abs(point))}"
        places.append(place)
    plural = "s" if sum(factor.degree for factor in factors) > 1 else ""
    return " ".join(filter(None, ["the", family, ROOT + plural, joined(places)]))


def unicode_label(label: str) -> str:
    """A box's label without LaTeX, which a screen reader would spell out."""
    for pattern, spoken in _PLAIN_LABELS:
        label = re.sub(pattern, spoken, label)
    return notation.notated(_INDEX.sub(lambda match: subscript(int(match[1] or match[2])), label))


def joined(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _coordinate(value: float) -> str:
    """1/0.64 is given whole, as 1.5625, since people and computers round a last 5 differently."""
    return plain(value, 5 if abs(float(f"{value:.5g}") - value) < 1e-9 else 4)


def _expanded(inverse_roots: Iterable[float]) -> list[float]:
    """The coefficients of Π(1 − λz) after the leading 1, as short decimals."""
    product = [1.0]
    for root in inverse_roots:
        product = [a - root * b for a, b in zip([*product, 0], [0, *product], strict=True)]
    return [round(value, 10) + 0.0 for value in product[1:]]
