"""The mathematics of ARMA processes, on NumPy and SciPy alone."""

from arma_core.approximation import (
    least_squares_ar,
    power_sum,
    prediction_variances,
    rational_approximation,
    wave_acovf,
    weight_error,
)
from arma_core.arima import ARIMA
from arma_core.averages import moving_average, running_means
from arma_core.cancellation import Cancellation, cancelling_gap, closest_gap
from arma_core.checks import Floats, NotStationaryError
from arma_core.correlograms import Correlogram, correlogram, white_noise_scatter
from arma_core.diagnostics import LjungBox, ljung_box, normal_scores
from arma_core.differencing import difference, forecast_levels, naive_forecast
from arma_core.estimation import Fit, fit, fit_grid
from arma_core.estimation.differences_needed import Differencing, choose_differences
from arma_core.estimation.first_order import ar1_least_squares, arma11_loglik
from arma_core.estimation.fitting_seasonal import arima_grid, fit_arima
from arma_core.estimation.orders import Orders
from arma_core.estimation.result_seasonal import ARIMAFit
from arma_core.estimation.selection import arima_search, select_arima
from arma_core.estimation.trials import Selection, Trial
from arma_core.extremes import extreme_places
from arma_core.factors import Factor, multiply_out, shortest_decimal
from arma_core.forecasting import (
    Forecast,
    forecast_variance,
    forecast_weights,
    forward_forecast,
    one_step_errors,
    wiener_kolmogorov,
)
from arma_core.model import ARMA
from arma_core.noises import arch_squares_acf, arch_variance, noise
from arma_core.randomness import sibling_seed
from arma_core.sample import (
    bartlett_band,
    bartlett_variances,
    observed_count,
    observed_spacing,
    pacf_of,
    pair_counts,
    sample_acf,
    sample_acfs,
    sample_pacf,
    white_noise_band,
)
from arma_core.sampling import AcfGap, acf_gap, ar1_bias, bartlett_errors, bartlett_terms
from arma_core.scoring import HoldoutScore, count_inside, holdout_score, root_mean_square
from arma_core.season_diagnosis import SeasonDiagnosis, diagnose_season
from arma_core.seasons import seasonal_strength
from arma_core.substitution import Unrolled, psi_sums, unroll, yule_walker_system
from arma_core.sums import Split, filtered_parts, signal_plus_noise, spectral_peak, sum_shocks
from arma_core.symptoms import likely_season, looks_multiplicative, looks_seasonal, looks_trending
from arma_core.trend_diagnosis import TrendDiagnosis, diagnose_trend
from arma_core.two_sided import stationary_path, two_sided_weights
from arma_core.unit_roots import UnitRootTest, adf, dickey_fuller_statistics, kpss
from arma_core.variation import constant_value
from arma_core.version import __version__ as __version__

__all__ = [
    "ARIMA",
    "ARMA",
    "ARIMAFit",
    "AcfGap",
    "Cancellation",
    "Correlogram",
    "Differencing",
    "Factor",
    "Fit",
    "Floats",
    "Forecast",
    "HoldoutScore",
    "LjungBox",
    "NotStationaryError",
    "Orders",
    "SeasonDiagnosis",
    "Selection",
    "Split",
    "TrendDiagnosis",
    "Trial",
    "UnitRootTest",
    "Unrolled",
    "acf_gap",
    "adf",
    "ar1_bias",
    "ar1_least_squares",
    "arch_squares_acf",
    "arch_variance",
    "arima_grid",
    "arima_search",
    "arma11_loglik",
    "bartlett_band",
    "bartlett_errors",
    "bartlett_terms",
    "bartlett_variances",
    "cancelling_gap",
    "choose_differences",
    "closest_gap",
    "constant_value",
    "correlogram",
    "count_inside",
    "diagnose_season",
    "diagnose_trend",
    "dickey_fuller_statistics",
    "difference",
    "extreme_places",
    "filtered_parts",
    "fit",
    "fit_arima",
    "fit_grid",
    "forecast_levels",
    "forecast_variance",
    "forecast_weights",
    "forward_forecast",
    "holdout_score",
    "kpss",
    "least_squares_ar",
    "likely_season",
    "ljung_box",
    "looks_multiplicative",
    "looks_seasonal",
    "looks_trending",
    "moving_average",
    "multiply_out",
    "naive_forecast",
    "noise",
    "normal_scores",
    "observed_count",
    "observed_spacing",
    "one_step_errors",
    "pacf_of",
    "pair_counts",
    "power_sum",
    "prediction_variances",
    "psi_sums",
    "rational_approximation",
    "root_mean_square",
    "running_means",
    "sample_acf",
    "sample_acfs",
    "sample_pacf",
    "seasonal_strength",
    "select_arima",
    "shortest_decimal",
    "sibling_seed",
    "signal_plus_noise",
    "spectral_peak",
    "stationary_path",
    "sum_shocks",
    "two_sided_weights",
    "unroll",
    "wave_acovf",
    "weight_error",
    "white_noise_band",
    "white_noise_scatter",
    "wiener_kolmogorov",
    "yule_walker_system",
]
