"""The Dickey–Fuller t ratio by hand, and the limit that it is held against."""

import math
from functools import cache

from arma_lab.course.common.two_tests import ADF_LIMITS, T_LIMIT
from arma_lab.course.practice.draws import Draws
from arma_lab.course.practice.question import Facts, Kind, Pick, Question, typed
from arma_lab.formulas.numbers import plain, tex
from arma_lab.formulas.working import given, worked

_REJECTED, _NOT_REJECTED, _PROVED, _OTHER_NULL = _VERDICTS = (
    "A unit root is rejected",
    "A unit root is not rejected",
    "A unit root is proved",
    "Stationarity is rejected",
)
# Stretches of the t ratio that keep clear of the three limits.
_ZONES = ((-1.549, -0.499), (-2.799, -1.799), (-3.379, -2.959), (-5.001, -3.549))


@cache
def _estimates(low: float, high: float) -> list[tuple[float, float]]:
    """Slopes, each with a standard error near the one that 100 values would give it."""
    pairs = ((-b / 100, error / 100) for b in range(2, 41) for error in range(2, 10))
    return [
        (b, error)
        for b, error in pairs
        if low < b / error < high and abs(error - math.sqrt(1 - (1 + b) ** 2) / 10) < 0.0151
    ]


def _draw(draws: Draws) -> Facts:
    zone = draws.deal(_ZONES)
    return Facts(draws.pick([*ADF_LIMITS]), numbers=draws.pick(_estimates(*zone)))


def _why_not_rejected(ratio: float) -> str:
    if ratio < ADF_LIMITS["c"]:
        return "**Forgetting that a line moves the limit.** This regression has the term $δt$."
    if ratio < T_LIMIT:
        return "**Using the usual t limit.** Random walks fall below it almost half of the time."
    return "**Reading the test backwards.** ADF rejects only below its limit."


def _pose(facts: Facts) -> Question:
    (b, error), has_line = facts.numbers, facts.variant == "ct"
    ratio, limit = b / error, ADF_LIMITS[facts.variant]
    slips = {
        _PROVED: '**Taking "not rejected" for proof.** No result of the test proves a unit root.',
        _OTHER_NULL: "**Mixing up the two null hypotheses.** ADF can reject only a unit root.",
    }
    if rejects := ratio < limit:
        slips[_NOT_REJECTED] = (
            "**Holding the t ratio against the wrong limit.** With no line it is "
            f"{plain(limit)}, and the ratio is below that."
            if ratio > ADF_LIMITS["ct"]
            else "**Reading the test backwards.** ADF rejects below its limit."
        )
    else:
        slips[_REJECTED] = _why_not_rejected(ratio)
    ratio_slips = [
        ((b - 1) / error, "**Taking the slope for φ.** The slope is $φ - 1$ already."),
        (
            b / error**2,
            "**Mixing up variance and standard deviation.** Do not square the standard error.",
        ),
        (-ratio, "**Dropping the sign.** The slope is negative, and so is its t ratio."),
    ]
    return Question(
        [
            rf"$Δy_t = c + {'δt + ' * has_line}b\,y_{{t-1}} + g_1 Δy_{{t-1}} + ε_t$",
            f"This is fitted to 100 values. The estimate of $b$ is ${tex(b)}$, with a standard "
            f"error of ${tex(error)}$. Find the t ratio, and say what follows at the 5% level.",
            f"The limit is {plain(T_LIMIT)} in an ordinary regression. For ADF it is "
            f"{plain(ADF_LIMITS['c'])}, or {plain(ADF_LIMITS['ct'])} with a line.",
        ],
        [
            typed("t ratio", ratio, ratio_slips),
            Pick("Verdict", _VERDICTS, _REJECTED if rejects else _NOT_REJECTED, slips),
        ],
        "Divide the estimate by its standard error. Then see whether the regression has a term in "
        "$t$, since that decides the limit.",
        [
            f"The t ratio is ${worked(given(b) / given(error), ratio)}$.",
            f"The regression has {'a' if has_line else 'no'} line, so the limit is {plain(limit)}.",
            "The ratio is below that, so a unit root is rejected."
            if rejects
            else "The ratio is above that, so a unit root is not rejected. That does not prove "
            "one, since the test has low power.",
        ],
    )


KIND = Kind("dickey-fuller", "The Dickey–Fuller t ratio", _draw, _pose)
FINGERPRINTS = {"dickey-fuller": ("86adfe482f02", "86adfe482f02")}
