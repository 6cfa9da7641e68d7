"""The controls and actions that most scenes share."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from arma_core import ARMA
from arma_lab.course.common import root_actions
from arma_lab.course.common.facts import ModelFacts
from arma_lab.scenes.controls import (
    INTERCEPT_LIMITS,
    SIGMA2_LIMITS,
    Choice,
    Coefficient,
    Coefficients,
    Control,
    Intercept,
    InverseSwitch,
    Number,
    Placement,
    Playhead,
)
from arma_lab.scenes.scene import MODEL_KEYS, Action, Changes, Settings
from arma_lab.scenes.view import Button, Edit, Text

MAX_N = 10_000
MAX_LAGS = 100
MAX_SEED = 2**32 - 1

PHI = Coefficients("phi", "φ", (), family="AR", order_key="p")
THETA = Coefficients("theta", "θ", (), family="MA", order_key="q")
LINK_CONTROLS = (
    PHI,
    THETA,
    Number("sigma2", "σ²", 1.0, SIGMA2_LIMITS, slider=(0.1, 5, 0.1)),
    Intercept("c", "c", 0.0, INTERCEPT_LIMITS, slider=(-5, 5, 0.1)),
    Number("n", "n", 200, (2, MAX_N), slider=(10, MAX_N, 10), whole=True, logarithmic=True),
    Number("lags", "lags", 20, (1, MAX_LAGS), slider=(1, MAX_LAGS, 1), whole=True),
    Number("seed", "seed", 0, (0, MAX_SEED), whole=True),
)
INVERSE = InverseSwitch("inverse", "Show inverse roots")
SEED = replace(LINK_CONTROLS[-1], placement="folded")
BAND = Choice("band", "ACF band", "white", {"white": "white noise", "bartlett": "Bartlett"})

NEW_SAMPLE = Button("New sample", Edit(action="new-sample"), "Draw other shocks")
SAMPLE_TOOLS = Text("tools", [], buttons=[NEW_SAMPLE])


def model_controls(
    show: str, fold: str = "", *, using: Sequence[Control] = (), **defaults: Any
) -> list[Control]:
    """The seven keys that every page takes, with a scene's defaults.

    Keys in neither `show` nor `fold` get no widget, but travel on to the Explorer.
    `using` replaces the standard control of the same key.
    """
    places: dict[str, Placement] = dict.fromkeys(fold.split(), "folded")
    places |= dict.fromkeys(show.split(), "open")
    by_key = {control.key: control for control in (*LINK_CONTROLS, *using)}
    return [
        replace(
            control, placement=places.get(key, "hidden"), default=defaults.get(key, control.default)
        )
        for key, control in by_key.items()
    ]


def own_controls(
    show: str, fold: str = "", *, using: Sequence[Control] = (), **defaults: Any
) -> list[Control]:
    """`model_controls` without the hidden ones, for a scene whose model goes nowhere else."""
    controls = model_controls(show, fold, using=using, **defaults)
    return [control for control in controls if control.placement != "hidden"]


def folded(control: Control) -> Control:
    return replace(control, placement="folded")


def model_presets(queries: Mapping[str, str]) -> dict[str, str]:
    """Presets in which a polynomial that is not named is empty."""
    return {name: f"phi=&theta=&{query}" for name, query in queries.items()}


def counter(key: str, label: str, default: int, low: int, high: int) -> Number:
    """A slider over whole numbers."""
    return Number(key, label, default, (low, high), slider=(low, high, 1), whole=True)


def playhead(key: str, label: str, default: int, low: int, high: int, seconds: float) -> Playhead:
    """A `counter` that can play by itself."""
    slider = (low, high, 1)
    return Playhead(key, label, default, (low, high), slider, whole=True, seconds=seconds)


def dial(key: str, label: str, default: float, low: float, high: float) -> Number:
    """A slider in hundredths."""
    return Number(key, label, default, (low, high), slider=(low, high, 0.01))


def ar_dial(key: str, label: str, default: float, reach: float) -> Coefficient:
    return Coefficient(key, label, default, (-reach, reach), (-reach, reach, 0.01), family="AR")


def ma_dial(key: str, label: str, default: float, reach: float) -> Coefficient:
    return replace(ar_dial(key, label, default, reach), family="MA")


def nearest(value: float, low: int, high: int) -> int:
    """The whole number within limits that a dragged handle stands for."""
    return min(max(round(value), low), high)


def becoming(model: ARMA) -> Changes:
    return {key: getattr(model, key) for key in MODEL_KEYS}


def _cancel(settings: Settings, _: Edit) -> Changes:
    return becoming(ModelFacts(settings.model).without_roots_within(settings.get("tol") or 0.0))


def _causal_twin(settings: Settings, _: Edit) -> Changes:
    model = settings.model.minimal() if settings.model.has_unit_root else settings.model
    return {} if model.has_unit_root else becoming(model.causal())


ACTIONS: dict[str, Action] = {
    "new-sample": lambda settings, _: {"seed": ((settings.get("seed") or 0) + 1) % (MAX_SEED + 1)},
    "cancel": _cancel,
    "causal-twin": _causal_twin,
    "invertible-twin": lambda settings, _: becoming(settings.model.invertible()),
    "move-root": root_actions.move,
    "add-root": root_actions.add,
    "remove-root": root_actions.remove,
}
