"""Autocovariances and autocorrelations by hand."""

from dataclasses import replace
from functools import partial

from arma_core import ARMA, Floats
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Route, Slip, Typed, typed
from arma_lab.course.practice.wording import THETA_SIGN
from arma_lab.formulas import equations
from arma_lab.formulas.working import given, number, products, total, with_theta, worked

_POOL = signed(0.3, 0.4, 0.5, 0.6, 0.8)
_NOT_DIVIDED = "**Mixing up covariance and correlation.** Divide by the variance, $γ_0$."
_NO_SIGMA = "**Leaving out the variance of the shock.** Each shock brings in $σ^2$."
_NOT_SQUARED = "**Forgetting to square a weight.**"
_SUBTRACTED = "**Subtracting a variance.**"
_NO_NEWEST = "**Leaving out the newest shock.**"
_AS_AR1 = "**Using an AR(1) formula for a larger model.**"
_AS_MA = "**Dropping a shock too soon.**"
_PHI_SIGN = "**Getting the sign of φ wrong.**"

Worked = tuple[list[Typed], str, list[str]]
"""The parts, the hint and the solution."""


def _draw(orders: list[tuple[int, int]], draws: Draws) -> Facts:
    p, q = draws.deal(orders)
    while True:
        values = draws.distinct(_POOL, p + q)
        model = ARMA(values[:p], values[p:], draws.pick([1, 2, 3, 4]))
        if model.is_causal and model.is_invertible:
            lag = draws.pick([2, 3]) if (p, q) == (1, 0) else draws.pick([1, 2]) if q == 2 else 1
            if min(abs(model.acf(3)[[1, lag, 2 if p == 2 else 1]])) > 0.0987:
                model = wording.with_mean(model, draws.pick([2, 5, 10]) if (p, q) == (1, 0) else 0)
                return Facts(equations.model_name(model), model, numbers=(lag,))


def _alike(one: Facts, other: Facts) -> bool:
    """The mean makes no difference, and nor does σ² to an AR(2), which is asked only for ρ."""
    first, second = (
        (model.phi, model.theta, model.sigma2 if model.p < 2 else None)
        for model in (one.model, other.model)
    )
    return first == second


def _variance_then_rho(
    gamma: Floats, variance_slips: list[Slip], slips: list[Slip], *routes: Route
) -> list[Typed]:
    """γ₀, and ρ at the last lag of `gamma`."""
    lag, all_routes = len(gamma) - 1, [lambda variance: gamma[-1] / variance, *routes]
    return [
        typed("$γ_0$", gamma[0], variance_slips),
        typed(f"$ρ_{lag}$", gamma[lag] / gamma[0], slips, routes=all_routes),
    ]


def _moving_average(model: ARMA, lag: int) -> Worked:
    gamma, rho, sigma2 = model.acovf(lag), model.acf(lag), model.sigma2
    squares, top = gamma[0] / sigma2 - 1, gamma[lag] / sigma2
    names = [wording.coefficient("θ", k, model.q) for k in range(1, model.q + 1)]
    symbols = " + ".join(f"{name}^2" for name in names)
    plus, minus = f"$1 + {symbols}$", f"$1 - {symbols.replace('+', '-')}$"
    variance_slips = [
        ((1 - squares) * sigma2, f"{_SUBTRACTED} Variances add, whatever the signs: {plus}."),
        (1 + squares, _NO_SIGMA),
        (squares * sigma2, f"{_NO_NEWEST} It adds to the variance too, with weight 1."),
        (
            (1 + sum(model.theta)) * sigma2,
            f"{_NOT_SQUARED} A variance pairs each term with itself.",
        ),
    ]
    slips = [
        (wording.theta_flipped(model).acf(lag)[lag], THETA_SIGN),
        (
            model.theta[lag - 1],
            "**Taking θ for the correlation.** A weight is not a correlation. Find the covariance, "
            "and divide it by $γ_0$.",
        ),
        (
            top / squares,
            f"{_NO_NEWEST} It has weight 1, so the denominator is 1 plus ${symbols}$.",
        ),
        (gamma[lag], _NOT_DIVIDED),
        (
            model.theta[lag - 1] / (1 + squares),
            "**Missing a shared shock.** These two values share two shocks, not one.",
        ),
    ]
    if abs(1 - squares) > 1e-9:
        slips.append(
            (top / (1 - squares), f"{_SUBTRACTED} The denominator is {plus}, not {minus}.")
        )
    squared = total([given(1), *(given(value) ** 2 for value in wording.shown_thetas(model))])
    shared = f"⊕{names[lag - 1]}" + (" + θ_1 θ_2" if lag < model.q else "")
    in_both = wording.joined([f"$ε_{{t-{age}}}$" for age in range(lag, model.q + 1)])
    weights = model.ma_polynomial
    paired = products(zip(weights, weights[lag:], strict=False))
    return (
        _variance_then_rho(gamma, variance_slips, slips),
        "Shocks at different times are uncorrelated, so a covariance comes only from the shocks "
        "that two values share. For each such shock, multiply its two weights and $σ^2$.",
        [
            "The shocks are uncorrelated, so their variances add, each with its weight squared: "
            f"$γ_0 = (1 + {symbols})σ^2 = {worked(squared * given(sigma2), gamma[0])}$.",
            f"Both $y_t$ and $y_{{t-{lag}}}$ hold {in_both}. Multiply the weights that a shock has "
            f"in the two values: $γ_{lag} = ({shared})σ^2 = "
            f"{worked(paired * given(sigma2), gamma[lag])}$.",
            f"$ρ_{lag} = γ_{lag}/γ_0 = {worked(number(gamma[lag]) / number(gamma[0]), rho[lag])}$.",
        ],
    )


