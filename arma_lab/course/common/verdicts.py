"""What can be said of a model, in words that carry its numbers. The facts come from `facts`."""

from collections.abc import Sequence

from arma_core import ARMA, Cancellation, Factor, closest_gap
from arma_lab.course.common.facts import ModelFacts
from arma_lab.formulas import root_words
from arma_lab.formulas.equations import a_model
from arma_lab.formulas.numbers import SPOKEN, counted, digits_to_show, however_small, plain
from arma_lab.scenes.view import Button, Edit, Text

NEAR_CANCELLATION = 0.1
CAUSAL_TWIN = Button("Go to the causal twin", Edit(action="causal-twin"))
CANCEL = Button("Cancel it", Edit(action="cancel"))
MIRRORED = "an AR root and an MA root are mirror images in the circle"
CANNOT_CANCEL = "A real root can cancel only a real root, and a complex pair only a pair."
CANCEL_IN_THE_ACF = f"But {MIRRORED}, and cancel in the ACF."
TAKES_BOTH = "That takes both an AR root and an MA root."
UNCORRELATED_MIRRORS = "whose AR and MA roots are mirror images, so no lag is correlated."


def check(name: str, passes: bool, line: str, span: int = 12) -> Text:
    return Text(name, [line], tone="good" if passes else "bad", span=span)


def causal_verdict(model: ARMA, span: int = 4, *, of_differences: bool = False) -> Text:
    line = _verdict("causal", "AR", model.ar_factors, ModelFacts(model).psi_fades, of_differences)
    return check("causal", model.is_causal, line, span)


def invertible_verdict(model: ARMA, span: int = 4, *, of_differences: bool = False) -> Text:
    fades = ModelFacts(model).pi_fades
    line = _verdict("invertible", "MA", model.ma_factors, fades, of_differences)
    return check("invertible", model.is_invertible, line, span)


def common_factor_verdict(model: ARMA, span: int = 4) -> Text:
    facts, split = ModelFacts(model), model.common_factors()
    if split.degree:
        return common_factor(shared_roots(split), [cancel(model)], span)
    gap = closest_gap(model.ar_factors, model.ma_factors)
    if gap is None:
        reason = TAKES_BOTH
    elif facts.gap is not None and is_near(facts.gap):
        reason = nearly_cancelling(facts.gap)
    elif facts.mirror_degree and facts.has_stationary_solution:
        reason = CANCEL_IN_THE_ACF
    else:
        reason = closest_roots(gap)
    return no_common_factor(reason, span)


def common_factor(reason: str, buttons: Sequence[Button], span: int = 4) -> Text:
    line = f"**Common factor.** {reason}"
    return Text("common-factor", [line], tone="notice", span=span, buttons=buttons)


def no_common_factor(reason: str, span: int = 4) -> Text:
    return Text("common-factor", [f"**No common factor.** {reason}"], tone="good", span=span)


def shared_roots(split: Cancellation) -> str:
    shared = split.ar_shared
    several = len(shared) > 1 or shared[0].is_pair
    roots = " and ".join(map(root_words.value, shared))
    return f"AR and MA share the {root_words.noun()}{'s' * several} {roots}."


def is_near(gap: float) -> bool:
    """With room for rounding, so that 0.8 against 0.7 is judged as 0.5 against 0.4 is."""
    return gap <= NEAR_CANCELLATION * (1 + 1e-9)


def nearly_cancelling(gap: float) -> str:
    return f"But two inverse roots are only {however_small(gap, 2)} apart, and nearly cancel."


def closest_roots(gap: float) -> str:
    return f"The closest AR and MA inverse roots are {however_small(gap, 2)} apart."


def cancel(model: ARMA, tol: float = 0.0) -> Button:
    """The button that strikes out the shared factors."""
    if ModelFacts(model).holds_trend(tol):
        return Button("Set c to 0 and cancel it", CANCEL.edit)
    return CANCEL


def summary(model: ARMA) -> str:
    """One sentence on what the picture shows."""
    facts = ModelFacts(model)
    if facts.regime == "causal":
        return _causal_summary(facts)
    if facts.regime == "cancelled":
        return (
            f"The MA side cancels each AR {root_words.noun()} that is not "
            f"{root_words.side('outside')} the circle, so the path is calm."
        )
    if facts.regime == "explosive":
        growth = f"in the long run its size grows by a factor of {plain(facts.growth)} a step"
        if "inside" in facts.ar_sides:
            return f"The path explodes: {growth}."
        return f"The root cancels for the shocks, but the path explodes from its start: {growth}."
    if "on" in facts.ar_sides:
        return f"This model has a unit root: shocks never fade, so the path {_wandering(facts)}."
    cancelled = "The MA side cancels the unit root for the shocks, but"
    if facts.has_trend:
        return f"{cancelled} not for the constant c, which adds up to a trend."
    return f"{cancelled} a start away from the mean keeps the path swinging for ever."


