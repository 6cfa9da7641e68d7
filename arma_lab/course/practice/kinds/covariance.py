"""The rules for covariances: a weight and a constant, a sum of two terms, and sums of shocks."""

import math

from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, typed
from arma_lab.formulas.equations import dated, weighted_sum
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, products, square_root, worked

_NOT_SQUARED = (
    "**Forgetting to square a weight.** A variance pairs each term with itself, so its weight "
    "comes out twice."
)
_SUBTRACTED = (
    "**Subtracting a variance.** A negative weight is squared like any other, so its term adds to "
    "the variance too."
)
_CONSTANT = (
    "**Letting a constant change a variance or covariance.** It shifts every value alike, and "
    "leaves the ups and downs as they were."
)
_NO_SIGMA = "**Leaving out the variance of the shock.** Each product of weights is times $σ^2$."
_SIGN_LOST = "**Dropping the sign.** In a covariance each weight keeps its sign."


def _draw(draws: Draws) -> Facts:
    variant = draws.deal(["scaled", "sum", "shocks"])
    numbers: tuple[float, ...]
    if variant == "scaled":
        moments = draws.pick([2, 3, 10]), draws.pick([4, 5, 6]), draws.pick(signed(2, 3))
        numbers = (*draws.distinct(signed(2, 3, 4), 2), draws.pick([5, 7, 10]), *moments)
    elif variant == "sum":
        variances = draws.distinct([4, 9, 16, 25], 2)
        weights = draws.pick([1, 2, 3]), draws.pick([1, -1, 2, -2])
        numbers = (*weights, *variances, draws.pick(signed(2, 3, 5)))
    else:
        # The weights of x, those of y, how much older y's shocks are, and σ².
        in_x, in_y = (draws.distinct(signed(1, 2, 3, 4), 2) for _ in range(2))
        numbers = (*in_x, *in_y, draws.pick([0, 1, 1]), draws.pick([2, 3, 5]))
    return Facts(variant, numbers=numbers)


def _scaled(b: float, c: float, constant: float, mean: float, var: float, cov: float) -> Question:
    u, v = weighted_sum([(b, "x"), (constant, "")]), weighted_sum([(c, "y")])
    new_mean, new_var, new_cov = b * mean + constant, b**2 * var, b * c * cov
    mean_slips = [
        (b * mean, "**Dropping the constant from a mean.** Adding a constant does shift the mean."),
        (mean + constant, "**Leaving out a weight.** Scaling every value scales their mean too."),
    ]
    variance_slips = [
        (b * var, _NOT_SQUARED),
        (abs(b) * var, _NOT_SQUARED),
        (new_var + constant, _CONSTANT),
        (new_var + constant**2, _CONSTANT),
    ]
    if b < 0:
        variance_slips.append((-new_var, _SUBTRACTED))
    both = "**Leaving out a weight.** Both weights come out in front, one from each side."
    covariance_slips = [
        *((weight * cov, both) for weight in (b, c, 1)),
        (new_cov + constant, _CONSTANT),
        (new_cov + constant * c, _CONSTANT),
    ]
    if b * c < 0:
        covariance_slips.append((-new_cov, _SIGN_LOST))
    return Question(
        [
            rf"Two random quantities have $E(x) = {tex(mean)}$, $\text{{Var}}(x) = {tex(var)}$ and "
            rf"$\text{{Cov}}(x, y) = {tex(cov)}$. From them we make",
            rf"$u = {u}, \qquad v = {v}$",
            "Find the expectation of $u$, its variance, and the covariance of $u$ and $v$.",
        ],
        [
            typed("Expectation", new_mean, mean_slips),
            typed("Variance", new_var, variance_slips),
            typed("Covariance", new_cov, covariance_slips),
        ],
        "A constant shifts a mean, and changes no variance or covariance. A weight comes out in "
        "front, once for each side that it stands on.",
        [
            "The weight and the constant pass straight through an expectation: "
            f"$E(u) = {worked(given(b) * given(mean) + given(constant), new_mean)}$.",
            "In a variance the constant drops out, and the weight comes out squared: "
            rf"$\text{{Var}}(u) = {worked(given(b) ** 2 * given(var), new_var)}$.",
            "In a covariance the constant drops out too, and each weight comes out once: "
            rf"$\text{{Cov}}(u, v) = {worked(given(b) * given(c) * given(cov), new_cov)}$.",
        ],
    )


