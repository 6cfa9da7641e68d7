"""One verdict on whether a series is stationary, from four tests and its slope.

The limits here are held by simulation, in benchmarks/diagnosis.py.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from arma_core import checks
from arma_core.checks import Floats
from arma_core.extremes import extreme_places, without_extremes
from arma_core.sample import sample_acf
from arma_core.unit_roots import UnitRootTest, adf, kpss
from arma_core.variation import constant_value

Verdict = Literal[
    "stationary",
    "line",
    "unit root",
    "trend",
    "shift",
    "outlier",
    "unclear",
    "conflict",
    "too short",
    "exact",
]

FEWEST_TO_TELL = 30
_FEWEST_TO_BE_SURE, _LONG = 50, 100
_USUAL, _STRICT, _STRICTEST = 0.05, 0.01, 0.0002
_FLAT, _SLOPED, _CLEARLY_SLOPED, _STEEP, _VERY_STEEP = 1.6, 2.6, 4, 9, 12
"""Sizes of the slope's t ratio."""
_MEMORY = 6
_RETURNS_AFTER_A_SHIFT = -5
"""ADF's limit when the best place for a shift has been searched for. It errs on the strict side."""

_CLEAR: dict[Verdict, str] = {
    "stationary": "{} looks stationary.",
    "line": "{} looks stationary round a line.",
    "unit root": "{} wanders: it has a unit root, or a root very near 1.",
    "trend": "{} has a trend, though the tests cannot tell whether it wanders or keeps to a line.",
    "exact": "{} has too little randomness for the tests.",
}
_WEAK: dict[Verdict, str] = {
    "stationary": "{} may well be stationary, but the evidence is weak.",
    "line": "{} may well be stationary round a line, but the evidence is weak.",
    "unit root": "{} may have a unit root, but the evidence is weak.",
    "trend": "{} seems to have a trend, but the evidence is weak.",
    "shift": "{} seems to shift once to a new level, so the tests are weak evidence.",
    "outlier": "{} has an extreme value that sways the tests, so they are weak evidence.",
    "unclear": "{} could be stationary or not: the evidence is too weak to tell.",
    "conflict": "{} gets opposite answers from the tests, so the evidence is weak.",
    "too short": "{} has too few values to tell whether it is stationary.",
}


@dataclass(frozen=True)
class TrendDiagnosis:
    """The result of `diagnose_trend`.

    Attributes:
        verdict: "stationary"; "line", for stationary round a line; "unit root"; "trend", for one of
            the last two; "shift", for one sudden change of level; "outlier", if an extreme value
            changes the answer; "unclear", if no test rejects; "conflict", if both do; "too short";
            or "exact", for a series with too little randomness.
        is_clear: Whether the evidence is strong. If not, the verdict is only the likeliest one.
        wants_difference: Whether to take a difference. On weak evidence this is a best guess. It is
            also true round a line, since an ARIMA has no other way to remove one.
        deciding: The `trend` of the two tests that decided: "ct" if the series slopes, or "c".
        tests: Those that could be run, by name and trend, such as ("ADF", "ct").

    Example:
        >>> found = diagnose_trend(0.2 * np.arange(100) + ARMA().simulate(100))
        >>> found.verdict, found.is_clear, found.deciding
        ('line', True, 'ct')
    """

    verdict: Verdict
    is_clear: bool
    wants_difference: bool
    deciding: str
    tests: Mapping[tuple[str, str], UnitRootTest]

    def sentence(self, subject: str = "The series") -> str:
        """The verdict in words, with how sure it is.

        Parameters:
            subject: What to call the series, in the singular.

        Example:
            >>> diagnose_trend(ARMA().simulate(20)).sentence()
            'The series has too few values to tell whether it is stationary.'
        """
        return (_CLEAR if self.is_clear else _WEAK)[self.verdict].format(subject)


