"""The ADF and KPSS tests side by side, and what a pair of them says."""

from collections.abc import Sequence
from typing import Literal

from arma_core import TrendDiagnosis
from arma_lab.formulas.numbers import LEVEL, p_value_words, plain
from arma_lab.scenes.view import Table

Finding = Literal["stationary", "unit root", "neither", "both"]

T_LIMIT = -1.66
ADF_LIMITS = {"c": -2.89, "ct": -3.45}
"""The 5% limits for 100 values: of an ordinary t ratio, and of ADF without a line and with one."""

_NULLS = {
    ("ADF", "c"): ("ADF", "has a unit root"),
    ("KPSS", "c"): ("KPSS", "is stationary"),
    ("ADF", "ct"): ("ADF with a line", "has a unit root"),
    ("KPSS", "ct"): ("KPSS with a line", "is stationary round a line"),
}
_FINDINGS: dict[tuple[bool, bool], Finding] = {
    (True, False): "stationary",
    (False, True): "unit root",
    (False, False): "neither",
    (True, True): "both",
}


def tests_table(found: TrendDiagnosis, trends: Sequence[str], title: str) -> Table:
    rows = []
    for key, words in _NULLS.items():
        if key[1] in trends and (test := found.tests.get(key)):
            outcome = "rejected" if test.p_value < LEVEL else "not rejected"
            chance = p_value_words(test.p_value).removeprefix("p ").removeprefix("= ")
            rows.append([*words, plain(test.statistic), str(test.lags), chance, outcome])
    header = ["test", "assumes that the series", "statistic", "lags", "p-value", "at 5%"]
    return Table("tests", header, rows, title, span=8)


def finding(found: TrendDiagnosis, trend: str) -> Finding | None:
    """What the pair with this trend points to, or which of them reject. None if one is missing."""
    first, second = (found.tests.get((name, trend)) for name in ("ADF", "KPSS"))
    return _FINDINGS[first.p_value < LEVEL, second.p_value < LEVEL] if first and second else None


def in_words(outcome: Finding, trend: str) -> str:
    """A clause, such as "both tests point to a unit root"."""
    stationary = "a stationary series" if trend == "c" else "a series that is stationary round it"
    return {
        "stationary": f"both tests point to {stationary}",
        "unit root": "both tests point to a unit root",
        "neither": "neither test rejects, so they settle nothing",
        "both": "both tests reject, so they disagree",
    }[outcome]
