"""A sample of the Explorer's model, as a series to fit."""

import numpy as np

from arma_lab.course.common.seasonal import SEASONAL_CONTROLS
from arma_lab.course.common.standard import LINK_CONTROLS
from arma_lab.course.explorer import EXPLORER
from arma_lab.data import Series, Timeline
from arma_lab.formulas import notation, seasonal
from arma_lab.formulas.equations import a_model, shown_mean
from arma_lab.formulas.numbers import listing, plain
from arma_lab.scenes import links
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.views import stages

_KEYS = {control.key for control in (*LINK_CONTROLS, *SEASONAL_CONTROLS)}
SCENE = Scene(
    "fit-sample",
    [c for c in EXPLORER.controls if c.key in _KEYS],
    EXPLORER.builder,
    prefix="sample.",
)


def drawn(query: Link) -> tuple[Series | None, list[str]]:
    """Also what is wrong with the link."""
    settings, faults = links.read_settings(SCENE, query)
    problems = [*map(stages.explained, faults)]
    values = settings.arima.simulate(settings["n"], settings["seed"])
    if not np.isfinite(values).all():
        problems.append("The Explorer's model explodes beyond any number, so it gives no sample.")
        return None, problems
    timeline = Timeline.counting(len(values))
    return Series(values, "Simulated sample", [_truth(settings)], timeline), problems


def _truth(settings: Settings) -> str:
    model = settings.model
    if not settings.is_plain:
        name = seasonal.model_name(settings.arima)
        return f"Drawn from the Explorer's {name}. Can the fit find it again?"
    theta, mean = tuple(map(notation.current().theta, model.theta)), shown_mean(model)
    parts = [f"{name} = {listing(v)}" for name, v in (("φ", model.phi), ("θ", theta)) if v]
    parts.append(f"σ² = {plain(model.sigma2)}")
    parts.append(f"c = {plain(model.c)}" if mean is None else f"μ = {plain(mean)}")
    return f"Drawn from {a_model(model)} with {'; '.join(parts)}. Can the fit find it again?"
