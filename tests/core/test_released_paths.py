"""The paths that programs and pickles rely on stay."""

import pickle
import subprocess
import sys

import numpy as np

from arma_core import ARMA, Factor, fit
from tools.launch import CHECKOUT

# Where released versions defined their exports. Add to this table, and never take from it.
HOMES = {
    "approximation": (
        "least_squares_ar power_sum prediction_variances rational_approximation weight_error"
    ),
    "cancellation": ("Cancellation cancelling_gap closest_gap"),
    "checks": ("Floats NotStationaryError"),
    "correlograms": ("Correlogram correlogram white_noise_scatter"),
    "diagnostics": ("LjungBox ljung_box"),
    "differencing": ("difference forecast_levels naive_forecast"),
    "estimation": ("Fit fit fit_grid"),
    "factors": ("Factor multiply_out shortest_decimal"),
    "forecasting": ("Forecast forecast_weights forward_forecast one_step_errors wiener_kolmogorov"),
    "model": ("ARMA"),
    "noises": ("noise"),
    "randomness": ("sibling_seed"),
    "sample": (
        "bartlett_band bartlett_variances observed_count pacf_of pair_counts "
        "sample_acf sample_acfs sample_pacf white_noise_band"
    ),
    "substitution": ("Unrolled unroll yule_walker_system"),
    "sums": ("Split filtered_parts signal_plus_noise spectral_peak sum_shocks"),
    "symptoms": ("likely_season looks_seasonal looks_trending"),
    "unit_roots": ("UnitRootTest adf dickey_fuller_statistics kpss"),
    "estimation.differences_needed": ("Differencing choose_differences"),
    "estimation.fitting_seasonal": ("arima_grid fit_arima"),
    "estimation.orders": ("Orders"),
    "estimation.result": ("Fit"),
    "estimation.result_seasonal": ("ARIMAFit"),
    "estimation.selection": ("arima_search select_arima"),
    "estimation.trials": ("Selection Trial"),
    "two_sided": ("stationary_path two_sided_weights"),
    "variation": ("constant_value"),
}
# ARMA(0.5, -0.5, 2, 1) as version 0.1.0 pickled it, with its factors already worked out.
OLD_PICKLE = (
    b"ccopy_reg\n_reconstructor\np0\n(carma_core.model\nARMA\np1\nc__builtin__\nobjec"
    b"t\np2\nNtp3\nRp4\n(dp5\nVphi\np6\n(F0.5\ntp7\nsVtheta\np8\n(F-0.5\ntp9\nsVsigma2\np10\n"
    b"F2.0\nsVc\np11\nF1.0\nsVp\np12\nI1\nsVar_polynomial\np13\n(F1.0\nF-0.5\ntp14\nsVar_f"
    b"actors\np15\n(g0\n(carma_core.factors\nFactor\np16\ng2\nNtp17\nRp18\n(dp19\nVinver"
    b"se_root\np20\nc__builtin__\ncomplex\np21\n(F0.5\nF0.0\ntp22\nRp23\nsVmultiplicity"
    b"\np24\nI1\nsbtp25\nsVq\np26\nI1\nsVma_polynomial\np27\n(F1.0\nF-0.5\ntp28\nsVma_fact"
    b"ors\np29\n(g0\n(g16\ng2\nNtp30\nRp31\n(dp32\ng20\ng21\n(F0.5\nF0.0\ntp33\nRp34\nsg24\nI"
    b"1\nsbtp35\nsV_exact_cancellation\np36\ng0\n(carma_core.cancellation\nCancellat"
    b"ion\np37\ng2\nNtp38\nRp39\n(dp40\nVar_shared\np41\n(g0\n(g16\ng2\nNtp42\nRp43\n(dp44\n"
    b"g20\ng21\n(F0.5\nF0.0\ntp45\nRp46\nsg24\nI1\nsbtp47\nsVma_shared\np48\n(g0\n(g16\ng2\n"
    b"Ntp49\nRp50\n(dp51\ng20\ng21\n(F0.5\nF0.0\ntp52\nRp53\nsg24\nI1\nsbtp54\nsVar_kept\np"
    b"55\n(tsVma_kept\np56\n(tsbsb."
)


def test_each_export_is_still_in_the_module_that_defined_it():
    # A new interpreter, where no other test has imported the modules.
    lines = [
        f"assert arma_core.{module}.{name} is arma_core.{name}; "
        f"from arma_core.{module} import {name}"
        for module, names in HOMES.items()
        for name in names.split()
    ]
    program = "\n".join(["import arma_core", *lines])
    done = subprocess.run([sys.executable, "-c", program], cwd=CHECKOUT, capture_output=True)
    assert not done.returncode, done.stderr.decode()


def test_an_old_pickle_loads():
    model = pickle.loads(OLD_PICKLE)
    assert model == ARMA(0.5, -0.5, 2, 1)
    assert model.common_factors().ar_shared == (Factor(0.5),)
    assert model.minimal() == ARMA(sigma2=2, c=2)


def test_results_survive_pickling():
    result = fit(ARMA(0.5).simulate(50), 1, 0)
    ahead = result.model.forecast([1, 2], 3)
    result_again, ahead_again = pickle.loads(pickle.dumps((result, ahead)))
    assert result_again == result
    np.testing.assert_array_equal(ahead_again.futures(2), ahead.futures(2))
