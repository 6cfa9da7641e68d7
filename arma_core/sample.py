"""Sample autocorrelations and their bands. NaN in a series is a missing value."""

import math
import sys
from dataclasses import replace
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arma_core import checks, moments
from arma_core.checks import Floats
from arma_core.levinson import regressions
from arma_core.model import ARMA
from arma_core.polynomials import precise
from arma_core.randomness import sibling_seed
from arma_core.routines import correlate, irfft, next_fast_len, rfft
from arma_core.variation import require_variation

DRAWS_AT_ONCE = 100


def sample_acf(y: ArrayLike, n: int) -> Floats:
    """The sample autocorrelations r_0…r_n, where r_k = Σ(y_t − ȳ)(y_{t+k} − ȳ) / Σ(y_t − ȳ)².

    With gaps it follows R's `acf(y, na.action=na.pass)`. Each sum runs over the m_k pairs that were
    observed and is divided by m_k + k, which without gaps is the length at every lag. The result is
    kept within ±1, and is NaN at a lag with no pair.

    Parameters:
        y: The series. It must vary. NaN is a missing value.
        n: The last lag, below the length of y.

    Example:
        The deviations are ±1, and three products of −1 stand against four squares.

        >>> sample_acf([1, 3, 1, 3], 2)
        array([ 1.  , -0.75,  0.5 ])
    """
    values = checks.series(y, "y", allow_missing=True)
    ratios = product_ratios(values, n)
    if not np.isnan(values).any():
        return ratios
    pairs = pair_counts(values, n)
    scaled = np.clip(ratios * (pairs[0] / (pairs + np.arange(n + 1))), -1, 1)
    return np.where(pairs > 0, scaled, np.nan)


def product_ratios(values: Floats, n: int) -> Floats:
    """The sums of products at lags 0…n over the sum of squares, with no allowance for gaps."""
    deviations = _deviations(values)
    products = _lagged_products(deviations, _last_lag(n, len(values)))
    return np.asarray(products / products[0], dtype=float)


def pair_counts(y: ArrayLike, n: int) -> NDArray[np.int64]:
    """m_0…m_n: how many pairs of observed values lie k dates apart. Without gaps, m_k = T − k.

    Parameters:
        y: The series. NaN is a missing value.
        n: The last lag, below the length of y.

    Example:
        >>> pair_counts([5, 7, None, 6], 3).tolist()
        [3, 1, 1, 1]
    """
    seen = 1.0 * ~np.isnan(checks.series(y, "y", allow_missing=True))
    return np.rint(_lagged_products(seen, _last_lag(n, len(seen)))).astype(np.int64)


def sample_pacf(y: ArrayLike, n: int) -> Floats:
    """Partial autocorrelations at lags 0…n, from the Yule–Walker equations on `sample_acf`.

    They are always finite and within ±1. `pacf_of` says what a lag gets that gaps have spoilt.

    Parameters:
        y: The series. It must vary. NaN is a missing value.
        n: The last lag, below the length of y.

    Example:
        With r_1 = −3/4 and r_2 = 1/2, lag 2 has (r_2 − r_1²)/(1 − r_1²) = −1/7.

        >>> sample_pacf([1, 3, 1, 3], 2).round(4)
        array([ 1.    , -0.75  , -0.1429])
    """
    values = checks.series(y, "y", allow_missing=True)
    r = sample_acf(values, n)
    return pacf_of(r) if np.isnan(values).any() else np.concatenate([[1.0], moments.schur(r)])


def pacf_of(acf: ArrayLike) -> Floats:
    """The partial autocorrelations that go with an ACF, at the same lags 0…n.

    A lag gets 0 if its correlation is NaN. So does every lag from the first correlation that no
    series could have together with the earlier ones, which a sample with gaps can give.

    Parameters:
        acf: Autocorrelations from lag 0, where the value is 1.

    Example:
        The ACF φ^k is that of an AR(1), whose PACF cuts off.

        >>> pacf_of([1, 0.5, 0.25, 0.125])
        array([1. , 0.5, 0. , 0. ])
    """
    r = _from_lag_zero(acf)
    if np.isnan(r).any() or not np.all(np.abs(partials := moments.schur(r)) < 1):
        found = [step.partial for step in regressions(r)]
        partials = np.pad(found, (0, len(r) - 1 - len(found)))
    return np.concatenate([[1.0], partials])


def sample_acfs(model: ARMA, length: int, n: int, draws: int, seed: int = 0) -> Floats:
    """r_0…r_n of many simulated samples, one to a row. More draws keep the earlier ones.

    Parameters:
        model: The process that is sampled. A non-causal one gives its stationary solution.
        length: T, the length of each sample.
        n: The last lag, below `length`.
        draws: How many samples.
        seed: A whole number from 0 up. The same seed gives the same samples.

    Example:
        In white noise, r_1 has a standard deviation of about 1/√T.

        >>> r = sample_acfs(ARMA(), length=400, n=1, draws=1000)
        >>> r.shape, round(float(r[:, 1].std()), 2)
        ((1000, 2), 0.05)
    """
    draws = checks.whole_number(draws, "draws", minimum=1)
    length = checks.whole_number(length, "length", minimum=2)
    if (n := checks.whole_number(n, "n")) >= length:
        raise ValueError(f"n must be below length ({length}), not {n}")
    centred, size = replace(model.causal(), c=0.0), next_fast_len(length + n, real=True)
    batches = []
    for batch in range(math.ceil(draws / DRAWS_AT_ONCE)):
        paths = centred.simulate(length, sibling_seed(seed, batch), paths=DRAWS_AT_ONCE)
        paths = paths[: draws - batch * DRAWS_AT_ONCE]
        paths -= paths.mean(axis=1, keepdims=True)
        products = irfft(np.abs(rfft(paths, size)) ** 2, size)[:, : n + 1]
        batches.append(products / np.maximum(products[:, :1], sys.float_info.min))
    return np.vstack(batches)