def mean_of(model: ARMA) -> str:
    """With enough digits to tell it from a value one shock away."""
    return plain(model.mean, digits_to_show(model.mean, 10 * model.sigma2**0.5, SPOKEN))


def fading(facts: ModelFacts) -> str:
    """How the effect of a shock dies away, in a causal model that has an AR part."""
    slowest, *tied = facts.slowest
    rate = f"by a factor of {however_small(abs(slowest.inverse_root))} a step"
    at_once = facts.reduced.p == (2 if slowest.is_pair else 1) and not facts.reduced.q
    subject = "A shock" if at_once else "In the end, a shock"
    if tied:
        return f"{subject} fades {rate}, on average."
    if slowest.period:
        return f"{subject} swings with a period of {plain(slowest.period, 3)}, fading {rate}."
    verb = "fades" if slowest.inverse_root.real > 0 else "flips sign and fades"
    return f"{subject} {verb} {rate}."


def why_missing(model: ARMA, thing: str) -> str:
    """Why a model that is not causal has no `thing` to draw."""
    facts, nothing = ModelFacts(model), "so there is no stationary process for it to describe."
    if "on" in facts.ar_sides:
        return f"No {thing} exists. With a unit root the variance grows without limit, {nothing}"
    if facts.has_trend:
        return f"No {thing} exists. The constant c adds up to a trend in the mean, {nothing}"
    if facts.needs_future_shocks:
        return (
            f"An exploding path has no {thing}. The equation does have a stationary solution, "
            f"built from future shocks, and its {thing} is that of the causal twin."
        )
    return (
        f"As it is written the model has no {thing}, because an AR {root_words.noun()} is not "
        f"{root_words.side('outside')} the circle. "
        "The MA side has the same one. Cancel that factor from both sides to see what is left."
    )


def way_out(model: ARMA) -> list[Button]:
    """The button that goes with `why_missing`, if a causal model has the same moments."""
    facts = ModelFacts(model)
    if not facts.has_stationary_solution:
        return []
    return [CAUSAL_TWIN if facts.needs_future_shocks else CANCEL]


def _causal_summary(facts: ModelFacts) -> str:
    reduced = facts.reduced
    subject = f"This is {a_model(reduced)}{' in disguise' if facts.cancels else ''}"
    if not reduced.p and not reduced.q:
        return f"{subject}. Each value is a fresh shock, and no lag is correlated."
    if not reduced.p:
        return (
            f"{subject}. A shock has no effect more than {counted(reduced.q, 'step')} later, "
            f"so the ACF cuts off after lag {reduced.q}."
        )
    if facts.acf_ends == 0:
        return f"{subject} {UNCORRELATED_MIRRORS}"
    return f"{subject}. {fading(facts)}"


def _wandering(facts: ModelFacts) -> str:
    on_circle = [f for f in facts.model.common_factors().ar_kept if f.side == "on"]
    root = max(on_circle, key=lambda factor: (factor.multiplicity, factor.inverse_root.real))
    if root.is_difference:
        return f"{'drifts' if facts.model.c else 'wanders'} with no mean to return to"
    motion = f"cycles every {plain(root.period, 3)} steps" if root.period else "zigzags"
    return (
        f"{motion}{' round a trend' if facts.has_trend else ''}, with swings that have no "
        "typical size"
    )


def _verdict(
    word: str, family: str, factors: Sequence[Factor], rest_is_clear: bool, of_differences: bool
) -> str:
    yes, no = word.capitalize(), f"Not {word}"
    if of_differences:
        yes, no = f"The differences are {word}", f"The differences are not {word}"
    # The plot shows a difference's own roots as AR roots too.
    checked = f"other {family}" if of_differences and family == "AR" else family
    if not factors:
        return f"**{yes}.** There is no {checked} {root_words.noun()} to check."
    if factors[0].side == "outside":
        return f"**{yes}.** {_all_clear(checked, factors)}"
    if rest_is_clear:
        other = "MA" if family == "AR" else "AR"
        return f"**{no} as written.** {_offender(family, factors)} The {other} side shares it."
    return f"**{no}.** {_offender(family, factors)}"


def _all_clear(family: str, factors: Sequence[Factor]) -> str:
    side = root_words.side("outside")
    return (
        f"Every {family} {root_words.noun()} is {side} the circle; "
        f"the {'least' if side == 'outside' else 'greatest'} modulus is "
        f"{however_small(root_words.modulus(factors[0]))}."
    )


def _offender(family: str, factors: Sequence[Factor]) -> str:
    worst = factors[0]
    noun, value = root_words.noun(), root_words.value(worst)
    roots = f"{noun}s {value} are" if worst.is_pair else f"{noun} {value} is"
    if worst.side == "on":
        return f"The {family} {roots} on the circle: a unit root."
    modulus = f" (modulus {plain(root_words.modulus(worst))})" if worst.is_pair else ""
    also = " Another is a unit root." if any(f.side == "on" for f in factors) else ""
    return f"The {family} {roots} {root_words.side('inside')} the circle{modulus}.{also}"
