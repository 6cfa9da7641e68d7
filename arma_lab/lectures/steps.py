"""What a slide shows at each press of the clicker."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from urllib.parse import parse_qsl

from arma_lab.lectures.lines import Line
from arma_lab.lectures.views import SlideView
from arma_lab.scenes.links import listed
from arma_lab.scenes.scene import Link

PHASES = ("Vote", "Discuss", "Vote again", "Answer")
"""Of a question. The right option is marked only in the last."""
_PAUSE = re.compile(
    r"(?:\. ?\. ?\.|…)(?P<vote> ?[Vv]ote)?"
    r"(?: ?\?(?P<keys>[\w.-]+=[^\s&]*(?:[ &]+[\w.-]+=[^\s&]*)*))?"
)


@dataclass(frozen=True)
class Pause:
    line: int
    is_vote: bool
    keys: Link
    """Of the slide's link, which the step after it sets."""


@dataclass(frozen=True)
class Step:
    covered: tuple[str, ...]
    parts: int
    """How many parts of the slide's words are on show."""
    lines: int | None
    """How many lines of the derivation are, or None for all."""
    view: int = 0
    """Which of the slide's views is."""
    phase: str = ""
    """One of `PHASES`, or nothing if no question has been put."""


def pause_in(line: Line) -> Pause | None:
    if line.is_code or not (found := _PAUSE.fullmatch(line.bare)):
        return None
    pairs = parse_qsl((found["keys"] or "").replace(" ", "&"), keep_blank_values=True)
    return Pause(line.number, bool(found["vote"]), dict(pairs))


def steps_of(views: Sequence[SlideView], pauses: Sequence[Pause]) -> tuple[Step, ...]:
    """The covers come off one by one, or together at the first pause or the first answer."""
    covered = views[0].covered if views else ()
    count = views[-1].derivation_lines if views else 0
    steps = [Step(covered, 1, 1 if count > 1 else None)]
    if not pauses:
        steps += [replace(steps[0], covered=covered[done + 1 :]) for done in range(len(covered))]
    for index, pause in enumerate(pauses):
        if pause.is_vote:
            steps[-1:] = [replace(steps[-1], phase=phase) for phase in PHASES[:-1]]
        last = steps[-1]
        awaits_a_vote = any(later.is_vote for later in pauses[index + 1 :]) and not last.phase
        covered = last.covered if awaits_a_vote else ()
        if "covered" in pause.keys:
            covered = tuple(listed(pause.keys["covered"]))
        phase = PHASES[-1] if last.phase else ""
        steps.append(Step(covered, index + 2, last.lines, last.view + bool(pause.keys), phase))
    lines = (*range(2, count), None) if count > 1 else ()
    return (*steps, *(replace(steps[-1], lines=shown) for shown in lines))
