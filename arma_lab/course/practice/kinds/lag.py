"""The autocorrelation of a short series at lag 1, by hand."""

import numpy as np

from arma_core import sample_acf
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Question, typed
from arma_lab.formulas.numbers import listing, plain
from arma_lab.formulas.working import given, products, total, worked

_LENGTH = 5
_EACH_BY_ITS_COUNT = (
    "**Averaging the products over their own number.** "
    f"That divides the products by {_LENGTH - 1} and the squares by {_LENGTH}. There are only "
    f"{_LENGTH - 1} products, but both totals are divided by $n = {_LENGTH}$, which cancels. So "
    "divide one total by the other."
)
_USUAL_CORRELATION = (
    "**Giving the copy its own mean and variance.** "
    f"That is the usual correlation of the {_LENGTH - 1} pairs. An autocorrelation uses the "
    f"mean of all {_LENGTH} values, and divides by the total of all {_LENGTH} squares."
)


def _draw(draws: Draws) -> Facts:
    """The mean is a whole number, so that every step is easy."""
    while True:
        gaps = [draws.pick(range(-3, 4)) for _ in range(_LENGTH - 1)]
        gaps.append(-sum(gaps))
        if abs(gaps[-1]) <= 4 and np.dot(gaps[1:], gaps[:-1]):
            mean = draws.pick([5, 6, 10])
            return Facts("series", numbers=tuple(mean + gap for gap in gaps))


def _pose(facts: Facts) -> Question:
    y = np.array(facts.numbers, float)
    gaps, r = y - y.mean(), sample_acf(y, 1)[1]
    top, bottom = gaps[1:] @ gaps[:-1], gaps @ gaps
    slips = [
        (top / (_LENGTH - 1) / (bottom / _LENGTH), _EACH_BY_ITS_COUNT),
        (
            y[1:] @ y[:-1] / (y @ y),
            "**Forgetting to subtract the mean.** Take it from every value first.",
        ),
        (top, "**Forgetting to divide by the squares.** That is only the total of the products."),
        (
            gaps[2:] @ gaps[:-2] / bottom,
            "**Pairing values at the wrong lag.** That is lag 2. Pair each value with the one "
            "before it.",
        ),
    ]
    if np.ptp(y[1:]) and np.ptp(y[:-1]):
        slips.append((np.corrcoef(y[1:], y[:-1])[0, 1], _USUAL_CORRELATION))
    return Question(
        [
            f"A short time series has the values {wording.joined([plain(v) for v in y])}, in that "
            "order. Find its autocorrelation at lag 1."
        ],
        [typed("$r_1$", r, slips)],
        "Subtract the mean from each value. Multiply each result by the one before it, and add "
        "up these products. Then divide by the total of the squares of the results.",
        [
            f"The mean is {plain(y.mean())}. Subtracting it leaves {listing(gaps)}.",
            "Multiply each of these by the one before it, and add: "
            f"${worked(products(zip(gaps[1:], gaps, strict=False)), top)}$.",
            f"Add their squares: ${worked(total(given(gap) ** 2 for gap in gaps), bottom)}$.",
            "Divide one total by the other, although there is one product fewer than there are "
            f"squares: $r_1 = {worked(given(top) / given(bottom), r)}$.",
        ],
    )


KIND = Kind("lag", "An autocorrelation by hand", _draw, _pose)
FINGERPRINTS = {"lag": ("b415ac9cdb29", "b415ac9cdb29")}