def _first_order(model: ARMA, lag: int) -> Worked:
    (phi,), sigma2, gamma, rho = model.phi, model.sigma2, model.acovf(lag), model.acf(lag)
    level, below = equations.shown_mean(model) or model.c, 1 - phi**2
    constant = (
        "**Letting a constant change a variance or covariance.** The ⟦level¦intercept¦mean⟧ is no "
        "part of the variance. It only shifts $y$."
    )
    variance_slips = [
        *(((sigma2 + extra) / below, constant) for extra in (level, level**2)),
        (level / below, constant),
        (gamma[0] + model.mean**2, constant),
        (
            sigma2 / (1 - phi),
            f"{_NOT_SQUARED} $φ$ enters a variance squared, so divide by $1 - φ^2$.",
        ),
        (1 / below, _NO_SIGMA),
        (
            sigma2 * (1 + phi**2),
            f"{_AS_MA} That is the variance of an MA(1). Here every past shock stays in.",
        ),
    ]
    slips = [
        (gamma[lag], _NOT_DIVIDED),
        (0, f"{_AS_MA} The ACF of an AR(1) does not cut off, since every past shock stays in."),
        *(
            (phi**k, f"**Miscounting the lags.** That is $ρ_{k}$. Each lag multiplies by $φ$.")
            for k in (lag - 1, lag + 1)
        ),
    ]

    def by_variance(variance: float) -> float:
        """From γ₀ = φγ₁ + σ², the Yule–Walker equation at lag 0."""
        return phi ** (lag - 1) * (variance - sigma2) / (phi * variance)

    return (
        _variance_then_rho(gamma, variance_slips, slips, by_variance),
        "Take the variance of both sides: $y_t$ and $y_{t-1}$ have the same one. After that, each "
        "lag multiplies the covariance by $φ$.",
        [
            "The new shock is uncorrelated with $y_{t-1}$, so the two variances add: "
            "$γ_0 = φ^2 γ_0 + σ^2$. So $γ_0 = σ^2/(1 - φ^2) = "
            f"{worked(given(sigma2) / (given(1) - given(phi) ** 2), gamma[0])}$.",
            f"$ρ_{lag} = φ^{lag} = {worked(given(phi) ** lag, rho[lag])}$.",
        ],
    )


def _second_order(model: ARMA, _: int) -> Worked:
    (first, second), rho = model.phi, model.acf(2)
    only_ar1 = f"{_AS_AR1} $ρ_k = φ_1^k$ holds only if there is no $φ_2$."
    slips = [
        (
            second,
            "**Taking φ for the correlation.** $φ_2$ alone leaves out the link that runs through "
            "$y_{t-1}$.",
        ),
        (first**2 + second, f"{_AS_AR1} That takes $ρ_1 = φ_1$, but $φ_2$ changes $ρ_1$ too."),
        (first**2, only_ar1),
    ]
    routes = [lambda rho1: first * rho1 + second, lambda rho1: rho1**2 + second * (1 - rho1**2)]
    wrong_routes: list[tuple[Route, str]] = [
        (
            lambda rho1: first * rho1 - second,
            f"{_PHI_SIGN} In $ρ_2 = φ_1 ρ_1 + φ_2$, $φ_2$ keeps its own sign.",
        ),
        (
            lambda rho1: first * rho1,
            f"{_AS_AR1} That leaves out the term $φ_2 ρ_0$, and $ρ_0 = 1$.",
        ),
        (lambda rho1: rho1**2, f"{_AS_AR1} $ρ_2 = ρ_1^2$ holds only if there is no $φ_2$."),
    ]
    slips += [(route(rho[1]), why) for route, why in wrong_routes]
    moved = f"{_PHI_SIGN} Taking $φ_2 ρ_1$ to the left side gives $(1 - φ_2) ρ_1 = φ_1$."
    return (
        [
            typed("$ρ_1$", rho[1], [(first, only_ar1), (first / (1 + second), moved)]),
            typed("$ρ_2$", rho[2], slips, routes=routes, wrong_routes=wrong_routes),
        ],
        "Use the Yule–Walker equations, $ρ_k = φ_1 ρ_{k-1} + φ_2 ρ_{k-2}$, with $k = 1$ and "
        "then $k = 2$. Here $ρ_0 = 1$, and $ρ_{-1} = ρ_1$, since both are about values one step "
        "apart.",
        [
            "At lag 1, $ρ_1 = φ_1 + φ_2 ρ_1$, so $ρ_1 = φ_1/(1 - φ_2) = "
            f"{worked(given(first) / (given(1) - given(second)), rho[1])}$.",
            "At lag 2, $ρ_2 = φ_1 ρ_1 + φ_2 = "
            f"{worked(given(first) * number(rho[1]) + given(second), rho[2])}$.",
        ],
    )