def _sum(b: float, c: float, of_x: float, of_y: float, cov: float) -> Question:
    u, correlation = weighted_sum([(b, "x"), (c, "y")]), cov / math.sqrt(of_x * of_y)
    own, cross = b**2 * of_x + c**2 * of_y, 2 * b * c * cov
    left_out = "**Leaving out the covariance of two terms.**"
    variance_slips = [
        (own, f"{left_out} Variances simply add up only if the terms are uncorrelated."),
        (own + cross / 2, f"{left_out} It comes in twice: $x$ with $y$, and $y$ with $x$."),
        (b * of_x + abs(c) * of_y + cross, _NOT_SQUARED),
        (own + 2 * cov, "**Leaving out a weight.** Both weights come out of the covariance too."),
    ]
    if c < 0:
        less = b**2 * of_x - c**2 * of_y
        variance_slips[2:2] = [(own - cross, _SIGN_LOST), (less, _SUBTRACTED)]
        variance_slips.append((less + cross, _SUBTRACTED))
    correlation_slips = [
        (cov, "**Mixing up covariance and correlation.** Divide by both standard deviations."),
        (
            cov / (of_x * of_y),
            "**Mixing up variance and standard deviation.** Take the square root of each variance "
            "before you divide.",
        ),
    ]
    deviations = square_root(given(of_x)) * square_root(given(of_y))
    pairs = (
        given(b) ** 2 * given(of_x)
        + given(c) ** 2 * given(of_y)
        + given(2) * given(b) * given(c) * given(cov)
    )
    return Question(
        [
            rf"Two random quantities have $\text{{Var}}(x) = {tex(of_x)}$, "
            rf"$\text{{Var}}(y) = {tex(of_y)}$ and $\text{{Cov}}(x, y) = {tex(cov)}$.",
            f"Find the correlation of $x$ and $y$, and the variance of ${u}$.",
        ],
        [
            typed("Correlation", correlation, correlation_slips),
            typed("Variance", own + cross, variance_slips),
        ],
        "A correlation is the covariance divided by both standard deviations. For the variance, "
        "pair each of the two terms with itself and with the other, which makes four pairs.",
        [
            "Divide the covariance by both standard deviations: "
            f"${worked(given(cov) / deviations, correlation)}$.",
            "Each term with itself gives its weight squared, times a variance. Each of the two "
            "mixed pairs gives both weights, times the covariance.",
            rf"So $\text{{Var}}({u}) = {worked(pairs, own + cross)}$.",
        ],
    )


def _shocks(x0: float, x1: float, y0: float, y1: float, older: float, sigma2: float) -> Question:
    in_x, in_y = {0: x0, 1: x1}, {int(older): y0, int(older) + 1: y1}
    x, y = (weighted_sum((w, dated("ε", age)) for age, w in of.items()) for of in (in_x, in_y))
    shared = {age: (in_x[age], in_y[age]) for age in in_x if age in in_y}
    variance = (x0**2 + x1**2) * sigma2
    covariance = sum(left * right for left, right in shared.values()) * sigma2
    crossed = "**Pairing shocks from different times.** Different shocks are uncorrelated"
    variance_slips = [
        (variance / sigma2, _NO_SIGMA),
        ((x0 + x1) * sigma2, _NOT_SQUARED),
        ((abs(x0) + abs(x1)) * sigma2, _NOT_SQUARED),
        ((x0 + x1) ** 2 * sigma2, f"{crossed}, so square each weight before you add."),
    ]
    if min(x0, x1) < 0:
        variance_slips.insert(1, ((x0 * abs(x0) + x1 * abs(x1)) * sigma2, _SUBTRACTED))
    only_shared = f"{crossed}, so only a shock that is in both $x$ and $y$ counts."
    missed = "**Missing a shared shock.** Every shock that is in both $x$ and $y$ counts."
    covariance_slips = [
        (covariance / sigma2, _NO_SIGMA),
        ((x0 * y0 + x1 * y1) * sigma2, only_shared),
        ((x0 + x1) * (y0 + y1) * sigma2, only_shared),
        *((covariance - left * right * sigma2, missed) for left, right in shared.values()),
        (sum(abs(left * right) for left, right in shared.values()) * sigma2, _SIGN_LOST),
    ]
    squares = (given(x0) ** 2 + given(x1) ** 2) * given(sigma2)
    names = wording.joined([f"${dated('ε', age)}$" for age in shared])
    return Question(
        [
            f"The shocks $ε_t$ are white noise with variance $σ^2 = {tex(sigma2)}$. From them we "
            "make",
            rf"$x = {x}, \qquad y = {y}$",
            "Find the variance of $x$, and the covariance of $x$ and $y$.",
        ],
        [
            typed("Variance", variance, variance_slips),
            typed("Covariance", covariance, covariance_slips),
        ],
        "Different shocks are uncorrelated. So look for the shocks that are on both sides. Each "
        "adds its two weights multiplied together, times $σ^2$. For a variance, pair $x$ with "
        "itself.",
        [
            "The two terms of $x$ are uncorrelated, so their variances add, each with its weight "
            rf"squared: $\text{{Var}}(x) = {worked(squares, variance)}$.",
            f"Both $x$ and $y$ hold {names}. Every pair of different shocks gives 0, so "
            rf"$\text{{Cov}}(x, y) = "
            f"{worked(products(shared.values()) * given(sigma2), covariance)}$.",
        ],
    )


def _pose(facts: Facts) -> Question:
    if facts.variant == "scaled":
        return _scaled(*facts.numbers)
    return _sum(*facts.numbers) if facts.variant == "sum" else _shocks(*facts.numbers)


KIND = Kind("covariance", "The rules for covariances", _draw, _pose)
FINGERPRINTS = {"covariance": ("278c6c38e90d", "278c6c38e90d")}
