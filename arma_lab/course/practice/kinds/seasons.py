"""The spikes and side lobes of a seasonal MA, and seasonal forecasts by hand."""

import operator

from arma_core import ARIMA, ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Typed, typed
from arma_lab.formulas import equations, seasonal
from arma_lab.formulas.numbers import plain
from arma_lab.formulas.working import given, number, worked


def _draw_acf(draws: Draws) -> Facts:
    own, yearly = draws.distinct(signed(0.3, 0.4, 0.5, 0.6, 0.8), 2)
    return Facts("lobes", ARMA(theta=own), ARMA(theta=yearly), (draws.deal([4, 12]),))


def _pose_acf(facts: Facts) -> Question:
    (own,), (yearly,), s = facts.model.theta, facts.other.theta, int(facts.numbers[0])
    model = ARIMA(theta=own, seasonal_theta=yearly, season=s)
    rho = model.differenced.acf(s)
    labels = [f"${equations.indexed('ρ', lag)}$" for lag in (1, s, s - 1)]

    def spike(label: str, weight: float, answer: float) -> Typed:
        slips = [
            (weight, "**Taking θ for the correlation.** Divide the weight by 1 plus its square."),
            (-answer, "**Getting the sign of θ wrong.** Use the sign that stands in the bracket."),
        ]
        return typed(label, answer, slips)

    def line(lag: int, weight: float) -> str:
        ratio = given(weight) / (given(1) + given(weight) ** 2)
        return f"${equations.indexed('ρ', lag)} = {worked(ratio, rho[lag])}$"

    lobe_slips = [
        (
            0,
            f"**Overlooking a side lobe.** No weight stands at lag {s - 1}, but two values that "
            "far apart share a shock.",
        ),
        (
            own * yearly,
            "**Taking θ for the correlation.** Multiply the two autocorrelations, not the two "
            "weights.",
        ),
    ]
    return Question(
        [f"${seasonal.equation(model)}$", f"Find the autocorrelations at lags 1, {s} and {s - 1}."],
        [
            spike(labels[0], own, rho[1]),
            spike(labels[1], yearly, rho[s]),
            typed(labels[2], rho[s - 1], lobe_slips, routes=[operator.mul]),
        ],
        "Each factor gives the autocorrelation of an MA(1), at its own lag. A side lobe is the "
        "product of those two.",
        [
            f"The ordinary factor gives {line(1, own)}.",
            f"The seasonal factor gives {line(s, yearly)}.",
            "The side lobe is their product, "
            f"${worked(number(rho[1]) * number(rho[s]), rho[s - 1])}$.",
        ],
    )


def _draw_forecast(draws: Draws) -> Facts:
    if draws.deal([True, False]):
        values = draws.distinct(signed(2, 3, 4, 5, 6, 8, 10), 5)
        return Facts("ar", ARMA(draws.pick([0.5, 0.6, 0.8, 0.9])), numbers=tuple(values))
    pattern, growth = draws.distinct([10, 13, 17, 22, 28, 35], 4), draws.pick([2, 4, 6, 8])
    return Facts("differences", numbers=(*pattern, pattern[0] + growth))


def _pose_forecast(facts: Facts) -> Question:
    y = facts.numbers
    if facts.variant == "ar":
        (weight,) = facts.model.phi
        model = ARIMA(seasonal_phi=weight, season=4)
        terms = given(weight) * given(y[1]), given(weight) ** 2 * given(y[1])
        rule = (
            f"Each forecast is {plain(weight)} times the value, or the forecast, a year before it."
        )
        slip = (weight * y[-1], "**Going back a step instead of a season.** Go back four quarters.")
    else:
        model, growth = ARIMA(d=1, seasonal_d=1, season=4), given(y[4]) - given(y[0])
        terms = given(y[1]) + growth, given(y[1]) + given(2) * growth
        rule = (
            "The change over a year is a random walk, so its forecast is the latest such change. "
            "Add that to the same quarter of the year before."
        )
        slip = (y[1], "**Forgetting to undo a difference.** Add the latest change over a year.")
    first, *_, fifth = model.forecast(y, 5).mean
    return Question(
        [
            f"${seasonal.equation(model)}$",
            f"The last five quarters were {wording.joined([plain(v) for v in y])}, in that order. "
            "Forecast the next quarter, and the same quarter a year after that.",
        ],
        [
            typed("Next quarter", first, [slip]),
            typed(
                "A year later",
                fifth,
                [(first, "**Stopping a season too soon.** Apply the rule once more.")],
            ),
        ],
        rule,
        [
            f"{rule} Four quarters before the next one, the value was {plain(y[1])}.",
            f"So the next quarter's forecast is ${worked(terms[0], first)}$.",
            f"A year later it is ${worked(terms[1], fifth)}$.",
        ],
    )


ACF = Kind("seasonal-acf", "Spikes and side lobes", _draw_acf, _pose_acf)
FORECASTS = Kind("seasonal-forecast", "A seasonal forecast by hand", _draw_forecast, _pose_forecast)
FINGERPRINTS = {
    "seasonal-acf": ("3c1ed11001ef", "3c1ed11001ef"),
    "seasonal-forecast": ("6d269d78e503", "6d269d78e503"),
}
