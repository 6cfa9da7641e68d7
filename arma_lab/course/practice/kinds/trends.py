"""Forecasts of a series with a unit root, and reading the two tests for one."""

from arma_core import ARIMA, ARMA
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Pick, Question, typed
from arma_lab.formulas import equations, seasonal
from arma_lab.formulas.numbers import LEVEL, tex
from arma_lab.formulas.working import given, worked

_STATIONARY, _NOT_STATIONARY = "Stationary", "Not stationary"
_UNSETTLED, _AT_ODDS = "The data cannot settle it", "The tests contradict each other"
_READINGS = {
    (True, False): _STATIONARY,
    (False, True): _NOT_STATIONARY,
    (False, False): _UNSETTLED,
    (True, True): _AT_ODDS,
}
_NEEDS = {
    _STATIONARY: "ADF to reject, and KPSS not to",
    _NOT_STATIONARY: "KPSS to reject, and ADF not to",
    _UNSETTLED: "neither test to reject",
    _AT_ODDS: "both tests to reject",
}
_HOW_SURE = {
    _STATIONARY: "That is evidence, not proof.",
    _NOT_STATIONARY: "A stationary series that returns only slowly often tests like this too.",
    _UNSETTLED: "Judge by the plot, and by what you know of the data.",
    _AT_ODDS: "A sudden shift in level can do that, so look at the plot.",
}
_WHOLE_SHOCK = (
    "**Keeping the whole of each shock.** That is right for a random walk. Here only a share of a "
    "shock stays."
)


def _draw_forecast(draws: Draws) -> Facts:
    last, h = draws.pick([20, 50, 100]), draws.pick([3, 4, 5, 10])
    sigma2 = draws.pick([2, 4, 5])
    if draws.deal([True, False]):
        drift = draws.pick(signed(0.5, 1.5, 2, 3))
        return Facts("drift", ARMA(sigma2=sigma2, c=drift), numbers=(last, h))
    model = ARMA(theta=draws.pick([-0.8, -0.7, -0.6, -0.4, -0.3, -0.2]), sigma2=sigma2)
    return Facts("smoothing", model, numbers=(last, h, last + draws.pick(signed(2, 4, 5))))


def _pose_forecast(facts: Facts) -> Question:
    model, (last, h, *earlier) = facts.model, facts.numbers
    whole, sigma2 = ARIMA(theta=model.theta, d=1, sigma2=model.sigma2, c=model.c), model.sigma2
    variance = sigma2 * float(sum(whole.psi(int(h) - 1) ** 2))
    known = f"The last value is ${tex(last)}$"
    one_step = f"**Using the one-step error for a later step.** {h} shocks are still to come."
    spread_slips = [(sigma2, one_step)]
    if earlier:
        share, (before,) = round(1 + model.theta[0], 10), earlier
        ahead, equation = before + share * (last - before), seasonal.equation(whole)
        known += f", and its forecast had been ${tex(before)}$"
        slips = [
            (last, _WHOLE_SHOCK),
            (
                before + (1 - share) * (last - before),
                "**Taking the share that fades for the share that stays.** It is $1 ⊕ θ$ that "
                "stays.",
            ),
            (
                before + (2 - share) * (last - before),
                "**Getting the sign of θ wrong.** The last shock is partly taken back, so the "
                "share that stays is less than 1.",
            ),
        ]
        spread_slips.append((h * sigma2, _WHOLE_SHOCK))
        hint = "This is exponential smoothing: a share $1 ⊕ θ$ of each shock stays for ever."
        moved = given(before) + given(share) * (given(last) - given(before))
        added = given(sigma2) * (given(1) + given(h - 1) * given(share) ** 2)
        solution = [
            f"The share of a shock that stays is ${tex(share)}$. So the next forecast is "
            f"${worked(moved, ahead)}$, and every later one is the same.",
            f"The error holds the last of the {h} new shocks in full, and that share of each of "
            f"the others. Its variance is ${worked(added, variance, 5)}$.",
        ]
    else:
        ahead, equation = last + h * model.c, equations.equation(ARMA(1, c=model.c))
        once = f"**Taking the constant for a level.** The drift is added at each of the {h} steps."
        slips = [(last + model.c, once)]
        summed = "**Adding standard deviations.** For uncorrelated shocks, the variances add."
        spread_slips.append((h * h * sigma2, summed))
        hint = "Each step adds the drift, and one more shock that never fades."
        solution = [
            "Each step adds the drift: "
            f"${worked(given(last) + given(h) * given(model.c), ahead)}$.",
            f"The error is the total of {h} shocks, so its variance is "
            f"${worked(given(h) * given(sigma2), variance)}$.",
        ]
    return Question(
        [
            f"${equation}$",
            f"The shocks have the variance $σ^2 = {tex(sigma2)}$. {known}. Find the forecast {h} "
            "steps ahead, and the variance of its error.",
        ],
        [typed("Forecast", ahead, slips), typed("Variance", variance, spread_slips)],
        hint,
        solution,
    )


def _draw_tests(draws: Draws) -> Facts:
    rejections = draws.deal([*_READINGS])
    pools = {True: (0.001, 0.004, 0.01, 0.02, 0.03), False: (0.09, 0.15, 0.24, 0.41, 0.68)}
    return Facts("tests", numbers=tuple(draws.pick(pools[rejects]) for rejects in rejections))


def _misreading(chosen: str, answer: str) -> str:
    agreements = (_STATIONARY, _NOT_STATIONARY)
    if answer == _UNSETTLED and chosen in agreements:
        return 'Taking "not rejected" for proof'
    if answer == _AT_ODDS and chosen in agreements:
        return "Listening to only one of the two tests"
    if answer in agreements and chosen != _UNSETTLED:
        return "Mixing up the two null hypotheses"
    return "Reading a p-value backwards"


def _pose_tests(facts: Facts) -> Question:
    first, second = facts.numbers
    answer = _READINGS[first < LEVEL, second < LEVEL]
    slips = {
        each: f"**{_misreading(each, answer)}.** That verdict would need {need}."
        for each, need in _NEEDS.items()
        if each != answer
    }
    lines = [
        f"{name} assumes {null}. Its p-value is {'below' if p < LEVEL else 'above'} 0.05, so it "
        f"{'rejects' if p < LEVEL else 'does not reject'} that."
        for name, null, p in (("ADF", "a unit root", first), ("KPSS", "stationarity", second))
    ]
    return Question(
        [
            f"For one series, ADF gives a p-value of {first}, and KPSS one of {second}. "
            "At the 5% level, what do the two tests point to?"
        ],
        [Pick("Verdict", [*_READINGS.values()], answer, slips)],
        "The two tests have opposite null hypotheses. A p-value below 0.05 rejects the test's own.",
        [*lines, f"So the verdict is: {answer.lower()}. {_HOW_SURE[answer]}"],
    )


FORECASTS = Kind("arima", "Forecast with a unit root", _draw_forecast, _pose_forecast)
TESTS = Kind("two-tests", "Read ADF and KPSS", _draw_tests, _pose_tests)
FINGERPRINTS = {
    "arima": ("dceda4caa79a", "dceda4caa79a"),
    "two-tests": ("217475cacc59", "217475cacc59"),
}
