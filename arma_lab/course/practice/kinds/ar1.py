"""The mean, the variance and a correlation of an AR(1)."""

from dataclasses import replace

from arma_core import ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Typed, typed
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, worked

_PHIS = signed(0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
_MEANS = (-10, -5, 4, 5, 10, 20, 50)
_MEAN_HINT = "Put $μ$ for both $y_t$ and $y_{t-1}$, and 0 for the shock."
_ONE_SHOCK = "**Keeping only one past shock.**"
_SIGN = "**Getting the sign of φ wrong.**"


def _draw_mean(draws: Draws) -> Facts:
    return Facts("mean", wording.with_mean(ARMA(draws.pick(_PHIS)), draws.pick(_MEANS)))


def _draw(draws: Draws) -> Facts:
    model = replace(_draw_mean(draws).model, sigma2=draws.pick([2, 3, 4, 9]))
    return Facts("AR(1)", model, numbers=(draws.pick([2, 3]),))


def _written(model: ARMA) -> str:
    """With its intercept in every notation, since the other form would give the mean away."""
    with notation.using(replace(notation.current(), level="intercept")):
        return equations.equation(model)


def _mean(model: ARMA) -> Typed:
    (phi,), c = model.phi, model.c
    slips = [
        (c, "**Taking the intercept for the mean.** Each step also keeps part of the last value."),
        (c / (1 + phi), f"{_SIGN} From $μ = c + φμ$ we get $(1 - φ)μ = c$."),
        (c * (1 - phi), "**Mixing up multiplying and dividing.** The mean is $c/(1 - φ)$."),
        (c / (1 - phi**2), "**Mixing up the mean and the variance.** Only the variance has $φ^2$."),
        (c / phi, "**Dividing by the share that is kept.** Solve $μ = c + φμ$: divide by $1 - φ$."),
    ]
    return typed("$μ$", model.mean, slips)


def _variance(model: ARMA) -> Typed:
    (phi,), sigma2, variance = model.phi, model.sigma2, model.acovf(0)[0]
    below = 1 - phi**2
    with_intercept = "**Putting the intercept into the variance.** It only shifts the path."
    slips = [
        (sigma2 / (1 - phi), "**Forgetting to square a weight.** Divide by $1 - φ^2$."),
        (sigma2 * (1 + phi**2), f"{_ONE_SHOCK} Every older shock adds to the variance too."),
        (1 / below, "**Leaving out the variance of the shock.** Multiply by $σ^2$."),
        (sigma2 * below, "**Mixing up multiplying and dividing.** Divide $σ^2$ by $1 - φ^2$."),
        (
            sigma2**2 / below,
            "**Mixing up variance and standard deviation.** $σ^2$ is already squared.",
        ),
        *(((sigma2 + extra) / below, with_intercept) for extra in (model.c, model.c**2)),
    ]
    return typed("$γ_0$", variance, slips)


def _correlation(model: ARMA, lag: int) -> Typed:
    (phi,), rho = model.phi, model.acf(lag + 1)
    slips = [
        (0, f"{_ONE_SHOCK} The ACF of an AR(1) tails off, and never cuts off."),
        (-rho[lag], f"{_SIGN} Only a negative $φ$ gives negative bars, and only at odd lags."),
        (phi, "**Applying the coefficient only once.** Every lag multiplies by $φ$ again."),
        *((rho[k], f"**Miscounting the lags.** That is $ρ_{k}$.") for k in (lag - 1, lag + 1)),
        (model.acovf(lag)[lag], "**Mixing up covariance and correlation.** Divide by $γ_0$."),
    ]
    return typed(f"$ρ_{lag}$", rho[lag], slips)


def _mean_worked(model: ARMA) -> str:
    sum_ = worked(given(model.c) / (given(1) - given(model.phi[0])), model.mean)
    return f"The mean comes back unchanged: $μ = c + φμ$. So $μ = c/(1 - φ) = {sum_}$."


def _read_off(model: ARMA) -> str:
    return f"Here $c = {tex(model.c, given=True)}$ and $φ = {tex(model.phi[0], given=True)}$."


def _pose_mean(facts: Facts) -> Question:
    model = facts.model
    prompt = ["Find the mean $μ$ of this AR(1).", f"${_written(model)}$"]
    return Question(prompt, [_mean(model)], _MEAN_HINT, [_read_off(model), _mean_worked(model)])


def _pose(facts: Facts) -> Question:
    model, lag = facts.model, int(facts.numbers[0])
    phi = given(model.phi[0])
    variance = worked(given(model.sigma2) / (given(1) - phi**2), model.acovf(0)[0])
    return Question(
        [
            f"Find this AR(1)'s mean $μ$, its variance $γ_0$ and its autocorrelation $ρ_{lag}$.",
            rf"${_written(model)}, \quad σ^2 = {tex(model.sigma2, given=True)}$",
        ],
        [_mean(model), _variance(model), _correlation(model, lag)],
        f"{_MEAN_HINT} For $γ_0$, take the variance of both sides. Each lag multiplies the "
        "correlation by $φ$.",
        [
            _read_off(model),
            _mean_worked(model),
            f"The variances add: $γ_0 = φ^2 γ_0 + σ^2$. So $γ_0 = σ^2/(1 - φ^2) = {variance}$.",
            f"$ρ_{lag} = φ^{lag} = {worked(phi**lag, model.acf(lag)[lag])}$.",
        ],
    )


KIND = Kind("ar1", "The mean, variance and ACF of an AR(1)", _draw, _pose)
MEAN = Kind("ar1-mean", "The mean of an AR(1)", _draw_mean, _pose_mean)
FINGERPRINTS = {
    "ar1": ("9cb7918b9579", "9cb7918b9579"),
    "ar1-mean": ("a87f58ee0c98", "a87f58ee0c98"),
}
