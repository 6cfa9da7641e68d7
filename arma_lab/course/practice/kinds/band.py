"""Bartlett's standard error for a sample autocorrelation past the cut-off."""

import math

from arma_core import bartlett_band, white_noise_band
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Question, typed
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, number, square_root, total, worked

# Each is the ACF of a real moving average, with either sign at lag 1.
_ACFS: dict[int, list[tuple[float, ...]]] = {
    1: [(0.3,), (0.35,), (0.4,), (0.45,)],
    2: [(0.5, 0.3), (0.4, 0.3), (0.6, 0.3), (0.3, 0.4), (0.4, 0.2), (0.5, 0.2), (0.6, 0.2)],
}


def _draw(draws: Draws) -> Facts:
    first, *rest = draws.pick(_ACFS[draws.deal([1, 2])])
    n = draws.pick([64, 100, 144, 225, 400])
    return Facts("bartlett", numbers=(n, draws.pick([1, -1]) * first, *rest))


def _alike(one: Facts, other: Facts) -> bool:
    """Only the squares of the correlations count."""
    return list(map(abs, one.numbers)) == list(map(abs, other.numbers))


def _pose(facts: Facts) -> Question:
    n, rho = int(facts.numbers[0]), facts.numbers[1:]
    q = len(rho)
    factor = float(bartlett_band([1, *rho, 0], n)[-1] / white_noise_band(n)) ** 2
    error, squares = math.sqrt(factor / n), (factor - 1) / 2
    slips = [
        (
            math.sqrt((1 + squares) / n),
            "**Counting each squared correlation once.** That leaves out the 2 in "
            "$1 + 2\\sum ρ_i^2$.",
        ),
        (n**-0.5, "**Using the standard error of white noise.** Only there is it $1/\\sqrt{n}$."),
        (
            1.96 * error,
            "**Mixing up a standard error and an interval.** That is half the width of the 95% "
            "band, which is 1.96 standard errors.",
        ),
        (factor / n, "**Mixing up variance and standard deviation.** Take the square root."),
    ]
    known = wording.joined([f"$ρ_{k} = {tex(value)}$" for k, value in enumerate(rho, start=1)])
    widening = worked(given(1) + given(2) * total(given(value) ** 2 for value in rho), factor)
    return Question(
        [
            f"An MA({q}) has {known}. You observe $n = {n}$ values. By Bartlett's formula, what is "
            f"the standard error of the sample autocorrelation $r_{q + 1}$?"
        ],
        [typed("Standard error", error, slips, 3)],
        f"For white noise the variance of $r_{q + 1}$ would be $1/n$. Here it is larger, by a "
        f"factor that grows with {wording.joined([f'$ρ_{k}^2$' for k in range(1, q + 1)])}.",
        [
            rf"Past lag {q}, $n \operatorname{{Var}}(r_k) ≈ 1 + 2\sum ρ_i^2$. Here "
            rf"$1 + 2\sum ρ_i^2 = {widening}$.",
            f"The standard error is ${worked(square_root(number(factor) / given(n)), error)}$.",
        ],
    )


KIND = Kind("band", "Bartlett's standard error", _draw, _pose, _alike)
FINGERPRINTS = {"band": ("c079ec279311", "31a596dd471c")}
