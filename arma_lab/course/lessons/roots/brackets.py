"""An AR(2) as two AR(1)s, one applied after the other."""

import numpy as np

from arma_core import ARMA
from arma_lab.course.common import panels
from arma_lab.course.common.hunts import hunt
from arma_lab.figures import Axis, Role, Stems, scales
from arma_lab.formulas.equations import polynomial
from arma_lab.formulas.numbers import tex
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, View, formulas, lead

_STEPS = 15


def _brackets(settings: Settings, _: None) -> View:
    first, second = settings["first"], settings["second"]
    model = ARMA((round(first + second, 10), round(-first * second, 10)))
    stages = {
        "after-one": ("A shock, after the first AR(1)", ARMA(first).psi(_STEPS)),
        "after-both": ("After the second as well", model.psi(_STEPS)),
    }
    both = np.concatenate([weights for _, weights in stages.values()])
    y = Axis(-scales.rung(max(-both.min(), 1), base=1.05), scales.rung(both.max(), base=1.5))
    steps, x = np.arange(_STEPS + 1), panels.response_axis(_STEPS)
    brackets = "".join(f"({polynomial([1, -each])})" for each in (first, second))
    fate = (
        "Both $λ$s are smaller than 1 in size, so in the end the shock fades."
        if max(abs(first), abs(second)) < 1
        else "A $λ$ has a size of 1 or more, so the shock never fades."
    )
    low, high = sorted((first, second))
    phi1, phi2 = map(tex, model.phi)
    return View(
        [
            formulas(f"{brackets} = {polynomial(model.ar_polynomial)}"),
            lead(f"Together they have $φ_1 = {phi1}$ and $φ_2 = {phi2}$. {fate}"),
            *(
                panels.plot(
                    name,
                    title,
                    [Stems(steps, weights, Role.THEORY, column="weight")],
                    x,
                    y,
                    height=230,
                )
                for name, (title, weights) in stages.items()
            ),
            hunt(
                "Move the two $λ$s until together they have $φ_1 = 0.3$ and $φ_2 = 0.4$.",
                "They are 0.8 and −0.5, which add up to 0.3 and multiply to −0.4. Their order "
                "makes no difference to the AR(2).",
                is_found=abs(high - 0.8) < 0.03 and abs(low + 0.5) < 0.03,
                solution=Edit({"first": "0.8", "second": "-0.5"}),
            ),
        ]
    )


def _lambda_dial(key: str, label: str, default: float) -> Number:
    return Number(key, label, default, (-1.1, 1.1), slider=(-1.1, 1.1, 0.1))


BRACKETS = Scene(
    "roots-brackets",
    [_lambda_dial("first", "λ₁", 0.5), _lambda_dial("second", "λ₂", 0.7)],
    _brackets,
    prefix="brackets.",
)
