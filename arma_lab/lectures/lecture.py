"""A lecture that has been read: its slides, and what each shows at each press of the clicker."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from arma_lab.formulas import notation
from arma_lab.lectures import text
from arma_lab.lectures.source import LectureSource, Numbered, SlideSource
from arma_lab.lectures.views import SlideView, slide_view
from arma_lab.scenes.parsing import InputError

MOST_LINES = 60
_PAUSE = re.compile(r"\. ?\. ?\.|…")


@dataclass(frozen=True)
class Step:
    covered: tuple[str, ...]
    parts: int
    """How many parts of the slide's text are on show."""
    lines: int | None
    """How many lines of the derivation are, or None for all."""


@dataclass(frozen=True)
class Slide:
    """Its words are ready for `typeset.to_html`."""

    title: str
    parts: tuple[tuple[str, ...], ...]
    """The lines of its text, split at each pause."""
    notes: tuple[str, ...]
    view: SlideView | None

    @cached_property
    def steps(self) -> list[Step]:
        """The covers come off one by one, or together with the answer if there is one."""
        covered = self.view.covered if self.view else ()
        count = self.view.derivation_lines if self.view else 0
        first = 1 if count > 1 else None
        if len(self.parts) > 1:
            later = (Step((), shown, first) for shown in range(2, len(self.parts) + 1))
            steps = [Step(covered, 1, first), *later]
        else:
            steps = [Step(covered[done:], 1, first) for done in range(len(covered) + 1)]
        lines = (*range(2, count), None) if count > 1 else ()
        return [*steps, *(Step((), len(self.parts), shown) for shown in lines)]

    @property
    def printed_steps(self) -> list[Step]:
        """On paper, a derivation comes whole."""
        return [*dict.fromkeys(Step(step.covered, step.parts, None) for step in self.steps)]


@dataclass(frozen=True)
class Lecture:
    title: str
    slides: Sequence[Slide | None]
    """None stands for a slide that has a fault."""
    faults: Sequence[Sequence[str]]
    """For each slide. Every message names its line."""
    problems: Sequence[str]
    """Those faults, and any of the lecture as a whole."""
    remarks: Sequence[str]

    def strictly(self) -> list[Slide]:
        """Raises InputError, with a problem on each line of its message."""
        if self.problems:
            raise InputError("\n".join(self.problems))
        return [slide for slide in self.slides if slide]


def read(source: LectureSource) -> Lecture:
    """A slide whose link names no notation gets the one in force."""
    problems: list[str] = []
    title = _shown(source.title, problems)
    remarks = [f"Line {n}: text before the first ## is not shown." for n, _ in source.preface[:1]]
    if not source.slides:
        problems.append("The lecture has no slide. Start each one with a line such as “## Title”.")
    faults: list[list[str]] = [[] for _ in source.slides]
    slides = [_slide(each, own, remarks) for each, own in zip(source.slides, faults, strict=True)]
    problems += [fault for own in faults for fault in own]
    return Lecture(title or "Lecture", slides, faults, problems, remarks)


def _slide(source: SlideSource, faults: list[str], remarks: list[str]) -> Slide | None:
    if len(lines := source.text + source.notes) > MOST_LINES:
        faults.append(
            f"Line {sorted(lines)[MOST_LINES][0]}: a slide may have at most {MOST_LINES} lines."
        )
        return None
    title, view = _shown(source.title, faults), None
    for number, link in source.links[:1]:
        try:
            view = slide_view(link, notation.current())
            remarks += [f"Line {number}: {remark}" for remark in view.remarks]
        except InputError as error:
            faults.append(f"Line {number}: {error}")
    faults += [f"Line {number}: a slide takes only one link." for number, _ in source.links[1:2]]
    parts: list[list[str]] = [[]]
    for line in _with_displays_joined(source.text):
        if _PAUSE.fullmatch(line[1]):
            parts.append([])
        else:
            parts[-1].append(_shown(line, faults))
    notes = tuple(_shown(line, faults) for line in source.notes if line[1])
    return None if faults else Slide(title, tuple(map(tuple, parts)), notes, view)


def _with_displays_joined(lines: Sequence[Numbered]) -> list[Numbered]:
    """A formula between $$ and $$ may run over several lines."""
    joined: list[Numbered] = []
    for number, line in lines:
        if joined and joined[-1][1].startswith("$$") and joined[-1][1].count("$$") == 1:
            joined[-1] = joined[-1][0], f"{joined[-1][1]} {line}"
        else:
            joined.append((number, line))
    return joined


def _shown(line: Numbered, faults: list[str]) -> str:
    try:
        return text.shown(line[1])
    except InputError as error:
        faults.append(f"Line {line[0]}: {error}")
        return ""
