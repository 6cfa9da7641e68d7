"""The variance and the first autocorrelation of a sum of two uncorrelated processes."""

from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, typed
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, number, worked

_VARIANCES = (1, 2, 3, 4, 5, 6, 8)


def _draw(draws: Draws) -> Facts:
    variant = draws.deal(["noise", "memory"])
    of_x, of_v = draws.distinct(_VARIANCES, 2)
    rho_x = draws.pick([0.5, 0.6, 0.7, 0.8, 0.9])
    rho_v = 0 if variant == "noise" else draws.pick(signed(0.2, 0.3, 0.4))
    return Facts(variant, numbers=(of_x, rho_x, of_v, rho_v))


def _pose(facts: Facts) -> Question:
    of_x, rho_x, of_v, rho_v = facts.numbers
    variance, covariance = of_x + of_v, round(rho_x * of_x + rho_v * of_v, 10)
    rho = covariance / variance
    other = (
        f"$v_t$ has the variance {tex(of_v)} and $ρ_1 = {tex(rho_v)}$"
        if rho_v
        else f"$v_t$ is white noise with the variance {tex(of_v)}"
    )
    deviations = "**Mixing up variance and standard deviation.** It is the variances that add."
    slips = [
        (rho_x + rho_v, "**Adding autocorrelations.** Add the autocovariances, and then divide."),
        (
            covariance,
            "**Mixing up covariance and correlation.** That is $γ_1$. Now divide it by $γ_0$.",
        ),
        (
            (rho_x + rho_v) / 2,
            "**Giving both parts the same weight.** The one with more variance counts for more.",
        ),
    ]
    added = given(rho_x) * given(of_x) + given(rho_v) * given(of_v)
    return Question(
        [
            "Let $y_t = x_t + v_t$, where the two parts are uncorrelated with each other at every "
            f"lag. The part $x_t$ has the variance {tex(of_x)} and $ρ_1 = {tex(rho_x)}$, and "
            f"{other}. Find the variance $γ_0$ and the autocorrelation $ρ_1$ of $y_t$."
        ],
        [
            typed("$γ_0$", variance, [((of_x**0.5 + of_v**0.5) ** 2, deviations)]),
            typed("$ρ_1$", rho, slips),
        ],
        "Autocovariances add. The $γ_1$ of each part is its $ρ_1$ times its variance.",
        [
            f"The variances add: $γ_0 = {worked(given(of_x) + given(of_v), variance)}$.",
            "So do the autocovariances at lag 1. Each is the part's $ρ_1$ times its variance: "
            f"$γ_1 = {worked(added, covariance)}$.",
            f"Then $ρ_1 = γ_1/γ_0 = {worked(number(covariance) / number(variance), rho)}$.",
        ],
    )


KIND = Kind("sum-acf", "The ACF of a sum", _draw, _pose)
FINGERPRINTS = {"sum-acf": ("7df427d88cd9", "7df427d88cd9")}
