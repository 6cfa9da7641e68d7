"""The order of a sum of two processes, or of an average over time."""

from dataclasses import replace

from arma_core import ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Slip, Typed, typed
from arma_lab.formulas import equations

_POOL = signed(0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
_ORDERS = [(1, 0), (2, 0), (0, 1), (0, 2), (1, 1)]


def _draw(draws: Draws) -> Facts:
    variant = draws.deal(["sum", "sum", "noise", "shared", "average"])
    if variant == "average":
        phi = draws.distinct(_POOL, draws.pick([0, 1]))
        return Facts(variant, ARMA(phi), numbers=(draws.pick([2, 3, 4, 5, 6, 7, 12]),))
    p1, q1 = draws.pick([(1, 0), (2, 0), (1, 1)] if variant == "shared" else _ORDERS)
    p2, q2 = {"noise": (0, 0), "shared": (1, 0)}.get(variant) or draws.pick(_ORDERS)
    shared = int(variant == "shared")
    while True:
        roots = draws.distinct(_POOL, 8)
        first = wording.from_inverse_roots(roots[:p1], roots[2 : 2 + q1])
        second = wording.from_inverse_roots(
            roots[:1] if shared else roots[4 : 4 + p2], roots[6 : 6 + q2]
        )
        second = replace(second, sigma2=draws.pick([1, 2, 3]))
        total = first + second
        # Autocovariances of opposite signs can cancel, which no count of orders would show.
        if (total.p, total.q) == (p1 + p2 - shared, max(p1 + q2, p2 + q1) - shared):
            return Facts(variant, first, second)


def _alike(one: Facts, other: Facts) -> bool:
    """Neither the variances nor the order of the two processes makes a difference."""
    first, second = (
        {(model.phi, model.theta) for model in (facts.model, facts.other)} for facts in (one, other)
    )
    return first == second and one.numbers == other.numbers


def _parts(total: ARMA, p_slips: list[Slip], q_slips: list[Slip]) -> list[Typed]:
    return [typed("$p$", total.p, p_slips, 0), typed("$q$", total.q, q_slips, 0)]


def _average(model: ARMA, k: int) -> Question:
    total = model.averaged(k).minimal()
    terms = [equations.dated("x", lag) for lag in range(k)]
    values = " + ".join(terms if k <= 4 else [*terms[:2], r"\cdots", terms[-1]])
    powers = equations.polynomial([1] * k) if k <= 4 else rf"1 + Ⓛ + \cdots + Ⓛ^{{{k - 1}}}"
    ar = equations.factors(model.ar_factors)
    today = f"one of these {k} is today's"
    q_slips: list[Slip] = [
        (k, f"**Counting today's value as a lag.** $k$ values reach back $k - 1$ lags: {today}."),
        (
            0,
            "**Overlooking the overlap of averages.** Neighbours share values: that is an MA part.",
        ),
    ]
    wrong_side = "**Mixing up the AR and MA sides.** Averaging adds only to the MA side."
    p_slips: list[Slip] = [(model.p + k - 1, wrong_side)]
    hint = "Write the average as a polynomial in $Ⓛ$ times $x_t$. What is its highest power?"
    if model.p:
        p_slips.append((0, "**Leaving out the AR side.** Averaging keeps the AR part of $x_t$."))
        hint += " Then apply the AR polynomial of $x_t$ to both sides."
        opening = f"Apply ${ar}$, which turns $x_t$ into $ε_t$:"
        closing = "The two sides share no factor"
    else:
        opening, closing = "Since $x_t = ε_t$,", "There is no AR part"
    return Question(
        [
            f"Let $y_t = ({values})/{k}$, at every time $t$. Find the smallest orders for which "
            "$y_t$ is an ARMA($p$, $q$).",
            f"${equations.equation(model, 'x')}$",
        ],
        _parts(total, p_slips, q_slips),
        hint,
        [
            f"$y_t = ({powers})x_t/{k}$. {opening} ${ar}y_t = ({powers})ε_t/{k}$.",
            f"{closing}, so this is {equations.a_model(total)}.",
        ],
    )


def _moving_average(order: int) -> str:
    return f"an MA({order})" if order else "white noise"


def _clearing(first: ARMA, second: ARMA, shared: bool) -> tuple[str, str]:
    """The hint, and how the solution opens: which polynomial clears the AR parts, and why."""
    own, other = (equations.factors(model.ar_factors) for model in (first, second))
    if first.p and second.p:
        hint = (
            "Apply the shortest polynomial that clears both AR parts, and see what is left of "
            "$x_t$ and of $v_t$. Check first whether the two AR polynomials share a factor."
        )
        if own == other:
            return hint, f"Both have the AR polynomial ${own}$, so it is needed once. Apply it"
        both = f"The AR polynomials are ${own}$ and ${other}$."
        if shared:
            return hint, f"{both} The shared factor is needed once. Apply ${own}$"
        return hint, f"{both} They share no factor, so apply their product"
    name = "x_t" if first.p else "v_t"
    hint = (
        f"Only ${name}$ has an AR part. Apply its AR polynomial to the whole sum, and see what is "
        "left of $x_t$ and of $v_t$."
    )
    return hint, f"Only ${name}$ has an AR part. Apply its polynomial ${own}{other}$"


def _sum_slips(first: ARMA, second: ARMA, left: int, right: int) -> tuple[list[Slip], list[Slip]]:
    """For p and for q. `left` and `right` are the MA orders once the AR parts are cleared."""
    p1, q1, p2, q2 = first.p, first.q, second.p, second.q
    common = (
        "**Counting a shared factor twice.** That is the upper bound. The AR polynomials "
        "**share a factor**, which counts once."
    )
    raised = " and ".join(["$x_t$"] * (left > q1) + ["$v_t$"] * (right > q2))
    crossed = (
        "**Forgetting that an AR side raises the MA order.** The polynomial that you apply to the "
        f"sum **also multiplies the shocks** of {raised}, which raises the MA order."
    )
    larger = "**Adding the MA orders.** Two moving averages add up to one of the larger order."
    only_one = (
        "**Leaving out the AR side.** The sum needs the factors of both, so the AR orders add."
    )
    p_slips: list[Slip] = [(p1 + p2, common), (max(p1, p2), only_one)]
    q_slips: list[Slip] = [(max(p1 + q2, p2 + q1), common), (max(q1, q2), crossed)]
    return p_slips, [*q_slips, (left + right, larger)]


def _sum(first: ARMA, second: ARMA, shared: bool) -> Question:
    total = first + second
    left, right = first.q + second.p - shared, second.q + first.p - shared
    x, v = _moving_average(left), _moving_average(right)
    if total.p:
        hint, opening = _clearing(first, second, shared)
        steps = [
            f"{opening} to the sum, which makes $p = {total.p}$.",
            f"That turns $x_t$ into {x} and $v_t$ into {v}.",
        ]
    else:
        hint = (
            "Uncorrelated processes add their autocovariances. Find the last lag at which each of "
            "these two has one that is not 0."
        )
        steps = [f"Neither has an AR part, so $p = 0$. Here $x_t$ is {x} and $v_t$ is {v}."]
    return Question(
        [
            "Let $y_t = x_t + v_t$, where the shocks $ε$ and $η$ are uncorrelated at all times. "
            "Find the smallest orders for which $y_t$ is an ARMA($p$, $q$).",
            f"${equations.with_variance(first, 'x')}$",
            f"${equations.with_variance(second, 'v', 'η')}$",
        ],
        _parts(total, *_sum_slips(first, second, left, right)),
        hint,
        [
            *steps,
            rf"Their autocovariances add, and end at lag $q = \max({left},{right}) = {total.q}$. "
            f"The sum is {equations.a_model(total)}.",
        ],
    )


def _pose(facts: Facts) -> Question:
    if facts.variant == "average":
        return _average(facts.model, int(facts.numbers[0]))
    return _sum(facts.model, facts.other, facts.variant == "shared")


KIND = Kind("sum", "The order of a sum", _draw, _pose, _alike)
FINGERPRINTS = {"sum": ("5d123052a96b", "5d123052a96b")}
