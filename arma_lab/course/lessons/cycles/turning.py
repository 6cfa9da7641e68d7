"""One complex number to drag, and then its powers as a spiral and a wave."""

import cmath
import math

import numpy as np

from arma_core import Floats
from arma_lab.course.common import panels
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import dial, playhead
from arma_lab.course.lessons.cycles import plane
from arma_lab.figures import Axis, Dots, Guide, Labels, Point, Role, Stems, axes
from arma_lab.formulas.equations import weighted_sum
from arma_lab.formulas.numbers import plain, tex
from arma_lab.formulas.working import given, square_root, worked
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Edit, Handle, Panel, View, formulas, lead

_FURTHEST = 1.3
_MODULI = (0.3, 1.1)
_HALF_TURN = 3.14
_POWERS = 24
_BETWEEN = np.linspace(0, _POWERS, 12 * _POWERS + 1)


def _one_number(settings: Settings, _: None) -> View:
    x, y = settings["across"], settings["up"]
    point = complex(x + 0.0, y + 0.0)  # −0 would have the angle −π
    modulus, angle = cmath.polar(point)
    marks = [
        Guide(np.array([0, x, x]), np.array([0, 0, y]), Role.PLAIN),
        plane.arc(angle, "angle ω"),
        plane.ray(point, "modulus"),
        Point(x, y, Role.AR, column="imaginary part", size=13),
    ]
    handle = Handle(x, y, "The number λ", "move-number")
    return View(
        [
            formulas(f"λ = {weighted_sum([(x, ''), (y, 'i')], given=True)}"),
            lead(_place_in_words(point)),
            plane.panel("number", "A complex number: drag the point", marks, 12, [handle]),
            hunt(
                "Drag $λ$ to where its modulus is 1 and its angle is 1 radian.",
                "That is near $0.54 + 0.84i$. The arc is then as long as the radius, and a "
                "little more than six such arcs go all the way round.",
                is_found=abs(modulus - 1) <= 0.06 and abs(angle - 1) <= 0.07,
                solution=Edit({"across": "0.54", "up": "0.84"}),
            ),
        ]
    )


def _place_in_words(point: complex) -> str:
    if not point:
        return "The number 0 has the modulus 0, and no angle."
    modulus, angle = cmath.polar(point)
    length = worked(square_root(given(point.real) ** 2 + given(point.imag) ** 2), modulus, 3)
    return (
        f"Its modulus is ${length}$. Its angle in radians is ${tex(angle, 3)}$, which is "
        f"{plain(abs(angle) / math.tau, 2)} of a full turn{' clockwise' * (angle < 0)}."
    )


def _move_number(_: Settings, edit: Edit) -> Changes:
    across, up = (round(min(max(v, -_FURTHEST), _FURTHEST), 2) for v in (edit.x, edit.y))
    return {"across": across, "up": up}


def _powers(settings: Settings, _: None) -> View:
    modulus, angle, last = settings["modulus"], settings["angle"], settings["power"]
    point, steps = cmath.rect(modulus, angle), np.arange(last + 1)
    powers, curve = point**steps, (modulus**_BETWEEN * np.exp(1j * angle * _BETWEEN)).round(4)
    beside = powers[1:4] * (1 + 0.2 / np.abs(powers[1:4]))
    names = zip(beside.tolist(), ("λ", "λ²", "λ³"), strict=False)
    marks = [
        Guide(curve.real, curve.imag, Role.THEORY, width=0.7, dashed=False),
        plane.arc(angle),
        plane.ray(point),
        Dots(powers.real, powers.imag, Role.THEORY, column="imaginary part"),
        Point(point.real, point.imag, Role.AR, size=13),
        Labels([(z.real, z.imag, name) for z, name in names]),
    ]
    handle = Handle(point.real, point.imag, "The number λ", "move-number")
    return View(
        [
            lead(_wave_in_words(modulus, angle)),
            plane.panel("spiral", "The powers of λ: drag the large point", marks, 6, [handle]),
            _wave(powers.real, curve.real),
            hunt(
                "Make a wave that repeats every 6 steps, and neither fades nor grows.",
                "The modulus must be 1, and the angle a sixth of a turn: $2π/6$, or about 1.05.",
                is_found=abs(modulus - 1) < 0.005 and abs(angle - math.tau / 6) <= 0.05,
                solution=Edit({"modulus": "1", "angle": "1.047"}),
            ),
        ]
    )


def _wave(at_steps: Floats, between: Floats) -> Panel:
    marks = [
        Guide(_BETWEEN, between, Role.THEORY, width=0.7, dashed=False),
        Stems(np.arange(len(at_steps)), at_steps, Role.THEORY, column="real part"),
    ]
    return panels.plot(
        "wave",
        "Their real parts: how far across each one lies",
        marks,
        axes.counting(0, _POWERS, "power k"),
        Axis(-plane.REACH, plane.REACH, step=1),
        span=6,
        height=plane.HEIGHT,
        note="The powers grow off the scale." if np.abs(between).max() > plane.REACH else "",
    )


def _wave_in_words(modulus: float, angle: float) -> str:
    fate = "fade" if modulus < 1 else "grow" if modulus > 1 else "keep their size"
    size = (
        f"Each step multiplies the modulus by {plain(modulus, given=True)}, so the powers {fate}."
    )
    if angle < 0.005:
        return f"{size} With next to no angle, they make no wave."
    period = f"2π/{tex(angle, given=True)} ≈ {tex(math.tau / angle, 3)}"
    return f"{size} A full turn takes ${period}$ steps."


def _move_in_a_circle(_: Settings, edit: Edit) -> Changes:
    """The point keeps to the upper half, and sticks to the circle."""
    modulus, angle = cmath.polar(complex(edit.x, abs(edit.y)))
    modulus = 1.0 if abs(modulus - 1) <= edit.reach / 2 else modulus
    return {
        "modulus": round(min(max(modulus, _MODULI[0]), _MODULI[1]), 2),
        "angle": round(angle, 2),
    }


NUMBER = Scene(
    "cycles-number",
    [
        dial("across", "across", 1.2, -_FURTHEST, _FURTHEST),
        dial("up", "up", 0.9, -_FURTHEST, _FURTHEST),
    ],
    _one_number,
    {"move-number": _move_number},
    prefix="number.",
)
POWERS = Scene(
    "cycles-powers",
    [
        playhead("power", "powers up to", _POWERS, 1, _POWERS, 12),
        dial("modulus", "modulus", 0.9, *_MODULI),
        dial("angle", "angle ω", 0.5, 0, _HALF_TURN),
    ],
    _powers,
    {"move-number": _move_in_a_circle},
    prefix="spiral.",
)
