"""Find the factor that both sides share, and what is left without it."""

from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import tex
from arma_lab.practice import wording
from arma_lab.practice.draws import Draws, signed
from arma_lab.practice.question import Facts, Kind, Question, Slip, typed
from arma_lab.practice.wording import ROOT

_WRONG_FACTOR = "That comes from **the factor that cancels**. Keep the other one."
_STRUCK_TERM = "**Cancel a factor, not a term.** The coefficients that remain change too."


def _draw(draws: Draws) -> Facts:
    p, q = draws.deal([(1, 0), (0, 1), (1, 1)])
    shared = draws.pick(signed(0.2, 0.4, 0.5, 0.8))
    sizes = (size for size in (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.9) if size != abs(shared))
    kept = draws.distinct(signed(*sizes), p + q)
    return Facts("shared", wording.from_inverse_roots([shared, *kept[:p]], [shared, *kept[p:]]))


def _slips(answer: float, cancelled: float, first: float, sign: str) -> list[Slip]:
    root = "That is **the root of the factor, not its coefficient**: $1 - λz$ has the root $1/λ$."
    return [(-answer, sign), (cancelled, _WRONG_FACTOR), (first, _STRUCK_TERM), (1 / answer, root)]


def _pose(facts: Facts) -> Question:
    model, short, now = facts.model, facts.model.minimal(), notation.current()
    split = model.common_factors()
    shared = split.ar_shared[0].inverse_root.real
    point = shared if now.roots == "inverse" else 1 / shared
    sign = "Mind **the sign**: $1 - λz$ is zero at $z = 1/λ$, and $1 + λz$ at $z = -1/λ$."
    slips = [(1 / point, wording.ROOT_FOR_INVERSE), (-point, sign)]
    parts, values = [typed(f"Shared {ROOT}", point, slips)], []
    if short.p:
        slips = _slips(short.phi[0], shared, model.phi[0], wording.PHI_SIGN)
        parts.append(typed("$φ$", short.phi[0], slips))
        values.append(f"$φ = {tex(short.phi[0])}$")
    if short.q:
        theta, cancelled, first = map(now.theta, (short.theta[0], -shared, model.theta[0]))
        parts.append(typed("$θ$", theta, _slips(theta, cancelled, first, wording.THETA_SIGN)))
        values.append(f"$θ = {tex(theta)}$")
    form = f"y_t = {'φ y_{t-1} + ' * short.p}ε_t{' ⊕ θ ε_{t-1}' * short.q}"
    return Question(
        [
            f"The AR and MA polynomials of this model share a factor. Find its {ROOT}, and cancel "
            f"it to leave ${form}$.",
            f"${equations.equation(model)}$",
        ],
        parts,
        "Write it as $φ(L)y_t = θ(L)ε_t$. To factorise $1 - sz + mz^2$, find two numbers with the "
        "sum $s$ and the product $m$.",
        [
            f"{wording.factorised('φ', model.ar_polynomial, model.ar_factors)} and "
            f"{wording.factorised('θ', model.ma_polynomial, model.ma_factors)}.",
            f"The shared factor has {wording.located(split.ar_shared)}. Cancel it: "
            f"${equations.factored_equation(model)}$.",
            f"That leaves ${equations.equation(short)}$, so {wording.joined(values)}.",
        ],
    )


KIND = Kind("cancel", "Cancel the factor", _draw, _pose)
