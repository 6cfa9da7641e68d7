"""Drag roots until the ACF matches a target."""

from arma_core import ARMA
from arma_lab.course.practice import matching, wording
from arma_lab.course.practice.kinds import match_targets
from arma_lab.course.practice.kinds.name import correlogram
from arma_lab.course.practice.question import Drag, Facts, Kind, Question
from arma_lab.course.practice.wording import A_ROOT, GOOD_SIDE, ROOT
from arma_lab.figures import Plane, RootPlot, Roots
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import fraction, given, number, square_root, with_theta, worked
from arma_lab.scenes.view import Panel

_HINTS = {
    "ar": f"A positive {ROOT} gives a smooth decay, and a negative one gives alternating signs. "
    "The nearer it is to the circle, the slower the decay.",
    "ma": f"Only lag 1 moves. A positive MA {ROOT} makes $ρ_1$ negative, and a negative one makes "
    "it positive. The nearer it is to the circle, the further $ρ_1$ is from 0.",
    "real": f"The {ROOT} nearer the circle rules the far lags. Set it by those, then use the other "
    "to mend lag 1.",
    "pair": "The angle from the positive real axis sets the length of the wave, which is 360° over "
    "that angle. The nearer the pair is to the circle, the longer the wave lasts.",
    "arma": f"From lag 2 on, each correlation is $φ$ times the one before, so set the AR {ROOT} by "
    f"how the rings decay. Then move the MA {ROOT} to mend lag 1.",
}


def _working(model: ARMA) -> list[str]:
    """From the first autocorrelations to the coefficients."""
    _, rho1, rho2 = model.acf(2)
    one, first, second = given(1), number(rho1), number(rho2)
    if model.p and model.q:
        phi, left = given(model.phi[0]), ARMA(theta=model.theta).acf(1)[1]
        ratio = fraction(first - phi, one + phi**2 - given(2) * phi * first)
        return [
            "From lag 2 on $ρ_k = φρ_{k-1}$, so "
            f"$φ = ρ_2/ρ_1 = {worked(second / first, model.phi[0])}$.",
            "Then $y_t - φy_{t-1}$ is an MA(1), and its correlation at lag 1 is "
            rf"$r = \dfrac{{ρ_1 - φ}}{{1 + φ^2 - 2φρ_1}} = {worked(ratio, left)}$.",
            _invertible_solution(model, "r", left),
        ]
    if model.q:
        return [_invertible_solution(model, "ρ_1", rho1)]
    if model.p == 1:
        return [f"An AR(1) has $ρ_k = φ^k$, so $φ = ρ_1 = {tex(rho1)}$."]
    phi2 = worked(fraction(second - first**2, one - first**2), model.phi[1])
    return [
        rf"By the Yule–Walker equations, $φ_2 = \dfrac{{ρ_2 - ρ_1^2}}{{1 - ρ_1^2}} = {phi2}$.",
        f"Then $φ_1 = ρ_1(1 - φ_2) = {worked(first * (one - given(model.phi[1])), model.phi[0])}$.",
    ]


def _invertible_solution(model: ARMA, name: str, correlation: float) -> str:
    """θ from the correlation of an MA(1) at lag 1, which is called `name`."""
    one, r = given(1), number(correlation)
    solved = with_theta(None, fraction(one - square_root(one - given(4) * r**2), given(2) * r))
    return (
        f"${name} = ⊕θ/(1 + θ^2)$ is a quadratic in $θ$. Each of its solutions is 1 over the "
        rf"other, and the invertible one is $θ = ⊕\dfrac{{1 - \sqrt{{1 - 4{name}^2}}}}{{2{name}}} "
        f"= {worked(solved, wording.shown_thetas(model)[0])}$."
    )


def _pose(facts: Facts) -> Question:
    model, order = facts.model, facts.model.p + facts.model.q
    sides = [
        ("φ", model.ar_polynomial, model.ar_factors),
        ("θ", model.ma_polynomial, model.ma_factors),
    ]
    rho, roots = model.acf(matching.LAGS), ROOT + ("s" if order > 1 else "")
    known = wording.joined([f"$ρ_{k} = {tex(rho[k])}$" for k in range(1, order + 1)])
    virtues = ["a causal"] * bool(model.p) + ["invertible"] * bool(model.q)
    target = f"{'' if model.p else 'an '}{wording.joined(virtues)} {equations.model_name(model)}"
    plane = Plane(notation.current().roots == "inverse")
    return Question(
        [
            f"The target's rings are the ACF of {target}. Drag the {roots} until every dot is "
            f"within {matching.CLOSE_ENOUGH} of its ring. You can also reach {A_ROOT} with Tab "
            "and move it with the arrow keys."
        ],
        [Drag(model, facts.other)],
        f"{_HINTS[facts.variant]} Stay {GOOD_SIDE} the circle.",
        [
            f"The target has {known}.",
            *_working(model),
            *(
                f"{wording.factorised(letter, polynomial, factors)} has {wording.located(factors)}."
                for letter, polynomial, factors in sides
                if factors
            ),
        ],
        [
            Panel("roots", plane.title, RootPlot(plane, [Roots()]), span=6),
            correlogram("acf", rho, "Target ACF"),
        ],
        [
            f"This is the ACF of {target}, with {known}. Find its {roots}, and mark "
            f"{'them' if order > 1 else 'it'} on the plane."
        ],
    )


KIND = Kind(
    "match", "Match a target by dragging roots", match_targets.draw, _pose, match_targets.alike
)
FINGERPRINTS = {"match": ("fd805d50fd76", "3061f4cd1df9")}
