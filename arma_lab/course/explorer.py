"""The Explorer: any model up to ARMA(8,8), and every standard picture of it."""

from arma_lab.course.common import verdicts
from arma_lab.course.common.panels import ModelPanels
from arma_lab.course.common.root_panel import root_list, roots_panel
from arma_lab.course.common.standard import (
    ACTIONS,
    BAND,
    INVERSE,
    NEW_SAMPLE,
    model_controls,
    model_presets,
)
from arma_lab.formulas import equations
from arma_lab.scenes.controls import PinnedModel
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Button, Edit, Text, View, formulas, lead

_PRESETS = {
    "White noise": "",
    "MA(1)": "theta=0.5",
    "MA(1), not invertible": "theta=1.3",
    "MA(4), not invertible": "theta=-0.8,0.6,0.4,0.8",
    "AR(1), persistent, mean 10": "phi=0.9&c=1",
    "AR(1), zigzag, mean 10": "phi=-0.65&c=16.5",
    "AR(2), damped cycle": "phi=0.75,-0.45",
    "AR(2), cycle of period 8": "phi=1,-0.5",
    "AR(2), real roots": "phi=0.5,0.3",
    "AR(2), roots of both signs": "phi=-0.5,0.3",
    "ARMA(1,1)": "phi=0.9&theta=-0.5",
    "ARMA(1,4)": "phi=0.9&theta=-0.8,0.6,0.4,0.8",
    "Common factor": "phi=1.2,-0.35&theta=-0.7",
    "Nearly white noise": "phi=0.6&theta=-0.5&n=250",
    "Random walk": "phi=1",
    "Hidden unit root": "phi=0.7,0.3",
    "Explosive": "phi=2",
}


def _build(settings: Settings, _: None) -> View:
    model, pinned = settings.model, settings["pin"]
    panels = ModelPanels(settings, pinned)
    buttons = [NEW_SAMPLE, Button("Pin", Edit(action="pin"), "Keep this model as a grey ghost")]
    lines = []
    if pinned:
        buttons.append(Button("Unpin", Edit({"pin": ""})))
        lines.append(f"Pinned: ${equations.equation(pinned)}$")
    return View(
        [
            formulas(equations.equation(model), equations.factored_equation(model)),
            lead(verdicts.summary(model)),
            roots_panel(settings, height=236),
            panels.series(height=236),
            panels.correlogram("acf", height=170),
            panels.correlogram("pacf", height=170),
            panels.impulse_response(height=170),
            verdicts.causal_verdict(model),
            verdicts.invertible_verdict(model),
            verdicts.common_factor_verdict(model),
            panels.spectrum(),
        ],
        aside=[Text("tools", lines, buttons=buttons), root_list(settings)],
    )


EXPLORER = Scene(
    "explorer",
    [
        *model_controls("phi theta sigma2 c n lags seed", phi=(0.75, -0.45), theta=(0.4,)),
        BAND,
        INVERSE,
        PinnedModel("pin", "Pinned model"),
    ],
    _build,
    ACTIONS | {"pin": lambda settings, _: {"pin": settings.model}},
    model_presets({name: f"sigma2=1&c=0&{query}" for name, query in _PRESETS.items()}),
)