def diagnose_trend(y: ArrayLike, *, differenced: bool = False) -> TrendDiagnosis:
    """Whether y is stationary, stationary round a line, or has a unit root, and how sure that is.

    It runs `adf` and `kpss` as they are by default, with a line if the series slopes. Two tests
    that agree at 5% are not enough for a clear verdict, since near a unit root they often agree on
    the wrong one. Fewer than 30 values get no verdict. It does not look for a season.

    Parameters:
        y: The series. NaN is a missing value.
        differenced: Whether y is a difference already. Another then takes more evidence.

    Example:
        >>> [diagnose_trend(ARMA(phi=phi).simulate(300, seed=1)).verdict for phi in (0.5, 1)]
        ['stationary', 'unit root']
    """
    values = checks.series(y, "y", allow_missing=True)
    found = _diagnosed(values, differenced)
    if found.verdict == "exact" or not extreme_places(values):
        return found
    cleaned = _diagnosed(without_extremes(values), differenced)
    if cleaned.verdict == found.verdict:
        return replace(
            cleaned,
            deciding=found.deciding,
            tests=found.tests,
            is_clear=found.is_clear and cleaned.is_clear,
        )
    return TrendDiagnosis("outlier", False, cleaned.wants_difference, found.deciding, found.tests)


def _diagnosed(values: Floats, differenced: bool) -> TrendDiagnosis:
    seen = values[~np.isnan(values)]
    if len(seen) < 4:
        return TrendDiagnosis("too short", False, False, "c", {})
    if constant_value(seen) is not None:
        return TrendDiagnosis("exact", True, False, "c", {})
    values = np.ldexp(values, -np.frexp(np.abs(seen).max())[1])
    values -= np.nanmin(values)  # exact for close values, so a large level costs no digits
    sample, tests = _Sample(values / np.nanmax(values)), _tests(values)
    deciding = "ct" if sample.slope > _SLOPED else "c"
    pair = [tests[name, deciding] for name in ("ADF", "KPSS") if (name, deciding) in tests]
    verdict: Verdict
    if len(seen) < FEWEST_TO_TELL:
        verdict, is_clear = "too short", False
    elif len(pair) < 2:
        verdict, is_clear = "exact", True
    else:
        verdict, is_clear = _judged(sample, *pair)
        if verdict not in ("stationary", "unclear") and _shifts_once(sample):
            verdict, is_clear = "shift", False
    has_root = len(pair) == 2 and pair[1].p_value < _USUAL <= pair[0].p_value
    wants = _wants(verdict, sample, is_reluctant=differenced and not has_root)
    return TrendDiagnosis(verdict, is_clear, wants, deciding, tests)


