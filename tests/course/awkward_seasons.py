"""Seeded models with differences and a season, and what exact arithmetic says of them."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from tests.course.awkward import INSIDE, ON, OUTSIDE, expanded

# As in `awkward`. Some are in the ring of a seasonal factor below, and some are nearly so.
ORDINARY = [*OUTSIDE, *ON, *ON, *INSIDE[:3], "-.99", ".97", "0 .25", "1 1", "0 0 0 -1", "-1 .95"]
SEASONAL = ["-1", "-1", "1", "-.5", ".5", "-.55", "-.95", "-.25", "-.0625", "-2", "-16", "-1 .5"]


def stretched(polynomial, season):
    terms = [Fraction(0)] * (season * (len(polynomial) - 1) + 1)
    terms[::season] = polynomial
    return terms


def product(*polynomials):
    result = [Fraction(1)]
    for polynomial in polynomials:
        terms = [Fraction(0)] * (len(result) + len(polynomial) - 1)
        for power, weight in enumerate(polynomial):
            for lag, value in enumerate(result if weight else ()):
                terms[power + lag] += weight * value
        result = terms
    return result


def divided(top, bottom):
    """The quotient and the remainder."""
    rest, quotient = list(top), []
    while len(rest) >= len(bottom):
        quotient.insert(0, weight := rest[-1] / bottom[-1])
        for power, value in enumerate(bottom if weight else (), len(rest) - len(bottom)):
            rest[power] -= weight * value
        rest.pop()
    while rest and not rest[-1]:
        rest.pop()
    return quotient, rest


def common(first, second):
    """The greatest common divisor, by Euclid's algorithm."""
    while second:
        first, second = second, divided(first, second)[1]
    return [value / first[0] for value in first]


def times_in(polynomial, factor):
    quotient, rest = divided(polynomial, factor)
    return 0 if rest else 1 + times_in(quotient, factor)


def inverse_roots(factors, season=1):
    own = [root for f in factors for root in np.roots(np.array(expanded([f]), float))]
    turns = np.exp(2j * np.pi * np.arange(season) / season)
    return [complex(root) ** (1 / season) * turn for root in own for turn in turns]


def without(roots, others):
    left = list(roots)
    for other in others:
        if same := [root for root in left if abs(root - other) < 1e-9]:
            left.remove(same[0])
    return left


@dataclass(frozen=True)
class KnownSeasonal:
    ar: tuple[str, ...] = ()
    ma: tuple[str, ...] = ()
    d: int = 0
    seasonal_ar: tuple[str, ...] = ()
    seasonal_ma: tuple[str, ...] = ()
    sd: int = 0
    season: int = 12
    c: float = 0

    @property
    def query(self):
        def listed(factors, sign):
            return ",".join(repr(float(sign * value)) for value in expanded(factors)[1:])

        return (
            f"phi={listed(self.ar, -1)}&theta={listed(self.ma, 1)}&d={self.d}&sd={self.sd}"
            f"&sphi={listed(self.seasonal_ar, -1)}&stheta={listed(self.seasonal_ma, 1)}"
            f"&season={self.season}&c={self.c}"
        )

    def _side(self, ordinary, seasonal):
        return product(expanded(ordinary), stretched(expanded(seasonal), self.season))

    @cached_property
    def differences(self):
        return self._side(["-1"] * self.d, ["-1"] * self.sd)

    @cached_property
    def own_ar(self):
        """Without the differences."""
        return self._side(self.ar, self.seasonal_ar)

    @cached_property
    def whole_ar(self):
        return product(self.own_ar, self.differences)

    @cached_property
    def whole_ma(self):
        return self._side(self.ma, self.seasonal_ma)

    @cached_property
    def shared(self):
        return common(self.whole_ar, self.whole_ma)

    @cached_property
    def lowest_terms(self):
        return [divided(side, self.shared)[0] for side in (self.whole_ar, self.whole_ma)]

    @cached_property
    def own_ar_roots(self):
        return inverse_roots(self.ar) + inverse_roots(self.seasonal_ar, self.season)

    @cached_property
    def ar_roots(self):
        return self.own_ar_roots + [1 + 0j] * self.d + inverse_roots(["-1"] * self.sd, self.season)

    @cached_property
    def ma_roots(self):
        return inverse_roots(self.ma) + inverse_roots(self.seasonal_ma, self.season)

    def psi(self, last):
        ar, weights = self.whole_ar, []
        for value in (self.whole_ma + [0] * last)[: last + 1]:
            terms = zip(ar[1:], weights[::-1], strict=False)
            weights.append(value - sum(a * weight for a, weight in terms if a))
        return np.array(weights, float)


def _draw(rng):
    def some(pool, most):
        return [str(factor) for factor in rng.choice(pool, rng.integers(most + 1))]

    ar, ma = some(OUTSIDE if rng.random() < 0.6 else ORDINARY, 1), some(ORDINARY, 2)
    seasonal_ar, seasonal_ma = some(SEASONAL, 1), some(SEASONAL, 1)
    kind = rng.choice(["any", "any", "shared", "shared ring", "two rings"])
    if kind == "shared":
        ma = [*ma[:1], *ar]
    elif kind == "shared ring":
        seasonal_ma = seasonal_ar
    elif kind == "two rings" and "-1 .5" not in seasonal_ma:
        seasonal_ma = [*seasonal_ma, "-1"]
    d, sd, c = rng.choice([0, 0, 1, 1, 2]), rng.integers(2), rng.choice([0, 0, 1.5])
    season = rng.choice([2, 3, 4, 4, 4, 7, 12, 12, 52, 60])
    sides = map(tuple, (ar, ma)), map(tuple, (seasonal_ar, seasonal_ma))
    return KnownSeasonal(*sides[0], int(d), *sides[1], int(sd), int(season), float(c))


def drawn(count, seed):
    rng = np.random.default_rng(seed)
    return [_draw(rng) for _ in range(count)]


MODELS = [
    *(
        KnownSeasonal(ma=ma, d=d, seasonal_ma=ring, sd=sd, season=4, c=c)
        for ma in ((), ("-1",), ("-1", "-1"), ("1",), ("-.99",))
        for ring in ((), ("-1",), ("-.95",))
        for d, sd, c in ((1, 0, 0), (1, 0, 1), (2, 0, 0), (0, 1, 0), (1, 1, 0), (2, 1, 1))
    ),
    *(
        KnownSeasonal(seasonal_ar=(ar,), seasonal_ma=(ma,), season=season, c=c)
        for ar, ma in (("-.5", "-.5"), ("-1", "-1"), ("-2", "-2"), ("-.5", "-2"), ("-.9", "-.3"))
        for season, c in ((4, 0), (12, 1))
    ),
    KnownSeasonal(ma=("-.5",), seasonal_ar=("-.0625",), season=4),
    KnownSeasonal(ma=("-1",), seasonal_ar=("-1",), season=60),
    KnownSeasonal(("-.5",), ("-.5",), seasonal_ar=("-.8", ".5"), season=60),
    KnownSeasonal(ma=("-.4",), d=1, seasonal_ma=("-.6",), sd=1),
    *drawn(150, 0),
]
CASES = [(m, m.query) for m in MODELS if m.d or m.sd or m.seasonal_ar or m.seasonal_ma]
