"""The kinds of question, and which question a link stands for."""

import operator
from functools import lru_cache
from itertools import count

from arma_lab.course.practice.draws import VERSIONS, Draws, shuffled
from arma_lab.course.practice.kinds import (
    band,
    cancel,
    causal,
    estimates,
    forecast,
    lag,
    match,
    mean,
    moments,
    name,
    psi,
    seasons,
    stationary,
    sums,
    trends,
    twin,
)
from arma_lab.course.practice.question import Facts, Kind, Question

_MODULES = (name, causal, match, mean, moments, psi, twin, cancel, sums, forecast, stationary, band)
# For the early lessons, whose readers have not met the rest yet.
_STARTERS = (lag.KIND, moments.OF_MA, moments.OF_AR, causal.OF_AR)
_WITH_DATA = (
    estimates.BY_MOMENTS,
    estimates.CRITERIA,
    trends.FORECASTS,
    trends.TESTS,
    seasons.ACF,
    seasons.FORECASTS,
)
KINDS: dict[str, Kind] = {
    kind.key: kind for kind in (*(m.KIND for m in _MODULES), *_STARTERS, *_WITH_DATA)
}
MIXED = "mixed"
TITLES = {key: kind.title for key, kind in KINDS.items()} | {MIXED: "A mix from the ARMA lessons"}
MAX_COUNT = 30

# Spelled out, so that a new kind does not change the mixed sets already handed out.
_IN_THE_MIX = (
    *("name", "causal", "match", "mean", "moments", "psi"),
    *("twin", "cancel", "sum", "forecast", "stationary", "band"),
)
_LAST_ATTEMPT_IN_VERSION_1 = 39


def drawn(kind: str, seed: int, number: int, version: int = 1) -> tuple[Kind, Facts]:
    """Question `number`, counted from 1, of the set that `kind`, `seed` and `version` name."""
    if version not in VERSIONS:
        raise ValueError(f"version must be one of {VERSIONS}, not {version!r}")
    index = number - 1
    if kind == MIXED:
        index, place = divmod(index, len(_IN_THE_MIX))
        kind = shuffled(_IN_THE_MIX, f"{MIXED}/{seed}/{index}")[place]
    return KINDS[kind], _facts(kind, seed, index, version)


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
