"""Is the model causal, and is it invertible?"""

from collections.abc import Sequence
from itertools import product

from arma_core import ARMA, Factor
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.course.practice.wording import BAD_SIDE, GOOD_SIDE, ROOT
from arma_lab.formulas import equations

_SMALL = signed(0.2, 0.4, 0.5, 0.6, 0.8)
_LARGE = signed(1, 1.2, 1.5, 2)
_RULE = f"every {ROOT} of ${{}}(z)$ lies {GOOD_SIDE} the unit circle"
_MIXED_UP = "**Mixing up roots and inverse roots.**"


def _draw(draws: Draws) -> Facts:
    causal, invertible = draws.deal(list(product((True, False), repeat=2)))
    p, q = draws.pick([(1, 1), (2, 1), (2, 1), (1, 2), (2, 2)])
    while True:
        ar, ma = _polynomial(draws, p, causal), _polynomial(draws, q, invertible)
        model = ARMA([0.0 - value for value in ar], ma)
        if not model.common_factors().degree:
            return Facts("verdicts", model)


def _draw_autoregression(draws: Draws) -> Facts:
    ar = _polynomial(draws, draws.pick([1, 2, 2, 2]), draws.deal([True, False]))
    return Facts("verdicts", ARMA([0.0 - value for value in ar]))


def _polynomial(draws: Draws, order: int, passes: bool) -> tuple[float, ...]:
    if order == 2 and draws.pick([True, False, False]):  # a complex pair
        return draws.pick(signed(0.4, 0.6, 1, 1.2)), draws.pick(
            [0.5, 0.64, 0.81] if passes else [1.21, 1.44, 2]
        )
    roots = draws.distinct(_SMALL, order)
    if not passes:
        roots[0] = draws.pick(_LARGE)
    return wording.from_inverse_roots(ma=roots).theta


def _why_not(letter: str, weights: Sequence[float], factors: Sequence[Factor], passes: bool) -> str:
    """The likeliest road to the wrong verdict. `weights` are those of 1 − w₁z − w₂z²."""
    rule = f"The test is whether {_RULE.format(letter)}."
    quality = "causality" if letter == "φ" else "invertibility"
    by_coefficients = f"**Judging {quality} by the coefficients.**"
    if any(factor.side == "on" for factor in factors):
        return (
            f"**Letting a root on the circle pass.** Try $z = 1$ and $z = -1$ in ${letter}(z)$. "
            f"On the circle is not enough. {rule}"
        )
    if len(weights) == 1:
        return f"{_MIXED_UP} {rule} It is the ⟦roots¦inverse roots¦roots⟧ that must lie {BAD_SIDE}."
    if all(abs(weight) < 1 for weight in weights) != passes:
        return f"{by_coefficients} Beyond order 1, the size of each does not decide it. {rule}"
    if (abs(sum(weights)) < 1 - 1e-9) != passes:
        return f"{by_coefficients} The sum of them does not decide it. {rule}"
    if ARMA([-weight for weight in weights]).is_causal != passes:
        return f"{wording.PHI_SIGN if letter == 'φ' else wording.THETA_SIGN} {rule}"
    missed = "" if passes or factors[0].is_pair else " Or you may have checked only one of the two."
    return f"{_MIXED_UP}{missed} {rule}"


def _pose(facts: Facts) -> Question:
    model = facts.model
    parts, solution = [], []
    for word, letter, polynomial, factors, passes in (
        ("causal", "φ", model.ar_polynomial, model.ar_factors, model.is_causal),
        ("invertible", "θ", model.ma_polynomial, model.ma_factors, model.is_invertible),
    )[: 2 if model.q else 1]:
        options = [word.capitalize(), f"Not {word}"]
        right, wrong = options if passes else options[::-1]
        why = _why_not(letter, [-value for value in polynomial[1:]], factors, passes)
        parts.append(
            Pick("Causality" if letter == "φ" else "Invertibility", options, right, {wrong: why})
        )
        on_circle = any(factor.side == "on" for factor in factors)
        place = GOOD_SIDE if passes else "on" if on_circle else BAD_SIDE
        if len(polynomial) == 2:
            subject = "It lies"
        else:
            subject = "Both lie" if passes or factors[0].is_pair else "One lies"
        solution.append(
            f"{wording.factorised(letter, polynomial, factors)} has {wording.located(factors)}. "
            f"{subject} {place} the unit circle, so the model is {right.lower()}."
        )
    right = "θ(Ⓛ)ε_t" if model.q else "ε_t"
    hint = f"Write it as $φ(Ⓛ)y_t = {right}$. It is causal if {_RULE.format('φ')}"
    hint += f", and invertible if {_RULE.format('θ')}." if model.q else "."
    also = " Is it invertible?" * bool(model.q)
    if any(factor.is_pair for factor in model.ar_factors + model.ma_factors):
        hint += (
            f" When a quadratic has complex {ROOT}s, its coefficient of $z^2$ is "
            "⟦roots¦1 over their squared modulus¦their squared modulus⟧."
        )
    return Question(
        [
            f"Is this model causal?{also} Any {ROOT} on the unit circle means no.",
            f"${equations.equation(model)}$",
        ],
        parts,
        hint,
        solution,
    )


KIND = Kind("causal", "Causal or invertible?", _draw, _pose)
OF_AR = Kind("ar-roots", "Is this autoregression causal?", _draw_autoregression, _pose)
FINGERPRINTS = {
    "causal": ("7e8486c786ab", "7e8486c786ab"),
    "ar-roots": ("46ea29baf911", "46ea29baf911"),
}
