"""Wold's two parts of a process: what is known far ahead, and the one-step errors."""

from arma_core import ARMA
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Typed, typed
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, number, worked

_SURPRISE = (
    "**Counting the deterministic part as a surprise.** It is random, but the past of a path "
    "reveals it."
)
_WHOLE = "**Taking the whole variance for the one-step error.** The past predicts some of $x_t$."
_OWN_SHOCKS = (
    "**Taking the model's shocks for Wold's.** This MA(1) is not invertible, so its past values "
    "reveal only the shocks of its twin."
)


def _draw(draws: Draws) -> Facts:
    """The number is the variance of each random constant."""
    variant, sigma2 = draws.pick(["wave", "level"]), draws.pick([1, 2, 3])
    small, large = draws.pick(signed(0.4, 0.5, 0.6, 0.8)), draws.pick(signed(2, 2.5, 4, 5))
    phi, theta = draws.deal([((small,), ()), ((), (small,)), ((), (large,))])
    return Facts(variant, ARMA(phi, theta, sigma2), numbers=(draws.pick([5, 6, 7, 9]),))


def _parts(facts: Facts) -> list[Typed]:
    model, (fixed,), twin = facts.model, facts.numbers, facts.model.invertible()
    whole, weight = model.acovf(0)[0], twin.psi(1)[1]
    known = [
        (0, "**Taking deterministic to mean not random.** It differs from path to path."),
        (fixed + whole, "**Counting surprises as deterministic.** $x_t$ is made of shocks."),
    ]
    if facts.variant == "wave":
        twice = r"**Leaving out the weights.** Here $\cos^2 ωt + \sin^2 ωt = 1$."
        known.append((2 * fixed, twice))
    error = [
        (model.sigma2, _OWN_SHOCKS),
        (twin.sigma2 + fixed, _SURPRISE),
        (whole + fixed, _SURPRISE),
        (whole, _WHOLE),
    ]
    letter = "φ" if model.p else "θ"
    first = [
        (model.psi(1)[1], _OWN_SHOCKS),
        (-weight, f"**Getting the sign of {letter} wrong.** $ψ_1$ has the sign in the equation."),
        (model.acf(1)[1], "**Mixing up a weight and a correlation.** That is $ρ_1$ of $x_t$."),
    ]
    return [
        typed("Variance of the deterministic part", fixed, known),
        typed("Variance of the error", twin.sigma2, error),
        typed("$ψ_1$", weight, first),
    ]


def _shock_part(model: ARMA) -> str:
    twin = model.invertible()
    if model.is_invertible:
        return (
            "The model for $x_t$ is causal and invertible, so its own shocks are the one-step "
            f"errors. Their variance is ${tex(model.sigma2)}$, and $ψ_1 = {tex(model.psi(1)[1])}$."
        )
    weight = number(model.theta[0])
    return (
        "The model for $x_t$ is not invertible, so the one-step errors are the shocks of its twin. "
        f"Their variance is ${worked(weight**2 * given(model.sigma2), twin.sigma2)}$, and "
        f"$ψ_1 = {worked(given(1) / weight, twin.theta[0])}$."
    )


def _pose(facts: Facts) -> Question:
    model, fixed = facts.model, tex(facts.numbers[0])
    if facts.variant == "wave":
        part = r"U \cos ωt + V \sin ωt"
        drawn = f"$U$ and $V$ once. They are uncorrelated, and each has the variance {fixed}"
        variance = rf"{fixed} \cos^2 ωt + {fixed} \sin^2 ωt = {fixed}"
    else:
        part, drawn, variance = "U", f"$U$ once, with the variance {fixed}", fixed
    return Question(
        [
            f"A process is $y_t = {part} + x_t$. Each path draws {drawn}. The rest is an "
            "independent process, with shocks $u_t$:",
            f"${equations.with_variance(model, 'x', 'u')}$",
            "All the means are 0. In the Wold decomposition of $y_t$, find the variance of the "
            "deterministic part, the variance of the one-step error, and the weight $ψ_1$.",
        ],
        _parts(facts),
        "Which part could you learn exactly from an endless past? For the other part, ask whether "
        "its past values reveal its shocks.",
        [
            f"An endless past reveals ${part}$ exactly, so that is the deterministic part. Its "
            f"variance is ${variance}$, and it adds nothing to the error.",
            _shock_part(model),
        ],
    )


KIND = Kind("wold", "Take a process apart", _draw, _pose)
FINGERPRINTS = {"wold": ("2c3b43d28f65", "2c3b43d28f65")}
