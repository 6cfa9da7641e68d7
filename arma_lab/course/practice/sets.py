"""The kinds of question, and which question a link stands for."""

import operator
import pkgutil
from functools import lru_cache
from importlib import import_module
from itertools import count
from types import ModuleType

from arma_lab.course import LESSONS
from arma_lab.course.practice import kinds
from arma_lab.course.practice.draws import VERSIONS, Draws, shuffled
from arma_lab.course.practice.question import Facts, Kind, Question

MIXED = "mixed"
MAX_COUNT = 30

# Spelled out, so that a new kind does not change the mixed sets already handed out.
_IN_THE_MIX = (
    *("name", "causal", "match", "mean", "moments", "psi"),
    *("twin", "cancel", "sum", "forecast", "stationary", "band"),
)
_LAST_ATTEMPT_IN_VERSION_1 = 39


def kind_modules() -> list[ModuleType]:
    found = pkgutil.iter_modules(kinds.__path__, f"{kinds.__name__}.")
    return [import_module(each.name) for each in found]


def _every_kind() -> dict[str, Kind]:
    """As the lessons come to them."""
    found: dict[str, Kind] = {}
    for module in kind_modules():
        for kind in vars(module).values():
            if isinstance(kind, Kind) and found.setdefault(kind.key, kind) is not kind:
                raise ValueError(f"Two kinds of question have the key {kind.key!r}.")
    linked = (key for lesson in LESSONS for key in lesson.practice)
    return {key: found[key] for key in (*linked, *found) if key in found}


KINDS = _every_kind()
TAUGHT_IN = {
    kind: lesson
    for kind in KINDS
    for lesson in reversed(LESSONS)  # so that the first wins
    if kind in lesson.practice
}
TITLES = {key: kind.title for key, kind in KINDS.items()} | {MIXED: "A mix from the ARMA lessons"}


def drawn(kind: str, seed: int, number: int, version: int = 1) -> tuple[Kind, Facts]:
    """Question `number`, counted from 1, of the set that `kind`, `seed` and `version` name."""
    if version not in VERSIONS:
        raise ValueError(f"version must be one of {VERSIONS}, not {version!r}")
    kind, index = kind_at(kind, seed, number)
    return KINDS[kind], _facts(kind, seed, index, version)


def kind_at(kind: str, seed: int, number: int) -> tuple[str, int]:
    """The kind of that question, and how many of this kind come before it."""
    if kind != MIXED:
        return kind, number - 1
    index, place = divmod(number - 1, len(_IN_THE_MIX))
    return shuffled(_IN_THE_MIX, f"{MIXED}/{seed}/{index}")[place], index


def question(kind: str, seed: int, number: int, version: int = 1) -> Question:
    """In the notation in force."""
    chosen, facts = drawn(kind, seed, number, version)
    return chosen.pose(facts)


@lru_cache(maxsize=2048)
def _facts(kind: str, seed: int, index: int, version: int) -> Facts:
    """Drawn again if it would repeat a question of the same sheet."""
    earlier = [_facts(kind, seed, i, version) for i in range(index - index % MAX_COUNT, index)]
    alike = operator.eq if version == 1 else KINDS[kind].alike
    for attempt in count():
        facts = KINDS[kind].draw(Draws(f"{kind}/{seed}", index, attempt, version=version))
        gives_up = version == 1 and attempt == _LAST_ATTEMPT_IN_VERSION_1
        if gives_up or not any(alike(facts, other) for other in earlier):
            break
    return facts
