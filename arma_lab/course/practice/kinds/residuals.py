"""A residual, Ljung–Box's Q, its degrees of freedom and its verdict."""

from collections.abc import Sequence

from arma_lab.course.common import chi_square
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Pick, Question, Typed, typed
from arma_lab.formulas.numbers import counted, tex
from arma_lab.formulas.working import fraction, given, total, worked

_FAILS, _PASSES, _PROVED = (
    "Correlation seems to be left",
    "The test finds no fault",
    "The model is proved right",
)
_ORDERS = [(1, 0), (0, 1), (2, 0), (1, 1), (0, 2)]
_BARS = signed(0.02, 0.04, 0.05, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25)
_CLEAR_OF_THE_LIMIT = 0.3
_HOW_TO_READ = (
    "The degrees of freedom are the lags tested, minus the AR and MA coefficients. A $Q$ beyond "
    "their limit has a p-value below 0.05."
)


def _statistic(n: float, bars: Sequence[float]) -> float:
    return n * (n + 2) * sum(r**2 / (n - k) for k, r in enumerate(bars, start=1))


def _draw(draws: Draws) -> Facts:
    variant, fails = draws.deal([(v, f) for v in ("by hand", "report") for f in (True, False)])
    p, q = draws.pick(_ORDERS)
    if variant == "report":
        lags, forecast = draws.pick([10, 12, 15, 20, 24]), draws.pick(range(20, 60))
        # Just beyond the limit, a Q would pass if the coefficients were forgotten.
        excess = draws.pick([0.5, 0.8, 4, 9] if fails else [-0.5, -2, -4, -7])
        return Facts(variant, numbers=(p, q, lags, excess, forecast, draws.pick(signed(2, 3, 5))))
    n, lags = draws.pick([100, 150, 200]), draws.pick([3, 4])
    while True:
        bars = draws.distinct(_BARS, lags)
        excess = _statistic(n, bars) - chi_square.limit(lags - p - q)
        if (excess if fails else -excess) > _CLEAR_OF_THE_LIMIT:
            return Facts(variant, numbers=(p, q, n, *bars))


def _name(p: int, q: int) -> str:
    return f"ARMA({p},{q})" if p and q else f"AR({p})" if p else f"MA({q})"


def _limits(lags: int) -> str:
    offered = range(max(lags - 4, 1), lags + 1)
    limits = wording.joined([f"{chi_square.limit(df):.2f}" for df in offered])
    return (
        f"For {wording.joined([str(df) for df in offered])} degrees of freedom, the 5% limits of "
        f"$χ^2$ are {limits}."
    )


def _reading(statistic: float, lags: int, fitted: int) -> tuple[Typed, Pick, list[str]]:
    """The degrees of freedom and the verdict, with their solution."""
    df = lags - fitted
    limit = chi_square.limit(df)
    fails = statistic > limit
    forgotten = "**Forgetting the fitted coefficients.** Each takes one degree of freedom away."
    overcounted = "**Taking too many degrees of freedom away.** The mean and $σ^2$ do not count."
    slips = [(lags, forgotten), *((df - more, overcounted) for more in (1, 2) if df > more)]
    misread = (
        f"**Reading the test backwards.** $Q$ is {'beyond' if fails else 'short of'} the limit "
        f"for its degrees of freedom, so the p-value is {'below' if fails else 'above'} 0.05."
    )
    no_proof = '**Taking "not rejected" for proof.** No test can prove a model right.'
    wrong = {_PASSES: misread, _PROVED: misread} if fails else {_FAILS: misread, _PROVED: no_proof}
    finding = (
        "beyond it, so the p-value is below 0.05, and we reject the model"
        if fails
        else "short of it, so the p-value is above 0.05. That finds no fault, and proves nothing"
    )
    return (
        typed("Degrees of freedom", df, slips, 0),
        Pick("The verdict", [_FAILS, _PASSES, _PROVED], _FAILS if fails else _PASSES, wrong),
        [
            f"There are {lags} lags and {counted(fitted, 'coefficient')}, so the degrees of "
            f"freedom are ${worked(given(lags) - given(fitted), df)}$.",
            f"Their 5% limit is {limit:.2f}. Our $Q$ is {finding}.",
        ],
    )


def _pose_by_hand(p: int, q: int, n: int, bars: Sequence[float]) -> Question:
    statistic, squares = _statistic(n, bars), sum(r**2 for r in bars)
    freedom, verdict, reading = _reading(statistic, len(bars), p + q)
    unsquared = n * (n + 2) * sum(r / (n - k) for k, r in enumerate(bars, start=1))
    weights = "**Leaving out the weights.** Divide each square by $n$ minus its lag, and multiply "
    weights += "the total by $n(n + 2)$."
    slips = [
        (unsquared, "**Adding correlations without squaring them.** Their signs must not cancel."),
        (n * squares, weights),
        (squares, weights),
    ]
    known = wording.joined([f"$r_{k} = {tex(r)}$" for k, r in enumerate(bars, start=1)])
    terms = total(fraction(given(r) ** 2, given(n - k)) for k, r in enumerate(bars, start=1))
    return Question(
        [
            f"An {_name(p, q)} with a mean leaves $n = {n}$ residuals, with {known}. Find "
            f"Ljung–Box's $Q$ for these {len(bars)} lags, its degrees of freedom, and the verdict.",
            _limits(len(bars)),
        ],
        [typed("Q", statistic, slips, 1), freedom, verdict],
        "Square each correlation, and divide it by $n$ minus its lag. Add these up, and multiply "
        f"by $n(n + 2)$. {_HOW_TO_READ}",
        [f"$Q = {worked(given(n) * given(n + 2) * terms, statistic)}$.", *reading],
    )


def _pose_report(p: int, q: int, lags: int, excess: float, forecast: int, miss: int) -> Question:
    statistic, value = round(chi_square.limit(lags - p - q) + excess, 1), forecast + miss
    freedom, verdict, reading = _reading(statistic, lags, p + q)
    backwards = "**Subtracting the wrong way round.** Take the value minus the forecast."
    return Question(
        [
            f"An {_name(p, q)} with a mean is fitted to a series. Its one-step forecast of the "
            f"last value is {forecast}, and that value is {value}. What is the last residual?",
            f"From all the residuals, Ljung–Box gives $Q = {tex(statistic)}$ for {lags} lags. "
            "Find its degrees of freedom, and the verdict.",
            _limits(lags),
        ],
        [typed("Last residual", miss, [(-miss, backwards)], 0), freedom, verdict],
        f"A residual is what the forecast missed by. {_HOW_TO_READ}",
        [
            "The residual is the value minus its forecast: "
            f"${worked(given(value) - given(forecast), miss)}$.",
            *reading,
        ],
    )


def _pose(facts: Facts) -> Question:
    (p, q, size), rest = map(int, facts.numbers[:3]), facts.numbers[3:]
    if facts.variant == "by hand":
        return _pose_by_hand(p, q, size, rest)
    return _pose_report(p, q, size, rest[0], int(rest[1]), int(rest[2]))


KIND = Kind("ljung-box", "Residuals and the Ljung–Box test", _draw, _pose)
FINGERPRINTS = {"ljung-box": ("309fe9d71b0d", "309fe9d71b0d")}
