"""What counts as a series, and what counts as a constant one."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import arma_core
from arma_core import ARMA, constant_value, fit, ljung_box, sample_acf

NOISE = ARMA(0.5).simulate(60)
COUNTS = np.rint(NOISE)
GAPPY = np.where(np.arange(60) == 7, np.nan, COUNTS)
T = np.arange(200)


def with_gap(gap):
    return [gap if np.isnan(value) else int(value) for value in GAPPY]


HOLDERS = {
    "frame": pd.DataFrame({"x": GAPPY}),
    "nullable frame": pd.DataFrame({"x": with_gap(pd.NA)}, dtype="Int64"),
    "object frame": pd.DataFrame({"x": with_gap(pd.NA)}, dtype=object),
    "nullable": pd.Series(with_gap(pd.NA), dtype="Float64"),
    "object": pd.Series(with_gap(pd.NA), dtype=object),
    "None": pd.Series(with_gap(None), dtype=object),
    "labelled": pd.Series(GAPPY, index=["columns", *map(str, range(59))]),
    "list": with_gap(pd.NA),
    "column": GAPPY[:, None],
}
USES = [
    lambda y: sample_acf(y, 5),
    lambda y: arma_core.sample_pacf(y, 5),
    lambda y: arma_core.correlogram(y, 5).bartlett_band,
    lambda y: ljung_box(y, 5).statistic,
    lambda y: fit(y, 1, 0).residuals,
    lambda y: ARMA(0.5).forecast(y, 2).mean,
    lambda y: arma_core.forecast_levels(ARMA(0.5), y, (1,), 2).mean,
    lambda y: arma_core.naive_forecast(y, 2),
    arma_core.difference,
    arma_core.observed_count,
    arma_core.looks_trending,
    arma_core.likely_season,
]


@pytest.mark.parametrize("holder", HOLDERS.values(), ids=HOLDERS)
def test_a_pandas_object_gives_what_the_array_gives(holder):
    for use in USES:
        assert_array_equal(use(holder), use(GAPPY))


def test_one_column_is_one_run_of_shocks_or_coefficients():
    assert ARMA(0.5).respond(pd.DataFrame([1.0, 0, 0])).tolist() == [1, 0.5, 0.25]
    assert ARMA(pd.DataFrame([0.5, 0.2])).phi == (0.5, 0.2)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (pd.DataFrame({"a": NOISE, "b": NOISE}), "has 2 columns"),
        (pd.DataFrame({"a": ["x", pd.NA, "y"]}), "real numbers only"),
        (pd.DataFrame({"a": pd.date_range("2000", periods=5)}), "real numbers only"),
    ],
)
def test_a_table_that_is_no_series_says_why(values, message):
    with pytest.raises(ValueError, match=message):
        sample_acf(values, 1)


ROUNDING = {
    "short": (np.diff(T[:12] * 0.1), "0.1"),
    "long": (np.diff(np.arange(1_000_000) * 0.1), "0.1"),
    "at a level": (np.diff(1000 + 0.1 * T), "0.1"),
    "at a high level": (np.diff(1e9 + 0.1 * T), "0.1"),
    "tiny": (np.diff(T * -3e-21), "-3e-21"),
    "single precision": (np.diff(T.astype("f4") * np.float32(0.1)), "0.1"),
    "second differences": (np.diff(T * 0.1, 2), "0"),
    "per cent": (100 * np.diff(np.log(100 * 1.02**T)), "1.98026"),
    "with a gap": (np.diff(np.where(T == 9, np.nan, T * 0.1)), "0.1"),
}


@pytest.mark.parametrize(("y", "value"), ROUNDING.values(), ids=ROUNDING)
def test_rounding_alone_is_no_variation(y, value):
    for use in (lambda: sample_acf(y, 2), lambda: fit(y, 1, 0), lambda: ljung_box(y, 2)):
        with pytest.raises(ValueError, match=f"no variation: every value is {value}, apart from"):
            use()


@pytest.mark.parametrize("y", [NOISE, COUNTS, 1.0 * (NOISE > 0)])
@pytest.mark.parametrize(
    ("scale", "level"), [(1, 1e9), (0.1, 1e9), (1, 1e12), (1e-20, 0), (1e-9, 1)]
)
def test_a_real_series_varies_in_any_units(y, scale, level):
    moved = level + scale * y
    assert sample_acf(moved, 3) == pytest.approx(sample_acf(y, 3), abs=1e-4)
    assert fit(moved, 1, 0).model.phi == pytest.approx(fit(y, 1, 0).model.phi, abs=1e-3)


def test_the_original_values_tell_how_much_rounding_to_expect():
    assert constant_value(1e12 + 0.1 * T, (1,)) == 0.1
    assert constant_value(0.1 * T**2, (1, 12)) == 2.4
    assert constant_value(np.exp(1e-7 * T), (1,), log=True) == 1e-7
    assert constant_value([float(f"{t / 3:.15g}") for t in T], (1,)) == pytest.approx(1 / 3)
    assert constant_value(1e15 + COUNTS.cumsum(), (1,)) is None
    assert constant_value(1e9 + NOISE, (1,), log=True) is None
