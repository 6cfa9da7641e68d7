"""Forecasts by hand, from the last values and shocks."""

from collections.abc import Sequence
from dataclasses import replace

from arma_core import ARMA, Floats
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Slip, Typed, typed
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, number, total, worked

_CONFUSED = (
    "**Taking the intercept for the mean.** That mixes up the two, which are tied by $c = φ(1)μ$."
)
_TOO_SOON = "**Returning to the mean too soon.**"
_NO_LEVEL = "**Leaving out the level.**"


def _draw(draws: Draws) -> Facts:
    """The numbers are the last two shocks, or for a pure AR the last two values less μ."""
    p, q = draws.deal([(1, 0), (2, 0), (0, 1), (0, 2), (1, 1)])
    while True:
        values = draws.distinct(signed(0.2, 0.3, 0.4, 0.5, 0.6, 0.8), p + q)
        model = ARMA(values[:p], values[p:])
        if model.is_causal and model.is_invertible:
            model = wording.with_mean(model, draws.pick([5, 10, 20]))
            last = draws.distinct(signed(1, 2, 3, 4), 2)
            return Facts("ahead", model, numbers=(last[0] if p + q > 1 else 0, last[1]))


def _hat(h: int) -> str:
    return rf"\hat{{y}}_{{T+{h}}}"


def _run(model: ARMA, values: Sequence[float], shocks: Sequence[float], steps: int) -> list[float]:
    """The recursion as a student does it, to see where a mistake leads."""
    y, e = list(values), list(shocks)
    for _ in range(steps):
        pairs = [*zip(model.phi, y[::-1], strict=False), *zip(model.theta, e[::-1], strict=False)]
        y.append(model.c + sum(weight * value for weight, value in pairs))
        e.append(0)
    return y[-steps:]


def _slips(model: ARMA, values: list[float], shocks: list[float], h: int) -> list[Slip]:
    def by(wrong: ARMA, y: list[float] = values, e: list[float] = shocks) -> float:
        return _run(wrong, y, e, h)[-1]

    known = f"Known shocks count while $h ≤ q$, where $h$ is the step. Here $q = {model.q}$."
    left_out = f"It comes in through ${_hat(1)}$." if h > model.q else known
    slips = [
        (by(wording.theta_flipped(model)), wording.THETA_SIGN),
        (by(replace(model, c=model.mean)), _CONFUSED),
        (by(wording.with_mean(model, model.c)), _CONFUSED),
    ]
    if model.p:
        early = "The forecast only tends to the mean as you look further ahead."
    else:
        early = f"An MA forecast is the mean only after $q$ steps. {known}"
    slips += [
        (model.mean, f"{_TOO_SOON} {early}"),
        (by(replace(model, theta=())), f"**Leaving out a known shock.** {left_out}"),
        (by(replace(model, c=0)), f"{_NO_LEVEL} The ⟦level¦intercept¦mean⟧ enters at every step."),
    ]
    if model.p and equations.shown_mean(model):
        gap = f"{_NO_LEVEL} That is the forecast of $y - μ$. Add the mean."
        slips.append((by(model) - model.mean, gap))
    if max(model.p, model.q) == 2:
        swapped = "**Swapping the two lags.** They are swapped here: lag 1 goes with the newest."
        slips.append((by(model, values[::-1], shocks[::-1]), swapped))
    if h > model.q > 0:
        again = by(model) + model.theta[-1] * shocks[-1]
        slips.append((again, f"**Keeping a shock too long.** {known}"))
    return slips


def _part(model: ARMA, values: list[float], shocks: list[float], h: int, answer: float) -> Typed:
    def onward(*forecasts: float) -> float:
        return _run(model, [*values, *forecasts], [*shocks, *[0.0] * len(forecasts)], 1)[0]

    return typed(f"${_hat(h)}$", answer, _slips(model, values, shocks, h), routes=[onward])


def _step(model: ARMA, path: list[float], shocks: list[float], h: int) -> str:
    """`path` has the last two values, and then the forecasts."""
    level = equations.shown_mean(model)
    terms = [given(model.c if level is None else level)]
    for lag, phi in enumerate(model.phi, start=1):
        value = number(path[1 + h - lag])
        terms.append(given(phi) * (value if level is None else value - given(level)))
    for lag, theta in enumerate(model.theta, start=1):
        terms.append(given(theta) * given(shocks[1 + h - lag] if lag >= h else 0))
    return f"${_hat(h)} = {worked(total(terms), path[1 + h], 6)}$."


def _pose(facts: Facts) -> Question:
    model, last = facts.model, list(facts.numbers)
    steps = 3 if model.q == 2 else 2
    deviations: Floats | list[float] = replace(model, c=0).respond(last) if model.q else last
    values = [round(model.mean + float(x), 9) for x in deviations]
    shocks = last if model.q else [0.0, 0.0]
    ahead = model.forecast(values, steps, "approximate").mean.tolist()
    known = [
        f"${equations.dated(symbol, lag, 'T')} = {tex(series[-1 - lag])}$"
        for symbol, series, order in (("y", values, model.p), ("ε", shocks, model.q))
        for lag in reversed(range(order))
    ]
    horizons = range(1, steps + 1)
    rule = "A future shock is forecast as 0"
    rule += ", and a future value is replaced by its own forecast." if model.p else "."
    return Question(
        [
            f"At time $T$ you know that {wording.joined(known)}. Forecast the next "
            f"{'three' if steps == 3 else 'two'} values.",
            f"${equations.equation(model)}$",
        ],
        [_part(model, values, shocks, h, ahead[h - 1]) for h in horizons],
        f"Write the equation for time $T + 1$, and put in what you know. Then do the next. {rule}",
        [
            rule,
            *(_step(model, values + ahead, shocks, h) for h in horizons),
        ],
    )


KIND = Kind("forecast", "Forecast by hand", _draw, _pose)
FINGERPRINTS = {"forecast": ("254524fad1d2", "254524fad1d2")}
