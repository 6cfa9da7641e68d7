"""The inverse roots of an AR(2) by hand, and a root from one of them."""

from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Slip, typed
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, worked

_INVERSE_ROOTS = signed(0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.2)
_RULE = "add up to $φ_1$ and multiply to $-φ_2$"
_MIXED_UP = "**Mixing up roots and inverse roots.**"


def _draw(draws: Draws) -> Facts:
    lambdas = sorted(draws.distinct(_INVERSE_ROOTS, 2), reverse=True)
    return Facts("real", wording.from_inverse_roots(ar=lambdas), numbers=tuple(lambdas))


def _slips(own: float, other: float, phi: tuple[float, ...]) -> list[Slip]:
    inverted = f"{_MIXED_UP} That is a root. The bracket $1 - λz$ has the inverse root $λ$."
    wrong_sign = f"**Getting the sign of φ wrong.** The two $λ$s {_RULE}."
    coefficient = f"**Taking the coefficients for the λs.** The two $λ$s {_RULE}."
    return [
        (other, "**Giving the answers in the wrong order.** The higher of the two is $λ_1$."),
        *((1 / each, inverted) for each in (own, other)),
        *((-each, wrong_sign) for each in (own, other)),
        *((each, coefficient) for each in phi),
    ]


def _pose(facts: Facts) -> Question:
    model, (high, low) = facts.model, facts.numbers
    first, second = model.phi
    root_slips = [
        (high, f"{_MIXED_UP} The root is $1/λ_1$."),
        (-1 / high, "**Getting the sign of φ wrong.** The bracket $1 - λz$ is zero at $z = 1/λ$."),
        (1 / low, "**Giving the answers in the wrong order.** That root belongs to $λ_2$."),
    ]
    return Question(
        [
            "Write this model's polynomial as $φ(z) = (1 - λ_1 z)(1 - λ_2 z)$, with $λ_1 > λ_2$. "
            "Give both inverse roots, and the root $z_1$ that belongs to $λ_1$.",
            f"${equations.equation(model)}$",
        ],
        [
            typed("$λ_1$", high, _slips(high, low, model.phi)),
            typed("$λ_2$", low, _slips(low, high, model.phi)),
            typed("$z_1$", 1 / high, root_slips),
        ],
        f"Look for two numbers that {_RULE}. Each has just one decimal.",
        [
            f"{wording.read_off(model)} The two $λ$s {_RULE}.",
            f"They are $λ_1 = {tex(high)}$ and $λ_2 = {tex(low)}$, since "
            f"${worked(given(high) + given(low), first)}$ and "
            f"${worked(given(high) * given(low), -second)}$.",
            f"So {wording.factorised('φ', model.ar_polynomial, model.ar_factors)}.",
            f"The root is $z_1 = 1/λ_1 = {worked(given(1) / given(high), 1 / high)}$.",
        ],
    )


KIND = Kind("factorise", "Find the roots of an AR(2)", _draw, _pose)
FINGERPRINTS = {"factorise": ("66c7cfb68327", "66c7cfb68327")}
