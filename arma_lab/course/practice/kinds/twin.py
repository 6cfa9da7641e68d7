"""The invertible model with the same autocovariances."""

from dataclasses import replace

from arma_core import ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Route, Typed, typed
from arma_lab.course.practice.wording import A_ROOT, BAD_SIDE, GOOD_SIDE, ROOT
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, worked


def _draw(draws: Draws) -> Facts:
    if draws.deal([1, 1, 2]) == 1:
        roots = [draws.pick(signed(1.25, 1.5, 2, 2.5, 3, 4, 5))]
    else:
        bad = draws.pick(signed(2, 2.5, 5))
        sizes = (size for size in (0.3, 0.4, 0.5, 0.6, 0.8) if size != abs(1 / bad))
        roots = [bad, draws.pick(signed(*sizes))]
    model = replace(wording.from_inverse_roots(ma=roots), sigma2=draws.pick([1, 2, 3, 4]))
    return Facts("flip", model, numbers=tuple(roots))


def _variance(model: ARMA, bad: float) -> Typed:
    """σ_u², which a student may get from the twin's weights through any moment of the model."""
    sigma2, gamma, now = model.sigma2, model.acovf(model.q), notation.current()

    def by_covariance(lag: int) -> Route:
        return lambda *shown: gamma[lag] / ARMA(theta=list(map(now.theta, shown))).acovf(lag)[lag]

    def by_sum_of_weights(*shown: float) -> float:
        return sigma2 * ((1 + sum(model.theta)) / (1 + sum(map(now.theta, shown)))) ** 2

    routes = [*map(by_covariance, range(model.q + 1)), by_sum_of_weights]
    larger = "**Mixing up multiplying and dividing.** The twin's shock has the larger variance."
    squared = (
        "**Mixing up variance and standard deviation.** When $1 - λz$ is flipped, the variance is "
        "multiplied by the square of $λ$."
    )
    kept = (
        "**Keeping the old variance after a flip.** The variance must change too, or $γ_0$ would "
        "be smaller than it was."
    )
    of_y = "**Mixing up the variances of series and shock.** That is $γ_0$, the variance of $y$."
    slips = [
        (sigma2, kept),
        (sigma2 / bad**2, larger),
        (sigma2 * abs(bad), squared),
        (gamma[0], of_y),
    ]
    wrong_routes: list[tuple[Route, str]] = []
    if model.q == 1:
        routes.append(lambda theta: sigma2 / theta**2)
        wrong_routes += [(lambda theta: sigma2 * theta**2, larger)]
        wrong_routes += [(lambda theta: sigma2 / abs(theta), squared)]
    return typed("$σ_u^2$", sigma2 * bad**2, slips, routes=routes, wrong_routes=wrong_routes)


def _pose(facts: Facts) -> Question:
    model, twin, (bad, *good) = facts.model, facts.model.invertible(), facts.numbers
    all_flipped = wording.from_inverse_roots(ma=[1 / root for root in facts.numbers])
    names = [f"{wording.coefficient('θ', k, model.q)}^{{\\ast}}" for k in range(1, model.q + 1)]
    unchanged = (
        "**Mixing up roots and inverse roots.** That is still the model you were given. Each "
        f"{ROOT} must end {GOOD_SIDE} the circle."
    )
    too_many = f"**Flipping every root.** Flip **only the {ROOT} that lies {BAD_SIDE}** the circle."
    no_root = f"**Flipping a coefficient instead of a root.** Beyond order 1, flip {A_ROOT}."
    parts = []
    for k, name in enumerate(names):
        answer, asked, both = (wording.shown_thetas(m)[k] for m in (twin, model, all_flipped))
        slips = [
            (-answer, wording.THETA_SIGN),
            (asked, unchanged),
            (both, too_many),
            (1 / asked, no_root),
        ]
        parts.append(typed(f"${name}$", answer, slips))
    parts.append(_variance(model, bad))
    form = "".join(f" ⊕ {name} u_{{t-{k}}}" for k, name in enumerate(names, start=1))
    before, after = (equations.polynomial((1, -root), "z") for root in (bad, round(1 / bad, 4)))
    values = zip(names, wording.shown_thetas(twin), strict=True)
    product = wording.factorised(r"θ^{\ast}", twin.ma_polynomial, twin.ma_factors)
    expanded = f"The twin has {product}. " if good else ""
    if good:
        search = f"Factorise $θ(z)$, and find the {ROOT} {BAD_SIDE} the circle."
    else:
        search = f"$θ(z)$ has just one {ROOT}, and it lies {BAD_SIDE} the circle."
    return Question(
        [
            f"This model is not invertible. Find the invertible one, $y_t = u_t{form}$, that has "
            "the same autocovariances.",
            f"${equations.with_variance(model)}$",
        ],
        parts,
        f"{search} Replace its factor $1 - λz$ by $1 - z/λ$, then choose the variance that keeps "
        "$γ_0$ as it was.",
        [
            f"{wording.factorised('θ', model.ma_polynomial, model.ma_factors)} has "
            f"{wording.located(model.ma_factors)}.",
            f"The {ROOT} of ${before}$ lies {BAD_SIDE} the circle, so replace that by ${after}$.",
            f"{expanded}So "
            f"{wording.joined([f'${name} = {tex(value)}$' for name, value in values])}.",
            f"The factor that we flipped was $1 - λz$ with $λ = {tex(bad)}$. To keep $γ_0$, "
            f"$σ_u^2 = λ^2 σ^2 = {worked(given(bad) ** 2 * given(model.sigma2), twin.sigma2)}$.",
        ],
    )


KIND = Kind("twin", "Find the invertible twin", _draw, _pose)
FINGERPRINTS = {"twin": ("9bba3bcd8479", "9bba3bcd8479")}
