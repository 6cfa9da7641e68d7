"""The variance of a forecast's error, and its 95% interval, for an AR(1) or an MA(1)."""

import math

from arma_core import ARMA, forecast_variance
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Typed, typed
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import counted, tex
from arma_lab.formulas.working import given, number, square_root, total, worked

_MULTIPLIER = 1.96
_SPREADS = "**Mixing up variance and standard deviation.**"
_NEWEST = "**Counting only the newest shock.** Every shock after the origin is unknown."
_KNOWN = "**Counting a shock that is already known.** Only those after the origin are in the error."


def _draw(draws: Draws) -> Facts:
    """The numbers are the steps ahead, and the forecast."""
    variant, h = draws.deal([("AR(1)", 2), ("AR(1)", 3), ("MA(1)", draws.pick([1, 2, 3]))])
    weight, sigma2 = draws.pick(signed(0.4, 0.5, 0.6, 0.7, 0.8)), draws.pick([4, 9, 16, 25])
    model = ARMA(weight, sigma2=sigma2) if variant == "AR(1)" else ARMA((), weight, sigma2)
    return Facts(variant, model, numbers=(h, draws.pick([20, 30, 50, 100])))


def _alike(one: Facts, other: Facts) -> bool:
    """The same variance again would leave only an addition to do."""
    first, second = (forecast_variance(each.model, int(each.numbers[0])) for each in (one, other))
    return math.isclose(first, second)


def _variance(model: ARMA, h: int) -> Typed:
    weights, sigma2, variance = model.psi(h - 1), model.sigma2, forecast_variance(model, h)
    unsquared = "**Forgetting to square a weight.** A shock adds $σ^2$ times its weight squared."
    slips = [
        (sigma2, _NEWEST),
        (forecast_variance(model, h + 1), _KNOWN),
        (model.acovf(0)[0], _KNOWN),
        (sigma2 * weights.sum(), unsquared),
        (sigma2 * abs(weights).sum(), unsquared),
        (h * sigma2, "**Leaving out the weights.** Only the newest has the weight 1."),
        (math.sqrt(variance), f"{_SPREADS} That is the square root of the variance."),
        (variance / math.sqrt(sigma2), f"{_SPREADS} Multiply by $σ^2$, and not by $σ$."),
    ]
    if model.q and h > 2:
        long = "**Treating an MA like an AR.** A value of an MA(1) holds only two shocks."
        slips.append((forecast_variance(ARMA(model.theta, sigma2=sigma2), h), long))
    return typed("Variance of the error", variance, slips)


def _end(label: str, side: int, centre: float, variance: float, sigma2: float) -> Typed:
    def end(variance: float, *_: float) -> float:
        return centre + side * _MULTIPLIER * math.sqrt(variance)

    slips = [
        (end(variance**2), f"{_SPREADS} Take the square root before you multiply by 1.96."),
        (
            centre + side * math.sqrt(variance),
            "**Going only one standard deviation out.** A 95% interval reaches 1.96 of them.",
        ),
        (end(sigma2), _NEWEST),
    ]
    # One decimal place, so that a standard deviation rounded on the way does no harm.
    return typed(label, end(variance), slips, 1, routes=[end])


def _pose(facts: Facts) -> Question:
    model, h, centre = facts.model, int(facts.numbers[0]), facts.numbers[1]
    variance = _variance(model, h)
    lower, upper = (
        _end(label, side, centre, variance.answer, model.sigma2)
        for label, side in (("Lower end", -1), ("Upper end", 1))
    )
    weights, reach = [each for each in model.psi(h - 1) if each], upper.answer - centre
    error = equations.weighted_sum(
        (weight, f"ε_{{T+{h - age}}}") for age, weight in enumerate(weights)
    )
    squares = total([given(1), *(number(weight) ** 2 for weight in weights[1:])])
    digits = 5 if upper.answer > 100 else 4
    coefficient = (
        f"φ = {tex(model.phi[0])}" if model.p else f"θ = {tex(wording.shown_thetas(model)[0])}"
    )
    return Question(
        [
            f"An {facts.variant} has ${coefficient}$, and Gaussian shocks with the variance "
            f"$σ^2 = {tex(model.sigma2)}$. Everything up to time $T$ is known, and the forecast "
            f"{counted(h, 'step')} ahead is {tex(centre)}. Find the variance of its error, and the "
            "two ends of its 95% forecast interval."
        ],
        [variance, lower, upper],
        f"Which shocks in $y_{{T+{h}}}$ are still to come, and with what weights? Each adds $σ^2$ "
        "times its weight squared. The interval reaches 1.96 standard deviations to each side.",
        [
            f"The error is what is still to come: ${error}$.",
            f"Its variance is ${worked(given(model.sigma2) * squares, variance.answer)}$.",
            "The interval reaches "
            f"${worked(given(_MULTIPLIER) * square_root(number(variance.answer)), reach)}$ to "
            "each side.",
            f"So it runs from ${worked(given(centre) - number(reach), lower.answer, digits)}$ to "
            f"${worked(given(centre) + number(reach), upper.answer, digits)}$.",
        ],
    )


KIND = Kind("interval", "A forecast's interval", _draw, _pose, _alike)
FINGERPRINTS = {"interval": ("8a42fda19ec7", "76b8481f9f38")}
