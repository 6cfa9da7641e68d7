"""Name the model from its ACF and PACF."""

from dataclasses import replace

import numpy as np

from arma_core import ARMA, Floats
from arma_lab.course.common.panels import plot
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.figures import Role, Stems, axes
from arma_lab.formulas import equations
from arma_lab.scenes.view import Panel

LAGS = 12
ORDERS = {
    "AR(1)": (1, 0),
    "AR(2)": (2, 0),
    "MA(1)": (0, 1),
    "MA(2)": (0, 2),
    "ARMA(1,1)": (1, 1),
}
_LONE = signed(0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9)
_TENTHS = signed(0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.1, 1.2)
# Odd thresholds, so that no rounding error can decide whether a model is kept.
_CLEAR_SPIKE, _CLEAR_TAIL = 0.1987, 0.0987


def _draw(draws: Draws) -> Facts:
    name = draws.deal(list(ORDERS))
    p, q = ORDERS[name]
    pool = _LONE if p + q == 1 else _TENTHS
    while True:
        model = ARMA([draws.pick(pool) for _ in range(p)], [draws.pick(pool) for _ in range(q)])
        if _is_plain_to_see(model):
            return Facts(name, model)


def _is_plain_to_see(model: ARMA) -> bool:
    """A cut-off follows a tall spike, and a tail outlasts every order on offer."""
    if not (model.is_causal and model.is_invertible):
        return False
    if model.p and model.q and abs(model.phi[0] + model.theta[0]) < 0.45:
        return False
    return all(
        np.sum(np.abs(values[3:7]) > _CLEAR_TAIL) >= 2 and abs(values[-1]) < 0.35
        if tails
        else abs(values[order]) > _CLEAR_SPIKE
        for values, tails, order in (
            (model.acf(LAGS), model.p, model.q),
            (model.pacf(LAGS), model.q, model.p),
        )
    )


def _signature(p: int, q: int) -> str:
    acf = "tails off" if p else f"cuts off after lag {q}"
    pacf = "tails off" if q else f"cuts off after lag {p}"
    return f"ACF {acf} and the PACF {pacf}"


def _why_not(name: str, model: ARMA) -> str:
    p, q = ORDERS[name]
    would = f"For an {name}, the {_signature(p, q)}."
    if (q, p) == (model.p, model.q):
        return f"**Swapping the ACF and the PACF.** {would} Here they are swapped."
    if bool(p) == bool(model.p) and bool(q) == bool(model.q):
        return f"**Miscounting the bars.** The family is right, but count the bars again. {would}"
    if p and q:
        return f"**Taking a cut-off for a tail.** {would} Here one drops to 0 and stays there."
    if model.p and model.q:
        return f"**Taking a tail for a cut-off.** {would} Here both only fade towards 0."
    return f"**Swapping the ACF and the PACF.** {would} Here it is the other plot that cuts off."


def correlogram(name: str, values: Floats, title: str = "", height: int = 200) -> Panel:
    """From values at lags 0, 1, …, with a tick at every lag to count by."""
    lags = np.arange(1, len(values))
    stems = [Stems(lags, values[1:].round(4), Role.THEORY)]
    x = replace(axes.counting(1, len(lags), "lag"), step=1)
    return plot(name, title or name.upper(), stems, x, axes.CORRELATION, height=height)


def _pose(facts: Facts) -> Question:
    model, name = facts.model, facts.variant
    slips = {other: _why_not(other, model) for other in ORDERS if other != name}
    if model.p and model.q:
        reason = "A pure AR or MA would cut one of them off, so the model is mixed"
    else:
        reason = f"Only an {name} does that"
    return Question(
        ["These are a model's exact ACF and PACF, with no sampling noise. Which model is it?"],
        [Pick("The model", list(ORDERS), name, slips)],
        "See whether a plot drops to exactly zero and stays there. An ACF does so after lag $q$ "
        "for an MA($q$), and a PACF after lag $p$ for an AR($p$). If neither plot does, the "
        "model has both an AR and an MA part.",
        [
            f"The {_signature(model.p, model.q)}. {reason}.",
            f"The plots show the {name} ${equations.equation(model)}$.",
        ],
        [correlogram("acf", model.acf(LAGS)), correlogram("pacf", model.pacf(LAGS))],
    )


KIND = Kind("name", "Name the model from its ACF and PACF", _draw, _pose)
FINGERPRINTS = {"name": ("d87f6c4528e5", "d87f6c4528e5")}
