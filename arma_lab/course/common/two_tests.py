"""The ADF and KPSS tests side by side, and what they say together."""

from arma_core import Floats, UnitRootTest, adf, kpss
from arma_lab.formulas.numbers import LEVEL, p_value_words, plain
from arma_lab.scenes.view import Block, Table, Text

_READINGS = {
    (True, False): "Both tests point to a stationary series.",
    (False, True): "Both tests point to a series that is not stationary, and needs a difference.",
    (False, False): "Neither test rejects, so these data cannot settle it. Judge by the plot.",
    (True, True): (
        "Both tests reject, so they disagree. Strong persistence, a trend or a sudden shift can do "
        "that."
    ),
}


def two_tests(y: Floats, title: str, caveat: str = "") -> list[Block]:
    try:
        first, second = adf(y), kpss(y)
    except ValueError:
        line = "The ADF and KPSS tests need more values in a row, and some randomness in them."
        return [Text("tests-verdict", [line])]
    rows = [_row("ADF", "has a unit root", first), _row("KPSS", "is stationary", second)]
    header = ["test", "assumes that the series", "statistic", "lags", "p-value", "at 5%"]
    reading = _READINGS[first.p_value < LEVEL, second.p_value < LEVEL]
    return [
        Table("tests", header, rows, title, span=8),
        Text("tests-verdict", [f"{reading} {caveat}".strip()], span=4),
    ]


def _row(name: str, null: str, test: UnitRootTest) -> list[str]:
    outcome = "rejected" if test.p_value < LEVEL else "not rejected"
    chance = p_value_words(test.p_value).removeprefix("p ").removeprefix("= ")
    return [name, null, plain(test.statistic), str(test.lags), chance, outcome]
