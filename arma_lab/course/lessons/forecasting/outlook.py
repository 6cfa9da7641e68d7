"""The forecast of a simulated path, and what can be said of it and of its band."""

from dataclasses import replace

import numpy as np

from arma_core import ARMA, Floats, Forecast, forecast_variance, forward_forecast
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.verdicts import mean_of
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import counted, digits_to_show, plain, tex
from arma_lab.formulas.working import given, number, total, worked

_TERMS_WRITTEN = 4


def forecast_of_path(model: ARMA, known: Floats, h: int, seed: int) -> Forecast:
    """Steps 1…h after `known`, the start of the path that the model simulates from `seed`."""
    facts, origin = ModelFacts(model), len(known)
    if model.is_causal or not facts.cancels:
        return forward_forecast(model, known, h)
    # A cancelled root leaves the shocks alone, but still shapes the path that c takes from rest.
    from_shocks = facts.shock_part.respond(model.shocks(origin, seed))
    forecast = forward_forecast(facts.shock_part, from_shocks, h)
    return replace(forecast, mean=forecast.mean + model.respond(np.zeros(origin + h))[origin:])


def outlook(model: ARMA, forecast: Forecast, origin: int) -> str:
    half_width, h = forecast.interval()[1] - forecast.mean, len(forecast.mean)
    first, last = (
        f"{plain(mean, digits_to_show(mean, half, 3))} ± {plain(half)}"
        for mean, half in zip(forecast.mean[[0, -1]], half_width[[0, -1]], strict=True)
    )
    further = f", and {last} at step {h}" if h > 1 else ""
    return (
        f"From time {origin}, the forecast and its 95% band are {first} one step ahead{further}. "
        f"{far_ahead(model)}"
    )


def far_ahead(model: ARMA) -> str:
    """Where the forecast goes as the steps grow."""
    facts = ModelFacts(model)
    if facts.regime == "explosive":
        return f"Run forward, the forecast explodes, by a factor of {plain(facts.growth)} a step."
    if "on" in facts.ar_sides:
        return "Shocks never fade, so the band widens without limit."
    if facts.regime == "unit root":
        motion = "follows the trend that c adds up to" if facts.has_trend else "swings for ever"
        return f"The forecast {motion}, and the band levels off."
    mu = mean_of(facts.reduced)
    if facts.acf_ends is None:
        return f"In the end the forecast returns to μ = {mu}."
    if facts.acf_ends:
        return f"Past step {facts.acf_ends} it is exactly μ = {mu}."
    return f"No lag is correlated, so at every step it is exactly μ = {mu}."


def error_working(model: ARMA, forecast: Forecast, origin: int) -> list[str]:
    """From the weights to the variance that the band is drawn for, at the last step."""
    facts, h = ModelFacts(model), len(forecast.se)
    twin, drawn = facts.forecasting_twin, forecast.se[-1] ** 2
    weights = twin.psi(h - 1)
    written = [weight for weight in weights if tex(weight) != "0"]
    squares = total(
        (number(weight) ** 2 for weight in written[:_TERMS_WRITTEN]),
        goes_on=len(written) > _TERMS_WRITTEN,
    )
    coming = forecast_variance(twin, h)
    lines = [
        rf"The shocks still to come give step {h} a variance of $σ^2 \sum_{{j < {h}}} ψ_j^2 = "
        f"{worked(given(twin.sigma2) * squares, coming)}$."
    ]
    if "inside" in facts.ma_sides:
        lines.insert(0, f"{twin_note(model)} It is ${equations.with_variance(twin)}$.")
    if drawn > coming and tex(drawn) != tex(coming):
        lines.append(
            f"From {counted(origin, 'value')} the past shocks are not known exactly either, so the "
            f"band has a variance of ${worked(number(coming) + number(drawn - coming), drawn)}$."
        )
    return lines


def twin_note(model: ARMA) -> str:
    """For a model with an MA root inside the circle."""
    twin = "invertible twin"
    if "on" in ModelFacts(model).ma_sides:
        twin = "twin with the MA ⟦roots¦roots inside flipped out¦inverse roots outside flipped in⟧"
    return f"The model is not invertible, so $ψ$, $ε$ and $σ^2$ are those of its {twin}."
