"""Seeded models of the kinds that make a sentence false, multiplied out from known factors."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from arma_lab.course.catalogue import SCENES

# Each factor is 1 + a z (+ b z²), by where its roots lie. Some have zeros, or a mirror image.
OUTSIDE = ["-.5", ".5", "-.8", ".4", "-.95", "-.3", "-1 .5", ".6 .4", "0 .64", "-1.9 .95"]
ON = ["-1", "1", "-1 1", "0 1"]
INSIDE = ["-2", "2", "-1.25", "2.5", "-1.05", "-2 2", "1.5 2.5", "0 1.5625"]
MIRRORS = {"-.5": "-2", ".5": "2", "-.8": "-1.25", ".4": "2.5", "-1 .5": "-2 2", ".6 .4": "1.5 2.5"}


def expanded(factors):
    product = np.array([Fraction(1)])
    for factor in factors:
        product = np.convolve(product, [1, *map(Fraction, factor.split())])
    return list(product)


@dataclass(frozen=True)
class Known:
    """A model, with what follows from the way that it was built."""

    ar: tuple[str, ...]
    ma: tuple[str, ...]
    c: float = 0
    sigma2: float = 1
    trailing_zero: bool = False

    @property
    def phi(self):
        return [float(-value) for value in expanded(self.ar)[1:]] + [0.0] * self.trailing_zero

    @property
    def theta(self):
        return [float(value) for value in expanded(self.ma)[1:]]

    @property
    def ar_left(self):
        return list((Counter(self.ar) - Counter(self.ma)).elements())

    @property
    def is_causal(self):
        return set(self.ar) <= set(OUTSIDE)

    @property
    def has_trend(self):
        return bool(self.c) and "-1" in self.ar

    def psi(self, last):
        """In fractions, so that a zero is a zero."""
        ar, weights = expanded(self.ar), []
        for value in (expanded(self.ma) + [0] * last)[: last + 1]:
            weights.append(value - sum(a * w for a, w in zip(ar[1:], weights[::-1], strict=False)))
        return weights

    def query(self, scene):
        """The link to this model, or None if the scene's controls cannot reach it."""
        controls = {control.key: control for control in SCENES[scene].controls}
        parts = []
        for key in ("phi", "theta"):
            values = getattr(self, key)
            if len(values) > (controls[key].orders[1] if key in controls else 0):
                return None
            parts += [f"{key}={','.join(map(repr, values))}"] * (key in controls)
        return "&".join([*parts, f"c={self.c}", f"sigma2={self.sigma2}"])


def _draw(rng):
    def some(pool, most):
        return [str(factor) for factor in rng.choice(pool, rng.integers(most + 1))]

    anywhere, most = OUTSIDE + ON + INSIDE, rng.integers(1, 3)
    ar = some(OUTSIDE if rng.random() < 0.7 else anywhere, most)
    ma = some(anywhere, most)
    kind = rng.choice(["plain", "shared", "mirrored", "AR", "MA"])
    if kind == "shared":
        shared = str(rng.choice(anywhere + ON))
        ar, ma = [*ar[:1], shared], [*ma[:1], shared]
    elif kind == "mirrored":
        outer = str(rng.choice(list(MIRRORS)))
        ar, ma = [*ar[:1], outer], [*ma[:1], MIRRORS[outer]]
    elif kind != "plain":
        ar, ma = (ar, []) if kind == "AR" else ([], ma)
    c, sigma2 = rng.choice([0, 0, 1, -2.5, 4000.5, 987654.3]), rng.choice([1, 1, 0.3, 2.5])
    return Known(tuple(ar), tuple(ma), float(c), float(sigma2), rng.random() < 0.1)


_RNG = np.random.default_rng(0)
MODELS = [
    *(Known((f,), (f,), c) for f in ("-1", "1", "-2", "-.5", "-1 1") for c in (0, 1)),
    *(Known((outer,), (inner,)) for outer, inner in MIRRORS.items()),
    Known(("-.5", ".5"), ()),
    Known(("-1", "-.5"), ("-.5",), 1),
    Known(("-1", "-2"), ("-1",)),
    Known(("-1.05",), ()),
    Known((), ("1", ".5")),
    *(_draw(_RNG) for _ in range(170)),
]


def reachable(scene):
    """Each model that the scene can show, with its link."""
    return [(model, query) for model in MODELS if (query := model.query(scene)) is not None]
