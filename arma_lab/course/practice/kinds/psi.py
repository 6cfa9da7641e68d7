"""The weights of the MA(∞) form, which are the impulse response."""

from dataclasses import replace

from arma_core import ARMA, Floats
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Typed, typed
from arma_lab.formulas import equations, notation
from arma_lab.formulas.working import given, products, with_theta, worked

_LAST = 3
_UPSIDE_DOWN = (
    "**Turning the ratio upside down.** That comes from $φ(z)/θ(z)$, which is the AR(∞) form. "
    "Use $θ(z)/φ(z)$."
)
_NO_MA = "**Leaving out the MA side.** Up to lag $q$, each weight also gets its own $θ$."
_ONE_LAG = "**Leaving out the second AR term.** Each weight also gets $φ_2$ times the last but one."


def _draw(draws: Draws) -> Facts:
    p, q = draws.deal([(1, 1), (2, 0), (2, 1), (1, 2)])
    while True:
        values = draws.distinct(signed(0.2, 0.3, 0.4, 0.5, 0.6, 0.8), p + q)
        model = ARMA(values[:p], values[p:])
        sound = model.is_causal and model.is_invertible and not model.common_factors().degree
        if sound and min(abs(model.psi(_LAST))) > 0.0487:
            return Facts("weights", model)


def _parts(model: ARMA) -> list[Typed]:
    psi, phi_flipped = model.psi(_LAST), replace(model, phi=tuple(-value for value in model.phi))
    wrong: list[tuple[Floats | list[float], str]] = [
        (wording.theta_flipped(model).psi(_LAST), wording.THETA_SIGN),
        (phi_flipped.psi(_LAST), wording.PHI_SIGN),
        (ARMA(model.phi).psi(_LAST), _NO_MA),
        (ARMA(model.phi[:1], model.theta).psi(_LAST), _ONE_LAG),
        (model.pi(_LAST), _UPSIDE_DOWN),
        (notation.current().pi(model.pi(_LAST)), _UPSIDE_DOWN),
    ]

    def onward(*earlier: float) -> float:
        weights, theta = [1.0, *earlier], (*model.theta, *[0.0] * _LAST)[len(earlier)]
        return theta + sum(a * b for a, b in zip(model.phi, weights[::-1], strict=False))

    parts = []
    for j in range(1, _LAST + 1):
        slips = [(weights[j], why) for weights, why in wrong]
        if j > model.q > 0:
            again = f"**Keeping a shock too long.** No $θ$ is added after lag {model.q}."
            slips.append((psi[j] + model.theta[-1], again))
        parts.append(typed(f"$ψ_{j}$", psi[j], slips, routes=[onward]))
    return parts


def _step(model: ARMA, j: int) -> str:
    psi, lags = model.psi(j), range(1, min(j, model.p) + 1)
    symbols = " + ".join(f"{wording.coefficient('φ', k, model.p)} ψ_{j - k}" for k in lags)
    numbers = products((model.phi[k - 1], psi[j - k]) for k in lags)
    if j <= model.q:
        symbols += f" ⊕ {wording.coefficient('θ', j, model.q)}"
        numbers = with_theta(numbers, given(wording.shown_thetas(model)[j - 1]))
    return f"$ψ_{j} = {symbols} = {worked(numbers, psi[j])}$."


def _pose(facts: Facts) -> Question:
    model, lags = facts.model, range(1, _LAST + 1)
    return Question(
        [
            r"Write this model as $y_t = ε_t + ψ_1 ε_{t-1} + ψ_2 ε_{t-2} + \cdots$, and find the "
            "first three weights.",
            f"${equations.equation(model)}$",
        ],
        _parts(model),
        "Feed in one shock of size 1 and no others, and run the equation forward from "
        "$ψ_0 = 1$. This matches the powers of $Ⓛ$ in $φ(Ⓛ)ψ(Ⓛ) = θ(Ⓛ)$.",
        [f"{wording.read_off(model)} Start from $ψ_0 = 1$.", *(_step(model, j) for j in lags)],
    )


KIND = Kind("psi", "Compute the weights ψ", _draw, _pose)
FINGERPRINTS = {"psi": ("4aa9900fd8e8", "4aa9900fd8e8")}
