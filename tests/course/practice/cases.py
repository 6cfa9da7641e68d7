"""Questions to test, made once."""

from functools import cache

from arma_lab.course.practice import sets
from arma_lab.course.practice.draws import VERSIONS
from arma_lab.formulas import notation
from arma_lab.formulas.notation import PRESETS, Notation

SEEDS = range(200)
NOTATIONS = {key: preset for key, (_, preset) in PRESETS.items()}
NOTATIONS["inverse"] = Notation(sign="minus", roots="inverse")


@cache
def questions(kind, now):
    """The facts and the question, for each different first question of any version."""
    drawn = dict.fromkeys(sets.drawn(kind, seed, 1, v) for seed in SEEDS for v in VERSIONS)
    with notation.using(NOTATIONS[now]):
        return [(facts, chosen.pose(facts)) for chosen, facts in drawn]


def slips_of(question):
    return [why for part in question.parts for why in dict(getattr(part, "slips", ())).values()]


def all_said(question):
    texts = [*question.prompt, *question.on_paper, question.hint, *question.solution]
    for part in question.parts:
        texts += [*getattr(part, "options", ()), *getattr(part, "also_fair", {}).values()]
    return notation.worded(" ".join([*texts, *slips_of(question)]))
