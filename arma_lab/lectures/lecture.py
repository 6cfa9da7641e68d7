"""A lecture that has been read: its slides, and what each shows at each press of the clicker."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from arma_lab.formulas import notation
from arma_lab.lectures import pictures, words
from arma_lab.lectures.findings import Findings
from arma_lab.lectures.lines import Line
from arma_lab.lectures.source import LectureSource, SlideSource
from arma_lab.lectures.steps import Pause, Step, pause_in, steps_of
from arma_lab.lectures.views import SlideView, changed, slide_view
from arma_lab.scenes.parsing import InputError

MOST_LINES = 60
_MOST_ROWS_ABOVE = 3
_LETTERS_A_ROW = 80

Layout = Literal["title", "words", "above", "beside"]
"""A title slide, words alone, or words above or to the left of the figure."""


@dataclass(frozen=True)
class Slide:
    """Its title, parts and notes are XHTML, which `words` describes."""

    title: str
    parts: tuple[str, ...]
    """Its words, split at each pause."""
    notes: str
    views: tuple[SlideView, ...]
    """The one that its link asks for, and one for each step that sets values. Or none."""
    steps: tuple[Step, ...]
    pictures: Mapping[str, bytes]
    is_title: bool = False
    """Whether it comes first, has the lecture's name and has no view."""

    @property
    def view(self) -> SlideView | None:
        return self.views[0] if self.views else None

    @property
    def printed_steps(self) -> list[Step]:
        """On paper, a derivation comes whole."""
        return [*dict.fromkeys(replace(step, lines=None) for step in self.steps)]

    @cached_property
    def layout(self) -> Layout:
        """All its words decide it, so that nothing jumps."""
        if not self.views:
            return "title" if self.is_title else "words"
        has_panels = any(view.has_panels for view in self.views)
        return "beside" if has_panels and _rows("".join(self.parts)) > _MOST_ROWS_ABOVE else "above"


@dataclass(frozen=True)
class Lecture:
    title: str
    """As XHTML."""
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

    def with_title_slide(self) -> list[Slide]:
        """For a deck. Raises InputError."""
        slides = self.strictly()
        cover = Slide(self.title, ("",), "", (), (Step((), 1, None),), {}, is_title=True)
        return slides if slides[0].is_title else [cover, *slides]


def read(source: LectureSource, files: pictures.Pictures = pictures.none) -> Lecture:
    """A slide whose link names no notation gets the one in force."""
    whole = Findings()
    title = words.Writer(whole).inline(Line(*source.title))
    for line in [line for line in source.preface if line.words][:1]:
        whole.remark(line.number, "text before the first ## is not shown.")
    if not source.slides:
        whole.faults.append(
            "The lecture has no slide. Start each one with a line such as “## Title”."
        )
    found = [Findings(remarks=[*each.remarks]) for each in source.slides]
    slides = [_slide(each, own, files) for each, own in zip(source.slides, found, strict=True)]
    if slides and (first := slides[0]) and first.title == title and not first.views:
        slides[0] = replace(first, is_title=bool(title))
    return Lecture(
        title or "Lecture",
        slides,
        [own.faults + own.gaps for own in found],
        [problem for own in (whole, *found) for problem in own.faults + own.gaps],
        [*dict.fromkeys(remark for own in (whole, *found) for remark in own.remarks)],
    )


def _slide(source: SlideSource, found: Findings, files: pictures.Pictures) -> Slide | None:
    numbers = sorted(line.number for line in (*source.text, *source.notes) if line.words)
    if len(numbers) > MOST_LINES:
        found.fault(numbers[MOST_LINES], f"a slide may have at most {MOST_LINES} lines.")
        return None
    parts: list[list[Line]] = [[]]
    pauses: list[Pause] = []
    for line in source.text:
        if line.is_unclosed:
            found.fault(line.number, "this comment has no closing -->.")
        elif pause := pause_in(line):
            pauses.append(pause)
            parts.append([])
        elif line.words or not line.hidden:
            parts[-1].append(line)
    views = _views(source, pauses, found)
    writer = words.Writer(found, files, any(pause.is_vote for pause in pauses), bool(pauses))
    title, notes = writer.inline(Line(*source.title)), writer.blocks(source.notes)
    *earlier, last = map(writer.blocks, parts)
    shown = *earlier, last.removesuffix("<hr/>")  # other programs part their slides with ---
    if found.faults:
        return None
    return Slide(title, shown, notes, views, steps_of(views, pauses), writer.pictures)


def _views(source: SlideSource, pauses: Sequence[Pause], found: Findings) -> tuple[SlideView, ...]:
    for number, _ in source.links[1:2]:
        found.fault(number, "a slide takes only one link.")
    changes = [(pause.line, pause.keys) for pause in pauses if pause.keys]
    if not source.links:
        for number, _ in changes[:1]:
            found.fault(number, "this step sets values, but its slide has no link to a view.")
        return ()
    number, link = source.links[0]
    try:
        views = [slide_view(link, notation.current())]
        for remark in views[0].remarks:
            found.remark(number, remark)
        for number, keys in changes:  # noqa: B007  (a fault names this line)
            views.append(changed(views[-1], keys))
    except InputError as error:
        found.fault(number, error)
        return ()
    return tuple(views)


def _rows(shown: str) -> float:
    """Roughly how many it would take across the whole slide."""
    tree = words.tree_of(shown)
    texts = (node for node in tree.iter() if node.tag in ("p", "h3"))
    rows = sum(math.ceil(len("".join(node.itertext())) / _LETTERS_A_ROW) for node in texts)
    rows += sum((code.text or "").count("\n") + 1 for code in tree.iter("pre"))
    tall = [*tree.iter("tr"), *tree.iter("mtr"), *tree.iterfind(".//*[@class='displayed']")]
    return math.inf if tree.find(".//img") is not None else rows + len(tall)
