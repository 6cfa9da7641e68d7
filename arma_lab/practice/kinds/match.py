"""Drag roots until the ACF matches a target."""

from arma_core import ARMA
from arma_lab.figures.circle import Plane, circle_figure
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import operand, tex
from arma_lab.practice import wording
from arma_lab.practice.draws import Draws, signed
from arma_lab.practice.kinds.name import correlogram
from arma_lab.practice.question import Drag, Facts, Kind, Question
from arma_lab.practice.wording import GOOD_SIDE, ROOT
from arma_lab.scenes import matching
from arma_lab.scenes.view import Panel

# Every root is within the window, and far enough from the circle for a hand to find it.
_REAL = signed(0.4, 0.5, 0.6, 0.7, 0.75)
_HINTS = {
    "ar": f"A positive {ROOT} gives a smooth decay, and a negative one alternating signs. The "
    "nearer the circle, the slower the decay.",
    "ma": f"Only lag 1 moves. A positive MA {ROOT} makes it negative, and the nearer the circle, "
    "the larger it is.",
    "real": f"The {ROOT} nearer the circle rules the far lags. Set it by those, then use the other "
    "to mend lag 1.",
    "pair": "The angle sets the length of the wave, which is 360° over the angle. The nearer the "
    "circle, the longer the wave lasts.",
}


def _draw(draws: Draws) -> Facts:
    variant = draws.deal(list(_HINTS))
    if variant == "pair":
        phi = draws.pick(signed(0.4, 0.6, 0.8, 1)), draws.pick([-0.4, -0.5, -0.6])
        return Facts(variant, ARMA(phi), ARMA((0, -0.3)))
    if variant == "real":
        side = draws.pick([1, -1])
        roots = side * draws.pick([0.7, 0.75]), -side * draws.pick([0.4, 0.5])
        return Facts(variant, wording.from_inverse_roots(roots), ARMA((0, 0.25)))
    root = draws.pick(_REAL if variant == "ar" else _REAL[:6])
    start = draws.pick([x for x in signed(0.4, 0.8) if abs(x - root) > 0.25])
    target, first = (wording.from_inverse_roots(**{variant: [x]}) for x in (root, start))
    return Facts(variant, target, first)


def _working(model: ARMA) -> str:
    rho = model.acf(2)
    if model.q:
        return (
            rf"$ρ_1 = ⊕θ/(1 + θ^2) = {tex(rho[1])}$ has two solutions, each 1 over the other. The "
            f"invertible one is $θ = {tex(wording.shown_thetas(model)[0])}$."
        )
    if model.p == 1:
        return f"An AR(1) has $ρ_k = φ^k$, so $φ = ρ_1 = {tex(rho[1])}$."
    return (
        rf"By the Yule–Walker equations, $φ_2 = (ρ_2 - ρ_1^2)/(1 - ρ_1^2) = {tex(model.phi[1])}$ "
        rf"and $φ_1 = ρ_1(1 - φ_2) = {operand(rho[1])} \cdot {tex(1 - model.phi[1])} = "
        f"{tex(model.phi[0])}$."
    )


def _pose(facts: Facts) -> Question:
    model, order = facts.model, facts.model.p + facts.model.q
    letter, polynomial, factors = (
        ("θ", model.ma_polynomial, model.ma_factors)
        if model.q
        else ("φ", model.ar_polynomial, model.ar_factors)
    )
    rho, roots = model.acf(matching.LAGS), ROOT + ("s" if order > 1 else "")
    known = wording.joined([f"$ρ_{k} = {tex(rho[k])}$" for k in range(1, order + 1)])
    target = f"{'an invertible' if model.q else 'a causal'} {equations.model_name(model)}"
    plane = Plane(notation.current().roots == "inverse")
    return Question(
        [
            f"The rings are the ACF of {target}. Drag the {roots} until every dot is within "
            f"{matching.CLOSE_ENOUGH} of its ring, or reach one with Tab and use the arrow keys."
        ],
        [Drag(model, facts.other)],
        f"{_HINTS[facts.variant]} Stay {GOOD_SIDE} the circle.",
        [
            f"The target has {known}.",
            _working(model),
            f"{wording.factorised(letter, polynomial, factors)} has {wording.located(factors)}.",
        ],
        [
            Panel("roots", plane.title, circle_figure(plane, [], []), span=6),
            correlogram("acf", rho, "Target ACF"),
        ],
        [f"This is the ACF of {target}, with {known}. Find its {roots}, and mark the plane."],
    )


KIND = Kind("match", "Match a target by dragging roots", _draw, _pose)
