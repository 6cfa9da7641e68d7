"""The invertible model with the same autocovariances."""

from dataclasses import replace

from arma_lab.formulas import equations
from arma_lab.formulas.numbers import operand, tex
from arma_lab.practice import wording
from arma_lab.practice.draws import Draws, signed
from arma_lab.practice.question import Facts, Kind, Question, typed
from arma_lab.practice.wording import BAD_SIDE, GOOD_SIDE, ROOT


def _draw(draws: Draws) -> Facts:
    if draws.deal([1, 1, 2]) == 1:
        roots = [draws.pick(signed(1.25, 1.5, 2, 2.5, 3, 4, 5))]
    else:
        bad = draws.pick(signed(2, 2.5, 5))
        sizes = (size for size in (0.3, 0.4, 0.5, 0.6, 0.8) if size != abs(1 / bad))
        roots = [bad, draws.pick(signed(*sizes))]
    model = replace(wording.from_inverse_roots(ma=roots), sigma2=draws.pick([1, 2, 3, 4]))
    return Facts("flip", model, numbers=tuple(roots))


def _pose(facts: Facts) -> Question:
    model, twin, (bad, *good) = facts.model, facts.model.invertible(), facts.numbers
    all_flipped = wording.from_inverse_roots(ma=[1 / root for root in facts.numbers])
    names = [f"{wording.coefficient('θ', k, model.q)}^{{\\ast}}" for k in range(1, model.q + 1)]
    unchanged = (
        "That is still the model you were given. You may have **mixed up roots and inverse "
        f"roots**: each {ROOT} must end {GOOD_SIDE} the circle."
    )
    parts = []
    for k, name in enumerate(names):
        answer, given, both = (wording.shown_thetas(m)[k] for m in (twin, model, all_flipped))
        slips = [
            (-answer, wording.THETA_SIGN),
            (given, unchanged),
            (both, f"Flip **only the {ROOT} that lies {BAD_SIDE}** the circle."),
            (1 / given, f"Beyond order 1, flip **a {ROOT}, not a coefficient**."),
        ]
        parts.append(typed(f"${name}$", answer, slips))
    sigma2 = model.sigma2
    variance_slips = [
        (sigma2, "**The variance must change too**, or $γ_0$ would fall with the smaller weights."),
        (sigma2 / bad**2, "The twin's shock has **the larger variance**. Multiply, not divide."),
        (sigma2 * abs(bad), "A variance scales by **the square** of the weight."),
        (model.acovf(0)[0], "That is $γ_0$, **the variance of $y$**, not of the shock."),
    ]
    parts.append(typed("$σ_u^2$", twin.sigma2, variance_slips))
    form = "".join(f" ⊕ {name} u_{{t-{k}}}" for k, name in enumerate(names, start=1))
    before, after = (equations.polynomial((1, -root), "z") for root in (bad, round(1 / bad, 4)))
    values = zip(names, wording.shown_thetas(twin), strict=True)
    product = wording.factorised(r"θ^{\ast}", twin.ma_polynomial, twin.ma_factors)
    expanded = f"The twin has {product}. " if good else ""
    return Question(
        [
            f"This model is not invertible. Find the invertible one, $y_t = u_t{form}$, that has "
            "the same autocovariances.",
            f"${equations.with_variance(model)}$",
        ],
        parts,
        f"Factorise $θ(z)$, and find the {ROOT} {BAD_SIDE} the circle. Replace its factor $1 - λz$ "
        "by $1 - z/λ$, then choose the variance that keeps $γ_0$ as it was.",
        [
            f"{wording.factorised('θ', model.ma_polynomial, model.ma_factors)} has "
            f"{wording.located(model.ma_factors)}.",
            f"The {ROOT} of ${before}$ lies {BAD_SIDE} the circle, so replace that by ${after}$.",
            f"{expanded}So "
            f"{wording.joined([f'${name} = {tex(value)}$' for name, value in values])}.",
            rf"To keep $γ_0$, $σ_u^2 = {operand(bad)}^2 \cdot {tex(sigma2)} = {tex(twin.sigma2)}$.",
        ],
    )


KIND = Kind("twin", "Find the invertible twin", _draw, _pose)
