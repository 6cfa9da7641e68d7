"""Where an AR(2) lies in the triangle, and the cycle that complex roots give it."""

import cmath
import math

from arma_core import ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Pick, Question, Route, typed
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, square_root, worked

_REGIONS = {
    "real": "Causal, with real roots",
    "complex": "Causal, with complex roots",
    "outside": "Not causal",
}
_FIRSTS = signed(0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.1, 1.2, 1.3, 1.4, 1.5)
_SECONDS = (*signed(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8), -1.1, -1.2)
_EDGES = "$φ_1 + φ_2 < 1$, $φ_2 - φ_1 < 1$ and $φ_2 > -1$"


def _draw(draws: Draws) -> Facts:
    variant = draws.deal([*_REGIONS, "cycle", "cycle", "cycle"])
    while True:
        first = draws.pick(_FIRSTS)
        if variant == "cycle":
            second = draws.pick([-0.25, -0.36, -0.49, -0.64, -0.81])
            if first**2 < -3.3 * second:  # well clear of real roots, so the period is short
                return Facts(variant, ARMA((first, second)))
        elif _region_of(model := ARMA((first, draws.pick(_SECONDS)))) == variant:
            return Facts(variant, model)


def _region_of(model: ARMA) -> str | None:
    """None on a line between two regions."""
    if model.has_unit_root or model.ar_factors[0].multiplicity > 1:
        return None
    if not model.is_causal:
        return "outside"
    return "complex" if model.ar_factors[0].is_pair else "real"


def _region(model: ARMA, region: str) -> Question:
    first, second = model.phi
    one, two = given(first), given(second)
    if all(abs(value) < 1 for value in model.phi) != model.is_causal:
        name = "Judging causality by the coefficients"
    else:
        name = "Misjudging an edge of the triangle"
    wrong_side = f"**{name}.** It is causal exactly when {_EDGES}."
    wrong_roots = (
        "**Misjudging when roots are complex.** They are complex exactly when $φ_1^2 + 4φ_2$ is "
        "negative."
    )
    slips = {
        option: wrong_side if "outside" in (key, region) else wrong_roots
        for key, option in _REGIONS.items()
        if key != region
    }
    solution = [
        wording.read_off(model),
        f"The triangle needs {_EDGES}.",
        f"Here $φ_1 + φ_2 = {worked(one + two, first + second)}$ and "
        f"$φ_2 - φ_1 = {worked(two - one, second - first)}$, and $φ_2$ is ${tex(second)}$.",
    ]
    if model.is_causal:
        under = worked(one**2 + given(4) * two, first**2 + 4 * second)
        sign = "negative" if region == "complex" else "positive"
        solution += [
            "All three conditions hold, so the model is causal.",
            f"$φ_1^2 + 4φ_2 = {under}$. That is {sign}, so the roots are {region}.",
        ]
    else:
        solution.append("Not all three conditions hold, so the model is not causal.")
    return Question(
        ["What kind of AR(2) is this?", f"${equations.equation(model)}$"],
        [Pick("Its place in the triangle", [*_REGIONS.values()], _REGIONS[region], slips)],
        f"First check {_EDGES}. If all three hold, look at the sign of $φ_1^2 + 4φ_2$.",
        solution,
    )


def _cycle(model: ARMA) -> Question:
    first, second = model.phi
    modulus, angle = cmath.polar(model.ar_factors[0].inverse_root)
    angle, cosine = abs(angle), first / (2 * modulus)
    modulus_slips = [
        (-second, r"**Forgetting a square root.** The modulus is $\sqrt{-φ_2}$."),
        (
            1 / modulus,
            "**Mixing up a root and its λ.** That is the modulus of the root, $1/λ$.",
        ),
        (abs(first) / 2, "**Judging a complex number by its parts.** That is only how far across."),
    ]
    angle_slips = [
        (math.degrees(angle), "**Mixing up degrees and radians.** Set the calculator to radians."),
        (cosine, "**Taking the cosine for the angle.** Now use the cos⁻¹ key."),
        (math.pi - angle, "**Getting the sign of φ wrong.** The cosine has the sign of $φ_1$."),
    ]
    wrong_periods: list[tuple[Route, str]] = [
        (lambda _, w: math.pi / w, "**Taking half a turn for a full one.** A full turn is $2π$."),
        (lambda _, w: 1 / w, "**Leaving the full turn out of the period.** It is $2π/ω$."),
        (lambda _, w: w, "**Taking the angle for the period.** The period is $2π/ω$."),
    ]
    return Question(
        [
            "This AR(2) has complex roots. Find the factor $|λ|$ by which its cycle shrinks at "
            "each step, the angle $ω$ in radians, and the period.",
            f"${equations.equation(model)}$",
        ],
        [
            typed("Factor", modulus, modulus_slips),
            typed("$ω$", angle, angle_slips),
            typed(
                "Period",
                math.tau / angle,
                [(route(modulus, angle), why) for route, why in wrong_periods],
                routes=[lambda _, w: math.tau / w],
                wrong_routes=wrong_periods,
            ),
        ],
        r"Use $|λ| = \sqrt{-φ_2}$ and $\cos ω = φ_1/(2|λ|)$. A full turn is $2π$ radians.",
        [
            wording.read_off(model),
            rf"$|λ| = \sqrt{{-φ_2}} = {worked(square_root(given(-second)), modulus)}$.",
            r"$\cos ω = φ_1/(2|λ|) = "
            f"{worked(given(first) / (given(2) * given(round(modulus, 9))), cosine, 6)}$, "
            f"so $ω = {angle:.4f}$.",
            f"The period is $2π/ω$, which is about {math.tau / angle:.2f} steps.",
        ],
    )


def _pose(facts: Facts) -> Question:
    return _cycle(facts.model) if facts.variant == "cycle" else _region(facts.model, facts.variant)


KIND = Kind("triangle", "Cycles and the triangle", _draw, _pose)
FINGERPRINTS = {"triangle": ("4553f91489a9", "4553f91489a9")}
