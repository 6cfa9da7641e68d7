"""The Yule–Walker equations, solved with the current numbers."""

from dataclasses import replace

import numpy as np

from arma_core import yule_walker_system
from arma_lab.course.common import panels, unsettled
from arma_lab.course.common.standard import ACTIONS, PHI, own_controls
from arma_lab.course.common.tucking import orders_folded
from arma_lab.figures import Rings, Role, Stems
from arma_lab.formulas import equations
from arma_lab.formulas.equations import indexed, weighted_sum
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, products, worked
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, formulas, lead, steps

_LAGS = 12
_AS_TYPED = 12  # digits for a sum of typed numbers, which needs no rounding


def _yule_walker(settings: Settings, _: None) -> View:
    model = settings.model
    if not model.is_causal:
        return unsettled.view("yule-walker", "ACF", model, "ACF")
    p, rho = model.p, model.acf(_LAGS)
    lines = []
    for k, (row, right) in enumerate(zip(*yule_walker_system(model), strict=True), start=1):
        symbols = " + ".join(
            indexed("φ", i) + (indexed("ρ", abs(k - i)) if i != k else "") for i in range(1, p + 1)
        )
        unknowns = ((value, indexed("ρ", j)) for j, value in enumerate(row, start=1))
        collected = f"{weighted_sum(unknowns, _AS_TYPED)} = {tex(right, _AS_TYPED)}"
        lines.append(rf"${indexed('ρ', k)} = {symbols} \quad ⇒ \quad {collected}$")
    solution = r", \quad ".join(f"{indexed('ρ', k)} = {tex(rho[k])}" for k in range(1, p + 1))
    lines.append(f"Solve: ${solution}$" if p else "With φ = 0 there is nothing to solve.")
    for k in (p + 1, p + 2):
        terms = products((model.phi[i - 1], rho[k - i]) for i in range(1, p + 1))
        lines.append(f"Then ${indexed('ρ', k)} = {worked(terms, rho[k])}$")
    explained = products(zip(model.phi[:p], rho[1:], strict=False))
    variance = worked(given(model.sigma2) / (given(1) - explained), model.acovf(0)[0])
    shares = "".join(f" - {indexed('φ', i)}{indexed('ρ', i)}" for i in range(1, p + 1))
    lines.append(f"The variance is $γ_0 = σ^2 / (1{shares}) = {variance}$")
    lags = np.arange(1, _LAGS + 1)
    marks = [
        Stems(lags, rho[1:], Role.THEORY),
        Rings(lags[:p], rho[1 : p + 1], Role.PLAIN, "solved first", size=14, column=None),
    ]
    return View(
        [
            formulas(equations.equation(model)),
            lead(
                f"The ACF starts at $ρ_1 = {tex(rho[1], 3)}$ and $ρ_2 = {tex(rho[2], 3)}$, and "
                f"the rule then gives $ρ_3 = {tex(rho[3], 3)}$."
            ),
            steps("", lines, span=7),
            panels.correlation_panel("yule-walker", "ACF", marks, _LAGS, 5, 250),
        ]
    )


YULE_WALKER = Scene(
    "ar-yule-walker",
    orders_folded(
        own_controls("phi", "sigma2", using=[replace(PHI, orders=(1, 4))], phi=(0.75, -0.45))
    ),
    _yule_walker,
    ACTIONS,
    prefix="yw.",
)
