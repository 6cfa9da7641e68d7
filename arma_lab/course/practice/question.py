"""What a question is made of. Text may hold $formulas$ and the marks of `notation`."""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from arma_core import ARMA
from arma_lab.course.practice.draws import Draws
from arma_lab.scenes.view import Panel

Slip = tuple[float, str]
"""The number that a typical mistake leads to, and what to say about it.

A first sentence in bold is the mistake's name, under which a student's record counts it.
"""

Route = Callable[..., float]
"""A way to work out a part from the answers to all the parts before it, in their order."""


@dataclass(frozen=True)
class Facts:
    """All that chance decides about a question. The notation plays no part in it."""

    variant: str
    model: ARMA = field(default_factory=ARMA)
    other: ARMA = field(default_factory=ARMA)
    numbers: tuple[float, ...] = ()


@dataclass(frozen=True)
class Typed:
    """A number to type, in the notation in force. With no `decimals` it is a whole number."""

    label: str
    answer: float
    slips: Sequence[Slip]
    decimals: int
    routes: Sequence[Route] = field(default=(), compare=False)
    """The right ways. From rounded answers they may lead a little off `answer`."""
    wrong_routes: Sequence[tuple[Route, str]] = field(default=(), compare=False)
    """The slips that rounded answers would move."""

    @property
    def tolerance(self) -> float:
        """Half of the last decimal, so that 0.125 may be rounded either way."""
        return 0.5 * 10.0**-self.decimals + 1e-9 if self.decimals else 0.0


def typed(
    label: str,
    answer: float,
    slips: Iterable[Slip] = (),
    decimals: int = 2,
    *,
    routes: Sequence[Route] = (),
    wrong_routes: Sequence[tuple[Route, str]] = (),
) -> Typed:
    """Leaves out any slip that these numbers would bring too near the answer, or another slip."""
    kept: list[Slip] = []
    for value, why in slips:
        taken = [answer, *(earlier for earlier, _ in kept)]
        if all(abs(value - other) > (1.01 * 10.0**-decimals if decimals else 0) for other in taken):
            kept.append((float(value), why))
    return Typed(label, float(answer), kept, decimals, routes, wrong_routes)


@dataclass(frozen=True)
class Pick:
    label: str
    options: Sequence[str]
    answer: str
    slips: Mapping[str, str]
    """What to say to each wrong option."""
    also_fair: Mapping[str, str] = field(default_factory=dict)
    """Other options that count as right, and what to say to each."""


@dataclass(frozen=True)
class Drag:
    """Roots to drag from `start`, until the ACF is that of `answer`."""

    answer: ARMA
    start: ARMA


Part = Typed | Pick | Drag


@dataclass(frozen=True)
class Question:
    prompt: Sequence[str]
    parts: Sequence[Part]
    hint: str
    solution: Sequence[str]
    panels: Sequence[Panel] = ()
    on_paper: Sequence[str] = ()
    """Another prompt for a printed sheet, if the one on screen asks for a drag."""
    is_written: bool = False
    """Whether it comes from a lesson's check.md. Its solution is then the right option's reply."""


@dataclass(frozen=True)
class Kind:
    key: str
    title: str
    draw: Callable[[Draws], Facts]
    pose: Callable[[Facts], Question]
    alike: Callable[[Facts, Facts], bool] = operator.eq
    """Whether a student would take two draws for the same question."""
