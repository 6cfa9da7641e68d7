"""The order of a sum of two processes, or of an average over time."""

from dataclasses import replace

from arma_core import ARMA
from arma_lab.formulas import equations
from arma_lab.practice import wording
from arma_lab.practice.draws import Draws, signed
from arma_lab.practice.question import Facts, Kind, Question, Slip, Typed, typed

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


def _parts(total: ARMA, p_slips: list[Slip], q_slips: list[Slip]) -> list[Typed]:
    return [typed("$p$", total.p, p_slips, 0), typed("$q$", total.q, q_slips, 0)]


def _average(model: ARMA, k: int) -> Question:
    total = model.averaged(k).minimal()
    terms = [equations.dated("x", lag) for lag in range(k)]
    values = " + ".join(terms if k <= 4 else [*terms[:2], r"\cdots", terms[-1]])
    powers = equations.polynomial([1] * k) if k <= 4 else rf"1 + L + \cdots + L^{{{k - 1}}}"
    ar = equations.factors(model.ar_factors)
    q_slips: list[Slip] = [
        (
            k,
            "An average of $k$ values **reaches back $k - 1$ lags**, since one of them is today's.",
        ),
        (0, "Neighbouring averages **share values**, and that makes an MA part."),
    ]
    p_slips: list[Slip] = [(model.p + k - 1, "Averaging adds to **the MA side**, not the AR side.")]
    return Question(
        [
            f"Let $y_t = ({values})/{k}$, at every date $t$. Find the smallest orders for which "
            "$y_t$ is an ARMA($p$, $q$).",
            f"${equations.equation(model, 'x')}$",
        ],
        _parts(total, p_slips, q_slips),
        "Write the average as a polynomial in $L$ times $x_t$. What is its highest power?",
        [
            f"$y_t = ({powers})x_t/{k}$, so ${ar}y_t = ({powers})ε_t/{k}$.",
            f"No factor is shared, so this is {equations.a_model(total)}.",
        ],
    )


def _sum(first: ARMA, second: ARMA, shared: bool) -> Question:
    total = first + second
    p1, q1, p2, q2 = first.p, first.q, second.p, second.q
    common = "That is the upper bound. The AR polynomials **share a factor**, which counts once."
    crossed = "Each MA part is **multiplied by the other AR polynomial**, which raises its order."
    p_slips: list[Slip] = [(p1 + p2, common), (max(p1, p2), "**The AR orders add.**")]
    q_slips: list[Slip] = [
        (max(p1 + q2, p2 + q1), common),
        (max(q1, q2), crossed),
        *(
            (added, "Two moving averages add up to one of **the larger order**, not the sum.")
            for added in (q1 + q2, p1 + q2 + p2 + q1)
        ),
    ]
    own, other = (equations.factors(m.ar_factors) for m in (first, second))
    if shared:
        opening = f"The AR polynomials are ${own}$ and ${other}$. The shared factor is needed once."
        clearing = own
    else:
        opening = "The AR polynomials share no factor." if p1 and p2 else "One part has no AR side."
        clearing = own + other
    left, right = q1 + p2 - shared, q2 + p1 - shared
    steps = [
        f"{opening} Apply ${clearing}$ to the sum, which makes $p = {total.p}$.",
        f"That turns $x_t$ into an MA({left}) and $v_t$ into an MA({right}).",
    ]
    return Question(
        [
            "Let $y_t = x_t + v_t$, where the shocks $ε$ and $η$ are uncorrelated at all dates. "
            "Find the smallest orders for which $y_t$ is an ARMA($p$, $q$).",
            f"${equations.with_variance(first, 'x')}$",
            f"${equations.with_variance(second, 'v', 'η')}$",
        ],
        _parts(total, p_slips, q_slips),
        "Apply the shortest polynomial that clears both AR parts, and see which two moving "
        "averages are left. Look out for a shared factor.",
        [
            *(steps if total.p else ["Neither has an AR part, so $p = 0$."]),
            rf"Their autocovariances add, and end at lag $q = \max({left}, {right}) = {total.q}$. "
            f"The sum is {equations.a_model(total)}.",
        ],
    )


def _pose(facts: Facts) -> Question:
    if facts.variant == "average":
        return _average(facts.model, int(facts.numbers[0]))
    return _sum(facts.model, facts.other, facts.variant == "shared")


KIND = Kind("sum", "The order of a sum", _draw, _pose)
