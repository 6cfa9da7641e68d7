"""Where a student stands, from the progress that their browser saved. docs/progress.md has it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from arma_lab.course import LESSONS, Lesson, check
from arma_lab.course.check import Topic
from arma_lab.course.practice import progress, sets
from arma_lab.course.practice.draws import VERSIONS, shuffled

SET_SIZE = 5
_MOST_MISSED = 3
"""In a set, so long as there are older topics to fill it."""
_LONGEST_NAME = 120


@dataclass(frozen=True)
class Result:
    """Of a lesson's check, at its best."""

    passed: bool
    right: int
    of: int
    tries: int


@dataclass(frozen=True)
class Mistake:
    name: str
    """It has been through a browser, and perhaps a file, so it is never trusted as markup."""
    count: int
    topic: Topic | None


@dataclass(frozen=True)
class Standing:
    results: Mapping[Lesson, Result]
    read: frozenset[Lesson]
    """Ticked by a release that had no checks."""
    missed: tuple[Topic, ...]
    """Those whose last answer was wrong, in the order of the course."""
    mistakes: tuple[Mistake, ...]
    """The commonest first."""

    @classmethod
    def restored(cls, saved: Any) -> "Standing":
        """Whatever is not as the format says, or not of this course, is passed over."""
        checks, read = _record(saved, "checks"), _record(saved, "lessons")
        results = {each: found for each in LESSONS if (found := _result(checks.get(each.path)))}
        is_missed = dict.fromkeys(_unsolved(_record(saved, "practice")), True)
        is_missed |= _record(saved, "missed")
        missed = (topic for key, topic in check.topics().items() if is_missed.get(key) is True)
        return cls(
            results,
            frozenset(lesson for lesson in LESSONS if read.get(lesson.path) is True),
            tuple(sorted(missed, key=lambda topic: LESSONS.index(topic.lesson))),
            tuple(sorted(_mistakes(_record(saved, "mistakes")), key=lambda each: -each.count)),
        )

    def has_passed(self, lesson: Lesson) -> bool:
        return lesson in self.results and self.results[lesson].passed

    @property
    def next_lesson(self) -> Lesson | None:
        """The first of the core route that is still to be passed, and then of the others."""
        left = [lesson for lesson in LESSONS if not self.has_passed(lesson)]
        return min(left, key=lambda lesson: not lesson.is_core, default=None)

    def review_set(self, seed: int) -> list[Topic]:
        """What was missed, mixed with topics from the lessons that lie behind."""
        missed = shuffled(self.missed, f"missed/{seed}")
        behind = (each for each in LESSONS if self.has_passed(each) or each in self.read)
        known = [t for each in behind for t in check.topics_of(each) if t not in self.missed]
        older = shuffled(known, f"older/{seed}")
        chosen = [*missed[:_MOST_MISSED], *older, *missed[_MOST_MISSED:]][:SET_SIZE]
        return shuffled(chosen, f"order/{seed}")


def _record(saved: Any, field: str) -> dict[str, Any]:
    found = saved.get(field) if isinstance(saved, dict) else None
    return found if isinstance(found, dict) else {}


def _result(saved: Any) -> Result | None:
    match saved:
        case {"passed": bool(passed), "right": int(right), "of": int(of), "tries": int(tries)}:
            return Result(passed, right, of, tries)
    return None


def _mistakes(saved: Mapping[str, Any]) -> Iterator[Mistake]:
    for name, each in saved.items():
        match each:
            case {"count": int(count), "topic": str(key)} if count > 0:
                yield Mistake(name[:_LONGEST_NAME], count, check.topics().get(key))


def _unsolved(practice: Mapping[str, Any]) -> Iterator[str]:
    """The kinds of the questions that were missed and never solved. Version 1 knows no more."""
    for name, attempts in practice.items():
        kind, _, rest = name.partition("/")
        seed, _, version = rest.partition("/")
        for number, each in progress.restored(attempts).items():
            if each.solved or not each.misses:
                continue
            if kind != sets.MIXED:
                yield kind
            elif seed.isdecimal() and len(seed) < 11 and version in map(str, VERSIONS):
                yield sets.kind_at(kind, int(seed), number)[0]
