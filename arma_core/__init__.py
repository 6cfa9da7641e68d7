"""The mathematics of ARMA processes, on NumPy and SciPy alone."""

from arma_core.cancellation import Cancellation, closest_gap
from arma_core.checks import Floats, NotStationaryError
from arma_core.factors import Factor, multiply_out, shortest_decimal
from arma_core.model import ARMA
from arma_core.sample import (
    bartlett_band,
    bartlett_variances,
    observed_count,
    sample_acf,
    sample_pacf,
    white_noise_band,
)
from arma_core.two_sided import stationary_path, two_sided_weights

__all__ = [
    "ARMA",
    "Cancellation",
    "Factor",
    "Floats",
    "NotStationaryError",
    "bartlett_band",
    "bartlett_variances",
    "closest_gap",
    "multiply_out",
    "observed_count",
    "sample_acf",
    "sample_pacf",
    "shortest_decimal",
    "stationary_path",
    "two_sided_weights",
    "white_noise_band",
]