def observed_count(y: ArrayLike) -> int:
    """How many values are not missing: the sample size.

    Parameters:
        y: The series. NaN is a missing value.

    Example:
        >>> observed_count([5, None, 6])
        2
    """
    return int(np.count_nonzero(~np.isnan(checks.series(y, "y", allow_missing=True))))


def observed_spacing(y: ArrayLike) -> int:
    """The largest k such that all observed values lie multiples of k dates apart.

    Above 1, the data show nothing of the lags in between. With fewer than two values it is 0.

    Parameters:
        y: The series. NaN is a missing value.

    Example:
        >>> observed_spacing([1, None, 4, None, None, None, 2])
        2
    """
    dates = np.flatnonzero(~np.isnan(checks.series(y, "y", allow_missing=True)))
    return int(np.gcd.reduce(np.diff(dates)))


def white_noise_band(count: int, level: float = 0.95) -> float:
    """The half-width z/√T of a band round 0 for the ACF. It asks: could the series be white noise?

    For a series with gaps inside it, `correlogram` gives a band for each lag.

    Parameters:
        count: T, the number of values.
        level: The chance that one r_k of white noise falls inside. At 0.95, z is 1.96.

    Example:
        >>> round(white_noise_band(100), 3)
        0.196
    """
    count = checks.whole_number(count, "count", minimum=1)
    return -NormalDist().inv_cdf((1 - checks.level(level)) / 2) / math.sqrt(count)


def bartlett_band(acf: ArrayLike, count: int, level: float = 0.95) -> Floats:
    """Half-widths z·√((1 + 2Σ_{0<i<k} r_i²)/T) for the lags of `acf`, and 0 at lag 0.

    At lag k it asks: could the series be an MA(k − 1)?

    Parameters:
        acf: The sample ACF from lag 0. A NaN adds nothing.
        count: T, the number of values.
        level: The chance that r_k of an MA(k − 1) falls inside. At 0.95, z is 1.96.

    Example:
        After r_1 = 0.5 the band widens by the factor √1.5.

        >>> bartlett_band([1, 0.5, 0.2], 100).round(3)
        array([0.   , 0.196, 0.24 ])
    """
    r = np.nan_to_num(_from_lag_zero(acf))
    variances = np.concatenate([[0.0], 2 * np.cumsum(r[:-1] ** 2) - 1])
    return np.asarray(white_noise_band(count, level) * np.sqrt(variances))


def bartlett_variances(model: ARMA, n: int) -> Floats:
    """T·Var(r_k) = Σ_{i≥1} (ρ_{i+k} + ρ_{i−k} − 2ρ_iρ_k)² at lags 0…n: Bartlett's formula.

    It holds for a long sample of length T, with independent shocks. It needs only the sums
    Σρ_iρ_{i+m}. Those are autocovariances of the model's filter applied twice, so nothing is
    truncated.

    Parameters:
        model: The process that is sampled.
        n: The last lag.

    Example:
        An MA(1) has 1 − 3ρ_1² + 4ρ_1⁴ at lag 1, and 1 + 2ρ_1² after it. Here ρ_1 is 1/2.

        >>> bartlett_variances(ARMA(theta=1), 3)
        array([0. , 0.5, 1.5, 1.5])
    """
    n = checks.whole_number(n, "n")
    with precise.high_precision():
        ar, ma, _ = model.causal_form("sample ACF to describe")
        gamma = moments.autocovariances(ar, ma, n)
        s = moments.autocovariances(precise.multiply(ar, ar), precise.multiply(ma, ma), 2 * n)
        rho = [value / gamma[0] for value in gamma]
        return precise.floats(
            (s[0] + s[2 * k] + 2 * r * r * s[0] - 4 * r * s[k]) / gamma[0] ** 2
            if k
            else precise.ZERO
            for k, r in enumerate(rho)
        )


def _from_lag_zero(acf: ArrayLike) -> Floats:
    r = checks.series(acf, "acf", allow_missing=True)
    if not len(r) or not math.isclose(r[0], 1):
        raise ValueError("acf must start at lag 0, where it is 1")
    return r


def _last_lag(n: int, length: int) -> int:
    if (n := checks.whole_number(n, "n")) >= length:
        raise ValueError(f"n must be below the length of y ({length}), not {n}")
    return n


def _lagged_products(values: Floats, n: int) -> Floats:
    if n < 200:
        return np.correlate(np.concatenate([values, np.zeros(n)]), values)
    return correlate(values, values, method="fft")[len(values) - 1 : len(values) + n]


def _deviations(values: Floats) -> Floats:
    """Distances from the mean, zero where missing, scaled so that squares cannot overflow."""
    present = ~np.isnan(values)
    seen = values[present]
    if len(seen) < 2:
        raise ValueError(f"y needs at least 2 observed values, and has {len(seen)}")
    require_variation(seen)
    scaled = np.ldexp(seen, -math.frexp(np.abs(seen).max())[1])
    scaled -= scaled.min()  # exact for close values, so a large level costs no digits
    deviations = np.zeros(len(values))
    deviations[present] = scaled - scaled.sum() / len(scaled)
    return deviations
