"""An AR(2) with φ₁ = 1: the two λs whose powers obey its rule, and the roots of its polynomial."""

import cmath

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import dial
from arma_lab.course.lessons.cycles import plane
from arma_lab.figures import Axis, Dots, Line, Plane, Role, Stems
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import plain, plain_root
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, formulas, lead

_LAGS = 20
_BETWEEN = np.linspace(1, _LAGS, 115)
_Z = np.linspace(0, 8, 81)


def _lambdas(settings: Settings, _: None) -> View:
    second = settings["older"]
    model = ARMA((1, second))
    points = np.array([z for f in model.ar_factors for z in Plane(inverse=True).points(f)])
    largest = complex(model.ar_factors[0].inverse_root)
    on_the_plane = [
        plane.arc(abs(cmath.phase(largest))),
        plane.ray(largest),
        Dots(points.real, points.imag, Role.AR, column="imaginary part", size=12),
    ]
    by_lag = [
        Line(_BETWEEN, (largest**_BETWEEN).real, Role.GHOST, "powers of one λ", column=None),
        Stems(np.arange(1, _LAGS + 1), model.acf(_LAGS)[1:], Role.THEORY, "ACF"),
    ]
    return View(
        [
            formulas(f"λ^2 = {equations.weighted_sum([(1, 'λ'), (second, '')], given=True)}"),
            lead(_lambdas_in_words(model)),
            plane.panel("lambdas", "The two solutions λ", on_the_plane, 5),
            panels.correlation_panel("mix", "The ACF", by_lag, _LAGS, 7, plane.HEIGHT),
            hunt(
                "Move $φ_2$ to where the two $λ$s meet.",
                "They meet at $φ_2 = -0.25$, where $φ_1^2 + 4φ_2$ is 0. Any lower, and they leave "
                "the line as a complex pair. Go on down, and watch the wave appear.",
                is_found=abs(second + 0.25) < 0.015,
                solution=Edit({"older": "-0.25"}),
            ),
        ]
    )


def _lambdas_in_words(model: ARMA) -> str:
    first, *_ = factors = model.ar_factors
    values = " and ".join(plain_root(factor.inverse_root) for factor in factors)
    if first.period:
        return (
            f"The $λ$s are **complex**: {values}. The ACF is a wave with a period of "
            f"{plain(first.period, 3)}, which shrinks by a factor of "
            f"{plain(abs(first.inverse_root), 3)} a step."
        )
    both = "both " * (len(factors) == 1)
    return f"The $λ$s are **real**: {both}{values}. The ACF fades with no wave."


def _polynomial(settings: Settings, _: None) -> View:
    model = ARMA((1, settings["older"]))
    factors = model.ar_factors
    crossings = np.array([factor.root.real for factor in factors if not factor.is_pair])
    marks = [
        Line(_Z, np.polyval(model.ar_polynomial[::-1], _Z), Role.THEORY, "φ(z)", width=2.2),
        Dots(crossings, np.zeros(len(crossings)), Role.AR, "root", size=12),
    ]
    roots = " and ".join(plain_root(factor.root) for factor in factors)
    lambdas = " and ".join(plain_root(factor.inverse_root) for factor in factors)
    if factors[0].is_pair:
        found = "never reaches zero, so the roots are **complex**:"
    elif len(factors) == 1:
        found = "just touches zero, at **a double root**:"
    else:
        found = "crosses zero at **two real roots**:"
    return View(
        [
            formulas(f"φ(z) = {equations.polynomial(model.ar_polynomial, 'z')}"),
            lead(f"The curve {found} {roots}. The $λ$s are {lambdas}."),
            panels.plot(
                "polynomial",
                "The polynomial, for real z",
                marks,
                Axis(0, 8, "z", step=1),
                Axis(-1.3, 2, step=1),
                span=12,
                height=250,
            ),
        ]
    )


LAMBDAS = Scene(
    "cycles-lambdas", [dial("older", "φ₂", -0.16, -0.95, -0.05)], _lambdas, prefix="lambdas."
)
POLYNOMIAL = Scene(
    "cycles-polynomial", [dial("older", "φ₂", -0.16, -0.6, -0.12)], _polynomial, prefix="curve."
)
