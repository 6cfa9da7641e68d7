"""Which of several fits to keep, and what to do next, from their printed scores and tests."""

from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Pick, Question
from arma_lab.formulas.numbers import LEVEL

# None holds another, so any order of their scores can happen.
_RIVALS = ("ARIMA(2,1,0)", "ARIMA(1,1,1)", "ARIMA(0,1,2)")
_STRANGERS = ("ARIMA(2,0,1)", "ARIMA(1,2,2)")
_FORECAST, _GO_BACK = "Test its forecast on held-out values", "Go back, and try other orders"
_PROVED, _DIFFERENCE = "Report it as the true model", "Take one more difference"
_PASSING, _FAILING = (0.18, 0.27, 0.36, 0.44, 0.58, 0.71), (0.002, 0.004, 0.008, 0.012, 0.02)


def _draw(draws: Draws) -> Facts:
    """The numbers are the AICc and the p-value of each rival, and then of the stranger."""
    lowest = draws.pick(range(2000, 9000)) / 10
    best, passes = draws.deal([(k, passes) for k in range(3) for passes in (True, False)])
    gaps = draws.distinct((3.1, 3.8, 4.6, 5.3, 6.9), 2)
    gaps.insert(best, 0)
    gaps.append(draws.pick((-5.2, -2.7, -3.9, 8.4)))
    chances = draws.distinct(_PASSING if passes else _FAILING, 4)
    numbers = [n for gap, p in zip(gaps, chances, strict=True) for n in (round(lowest + gap, 1), p)]
    return Facts(draws.pick(_STRANGERS), numbers=tuple(numbers))


def _pose(facts: Facts) -> Question:
    names = (*_RIVALS, facts.variant)
    scores, chances = (dict(zip(names, facts.numbers[k::2], strict=True)) for k in (0, 1))
    best = min(_RIVALS, key=scores.__getitem__)
    passes = chances[best] >= LEVEL

    def why_not(name: str) -> str:
        if name == facts.variant:
            return (
                "**Comparing AIC across differences.** That model has another number of "
                "differences, so its score describes other data."
            )
        worse = (
            f"Its AICc is {scores[name] - scores[best]:.1f} above the lowest with one difference."
        )
        if chances[name] == max(chances.values()):
            return f"**Ranking models by their p-values.** The test only looks for a fault. {worse}"
        return f"**Preferring the higher score.** A lower score is better. {worse}"

    side = f"The p-value of the best model is {'above' if passes else 'below'} 0.05"
    finding = "the test finds no fault" if passes else "correlation seems to be left"
    steps = {
        _GO_BACK
        if passes
        else _FORECAST: f"**Reading a p-value backwards.** {side}, so {finding}.",
        _PROVED: '**Taking "not rejected" for proof.** Other models pass the test too.'
        if passes
        else f"**Taking the best score for a good fit.** {side}, so {finding}.",
        _DIFFERENCE: "**Differencing too often.** The differences already look stationary."
        + " Correlation in the residuals calls first for other orders." * (not passes),
    }
    answer = _FORECAST if passes else _GO_BACK
    rows = [f"| {name} | {scores[name]:.1f} | {chances[name]} |" for name in sorted(names)]
    return Question(
        [
            "The plots and both tests of a series clearly call for exactly one difference. A "
            "program prints these fits. Which is the best of them, and what would you do next?",
            "\n".join(["| Model | AICc | Ljung–Box p-value |", "|---|---|---|", *rows]),
        ],
        [
            Pick("Best", sorted(names), best, {n: why_not(n) for n in names if n != best}),
            Pick("Next", [_FORECAST, _GO_BACK, _DIFFERENCE, _PROVED], answer, steps),
        ],
        "The middle number of an ARIMA counts its differences. Compare like with like, and then "
        "ask whether the winner's residuals pass for white noise.",
        [
            f"Set {facts.variant} aside, since it does not take one difference. Of the others, "
            f"{best} has the lowest AICc, {scores[best]:.1f}.",
            f"Its p-value is {chances[best]}, so {finding}. {answer}.",
        ],
    )


KIND = Kind("next-step", "Choose a fit, and the next step", _draw, _pose)
FINGERPRINTS = {"next-step": ("e6ce2652adcc", "e6ce2652adcc")}
