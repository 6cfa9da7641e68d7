"""Choosing the band for a question, and reading a bar against it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from arma_core import bartlett_band, white_noise_band
from arma_lab.course.common.panels import plot
from arma_lab.course.practice import wording
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts, Kind, Pick, Question, Slip, typed
from arma_lab.figures import Axis, Band, Bars, Limits, Role, axes
from arma_lab.formulas.numbers import tex
from arma_lab.formulas.working import given, square_root, total, worked
from arma_lab.scenes.view import Panel

_FLAT, _WIDENING = "The flat white-noise band", "Bartlett's widening band"
_AGAINST, _CHANCE, _PROVES = (
    "It is evidence against the claim",
    "It is in line with the claim",
    "It proves the claim",
)
_Z = 1.96
_LAGS = 6
_TALL = [(0.4,), (0.45,), (0.5, 0.3), (0.6, 0.3), (0.4, 0.3), (0.5, 0.35)]
_SMALL = signed(0.02, 0.04, 0.06, 0.08, 0.1)
# Odd thresholds, so that no rounding error can decide whether a draw is kept.
_CLEAR_OF_A_LIMIT, _ROOM_TO_SPARE = 0.0047, 0.0513
# The claim, and where the bar lies. Between the two bands, the choice of band decides.
_CASES = [
    *(("white noise", place) for place in ("inside", "between", "outside")),
    *(("cut-off", place) for place in ("between", "between", "outside")),
]


def _reach(n: float, earlier: Sequence[float]) -> float:
    return _Z * math.sqrt((1 + 2 * sum(r**2 for r in earlier)) / n)


def _draw(draws: Draws) -> Facts:
    claim, place = draws.deal(_CASES)
    while True:
        facts = _candidate(draws, claim, place)
        if _is_possible(facts.numbers[2:]):
            return facts


def _is_possible(bars: Sequence[float]) -> bool:
    """Whether a series could have this ACF, with room to spare."""
    lags = np.arange(len(bars) + 1)
    correlations = np.array([1, *bars])[abs(lags[:, None] - lags)]
    return bool(np.linalg.eigvalsh(correlations)[0] > _ROOM_TO_SPARE)


def _candidate(draws: Draws, claim: str, place: str) -> Facts:
    n = draws.pick([64, 100, 144, 225])
    first, *rest = draws.pick(_TALL)
    earlier = [draws.pick([1, -1]) * first, *rest]
    if claim == "white noise" and place != "between":
        earlier = [draws.pick(_SMALL) for _ in earlier]
    flat, wide = _reach(n, ()), _reach(n, earlier)
    low, high = {"inside": (0.05, flat), "between": (flat, wide), "outside": (wide, 0.4)}[place]
    sizes = [k / 100 for k in range(40) if min(k / 100 - low, high - k / 100) > _CLEAR_OF_A_LIMIT]
    bar = draws.pick(signed(*sizes))
    later = [draws.pick(_SMALL) for _ in range(_LAGS - len(earlier) - 1)]
    return Facts(claim, numbers=(n, len(earlier) + 1, *earlier, bar, *later))


def _alike(one: Facts, other: Facts) -> bool:
    """The later bars only fill the picture."""
    end = 2 + int(one.numbers[1])
    return (one.variant, one.numbers[:end]) == (other.variant, other.numbers[:end])


def _figure(n: int, bars: Sequence[float]) -> Panel:
    lags, widening = np.arange(1, _LAGS + 1), bartlett_band([1, *bars], n)[1:]
    marks = [
        Band.around_zero(lags, white_noise_band(n), "white-noise band"),
        Bars(lags, np.array(bars), Role.SAMPLE, "sample"),
        Limits(lags, np.outer([1, -1], widening), Role.PLAIN, "Bartlett's band", stepped=True),
    ]
    x = replace(axes.counting(1, _LAGS, "lag"), step=1)
    return plot("acf", "The sample ACF", marks, x, Axis(-0.65, 0.65, step=0.2), span=12, height=280)


def _reach_slips(n: int, earlier: Sequence[float], *, is_flat: bool) -> list[Slip]:
    counted = () if is_flat else earlier
    other = _reach(n, earlier if is_flat else ())
    slips = [
        (other, "**Using the wrong band for the question.** That is the reach of the other band."),
        (
            _reach(n, counted) / _Z,
            "**Mixing up a standard error and an interval.** A band reaches 1.96 standard errors.",
        ),
    ]
    if not is_flat:
        once = _Z * math.sqrt((1 + sum(r**2 for r in earlier)) / n)
        slips.append((once, "**Counting each squared correlation once.** Each counts twice."))
    return slips


def _verdict(*, is_outside: bool, bands_disagree: bool) -> Pick:
    side = "outside" if is_outside else "inside"
    if bands_disagree:
        name = "Using the wrong band for the question"
    else:
        name = "Overlooking a bar outside the band" if is_outside else "Reading noise as signal"
    misread = f"**{name}.** This bar lies {side} the band that belongs to the claim."
    no_proof = '**Taking "not rejected" for proof.** No bar can prove a claim.'
    answer, opposite = (_AGAINST, _CHANCE) if is_outside else (_CHANCE, _AGAINST)
    options = [_AGAINST, _CHANCE, _PROVES]
    return Pick("The bar", options, answer, {opposite: misread, _PROVES: no_proof})


def _pose(facts: Facts) -> Question:
    (n, k), bars = map(int, facts.numbers[:2]), facts.numbers[2:]
    earlier, bar, is_flat = bars[: k - 1], bars[k - 1], facts.variant == "white noise"
    reach = _reach(n, () if is_flat else earlier)
    is_outside, is_between = abs(bar) > reach, _reach(n, ()) < abs(bar) < _reach(n, earlier)
    if is_flat:
        claim, band, other, top = "white noise", _FLAT, _WIDENING, given(1)
        why = "White noise has no correlation at any lag, so the flat band applies."
    else:
        claim, band, other = f"an MA({k - 1})", _WIDENING, _FLAT
        top = given(1) + given(2) * total(given(r) ** 2 for r in earlier)
        why = (
            f"An MA({k - 1}) has real correlation before lag {k}, which makes the later bars "
            "scatter more widely. So Bartlett's band applies."
        )
    wrong_band = {other: f"**Using the wrong band for the question.** {why}"}
    known = wording.joined([f"$r_{i} = {tex(r)}$" for i, r in enumerate(bars[:k], start=1)])
    finding = (
        "outside that band, so it is evidence against the claim. Chance does that to about one bar "
        "in twenty"
        if is_outside
        else "inside that band, so it is in line with the claim. That does not prove it"
    )
    return Question(
        [
            f"A series of $n = {n}$ values has {known}. Someone claims that it is {claim}.",
            f"Which band tests that claim? How far from 0 does it reach at lag {k}? What does the "
            f"bar at lag {k} say?",
        ],
        [
            Pick("The band", [_FLAT, _WIDENING], band, wrong_band),
            typed("Its reach", reach, _reach_slips(n, earlier, is_flat=is_flat), 3),
            _verdict(is_outside=is_outside, bands_disagree=is_between),
        ],
        "A band shows what chance does if the claim is true, and reaches 1.96 standard errors. Ask "
        "whether the claim allows any real correlation at the earlier lags.",
        [
            why,
            f"At lag {k} it reaches ${worked(given(_Z) * square_root(top / given(n)), reach)}$.",
            f"The bar $r_{k} = {tex(bar)}$ lies {finding}.",
        ],
        [_figure(n, bars)],
    )


KIND = Kind("which-band", "Choose a band, and read a bar", _draw, _pose, _alike)
FINGERPRINTS = {"which-band": ("ed299fef1b3d", "ed299fef1b3d")}
