"""Where a visitor is in the exercises, as a link spells it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from arma_lab.course.common.standard import MAX_SEED
from arma_lab.course.practice.draws import LATEST_VERSION, VERSIONS
from arma_lab.course.practice.sets import MAX_COUNT, TITLES
from arma_lab.scenes.controls import Choice, Number
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link

USUAL_COUNT = 10
MAX_NUMBER = 1_000_000
END = "end"
"""In a link, the `number` of what follows a set's last question."""
_AT_THE_END = 0
PRINTS = {"both": "Sheet and answer key", "sheet": "Sheet only", "key": "Answer key only"}

_CONTROLS = (
    Choice("kind", "Kind", None, TITLES),
    Number("seed", "Seed", None, (0, MAX_SEED), whole=True),
    Number("number", "Number", None, (1, MAX_NUMBER), whole=True),
    Number("count", "Count", None, (1, MAX_COUNT), whole=True),
    Choice("print", "Print", None, PRINTS),
)
_VERSION = Choice("version", "Version", None, {str(each): str(each) for each in VERSIONS})
KEYS = tuple(control.key for control in (*_CONTROLS, _VERSION))


@dataclass(frozen=True)
class Place:
    seed: int
    kind: str = "name"
    number: int = 1
    """It may lie beyond the count, as in links from before sets had an end."""
    count: int | None = None
    """None for an endless run."""
    print: str | None = None
    version: int = 1
    """Of the draws. Links leave out version 1, which is older than the key."""

    @classmethod
    def read(cls, link: Mapping[str, str], spare_seed: int) -> tuple["Place", list[str]]:
        """Also a message for each value that was refused, and what was done instead."""
        values: dict[str, Any] = {"seed": spare_seed}
        problems = []
        if link.get("number") == END:
            values |= {"number": _AT_THE_END, "count": USUAL_COUNT}
            link = {key: text for key, text in link.items() if key != "number"}
        for control in _CONTROLS:
            if control.key in link:
                try:
                    values[control.key] = control.read(link[control.key])
                except InputError as error:
                    problems.append(f"{error} The default stands in for it.")
        try:
            unsaid = 1 if "seed" in link else LATEST_VERSION
            version = int(_VERSION.read(link.get("version", str(unsaid))))
        except InputError as error:
            version = LATEST_VERSION
            problems.append(
                f"{error} The link may come from a newer release of ARMA Lab. The questions "
                f"below are from version {version}, so they may not be the ones you were set."
            )
        return cls(**values, version=version), problems

    @property
    def size(self) -> int:
        """How many questions a class gets."""
        return self.count or USUAL_COUNT

    @property
    def is_over(self) -> bool:
        """Whether the set's last question lies behind, so that its score is on show."""
        return self.number == _AT_THE_END

    @property
    def is_in_a_set(self) -> bool:
        return self.count is not None and self.number <= self.count

    @property
    def heading(self) -> str:
        if self.is_over:
            return "The end of the set"
        return f"Question {self.number}" + (f" of {self.count}" if self.is_in_a_set else "")

    @property
    def neighbours(self) -> range:
        """The numbers of the set's questions. In an endless run, the ten that this is among."""
        if self.is_in_a_set:
            return range(1, self.size + 1)
        first = self.number - (self.number - 1) % USUAL_COUNT
        return range(first, first + USUAL_COUNT)

    @property
    def previous(self) -> "Place | None":
        number = self.size if self.is_over else self.number - 1
        return replace(self, number=number) if number else None

    @property
    def next(self) -> "Place | None":
        if self.is_over or self.number == MAX_NUMBER:
            return None
        return replace(self, number=_AT_THE_END if self.number == self.count else self.number + 1)

    @property
    def next_label(self) -> str:
        return "Finish the set" if self.number == self.count else "Next question"

    def resized(self, count: int) -> "Place":
        """A set that shrinks past the question on show stays on a question."""
        return replace(self, count=count, number=min(self.number, count))

    @property
    def set_name(self) -> str:
        """As a sheet prints it."""
        return ", version ".join(self.set_keys().values())

    @property
    def record_name(self) -> str:
        """What saved progress calls these questions."""
        return f"{self.kind}/{self.seed}/{self.version}"

    def set_keys(self) -> Link:
        """What a link needs, besides the kind, to bring back these questions."""
        version = {"version": str(self.version)} if self.version > 1 else {}
        return {"seed": str(self.seed), **version}

    def link(self) -> Link:
        values = {control.key: getattr(self, control.key) for control in _CONTROLS}
        texts = {key: str(value) for key, value in values.items() if value is not None}
        end = {"number": END} if self.is_over else {}
        return {"kind": self.kind} | self.set_keys() | texts | end

    def for_class(self) -> Link:
        """The whole set, from its first question."""
        return {"kind": self.kind, **self.set_keys(), "count": str(self.size)}
