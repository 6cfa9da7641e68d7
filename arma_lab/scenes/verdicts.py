"""What can be said of a model, in words that carry its numbers."""

from typing import Literal

from arma_core import ARMA, Factor, closest_gap
from arma_lab.formulas.equations import a_model
from arma_lab.formulas.numbers import plain, plain_root
from arma_lab.scenes.view import Button, Edit, Text

NEAR_CANCELLATION = 0.1
CAUSAL_TWIN = Button("Go to the causal twin", Edit(action="causal-twin"))

Regime = Literal["causal", "unit root", "explosive", "cancelled"]


def regime(model: ARMA) -> Regime:
    """How a path run forward behaves. "cancelled": θ(z) shares every root that is not outside."""
    if model.is_causal:
        return "causal"
    acting = model.ar_factors if model.c else model.common_factors().ar_kept
    sides = {factor.side for factor in acting}
    return "explosive" if "inside" in sides else "unit root" if "on" in sides else "cancelled"


def weights_fade(model: ARMA) -> bool:
    """Whether ψ dies out, which a cancelled AR root cannot prevent."""
    return all(factor.side == "outside" for factor in model.common_factors().ar_kept)


def check(name: str, passes: bool, line: str, span: int = 12) -> Text:
    return Text(name, [line], tone="good" if passes else "bad", span=span)


def causal_verdict(model: ARMA, span: int = 4) -> Text:
    if not model.p:
        line = "**Causal.** There is no AR root to check."
    elif model.is_causal:
        line = f"**Causal.** Every AR root is outside the circle; {_smallest(model.ar_factors)}."
    else:
        line = f"**Not causal.** {_offender('AR', model.ar_factors)}"
    return check("causal", model.is_causal, line, span)


def invertible_verdict(model: ARMA, span: int = 4) -> Text:
    if not model.q:
        line = "**Invertible.** There is no MA root to check."
    elif model.is_invertible:
        line = (
            f"**Invertible.** Every MA root is outside the circle; {_smallest(model.ma_factors)}."
        )
    else:
        line = f"**Not invertible.** {_offender('MA', model.ma_factors)}"
    return check("invertible", model.is_invertible, line, span)


def common_factor_verdict(model: ARMA, span: int = 4) -> Text:
    split = model.common_factors()
    gap = closest_gap(model.ar_factors, model.ma_factors)
    if split.degree:
        roots = " and ".join(plain_root(factor.root) for factor in split.ar_shared)
        line = f"**Common factor.** AR and MA share the root{'s' * (split.degree > 1)} {roots}."
        holds_trend = model.minimal().common_factors().degree
        label = "Set c to 0 and cancel it" if holds_trend else "Cancel it"
        button = Button(label, Edit(action="cancel"))
        return Text("common-factor", [line], tone="notice", span=span, buttons=[button])
    if gap is None:
        reason = "That takes both an AR root and an MA root."
    elif gap <= NEAR_CANCELLATION:
        reason = (
            f"But two inverse roots are only {plain(gap, 2, given=True)} apart, and nearly cancel."
        )
    else:
        reason = f"The closest AR and MA inverse roots are {plain(gap, 2)} apart."
    return Text("common-factor", [f"**No common factor.** {reason}"], tone="good", span=span)


def summary(model: ARMA) -> str:
    """One sentence on what the picture shows."""
    kind = regime(model)
    if kind == "explosive":
        acting = model.ar_factors if model.c else model.common_factors().ar_kept
        growth = plain(abs(acting[0].inverse_root))
        return f"The path explodes: in the long run it grows by a factor of {growth} a step."
    if kind == "unit root":
        return _unit_root_summary(model)
    if kind == "cancelled":
        return (
            "The MA side cancels each AR root that is not outside the circle, so the path is calm."
        )
    reduced = model.minimal()
    subject = f"This is {a_model(reduced)}{' in disguise' if reduced.p < model.p else ''}"
    if not reduced.p and not reduced.q:
        return f"{subject}: each value is a fresh shock, and no lag is correlated."
    if not reduced.p:
        periods = reduced.q + 1
        return (
            f"{subject}: a shock lasts {periods} periods, "
            f"so the ACF cuts off after lag {reduced.q}."
        )
    slowest = reduced.ar_factors[0]
    rate = f"by a factor of {plain(abs(slowest.inverse_root), 3, given=True)} a step"
    if slowest.period:
        return (
            f"{subject}: a shock rings with a period of {plain(slowest.period, 3)} "
            f"steps, fading {rate}."
        )
    manner = "fades" if slowest.inverse_root.real > 0 else "flips sign and fades"
    return (
        f"{subject}: a shock "
        f"{'' if reduced.p == 1 and not reduced.q else 'in the end '}{manner} {rate}."
    )


def why_missing(model: ARMA, thing: str) -> str:
    """Why a model that is not causal has no `thing` to draw."""
    if regime(model) == "cancelled":
        return (
            f"No {thing} as the model is written: an AR root is not outside the circle. "
            "The MA side shares it, so cancel the common factor to see one."
        )
    if model.has_unit_root:
        return (
            f"No {thing} exists. With a unit root the variance grows without limit, "
            "so there is no stationary process for it to describe."
        )
    return (
        f"An exploding path has no {thing}. The equation does have a stationary solution, "
        f"built from future shocks, and its {thing} is that of the causal twin."
    )


def _unit_root_summary(model: ARMA) -> str:
    acting = model.common_factors().ar_kept
    on_circle = [factor for factor in acting if factor.side == "on"]
    if not on_circle:
        return "The MA side cancels the unit root for the shocks, but not for the constant c."
    root = max(on_circle, key=lambda factor: (factor.multiplicity, factor.inverse_root.real))
    if root.period:
        motion = f"cycles every {plain(root.period, 3)} steps, with a swing that wanders"
    elif root.inverse_root.real < 0:
        motion = "zigzags, with a swing that wanders"
    else:
        motion = f"{'drifts' if model.c else 'wanders'} with no mean to return to"
    return f"A unit root: shocks never fade, so the path {motion}."


def _smallest(factors: tuple[Factor, ...]) -> str:
    return f"the least modulus is {plain(factors[0].modulus)}"


def _offender(family: str, factors: tuple[Factor, ...]) -> str:
    worst = factors[0]
    roots = (
        f"roots {plain_root(worst.root)} are"
        if worst.is_pair
        else f"root {plain_root(worst.root)} is"
    )
    if worst.side == "on":
        return f"The {family} {roots} on the circle: a unit root."
    modulus = f" (modulus {plain(worst.modulus)})" if worst.is_pair else ""
    also = " Another is a unit root." if any(f.side == "on" for f in factors) else ""
    return f"The {family} {roots} inside the circle{modulus}.{also}"
