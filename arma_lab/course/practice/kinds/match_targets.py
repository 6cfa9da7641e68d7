"""The models whose ACF is to be matched, and where the roots start.

Every root is within the window, and far enough from the circle for a hand or the arrow keys
to find it.
"""

from functools import cache
from itertools import product

from arma_core import ARMA, Floats
from arma_lab.course.practice import matching
from arma_lab.course.practice.draws import Draws, signed
from arma_lab.course.practice.question import Facts
from arma_lab.course.practice.wording import from_inverse_roots

# Odd thresholds, so that no rounding error can decide a draw.
_SAME_TARGET, _FAIR_START = 0.0513, 0.0987
_PAIR_START, _REAL_START = ARMA((0, -0.3)), ARMA((0, 0.25))


def draw(draws: Draws) -> Facts:
    if draws.version == 1:
        return _draw_version_1(draws)
    variant = draws.deal(["ar", "ma", "real", "pair", "arma"])
    target = draws.pick(targets()[variant])
    starts = [start for start in _starts(variant) if _gap(start, target) > _FAIR_START]
    return Facts(variant, target, draws.pick(starts))


def alike(one: Facts, other: Facts) -> bool:
    """Whether the answer to one would pass for the other, wherever the roots start."""
    same_orders = (one.model.p, one.model.q) == (other.model.p, other.model.q)
    return same_orders and _gap(one.model, other.model) < _SAME_TARGET


@cache
def targets() -> dict[str, list[ARMA]]:
    """By variant. Built on first use, since every page imports the kinds."""
    ar, ma = signed(*_hundredths(40, 75)), signed(0.4, 0.5, 0.6, 0.7)
    real = product(signed(*_hundredths(60, 75)), signed(0.4, 0.5))
    pairs = product(signed(*_hundredths(30, 115, 5)), _hundredths(30, 55, 5))
    mixed = product(signed(*_hundredths(40, 75, 5)), ma)
    return {
        "ar": [ARMA([phi]) for phi in ar],
        "ma": [ARMA(theta=[theta]) for theta in signed(*_hundredths(40, 75, 5))],
        "real": [from_inverse_roots(roots) for roots in real if abs(roots[0] - roots[1]) > 0.195],
        # Nearer the real axis a pair makes no wave that eight lags could show.
        "pair": [ARMA((a, -b)) for a, b in pairs if a**2 < 2.47 * b],
        "arma": [ARMA([phi], [theta]) for phi, theta in mixed if abs(phi + theta) > 0.225],
    }


def _starts(variant: str) -> list[ARMA]:
    if variant in ("ar", "ma"):
        return [from_inverse_roots(**{variant: [x]}) for x in signed(0.4, 0.8)]
    if variant == "arma":
        return [ARMA([x], [x]) for x in signed(0.4)]
    return [_PAIR_START if variant == "pair" else _REAL_START]


def _hundredths(first: int, last: int, step: int = 1) -> list[float]:
    return [n / 100 for n in range(first, last + 1, step)]


@cache
def _acf(model: ARMA) -> Floats:
    return model.acf(matching.LAGS)


def _gap(one: ARMA, other: ARMA) -> float:
    return float(abs(_acf(one) - _acf(other)).max())


def _draw_version_1(draws: Draws) -> Facts:
    variant = draws.deal(["ar", "ma", "real", "pair"])
    if variant == "pair":
        phi = draws.pick(signed(0.4, 0.6, 0.8, 1)), draws.pick([-0.4, -0.5, -0.6])
        return Facts(variant, ARMA(phi), _PAIR_START)
    if variant == "real":
        side = draws.pick([1, -1])
        roots = side * draws.pick([0.7, 0.75]), -side * draws.pick([0.4, 0.5])
        return Facts(variant, from_inverse_roots(roots), _REAL_START)
    sizes = signed(0.4, 0.5, 0.6, 0.7, 0.75)
    root = draws.pick(sizes if variant == "ar" else sizes[:6])
    start = draws.pick([x for x in signed(0.4, 0.8) if abs(x - root) > 0.25])
    target, first = (from_inverse_roots(**{variant: [x]}) for x in (root, start))
    return Facts(variant, target, first)
