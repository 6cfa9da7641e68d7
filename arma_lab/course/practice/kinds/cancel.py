"""Find the factor that both sides share, and what is left without it."""

from collections.abc import Sequence

from arma_core import ARMA
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Question, Typed, typed
from arma_lab.course.practice.wording import ROOT
from arma_lab.formulas import equations, notation
from arma_lab.formulas.numbers import tex

_WRONG_FACTOR = (
    "**Keeping the factor that cancels.** That comes from the shared one. Keep the other."
)
_STRUCK_TERM = "**Cancelling a term instead of a factor.** The coefficients that remain change too."


def _draw(draws: Draws) -> Facts:
    p, q = draws.deal([(1, 0), (0, 1), (1, 1)])
    shared = draws.pick(signed(0.2, 0.4, 0.5, 0.8))
    sizes = (size for size in (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.9) if size != abs(shared))
    kept = draws.distinct(signed(*sizes), p + q)
    return Facts("shared", wording.from_inverse_roots([shared, *kept[:p]], [shared, *kept[p:]]))


def _coefficient(letter: str, side: Sequence[float], shared: float, sign: str) -> Typed:
    """The coefficient left on a side 1 − sz + mz² once the factor 1 − `shared`·z is gone."""
    now, (_, minus_sum, product) = notation.current(), side

    def shown(inverse_root: float) -> float:
        return inverse_root if letter == "φ" else now.theta(-inverse_root)

    def as_inverse(point: float) -> float:
        return point if now.roots == "inverse" else 1 / point

    kept = product / shared
    root = (
        "**Taking a root for a coefficient.** That is the root of the factor: $1 - λz$ is zero at "
        "$z = 1/λ$."
    )
    slips = [
        (-shown(kept), sign),
        (shown(shared), _WRONG_FACTOR),
        (shown(-minus_sum), _STRUCK_TERM),
        (1 / kept, root),
    ]
    routes = [
        lambda point, *_: shown(-minus_sum - as_inverse(point)),
        lambda point, *_: shown(product / as_inverse(point)),
    ]
    return typed(f"${letter}$", round(shown(kept), 10), slips, routes=routes)


def _hint(model: ARMA) -> str:
    quadratic = (
        "$1 - sz + mz^2$ as $(1 - λ_1 z)(1 - λ_2 z)$, by finding two numbers with the sum $s$ and "
        "the product $m$"
    )
    if model.p == model.q:
        return f"Write it as $φ(Ⓛ)y_t = θ(Ⓛ)ε_t$. Both sides are quadratics. Factorise {quadratic}."
    short, long = "θφ" if model.p > model.q else "φθ"
    return (
        f"Write it as $φ(Ⓛ)y_t = θ(Ⓛ)ε_t$. ${short}(z)$ has only one factor, so that is the shared "
        f"one. For the other factor of ${long}(z)$, factorise {quadratic}."
    )


def _pose(facts: Facts) -> Question:
    model, short, now = facts.model, facts.model.minimal(), notation.current()
    split = model.common_factors()
    shared = split.ar_shared[0].inverse_root.real
    point = shared if now.roots == "inverse" else 1 / shared
    sign = (
        "**Getting the sign of a root wrong.** The factor "
        "⟦roots¦$1 - λz$ is zero at $z = 1/λ$, and $1 + λz$ at $z = -1/λ$¦"
        "$1 - λz$ has the inverse root $λ$, and $1 + λz$ has $-λ$⟧."
    )
    slips = [(1 / point, wording.ROOT_FOR_INVERSE), (-point, sign)]
    left = []
    if short.p:
        left.append(_coefficient("φ", model.ar_polynomial, shared, wording.PHI_SIGN))
    if short.q:
        left.append(_coefficient("θ", model.ma_polynomial, shared, wording.THETA_SIGN))
    values = [f"${part.label.strip('$')} = {tex(part.answer)}$" for part in left]
    form = f"y_t = {'φ y_{t-1} + ' * short.p}ε_t{' ⊕ θ ε_{t-1}' * short.q}"
    return Question(
        [
            f"The AR and MA polynomials of this model share a factor. Find its {ROOT}, and cancel "
            f"it to leave ${form}$.",
            f"${equations.equation(model)}$",
        ],
        [typed(f"Shared {ROOT}", point, slips), *left],
        _hint(model),
        [
            f"{wording.factorised('φ', model.ar_polynomial, model.ar_factors)} and "
            f"{wording.factorised('θ', model.ma_polynomial, model.ma_factors)}.",
            f"The shared factor has {wording.located(split.ar_shared)}. Cancel it: "
            f"${equations.factored_equation(model)}$.",
            f"That leaves ${equations.equation(short)}$, so {wording.joined(values)}.",
        ],
    )


KIND = Kind("cancel", "Cancel the factor", _draw, _pose)
FINGERPRINTS = {"cancel": ("8cf3bf596e35", "8cf3bf596e35")}
