"""A sample's ACF and PACF together with bands that allow for its gaps."""

from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arma_core import checks
from arma_core.checks import Floats
from arma_core.levinson import Regression, regressions
from arma_core.randomness import Stream, generator
from arma_core.routines import irfft, next_fast_len, rfft
from arma_core.sample import (
    bartlett_band,
    pair_counts,
    sample_acf,
    sample_pacf,
    white_noise_band,
)

_DRAWS = (24, 300)
_SIMULATED_VALUES = 600_000


@dataclass(frozen=True, eq=False)
class Correlogram:
    """A sample's ACF and PACF with their bands, as `correlogram` gives them.

    Each array holds lags 0…n, and is NaN where the sample gives no estimate. Bands are half-widths,
    and 0 at lag 0. Without gaps they are those of `white_noise_band` and `bartlett_band`.

    Attributes:
        acf: r_k, as `sample_acf` gives it.
        pairs: m_k, the number of pairs of observed values that each lag rests on.
        level: The level of the bands.

    Example:
        No two of these values are neighbours, so lag 1 has no estimate.

        >>> sample = correlogram([1, None, 3, None, 1, None, 3], 2)
        >>> sample.pairs.tolist(), sample.acf
        ([4, 0, 3], array([ 1. ,  nan, -0.6]))
    """

    acf: Floats
    pairs: NDArray[np.int64]
    level: float
    _values: Floats
    """From the first observed value to the last."""

    @property
    def has_gaps(self) -> bool:
        """Whether a value is missing inside the series. Those at either end only shorten it.

        Example:
            >>> correlogram([None, 1, 3, 2], 1).has_gaps, correlogram([1, None, 3, 2], 1).has_gaps
            (False, True)
        """
        return bool(self.pairs[0] < len(self._values))

    @cached_property
    def pacf(self) -> Floats:
        """The sample partial autocorrelations, from the Yule–Walker equations on `acf`.

        With gaps they end before the first lag that has no pair, or an impossible correlation.

        Example:
            >>> correlogram([1, 3, 1, 3], 2).pacf.round(4)
            array([ 1.    , -0.75  , -0.1429])
        """
        if not self.has_gaps:
            return self._padded(
                sample_pacf(self._values, min(len(self.acf), len(self._values)) - 1)
            )
        return self._padded([1.0, *(step.partial for step in self._regressions)])

    @cached_property
    def white_noise_band(self) -> Floats:
        """The band z·√Var(r_k) for the ACF. It asks: could the series be white noise?

        Var(r_k) ≈ m_k/(m_k + k)². Without gaps that is (T − k)/T², which custom rounds up to 1/T,
        and the same factor T/(T − k) is applied with gaps.

        Example:
            >>> correlogram([1, 3] * 50, 2).white_noise_band.round(3)
            array([0.   , 0.196, 0.196])
        """
        lags, span = np.flatnonzero(self.pairs), len(self._values)
        pairs, band = 1.0 * self.pairs[lags], np.full(len(self.pairs), np.nan)
        counts = (pairs + lags) ** 2 * ((span - lags) / pairs) / span
        band[lags] = white_noise_band(1, self.level) / np.sqrt(counts)
        band[0] = 0
        return band

    @cached_property
    def bartlett_band(self) -> Floats:
        """The band z·√((1 + 2Σ_{0<i<k} r_i²)/T) for the ACF. Could the series be an MA(k − 1)?

        Products i dates apart have the correlation ρ_i². With gaps, that counts as often as both
        were seen, and it widens `white_noise_band`.

        Example:
            r_1 is −0.99, so lag 2 is wider by the factor √(1 + 2·0.99²) = 1.72.

            >>> correlogram([1, 3] * 50, 2).bartlett_band.round(3)
            array([0.   , 0.196, 0.337])
        """
        if not self.has_gaps:
            return bartlett_band(self.acf, len(self._values), self.level) + 0 * self.acf
        seen, squares = ~np.isnan(self._values), np.nan_to_num(self.acf) ** 2
        widening = np.ones(len(squares))
        for k in np.flatnonzero(self.pairs)[1:]:
            both = seen[k:] & seen[:-k]
            apart = np.arange(1, min(k, len(both)))
            together = _lagged_sums(both.astype(float), len(apart))[1:] / self.pairs[k]
            shares = np.clip(together * len(both) / (len(both) - apart), 0, 1)
            widening[k] += 2 * shares @ squares[apart]
        return self.white_noise_band * np.sqrt(widening)

    @cached_property
    def pacf_band(self) -> Floats:
        """The band for the PACF, z/√T without gaps. At lag k it asks: could it be an AR(k − 1)?

        Without gaps the chance errors of neighbouring r_k largely cancel in the PACF. Gaps add
        errors that do not, and in a persistent series these can be several times the usual band.
        A seeded simulation measures them.

        Example:
            >>> y = ARMA(phi=0.95).simulate(400)
            >>> correlogram(y, 2).pacf_band.round(3)
            array([0.   , 0.098, 0.098])
        """
        if not self.has_gaps:
            return self.white_noise_band
        steps, z = self._regressions, white_noise_band(1, self.level)
        band = self.white_noise_band[: len(steps) + 1].copy()
        errors = self._errors_from_gaps(len(steps))
        for k, before in enumerate(steps[:-1], start=2):
            # The partial is Σ weight_j r_j, and to first order the weights can be taken as known.
            polynomial = np.r_[1, -before.slopes]
            terms = np.convolve(polynomial, polynomial) / before.unexplained
            weights = np.bincount(np.abs(k - np.arange(len(terms))), terms)
            variance = 1 / len(self._values) + np.var(errors[:, : k + 1] @ weights)
            band[k] = max(band[k], min(z * np.sqrt(variance), 1))
        return self._padded(band)

    @cached_property
    def _regressions(self) -> list[Regression]:
        known = list(takewhile(np.isfinite, self.acf))
        return list(regressions(np.array(known)))

    def _errors_from_gaps(self, last: int) -> Floats:
        """What these gaps add to the autocovariances of seeded series with about this ACF."""
        seen, span = ~np.isnan(self._values), len(self._values)
        size = next_fast_len(2 * span, real=True)
        # The taper keeps the noise of the far lags out of the spectrum.
        reach = min(len(self.acf), 2 + int(2 * np.sqrt(self.pairs[0])))
        tapered = np.nan_to_num(self.acf[:reach]) * np.cos(np.pi / 2 * np.arange(reach) / reach)
        spectrum = np.maximum(2 * rfft(tapered, size).real - 1, 0)
        draws = int(np.clip(_SIMULATED_VALUES // span, *_DRAWS))
        shocks = generator(0, Stream.GAPS).standard_normal((draws, size))
        paths = irfft(rfft(shocks) * np.sqrt(spectrum / irfft(spectrum, size)[0]), size)[:, :span]
        paths -= paths[:, seen].mean(axis=1, keepdims=True)
        divisors = self.pairs[: last + 1] + np.arange(last + 1)
        return np.asarray(
            _lagged_sums(paths * seen, last) / divisors - _lagged_sums(paths, last) / span
        )

    def _padded(self, first: ArrayLike) -> Floats:
        return np.append(first, np.full(len(self.acf) - np.size(first), np.nan))


def correlogram(y: ArrayLike, n: int, level: float = 0.95) -> Correlogram:
    """The sample ACF and PACF at lags 0…n, with bands that allow for gaps.

    Parameters:
        y: The series. It must vary. NaN is a missing value.
        n: The last lag, below the length of y.
        level: The level of the bands.

    Example:
        Is r_1 outside the white-noise band?

        >>> sample = correlogram(ARMA(phi=0.8).simulate(200), 10)
        >>> bool(sample.acf[1] > sample.white_noise_band[1])
        True
    """
    values = checks.series(y, "y", allow_missing=True)
    acf, dates = sample_acf(values, n), np.flatnonzero(~np.isnan(values))
    span = values[dates[0] : dates[-1] + 1].copy()
    return Correlogram(acf, pair_counts(values, n), checks.level(level), span)


def white_noise_scatter(pairs: ArrayLike) -> Floats:
    """√(m_k·m_0/(m_0 + 2))/(m_k + k): the standard deviation of r_k in white noise, 0 at lag 0.

    Without gaps it is √((T − k)/(T(T + 2))), which the Ljung–Box test uses too.

    Parameters:
        pairs: m_0…m_n, as `pair_counts` gives them.

    Example:
        With T = 8, lag 1 has √(7/80).

        >>> white_noise_scatter([8, 7]).round(4)
        array([0.    , 0.2958])
    """
    counts = checks.series(pairs, "pairs")
    if not len(counts) or counts[0] < 1 or counts.min() < 0:
        raise ValueError("pairs must hold counts from lag 0, where there is at least 1")
    lags = np.arange(len(counts))
    return np.asarray(np.sqrt(counts * counts[0] / (counts[0] + 2)) / (counts + lags) * (lags > 0))


def _lagged_sums(rows: Floats, last: int) -> Floats:
    size = next_fast_len(rows.shape[-1] + last, real=True)
    return np.asarray(irfft(np.abs(rfft(rows, size)) ** 2, size)[..., : last + 1])
