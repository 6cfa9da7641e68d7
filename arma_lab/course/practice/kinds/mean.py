"""From the intercept to the mean, and back."""

from dataclasses import replace

from arma_core import ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Slip, typed
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, number, worked

_CONFUSED = "**Taking the intercept for the mean.** With an AR part they differ: $μ = c/φ(1)$."
_NOT_THETA = "**Counting the MA side in the mean.** The MA part drops out: every shock has mean 0."
_BACKWARDS = "**Mixing up multiplying and dividing.**"
_LEFT_OUT = "**Leaving out a coefficient.** $φ(1)$ takes in **every** AR coefficient."


def _draw(draws: Draws) -> Facts:
    wanted, p, q = draws.deal(
        [("mean", 1, 0), ("mean", 2, 0), ("mean", 1, 1), ("mean", 2, 1), ("intercept", 2, 0)]
    )
    while True:
        values = draws.distinct(signed(0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8), p + q)
        model = ARMA(values[:p], values[p:])
        if model.is_causal and not model.common_factors().degree:
            return Facts(wanted, wording.with_mean(model, draws.pick([-5, -2, 2, 4, 5, 10, 20])))


def _alike(one: Facts, other: Facts) -> bool:
    """The MA part makes no difference."""
    return (one.model.phi, one.model.c) == (other.model.phi, other.model.c)


def _pose(facts: Facts) -> Question:
    model, finds_mean = facts.model, facts.variant == "mean"
    c, mu, at_one = model.c, model.mean, equations.ar_at_one(model.phi)
    # The form that names the answer would give it away, so the other is shown in any notation.
    with notation.using(replace(notation.current(), level="intercept" if finds_mean else "mean")):
        equation = equations.equation(model)
    terms = equations.weighted_sum((value, "") for value in model.ar_polynomial)
    names = " - ".join(wording.coefficient("φ", k, model.p) for k in range(1, model.p + 1))
    at_one_line = f"$φ(1) = 1 - {names} = {terms} = {tex(at_one)}$."
    slips: list[Slip]
    if finds_mean:
        ask = (
            "⟦level¦Find the mean $μ$ of this process.¦This process is written with a constant, "
            "not around its mean. Find the mean $μ$.⟧"
        )
        slips = [(c, _CONFUSED), (c * at_one, f"{_BACKWARDS} The mean is $c$ divided by $φ(1)$.")]
        if wrong_sign := round(2 - at_one, 9):
            slips.append((c / wrong_sign, wording.PHI_SIGN))
        slips.append((c / (1 - model.phi[0]), _LEFT_OUT))
        if model.q:
            slips.append((mu * (1 + model.theta[0]), _NOT_THETA))
            if with_theta := round(at_one - model.theta[0], 9):
                slips.append((c / with_theta, _NOT_THETA))
        part = typed("$μ$", mu, slips)
        hint = "Replace each term by its mean. A stationary process has one mean at every time."
        solution = [
            "Replace each term by its mean. Every $y$ has mean $μ$ and every shock has mean 0, so "
            "$φ(1)μ = c$, where $c$ is the constant in the equation.",
            at_one_line,
            f"$μ = c/φ(1) = {worked(given(c) / number(at_one), mu)}$.",
        ]
    else:
        ask = (
            "This process is written around its mean. Find the intercept $c$ in "
            "$y_t = c + φ_1 y_{t-1} + φ_2 y_{t-2} + ε_t$."
        )
        slips = [
            (mu, _CONFUSED),
            (mu / at_one, f"{_BACKWARDS} The intercept is $μ$ times $φ(1)$."),
            (mu * (2 - at_one), wording.PHI_SIGN),
        ]
        part = typed("$c$", c, slips)
        hint = "Multiply out the brackets, and collect all the constants on the right."
        solution = [
            f"The mean $μ = {tex(mu)}$ is subtracted from every $y$. Multiply out the brackets and "
            "collect the constants on the right: $c = μ - φ_1 μ - φ_2 μ = φ(1)μ$.",
            at_one_line,
            f"$c = φ(1)μ = {worked(number(at_one) * number(mu), c)}$.",
        ]
    return Question([ask, f"${equation}$"], [part], hint, solution)


KIND = Kind("mean", "Compute the mean μ", _draw, _pose, _alike)
FINGERPRINTS = {"mean": ("85fa0aad898c", "4e3cb566aebb")}
