"""Marking an answer, and recognising the mistake behind a wrong one."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

from arma_core import ARMA
from arma_lab.course.practice import matching, wording
from arma_lab.course.practice.question import Drag, Part, Pick, Question, Route, Typed
from arma_lab.formulas.notation import notated
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes.parsing import InputError, read_number

LARGEST = 1e6
_ORDINALS = ("first", "second", "third", "fourth")
_NAME = re.compile(r"\*\*([^*$]+)\.\*\*")

Reply = str | ARMA | None
"""What was typed, picked or dragged."""


class UnreadableError(InputError):
    def __init__(self, problem: str, place: int) -> None:
        super().__init__(problem)
        self.place = place
        """Of the part whose reply it is."""


@dataclass(frozen=True)
class Mark:
    outcome: Literal["right", "slip", "close", "wrong"]
    comment: str = ""
    is_carried: bool = False
    """Whether it is right only as it follows from the student's own earlier answers."""

    @property
    def right(self) -> bool:
        return self.outcome == "right"


def mark(question: Question, replies: Sequence[Reply]) -> list[Mark]:
    """A mark for each part. Raises UnreadableError for a reply that is missing or unreadable."""
    alone = len(question.parts) == 1
    marks: list[Mark] = []
    # For each part so far: its answer, and then the student's own if that was accepted.
    usable: list[list[float]] = []
    for part, reply, ordinal in zip(question.parts, replies, _ORDINALS, strict=False):
        try:
            if isinstance(part, Drag):
                marks.append(_mark_drag(part, reply if isinstance(reply, ARMA) else part.start))
            elif isinstance(part, Pick):
                marks.append(_mark_pick(part, reply))
            else:
                value = _read(part, reply, "Your answer" if alone else f"Your {ordinal} answer")
                _, *carried = product(*usable)
                marks.append(_mark_number(part, value, carried))
                usable.append([part.answer, value] if marks[-1].right else [part.answer])
        except InputError as error:
            raise UnreadableError(str(error), len(marks)) from error
    return marks


def name_in(comment: str) -> str:
    """The typical mistake that it names, as plain text in the notation in force, or nothing."""
    return found[1] if (found := _NAME.match(notated(comment))) else ""


def mistakes(marks: Sequence[Mark]) -> list[str]:
    names = (name_in(each.comment) for each in marks if each.outcome == "slip")
    return [*dict.fromkeys(filter(None, names))]


def right_answer(part: Part) -> str:
    """As an answer key gives it."""
    if isinstance(part, Pick):
        return f"**{part.answer}**"
    if isinstance(part, Drag):
        ar, ma = part.answer.ar_factors, part.answer.ma_factors
        if ar and ma:
            return f"**{wording.located(ar, 'AR')} and {wording.located(ma, 'MA')}**"
        return f"**{wording.located(ar + ma)}**"
    if abs((rounded := round(part.answer, 4)) - part.answer) < 1e-9:
        return f"{part.label} = **{plain(rounded, given=True)}**"
    as_asked = math.floor(math.log10(abs(part.answer))) + 1 + part.decimals
    return f"{part.label} ≈ **{plain(part.answer, max(as_asked, 2))}**"


def precision(question: Question) -> str:
    """How exact the answers must be, if any of them can have decimals."""
    most = max((part.decimals for part in question.parts if isinstance(part, Typed)), default=0)
    return (
        f"Give at least {counted(most, 'decimal place')}, unless fewer are exact." if most else ""
    )


def _mark_pick(part: Pick, reply: Reply) -> Mark:
    if reply == part.answer:
        return Mark("right")
    if reply in part.also_fair:
        return Mark("right", part.also_fair[str(reply)])
    if reply not in part.options:
        raise InputError("Choose an answer first.")
    return Mark("slip", part.slips[str(reply)])


def _read(part: Typed, reply: Reply, name: str) -> float:
    if not isinstance(reply, str) or not reply.strip():
        raise InputError(f"{name} is empty. Type a number.")
    return read_number(reply, name, -LARGEST, LARGEST, whole=not part.decimals)


def _mark_number(part: Typed, value: float, carried: Sequence[Sequence[float]]) -> Mark:
    """`carried` holds each mix of exact and own earlier answers that the student may have used."""

    def leads_here(route: Route) -> bool:
        return any(abs(value - route(*earlier)) <= part.tolerance for earlier in carried)

    gap = abs(value - part.answer)
    if gap <= part.tolerance:
        return Mark("right")
    # Before the slips: where one rounds to the same number, we cannot say that it was made.
    if any(map(leads_here, part.routes)):
        return Mark(
            "right",
            f"Your {part.label} follows from your earlier answer as you rounded it. Without "
            f"that rounding, {right_answer(part)}.",
            is_carried=True,
        )
    for slip, why in part.slips:
        if abs(value - slip) <= part.tolerance:
            return Mark("slip", why)
    for route, why in part.wrong_routes:
        if leads_here(route):
            return Mark("slip", why)
    rounded_short = value and value == round(part.answer, part.decimals - 1)
    if part.decimals and (gap <= 3 * part.tolerance or rounded_short):
        places = counted(part.decimals, "place")
        return Mark("close", f"Keep more digits as you work, and round to {places} at the end.")
    if abs(value + part.answer) <= part.tolerance:
        return Mark("wrong", "The size is right, but the sign is not.")
    return Mark("wrong")


def _mark_drag(part: Drag, model: ARMA) -> Mark:
    target = part.answer.acf(matching.LAGS)[1:]
    rule = f"Every {wording.ROOT} must lie {wording.GOOD_SIDE} the circle."
    if model.has_unit_root:
        return Mark(
            "wrong", f"An AR {wording.ROOT} on the circle makes the model not causal. {rule}"
        )
    gap, allowed = matching.gap(model, target), model.is_causal and model.is_invertible
    if gap <= matching.CLOSE_ENOUGH and allowed:
        return Mark("right")
    if not allowed:
        if gap > matching.CLOSE_ENOUGH or any(f.side == "on" for f in model.ma_factors):
            lacks = ["causal"] * (not model.is_causal) + ["invertible"] * (not model.is_invertible)
            return Mark("wrong", f"Your model is not {' or '.join(lacks)}. {rule}")
        swap = "⟦roots¦an inverse root where the root¦a root where the inverse root⟧ belongs"
        why = f"You have put {swap}, which gives the same ACF. {rule}"
        return Mark("slip", f"**Mixing up roots and inverse roots.** {why}")
    mirrored = target * [(-1) ** lag for lag in range(1, len(target) + 1)]
    if matching.gap(model, mirrored) <= matching.CLOSE_ENOUGH:
        why = f"Odd lags have the wrong sign. Mirror each {wording.ROOT} left to right."
        return Mark("slip", f"**Mirroring the roots.** {why}")
    return Mark(
        "wrong", f"{matching.gap_sentence(gap)} It must be {matching.CLOSE_ENOUGH} or less."
    )


def spoken(marks: Sequence[Mark]) -> str:
    """One short sentence, for a screen reader. The diagnoses stand beside the answers."""
    misses = [each for each in marks if not each.right]
    if not misses:
        return "Right."
    if all(each.outcome == "close" for each in misses):
        return "Close: keep more digits."
    right = len(marks) - len(misses)
    share = f", {right} of {len(marks)} right" * bool(right)
    name = "".join(f": {each[0].lower()}{each[1:]}" for each in mistakes(marks)[:1])
    return f"Not quite{share}{name}."
