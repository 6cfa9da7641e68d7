"""The Explorer: any ARMA up to (8,8), with differences and a season, in every standard picture."""

from arma_core import ARIMA
from arma_lab.course.common import seasonal, seasonal_verdicts, verdicts
from arma_lab.course.common.panels import ModelPanels
from arma_lab.course.common.root_panel import root_list, roots_panel
from arma_lab.course.common.seasonal_facts import SeasonalFacts
from arma_lab.course.common.standard import (
    ACTIONS,
    BAND,
    INVERSE,
    NEW_SAMPLE,
    model_controls,
    model_presets,
)
from arma_lab.formulas import equations
from arma_lab.formulas.seasonal import equation as arima_equation
from arma_lab.scenes.controls import PinnedModel
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Block, Button, Edit, Text, View, formulas, lead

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
    "Random walk with drift": "d=1&c=0.2",
    "ARIMA(0,1,1)": "theta=-0.7&d=1",
    "Seasonal AR, quarterly": "sphi=0.8&season=4",
    "Seasonal MA, with side lobes": "theta=0.5&stheta=0.6&season=12&lags=40",
    "Airline model": "theta=-0.4&d=1&stheta=-0.6&sd=1&season=12&lags=40",
}


def is_plain(settings: Settings) -> bool:
    """Whether the model, and any pinned one, have no differences and no season."""
    return settings.is_plain and not isinstance(settings["pin"], ARIMA)


def _build(settings: Settings, _: None) -> View:
    buttons = [NEW_SAMPLE, Button("Pin", Edit(action="pin"), "Keep this model as a grey ghost")]
    lines = []
    if pinned := settings["pin"]:
        buttons.append(Button("Unpin", Edit({"pin": ""})))
        written = (
            arima_equation(pinned) if isinstance(pinned, ARIMA) else equations.equation(pinned)
        )
        lines.append(f"Pinned: ${written}$")
    blocks = _plain(settings) if is_plain(settings) else _seasonal(settings)
    return View(blocks, aside=[Text("tools", lines, buttons=buttons), root_list(settings)])


def _plain(settings: Settings) -> list[Block]:
    model, panels = settings.model, ModelPanels(settings, settings["pin"])
    return [
        formulas(equations.equation(model), equations.factored_equation(model)),
        lead(verdicts.summary(model)),
        roots_panel(settings, span=5, height=236),
        *_pictures(panels),
        verdicts.causal_verdict(model),
        verdicts.invertible_verdict(model),
        verdicts.common_factor_verdict(model),
        panels.spectrum(),
    ]


def _seasonal(settings: Settings) -> list[Block]:
    model, pinned = settings.arima, seasonal.as_arima(settings["pin"]) if settings["pin"] else None
    name = "pinned, differenced" if pinned and pinned.lags else "pinned"
    panels = seasonal.SeasonalPanels(settings, pinned.differenced if pinned else None, name, pinned)
    facts = SeasonalFacts(model)
    return [
        formulas(arima_equation(model)),
        lead(seasonal_verdicts.summary(facts)),
        seasonal.roots_panel(settings, pinned, span=5, height=236),
        *_pictures(panels),
        seasonal_verdicts.causal_verdict(facts),
        seasonal_verdicts.invertible_verdict(facts),
        seasonal_verdicts.common_factor_verdict(facts),
        panels.spectrum(),
    ]


def _pictures(panels: ModelPanels) -> list[Block]:
    return [
        panels.series(span=7, height=236),
        panels.correlogram("acf", height=170),
        panels.correlogram("pacf", height=170),
        panels.impulse_response(height=170),
    ]


def _cancel(settings: Settings, edit: Edit) -> Changes:
    return (ACTIONS["cancel"] if settings.is_plain else seasonal.cancel)(settings, edit)


def _pin(settings: Settings, _: Edit) -> Changes:
    return {"pin": settings.model if settings.is_plain else settings.arima}


EXPLORER = Scene(
    "explorer",
    [
        *model_controls("phi theta sigma2 c n lags seed", phi=(0.75, -0.45), theta=(0.4,)),
        *seasonal.SEASONAL_CONTROLS,
        BAND,
        INVERSE,
        PinnedModel("pin", "Pinned model"),
    ],
    _build,
    ACTIONS | {"pin": _pin, "cancel": _cancel, "move-ring": seasonal.move_ring},
    model_presets(
        {name: f"sigma2=1&c=0&d=0&sphi=&stheta=&sd=0&{query}" for name, query in _PRESETS.items()}
    ),
)
