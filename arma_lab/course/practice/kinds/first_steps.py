"""The first forecasts of an AR(1) or an MA(1)."""

from arma_core import ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Typed, typed
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, number, with_theta, worked

_NEXT, _AFTER = r"\hat{y}_{T+1}", r"\hat{y}_{T+2}"
_TOO_SOON = "**Returning to the mean too soon.**"
_NO_MEAN = "**Leaving out the level.** That is only the distance from the mean, so add the mean."
_INTERCEPT = (
    "**Taking the intercept for the mean.** In $y_t = c + φ y_{t-1} + ε_t$ the mean is "
    "$c/(1 - φ)$, and not $c$."
)


def _draw(draws: Draws) -> Facts:
    """The numbers are the last value's distance from the mean, and for an MA the last shock."""
    variant = draws.deal(["AR(1)", "MA(1)"])
    weight, mean = draws.pick(signed(0.2, 0.3, 0.4, 0.6, 0.7, 0.8)), draws.pick([10, 20, 50])
    gap, shock = draws.distinct(signed(2, 3, 4, 5), 2)
    if variant == "AR(1)":
        return Facts(variant, wording.with_mean(ARMA(weight), mean), numbers=(gap,))
    return Facts(variant, ARMA(theta=weight, c=mean), numbers=(gap, shock))


def _alike(one: Facts, other: Facts) -> bool:
    """The last value of an MA(1) makes no difference to its forecasts."""
    return (one.model, one.numbers[-1]) == (other.model, other.numbers[-1])


def _ar_part(model: ARMA, last: float, h: int) -> Typed:
    (phi,), mean, c = model.phi, round(model.mean, 9), model.c
    kept = phi**h * (last - mean)
    slips = [
        (mean, f"{_TOO_SOON} Each step keeps a share $φ$ of the distance from the mean."),
        (c + phi**h * (last - c), _INTERCEPT),
        (mean * (1 + phi) ** (h - 1) + phi**h * last, _INTERCEPT),
        (kept, _NO_MEAN),
        (phi**h * last, "**Leaving out the level.** The forecast heads for the mean, not for 0."),
        (
            mean + (-phi) ** h * (last - mean),
            "**Getting the sign of φ wrong.** A negative $φ$ sends the forecast across the mean, "
            "and a positive one keeps it on the same side.",
        ),
    ]
    if h == 1:
        return typed(f"${_NEXT}$", mean + kept, slips)
    again = f"**Not moving on a step.** Put ${_NEXT}$ into the equation, in place of $y_T$."
    slips.append((c + phi * last, again))
    return typed(f"${_AFTER}$", mean + kept, slips, routes=[lambda first: c + phi * first])


def _autoregression(model: ARMA, last: float) -> Question:
    (phi,), mean, level = model.phi, round(model.mean, 9), equations.shown_mean(model)
    parts = [_ar_part(model, last, h) for h in (1, 2)]
    to_zero = "**Leaving out the level.** It is the distance from the mean that fades to 0."
    far = typed("Very far ahead", mean, [(model.c, _INTERCEPT), (0, to_zero)])

    def step(before: float, after: float) -> str:
        if level is None:
            return worked(given(model.c) + given(phi) * number(before), after)
        return worked(given(level) + given(phi) * (number(before) - given(level)), after)

    limit = worked(given(model.c) / (given(1) - given(phi)), mean) if level is None else tex(mean)
    return Question(
        [
            f"The last value of this series is $y_T = {tex(last)}$. Forecast the next two values, "
            "and one that is very far ahead.",
            f"${equations.equation(model)}$",
        ],
        [*parts, far],
        "Write the equation for time $T + 1$, and put 0 for its shock. Then do the same for "
        "$T + 2$, with your first forecast in place of $y_{T+1}$.",
        [
            f"Put 0 for the future shock: ${_NEXT} = {step(last, parts[0].answer)}$.",
            f"Go on from that forecast: ${_AFTER} = {step(parts[0].answer, parts[1].answer)}$.",
            f"Far ahead the forecast returns to the mean, which is ${limit}$.",
        ],
    )


def _moving_average(model: ARMA, last: float, shock: float) -> Question:
    (theta,), mean = model.theta, model.c
    echo = theta * shock
    first = [
        (mean, f"{_TOO_SOON} The last shock is known, and it is part of the next value."),
        (
            mean - echo,
            "**Getting the sign of θ wrong.** Multiply the last shock by the number before "
            "$ε_{t-1}$ in the equation, with its sign.",
        ),
        (
            mean + theta * (last - mean),
            "**Treating an MA like an AR.** An MA(1) passes on the last shock, not the last value.",
        ),
        (echo, _NO_MEAN),
    ]
    gone = "The value at $T + 2$ holds only $ε_{T+2}$ and $ε_{T+1}$, which are both still to come."
    second = [
        (mean + theta * echo, f"**Treating an MA like an AR.** {gone}"),
        (mean + echo, f"**Keeping a shock too long.** {gone}"),
        (0, _NO_MEAN),
    ]
    working = with_theta(given(mean), given(wording.shown_thetas(model)[0]) * given(shock))
    return Question(
        [
            f"The last value of this series is $y_T = {tex(last)}$, and its last shock is "
            f"$ε_T = {tex(shock)}$. Forecast the next two values.",
            f"${equations.equation(model)}$",
        ],
        [typed(f"${_NEXT}$", mean + echo, first), typed(f"${_AFTER}$", mean, second)],
        "Write the equation for time $T + 1$, and then for $T + 2$. Keep any shock that has "
        "already happened, and put 0 for the others.",
        [
            f"Keep $ε_T$, and put 0 for $ε_{{T+1}}$: ${_NEXT} = {worked(working, mean + echo)}$.",
            f"{gone} So ${_AFTER} = {tex(mean)}$, the mean.",
        ],
    )


def _pose(facts: Facts) -> Question:
    last = round(facts.model.mean + facts.numbers[0], 9)
    if facts.model.p:
        return _autoregression(facts.model, last)
    return _moving_average(facts.model, last, facts.numbers[1])


KIND = Kind("first-steps", "Forecast an AR(1) or an MA(1)", _draw, _pose, _alike)
FINGERPRINTS = {"first-steps": ("ebd13a647379", "03c58ab5e8c1")}
