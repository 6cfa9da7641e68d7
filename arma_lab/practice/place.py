"""Where a visitor is in the exercises, as a link spells it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from arma_lab.practice.sets import MAX_COUNT, TITLES
from arma_lab.scenes.controls import Choice, Number
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.scene import Link
from arma_lab.scenes.standard import MAX_SEED

USUAL_COUNT = 10
MAX_NUMBER = 1_000_000
PRINTS = {"both": "Sheet and answer key", "sheet": "Sheet only", "key": "Answer key only"}

_CONTROLS = (
    Choice("kind", "Kind", None, TITLES),
    Number("seed", "Seed", None, (0, MAX_SEED), whole=True),
    Number("number", "Number", None, (1, MAX_NUMBER), whole=True),
    Number("count", "Count", None, (1, MAX_COUNT), whole=True),
    Choice("print", "Print", None, PRINTS),
)
KEYS = tuple(control.key for control in _CONTROLS)


@dataclass(frozen=True)
class Place:
    seed: int
    kind: str = "name"
    number: int = 1
    count: int | None = None
    """None for an endless run."""
    print: str | None = None

    @classmethod
    def read(cls, link: Mapping[str, str], spare_seed: int) -> tuple["Place", list[str]]:
        """Also a message for each value that was refused."""
        values: dict[str, Any] = {"seed": spare_seed}
        problems = []
        for control in _CONTROLS:
            if control.key in link:
                try:
                    values[control.key] = control.read(link[control.key])
                except InputError as error:
                    problems.append(str(error))
        return cls(**values), problems

    @property
    def size(self) -> int:
        """How many questions a class gets."""
        return self.count or USUAL_COUNT

    def link(self) -> Link:
        return {key: str(value) for key in KEYS if (value := getattr(self, key)) is not None}

    def for_class(self) -> Link:
        """The whole set, from its first question."""
        return {"kind": self.kind, "seed": str(self.seed), "count": str(self.size)}
