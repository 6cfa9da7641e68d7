"""A lesson's closing check: what it asks about, and one drawing of each of its questions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from arma_lab.course import LESSONS, Lesson
from arma_lab.course.document import Ask, Heading, KindSlot
from arma_lab.course.markdown import load
from arma_lab.course.practice import sets
from arma_lab.course.practice.draws import LATEST_VERSION, shuffled
from arma_lab.course.practice.question import Drag, Pick, Question


@dataclass(frozen=True)
class Topic:
    """One place in a check, and all the questions that may fill it."""

    key: str
    """As saved progress calls it: the lesson and the place, or a kind of practice."""
    lesson: Lesson
    section: str
    """The heading under which the lesson teaches it, or nothing for the lesson as a whole."""
    sources: Sequence[Ask | str]
    """Written questions, and kinds of practice."""

    def question(self, seed: int) -> Question:
        """In the notation in force. Successive seeds take the sources in turn."""
        label = f"{self.key}/{seed}"
        source = self.sources[seed % len(self.sources)]
        if isinstance(source, str):
            return sets.question(source, seed, 1, LATEST_VERSION)
        right = next(option for option in source.options if option.is_right)
        options = shuffled([option.text for option in source.options], f"{label}/options")
        slips = {option.text: option.reply for option in source.options if not option.is_right}
        pick = Pick("", options, right.text, slips)
        return Question([source.question], [pick], "", [right.reply], is_written=True)


@cache
def topics_of(lesson: Lesson) -> tuple[Topic, ...]:
    places: list[tuple[str, list[Ask | str]]] = []
    for part in load(f"lessons/{lesson.folder}/check.md").parts:
        if isinstance(part, Heading):
            places.append((part.text, []))
        elif places and isinstance(part, Ask | KindSlot):
            places[-1][1].extend(part.kinds if isinstance(part, KindSlot) else [part])
        else:
            raise ValueError(f"{lesson.path}: a check holds only headings, asks and kinds.")
    return tuple(
        Topic(f"{lesson.path}/{number}", lesson, section, tuple(sources))
        for number, (section, sources) in enumerate(places, start=1)
    )


def needed(size: int) -> int:
    """How many right answers pass a check. One slip is forgiven, except among three."""
    return size - (size > 3)


@cache
def topics() -> dict[str, Topic]:
    """By key: those of every check, and each kind of practice that a check could show."""
    checked = [topic for lesson in LESSONS for topic in topics_of(lesson)]
    return {topic.key: topic for topic in (*checked, *_practised(checked))}


def _practised(checked: Sequence[Topic]) -> Iterator[Topic]:
    for kind, lesson in sets.TAUGHT_IN.items():
        if not isinstance(sets.question(kind, 0, 1).parts[0], Drag):
            sections = (t.section for t in checked if t.lesson == lesson and kind in t.sources)
            yield Topic(kind, lesson, next(sections, ""), (kind,))
