"""The PACF at lag 2, from the first two autocorrelations."""

from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, typed
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import fraction, given, worked

_FORMULA = r"\dfrac{ρ_2 - ρ_1^2}{1 - ρ_1^2}"


def _partial(first: float, second: float) -> float:
    return round(second - first**2, 10) / (1 - first**2)


def _draw(draws: Draws) -> Facts:
    variant = draws.deal(["any", "any", "any", "any", "square"])
    first = draws.pick(signed(0.3, 0.4, 0.5, 0.6, 0.7, 0.8))
    if variant == "square":
        return Facts(variant, numbers=(first, round(first**2, 2)))
    seconds = [k / 10 for k in range(-5, 9) if 0.0987 < abs(_partial(first, k / 10)) < 0.8513]
    return Facts(variant, numbers=(first, draws.pick(seconds)))


def _alike(one: Facts, other: Facts) -> bool:
    """The sign of ρ₁ makes no difference."""
    return [abs(one.numbers[0]), one.numbers[1]] == [abs(other.numbers[0]), other.numbers[1]]


def _pose(facts: Facts) -> Question:
    first, second = facts.numbers
    answer, square = _partial(first, second), given(first) ** 2
    slips = [
        (
            second,
            "**Swapping the ACF and the PACF.** That is $ρ_2$, with lag 1's part still in it.",
        ),
        (
            second - first**2,
            "**Leaving out the bottom of a fraction.** That is the gap between $ρ_2$ and $ρ_1^2$. "
            "Now divide it by $1 - ρ_1^2$.",
        ),
        (
            (second - first) / (1 - first),
            "**Forgetting to square a weight.** Two steps by way of lag 1 give $ρ_1^2$, not $ρ_1$.",
        ),
        (
            first * (1 - second) / (1 - first**2),
            "**Taking the weight on the nearest value.** The PACF is the weight on the oldest.",
        ),
    ]
    if answer:
        meaning = "So lag 2 adds something to a forecast that already uses lag 1."
    else:
        meaning = "Here $ρ_2$ is exactly $ρ_1^2$, as in an AR(1), so lag 2 adds nothing to lag 1."
    return Question(
        [
            f"A stationary process has $ρ_1 = {tex(first)}$ and $ρ_2 = {tex(second)}$. Find its "
            "PACF at lag 2."
        ],
        [typed("PACF at lag two", answer, slips)],
        "If lag 2 mattered only by way of lag 1, then $ρ_2$ would be $ρ_1^2$. Take the gap between "
        "those two, and divide it by $1 - ρ_1^2$.",
        [
            "The PACF at lag 2 is the weight on $y_{t-2}$ in a forecast from two lags: "
            f"${_FORMULA}"
            f" = {worked(fraction(given(second) - square, given(1) - square), answer)}$.",
            meaning,
        ],
    )


KIND = Kind("pacf", "The PACF at lag 2", _draw, _pose, _alike)
FINGERPRINTS = {"pacf": ("d563f80cf064", "cb63fd84d3f0")}