def _mixed(model: ARMA, _: int) -> Worked:
    (phi,), (theta,), sigma2, gamma = model.phi, model.theta, model.sigma2, model.acovf(1)
    flipped, top = wording.theta_flipped(model).acovf(1), 1 + 2 * phi * theta + theta**2
    variance_slips = [
        (flipped[0], THETA_SIGN),
        (
            sigma2 * (1 + theta**2) / (1 - phi**2),
            "**Leaving out the covariance of two terms.** The shock $ε_{t-1}$ is part of "
            "$y_{t-1}$, so those two are correlated.",
        ),
        (replace(model, sigma2=1).acovf(0)[0], _NO_SIGMA),
    ]
    routes = [
        lambda variance: phi * variance + theta * sigma2,
        lambda variance: (variance - (1 + theta * (phi + theta)) * sigma2) / phi,
        lambda variance: variance * (1 + phi * theta) * (phi + theta) / top,
    ]
    still_counts = (
        f"{_AS_AR1} At lag 1 the MA term still counts. The rule $γ_k = φγ_{{k-1}}$ starts at lag 2."
    )
    wrong_routes: list[tuple[Route, str]] = [
        (lambda variance: phi * variance, still_counts),
        (lambda variance: phi * variance - theta * sigma2, THETA_SIGN),
        (lambda variance: phi * variance + theta, _NO_SIGMA),
    ]
    slips = [
        (flipped[1], THETA_SIGN),
        (
            gamma[1] / gamma[0],
            "**Mixing up covariance and correlation.** That is $ρ_1$, which is $γ_1/γ_0$.",
        ),
        *((route(gamma[0]), why) for route, why in wrong_routes),
    ]
    shown = given(wording.shown_thetas(model)[0])
    weight = with_theta(given(1), given(2) * given(phi) * shown) + shown**2
    variance = weight * given(sigma2) / (given(1) - given(phi) ** 2)
    covariance = with_theta(given(phi) * number(gamma[0]), shown * given(sigma2))
    return (
        [
            typed("$γ_0$", gamma[0], variance_slips),
            typed("$γ_1$", gamma[1], slips, routes=routes, wrong_routes=wrong_routes),
        ],
        "Take the variance of both sides, and then their covariance with $y_{t-1}$. The covariance "
        "of $y_{t-1}$ and $ε_{t-1}$ is $σ^2$.",
        [
            "The new shock is uncorrelated with all that came before. But $y_{t-1}$ holds "
            "$ε_{t-1}$ with weight 1, so those two have the covariance $σ^2$.",
            "The variance of both sides gives $γ_0 = φ^2 γ_0 + (1 ⊕ 2φθ + θ^2)σ^2$.",
            f"So $γ_0 = (1 ⊕ 2φθ + θ^2)σ^2/(1 - φ^2) = {worked(variance, gamma[0])}$.",
            f"The covariance of both sides with $y_{{t-1}}$ gives $γ_1 = φγ_0 ⊕ θσ^2 = "
            f"{worked(covariance, gamma[1])}$.",
        ],
    )


def _pose(facts: Facts) -> Question:
    model = facts.model
    by_variant = {"AR(1)": _first_order, "AR(2)": _second_order, "ARMA(1,1)": _mixed}
    work = by_variant.get(facts.variant, _moving_average)
    parts, hint, solution = work(model, int(facts.numbers[0]))
    labels = [part.label for part in parts]
    meanings = [
        f"${letter}_k$ is the {meaning} at lag $k$"
        for letter, meaning in (("γ", "autocovariance"), ("ρ", "autocorrelation"))
        if letter in "".join(labels)
    ]
    ask = f"Find {wording.joined(labels)}. Here {', and '.join(meanings)}."
    prompt = [ask, f"${equations.with_variance(model)}$"]
    return Question(prompt, parts, hint, [wording.read_off(model), *solution])


_MA, _AR = [(0, 1), (0, 2)], [(1, 0), (2, 0)]

KIND = Kind("moments", "Compute γ and ρ", partial(_draw, [*_MA, *_AR, (1, 1)]), _pose, _alike)
OF_MA = Kind("ma-moments", "γ and ρ of a moving average", partial(_draw, _MA), _pose, _alike)
OF_AR = Kind("ar-moments", "γ and ρ of an autoregression", partial(_draw, _AR), _pose, _alike)
FINGERPRINTS = {
    "moments": ("0f52b320efa6", "0f52b320efa6"),
    "ma-moments": ("c4b09ba88f11", "c4b09ba88f11"),
    "ar-moments": ("dcc081c34190", "6614ff807bd2"),
}
