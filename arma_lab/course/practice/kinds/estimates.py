"""An AR(1) estimated by hand, and the criteria that choose between fits."""

import math

from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, typed
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, number, square_root, worked


def _draw_moments(draws: Draws) -> Facts:
    phi, variance = draws.pick(signed(0.3, 0.4, 0.5, 0.6, 0.7, 0.8)), draws.pick([2, 4, 5, 10, 20])
    return Facts(
        "ar", numbers=(draws.pick([50, 100, 200, 400]), variance, round(phi * variance, 2))
    )


def _pose_moments(facts: Facts) -> Question:
    n, variance, covariance = facts.numbers
    phi = round(covariance / variance, 10)
    left, unexplained = 1 - phi**2, given(1) - given(phi) ** 2
    error = math.sqrt(left / n)
    return Question(
        [
            f"A series of $n = {n}$ values has the sample variance ${tex(variance)}$, and the "
            f"sample autocovariance ${tex(covariance)}$ at lag 1. Fit an AR(1) by the method of "
            "moments. Find the estimate of $φ$, its standard error, and the estimate of $σ^2$."
        ],
        [
            typed(
                "$φ$",
                phi,
                [(covariance, "**Mixing up covariance and correlation.** Divide by the variance.")],
            ),
            typed(
                "Standard error",
                error,
                [
                    (
                        left / n,
                        "**Mixing up variance and standard deviation.** Take the square root.",
                    ),
                    (
                        n**-0.5,
                        "**Using the standard error of white noise.** It is $1/\\sqrt{n}$ only "
                        "when $φ$ is 0.",
                    ),
                ],
                3,
            ),
            typed(
                "$σ^2$",
                variance * left,
                [
                    (
                        variance,
                        "**Mixing up the variances of series and shock.** That is the variance of "
                        "the series. Multiply it by $1 - φ^2$.",
                    ),
                    (
                        variance / left,
                        "**Mixing up the variances of series and shock.** The shock has the "
                        "smaller one, so multiply by $1 - φ^2$. You have divided.",
                    ),
                ],
            ),
        ],
        "An AR(1) has $ρ_1 = φ$ and $γ_0 = σ^2/(1 - φ^2)$. Put the sample's numbers into "
        "these. The variance of the estimate of $φ$ is about $(1 - φ^2)/n$.",
        [
            rf"$\hat φ = r_1 = {worked(given(covariance) / given(variance), phi)}$.",
            f"Its standard error is ${worked(square_root(unexplained / given(n)), error)}$.",
            rf"$\hat σ^2 = {worked(given(variance) * unexplained, variance * left)}$.",
        ],
    )


def _draw_criteria(draws: Draws) -> Facts:
    orders = draws.deal([(1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (0, 2)])
    n = draws.pick([50, 100, 200])
    return Facts("scores", numbers=(n, *orders, -1.5 * n - draws.pick(range(1, 40)) / 2))


def _pose_criteria(facts: Facts) -> Question:
    n, p, q, loglik = facts.numbers
    k, misfit = p + q + 2, given(-2) * given(loglik)
    aic, bic = -2 * loglik + 2 * k, -2 * loglik + k * math.log(n)
    name = f"ARMA({p},{q})" if p and q else f"AR({p})" if p else f"MA({q})"
    uncounted = "**Miscounting the parameters.** The mean and $σ^2$ count too."
    once = "**Forgetting to double the log-likelihood.** Start from $-2\\ell$."
    base_ten = (
        -2 * loglik + k * math.log10(n),
        "**Using the log to base 10.** Use the natural log, which a calculator calls ln.",
    )
    return Question(
        [
            f"An {name} with a mean is fitted to $n = {n}$ values. Its log-likelihood is "
            f"${tex(loglik, given=True)}$. Find its AIC and its BIC, to one decimal place."
        ],
        [
            typed(
                "AIC", aic, [(aic - 2, uncounted), (aic - 4, uncounted), (aic + loglik, once)], 1
            ),
            typed(
                "BIC",
                bic,
                [
                    *((bic - lost * math.log(n), uncounted) for lost in (1, 2)),
                    (bic + loglik, once),
                    base_ten,
                ],
                1,
            ),
        ],
        "Count the parameters: the coefficients, the mean and $σ^2$. To minus twice the "
        "log-likelihood, AIC adds 2 for each, and BIC adds the natural log of $n$ for each.",
        [
            f"With the mean and $σ^2$, there are $k = {k}$ parameters.",
            f"AIC is ${worked(misfit + given(2) * given(k), aic)}$.",
            f"The natural log of {n} is about {math.log(n):.3f}, so BIC is "
            f"${worked(misfit + given(k) * number(math.log(n)), bic)}$.",
        ],
    )


BY_MOMENTS = Kind("estimate", "Estimate an AR(1) by hand", _draw_moments, _pose_moments)
CRITERIA = Kind("criteria", "AIC and BIC", _draw_criteria, _pose_criteria)
FINGERPRINTS = {
    "estimate": ("d7f68990508d", "d7f68990508d"),
    "criteria": ("1f58ccbe4726", "1f58ccbe4726"),
}
