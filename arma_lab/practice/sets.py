"""The kinds of question, and which question a link stands for."""

from functools import lru_cache

from arma_lab.practice.draws import Draws, shuffled
from arma_lab.practice.kinds import (
    band,
    cancel,
    causal,
    forecast,
    match,
    mean,
    moments,
    name,
    psi,
    stationary,
    sums,
    twin,
)
from arma_lab.practice.question import Facts, Kind, Question

_MODULES = (name, causal, match, mean, moments, psi, twin, cancel, sums, forecast, stationary, band)
KINDS: dict[str, Kind] = {module.KIND.key: module.KIND for module in _MODULES}
MIXED = "mixed"
TITLES = {key: kind.title for key, kind in KINDS.items()} | {MIXED: "A mix of every kind"}
MAX_COUNT = 30

# Spelled out, so that a new kind does not change the mixed sets already handed out.
_IN_THE_MIX = (
    *("name", "causal", "match", "mean", "moments", "psi"),
    *("twin", "cancel", "sum", "forecast", "stationary", "band"),
)
_MOST_ATTEMPTS = 40


def drawn(kind: str, seed: int, number: int) -> tuple[Kind, Facts]:
    """Question `number`, counted from 1, of the set that `kind` and `seed` name."""
    index = number - 1
    if kind == MIXED:
        index, place = divmod(index, len(_IN_THE_MIX))
        kind = shuffled(_IN_THE_MIX, f"{MIXED}/{seed}/{index}")[place]
    return KINDS[kind], _facts(kind, seed, index)


def question(kind: str, seed: int, number: int) -> Question:
    """In the notation in force."""
    chosen, facts = drawn(kind, seed, number)
    return chosen.pose(facts)


@lru_cache(maxsize=2048)
def _facts(kind: str, seed: int, index: int) -> Facts:
    """Drawn again if it would repeat a question of the same sheet."""
    earlier = {_facts(kind, seed, i) for i in range(index - index % MAX_COUNT, index)}
    for attempt in range(_MOST_ATTEMPTS):
        facts = KINDS[kind].draw(Draws(f"{kind}/{seed}", index, attempt))
        if facts not in earlier:
            break
    return facts
