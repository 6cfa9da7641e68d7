"""How often `diagnose_trend` is sure, and how often it is sure and wrong, on seeded samples."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from arma_core import ARMA, Floats, diagnose_trend

LENGTHS = (12, 24, 30, 50, 100, 200, 500)
SAMPLES = 1000


@dataclass(frozen=True)
class Truth:
    name: str
    right: tuple[str, ...]
    """The verdicts that are true of it."""
    draw: Callable[[int, int], Floats]
    """From a length and a count, one path to a row."""


def _ar(phi: float, slope: float = 0.0, theta: float = 0.0) -> Callable[[int, int], Floats]:
    def draw(n: int, count: int) -> Floats:
        paths = ARMA(phi, theta).simulate(n, seed=n, paths=count)
        return np.asarray(paths + slope * np.arange(n))

    return draw


_WANDERS, _LINE = ("unit root", "trend"), ("line", "trend")
TRUTHS = (
    Truth("random walk", _WANDERS, _ar(1)),
    Truth("random walk, drift 0.2", _WANDERS, _ar(1, 0.2)),
    Truth("ARIMA(0,1,1), θ = −0.5", _WANDERS, _ar(1, theta=-0.5)),
    Truth("ARIMA(0,1,1), θ = −0.8", _WANDERS, _ar(1, theta=-0.8)),
    *(Truth(f"AR(1), φ = {phi}", ("stationary",), _ar(phi)) for phi in (0, 0.5, 0.8, 0.9, 0.95)),
    Truth("0.2t + white noise", _LINE, _ar(0, 0.2)),
    Truth("0.05t + AR(1), φ = 0.6", _LINE, _ar(0.6, 0.05)),
    Truth("0.2t + AR(1), φ = 0.9", _LINE, _ar(0.9, 0.2)),
)


def shares(truth: Truth, n: int, samples: int) -> tuple[float, float]:
    """Of all the samples: those with a clear verdict that is right, and with one that is wrong."""
    found = map(diagnose_trend, truth.draw(n, samples))
    counts = Counter(each.verdict in truth.right for each in found if each.is_clear)
    return counts[True] / samples, counts[False] / samples


def main() -> None:
    print("Per cent of samples with a clear verdict that is wrong (and right)\n")
    print(f"| Truth | n = {' | '.join(map(str, LENGTHS))} |\n|---|{'---:|' * len(LENGTHS)}")
    for truth in TRUTHS:
        row = [shares(truth, n, SAMPLES) for n in LENGTHS]
        cells = (f"{100 * wrong:.1f} ({100 * right:.0f})" for right, wrong in row)
        print(f"| {truth.name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