class _Sample:
    """The gaps are closed up: a wandering series still wanders, and one that returns still does."""

    def __init__(self, values: Floats) -> None:
        times = np.flatnonzero(~np.isnan(values))
        self.seen, self.count, centred = values[times], len(times), times - times.mean()
        self.round_level = self.seen - self.seen.mean()
        rise = centred @ self.round_level / (centred @ centred)
        self.round_line = self.round_level - rise * centred
        self.is_line = np.abs(self.round_line).max() < 1e-9
        # Correlated errors make a slope less sure: an AR(1) multiplies its variance by this.
        r = max(_first_correlation(self.round_line), 0)
        variance = self.round_line @ self.round_line / (self.count - 2) * (1 + r) / (1 - r)
        self.slope = abs(float(rise)) * math.sqrt(centred @ centred / max(variance, 1e-30))

    @property
    def correlations(self) -> Floats:
        return sample_acf(self.seen, min(_MEMORY, max(self.count // 10, 1)))[1:]


def _tests(values: Floats) -> dict[tuple[str, str], UnitRootTest]:
    found = {}
    in_a_row = np.isfinite(np.diff(values)).sum() >= 0.5 * np.isfinite(values).sum()
    for trend in ("c", "ct"):
        with suppress(ValueError):
            found["ADF", trend] = adf(
                values if in_a_row else values[~np.isnan(values)], None, trend
            )
        with suppress(ValueError):
            found["KPSS", trend] = kpss(values, None, trend)
    return found


def _judged(sample: _Sample, first: UnitRootTest, second: UnitRootTest) -> tuple[Verdict, bool]:
    """`first` is ADF, and `second` KPSS."""
    slopes, wanders = sample.slope > _SLOPED, second.p_value < _USUAL
    if first.p_value < _USUAL:
        if not wanders or _is_excused(sample, first, second):
            is_clear = not wanders and _returns_beyond_doubt(sample, first, second.lags)
            return "line" if slopes else "stationary", is_clear
    elif second.p_value < _STRICT and _rules_out_a_root_of_95(sample):
        return "unit root", True
    if sample.slope > (_STEEP if sample.count >= _LONG else _VERY_STEEP):
        return "trend", True
    if first.p_value < _USUAL:
        return "conflict", False
    return "unit root" if wanders else "trend" if slopes else "unclear", False


def _returns_beyond_doubt(sample: _Sample, first: UnitRootTest, lags: int) -> bool:
    """ADF rejects too often in a short sample, and with an MA part unless it has enough lags."""
    if sample.count < _FEWEST_TO_BE_SURE or _FLAT <= sample.slope <= _CLEARLY_SLOPED:
        return False
    is_long = sample.count >= _LONG * (2 if sample.slope > _SLOPED else 1)
    if first.p_value >= (_STRICT if is_long else _STRICTEST):
        return False
    try:
        again = adf(sample.seen, max(first.lags, lags), "ct" if sample.slope > _SLOPED else "c")
    except ValueError:
        return False
    return again.p_value < _USUAL


def _is_excused(sample: _Sample, first: UnitRootTest, second: UnitRootTest) -> bool:
    """KPSS uses few lags, so it rejects too many series that are stationary but persistent."""
    if first.p_value >= _STRICT:
        return False
    errors = sample.round_line if sample.slope > _SLOPED else sample.round_level
    r, lags = max(_first_correlation(errors), 0), np.arange(1, second.lags + 1)
    allowed_for = 1 + 2 * (1 - lags / (second.lags + 1)) @ r**lags
    corrected = second.statistic * allowed_for * (1 - r) / (1 + r)
    return second.p_value >= _STRICT or corrected < second.critical_values[_USUAL]


def _rules_out_a_root_of_95(sample: _Sample) -> bool:
    """Whether ADF's statistic is above nearly all that φ = 0.95 gives at this length."""
    try:
        return adf(sample.seen, None, "ct").statistic > 0.6 - math.sqrt(sample.count / 42)
    except ValueError:
        return False


def _shifts_once(sample: _Sample) -> bool:
    """Whether two levels fit far better than a line, and the series keeps close to them."""
    before = np.arange(1, sample.count)
    gains = sample.round_level.cumsum()[:-1] ** 2 * sample.count / (before * before[::-1])
    place = int(np.argmax(gains)) + 1
    errors = np.concatenate([part - part.mean() for part in np.split(sample.seen, [place])])
    if errors @ errors > 0.9 * (sample.round_line @ sample.round_line):
        return False
    try:
        return adf(errors).statistic < _RETURNS_AFTER_A_SHIFT
    except ValueError:
        return False


def _wants(verdict: Verdict, sample: _Sample, *, is_reluctant: bool) -> bool:
    if verdict == "stationary":
        return False
    if sample.is_line:
        return True
    if is_reluctant:
        return sample.slope > (_CLEARLY_SLOPED if verdict == "line" else _STEEP)
    if verdict == "line" or sample.slope > (_CLEARLY_SLOPED if verdict == "too short" else _SLOPED):
        return True
    # A cycle soon turns the correlations negative, and a wandering level does not.
    r = sample.correlations
    return bool(r.min() > 0 and (verdict in ("unit root", "conflict", "shift") or r[0] > 0.5))


def _first_correlation(errors: Floats) -> float:
    return float(errors[1:] @ errors[:-1] / max(float(errors @ errors), 1e-300))
