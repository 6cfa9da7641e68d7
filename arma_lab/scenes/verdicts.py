"""What can be said of a model, in words that carry its numbers."""

from typing import Literal

from arma_core import ARMA, Factor, closest_gap
from arma_lab.formulas import root_words
from arma_lab.formulas.equations import a_model, shown_mean
from arma_lab.formulas.numbers import plain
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
        line = f"**Causal.** There is no AR {root_words.noun()} to check."
    elif model.is_causal:
        line = f"**Causal.** {_all_clear('AR', model.ar_factors)}"
    else:
        line = f"**Not causal.** {_offender('AR', model.ar_factors)}"
    return check("causal", model.is_causal, line, span)


def invertible_verdict(model: ARMA, span: int = 4) -> Text:
    if not model.q:
        line = f"**Invertible.** There is no MA {root_words.noun()} to check."
    elif model.is_invertible:
        line = f"**Invertible.** {_all_clear('MA', model.ma_factors)}"
    else:
        line = f"**Not invertible.** {_offender('MA', model.ma_factors)}"
    return check("invertible", model.is_invertible, line, span)


def common_factor_verdict(model: ARMA, span: int = 4) -> Text:
    split = model.common_factors()
    gap = closest_gap(model.ar_factors, model.ma_factors)
    if split.degree:
        roots = " and ".join(map(root_words.value, split.ar_shared))
        noun = root_words.noun() + "s" * (split.degree > 1)
        line = f"**Common factor.** AR and MA share the {noun} {roots}."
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
            f"The MA side cancels each AR {root_words.noun()} that is not "
            f"{root_words.side('outside')} the circle, so the path is calm."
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
            f"No {thing} as the model is written: an AR {root_words.noun()} is not "
            f"{root_words.side('outside')} the circle. "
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
        rest = "the constant c" if shown_mean(model) is None else "a start away from μ"
        return f"The MA side cancels the unit root for the shocks, but not for {rest}."
    root = max(on_circle, key=lambda factor: (factor.multiplicity, factor.inverse_root.real))
    if root.period:
        motion = f"cycles every {plain(root.period, 3)} steps, with a swing that wanders"
    elif root.inverse_root.real < 0:
        motion = "zigzags, with a swing that wanders"
    else:
        motion = f"{'drifts' if model.c else 'wanders'} with no mean to return to"
    return f"A unit root: shocks never fade, so the path {motion}."


def _all_clear(family: str, factors: tuple[Factor, ...]) -> str:
    side = root_words.side("outside")
    return (
        f"Every {family} {root_words.noun()} is {side} the circle; "
        f"the {'least' if side == 'outside' else 'greatest'} modulus is "
        f"{plain(root_words.modulus(factors[0]))}."
    )


def _offender(family: str, factors: tuple[Factor, ...]) -> str:
    worst = factors[0]
    noun, value = root_words.noun(), root_words.value(worst)
    roots = f"{noun}s {value} are" if worst.is_pair else f"{noun} {value} is"
    if worst.side == "on":
        return f"The {family} {roots} on the circle: a unit root."
    modulus = f" (modulus {plain(root_words.modulus(worst))})" if worst.is_pair else ""
    also = " Another is a unit root." if any(f.side == "on" for f in factors) else ""
    return f"The {family} {roots} {root_words.side('inside')} the circle{modulus}.{also}"
