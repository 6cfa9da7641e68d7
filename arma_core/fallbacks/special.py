"""Tails and quantiles of distributions, and the zeta function."""

import math
from statistics import NormalDist
from typing import Any

import numpy as np

ndtr = np.vectorize(lambda z: math.erfc(-z / math.sqrt(2)) / 2, otypes=[float])
ndtri = np.vectorize(NormalDist().inv_cdf, otypes=[float])


def chdtrc(df: int, x: float) -> float:
    """For whole degrees of freedom, as a finite sum."""
    if x <= 0:
        return 1.0
    powers = (k + df % 2 / 2 for k in range(df // 2))
    terms = (math.exp(p * math.log(x / 2) - x / 2 - math.lgamma(p + 1)) for p in powers)
    return sum(terms) + df % 2 * math.erfc(math.sqrt(x / 2))


def fdtrc(top: int, bottom: int, ratio: float) -> float:
    """The upper tail of F, from whichever side of the incomplete beta function converges."""
    a, b, odds = bottom / 2, top / 2, ratio * (top / bottom)
    if not 0 < odds < math.inf:
        return math.nan if math.isnan(odds) else float(odds <= 0)
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    part = math.exp(b * math.log(odds) - (a + b) * math.log1p(odds) - log_beta)
    depth = 60 + 6 * math.isqrt(min(top, bottom))
    if odds * (a + 1) > b + 1:
        return float(part * _beta_fraction(a, b, 1 / (1 + odds), depth) / a)
    return float(1 - part * _beta_fraction(b, a, odds / (1 + odds), depth) / b)


def zeta(s: float) -> float:
    """By the Euler–Maclaurin formula."""
    n = 40
    total = sum(k**-s for k in range(1, n)) + n ** (1 - s) / (s - 1) + n**-s / 2
    term = s * n ** (-s - 1)
    for k, weight in enumerate((1 / 12, -1 / 720, 1 / 30240, -1 / 1209600)):
        total += weight * term
        term *= (s + 2 * k + 1) * (s + 2 * k + 2) / n**2
    return float(total)


def stdtrit(df: float, p: Any) -> Any:
    """For p up to ½, by Newton's method on the log of the tail against asinh t."""
    p = np.asarray(p, float)
    log_beta = math.lgamma(df / 2) + math.lgamma(0.5) - math.lgamma((df + 1) / 2)
    u = np.arcsinh(-ndtri(p))
    for _ in range(50):
        t = np.sinh(u)
        density = np.exp(-log_beta - (df + 1) / 2 * np.log1p(t * t / df)) / math.sqrt(df)
        is_far = t * t * (df + 2) > 3 * df
        a, b = np.where(is_far, df / 2, 0.5), np.where(is_far, 0.5, df / 2)
        part = t * density * _beta_fraction(a, b, np.where(is_far, df, t * t) / (df + t * t))
        tail = np.where(is_far, part / df, 0.5 - part)
        step = np.log(tail / p) * tail / (density * np.cosh(u))
        u = u + step
        if np.abs(step).max(initial=0) < 1e-9:
            break
    return -np.sinh(u)


def _beta_fraction(a: Any, b: Any, x: Any, depth: int = 24) -> Any:
    """The continued fraction of the incomplete beta function, from its far end."""
    value = 1.0
    for m in range(depth, 0, -1):
        value = 1 - (a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)) / value
        value = 1 + m * (b - m) * x / ((a + 2 * m - 1) * (a + 2 * m)) / value
    return 1 / (1 - (a + b) * x / (a + 1) / value)
