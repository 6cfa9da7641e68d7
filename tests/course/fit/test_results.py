"""What is taken away from the fitting page: its CSV files and its code."""

import csv
import io

import numpy as np
import pytest

from arma_core import ARMA
from arma_lab.course.fit import predicting, results
from arma_lab.data.export import for_spreadsheet
from arma_lab.formulas.notation import Notation, using
from tests.course.fit.studies import HOSTILE, fitted, nile, plain_series

pytestmark = pytest.mark.filterwarnings("ignore")


def run(study, order, h=12):
    names = {}
    exec(results.statsmodels_code(study, order, h), names)
    return names


def test_the_csv_lines_up_dates_and_keeps_a_name_as_text():
    values = np.arange(1.0, 21) ** 2 + ARMA().simulate(20)
    study = fitted(plain_series(values, HOSTILE), (0, 0), lags=(1,))
    header, *rows = csv.reader(io.StringIO(results.series_csv(study, (0, 0), 2)))
    assert not header[1].startswith("=")
    assert rows[0] == ["1", repr(float(values[0])), "", "", "", "", ""]
    assert float(rows[1][2]) == pytest.approx(values[1] - values[0])
    assert rows[-1][0] == "22"
    assert float(rows[-1][4]) == pytest.approx(values[-1] + 2 * np.diff(values).mean())


@pytest.mark.parametrize("n", [80, results.LONGEST_IN_CODE + 1])
def test_the_statsmodels_code_runs_and_reaches_the_same_fit(n, tmp_path, monkeypatch):
    values = np.exp(ARMA(0.5, 0.3, 0.01).simulate(n).cumsum() / 5)
    values[7] = np.nan
    study = fitted(plain_series(values, HOSTILE), (1, 1), log=True, lags=(1,))
    content = for_spreadsheet(results.series_csv(study, (1, 1), 5))
    (tmp_path / results.SERIES_FILE).write_bytes(content)
    monkeypatch.chdir(tmp_path)
    names = run(study, (1, 1))
    assert names["name"] == HOSTILE.replace("\n", " ")
    assert names["result"].llf == pytest.approx(study.fits[1, 1].loglik, abs=1e-3)


@pytest.mark.parametrize("lags", [(), (1,), (1, 1), (4,), (1, 4), (1, 1, 4)])
@pytest.mark.parametrize(("log", "missing"), [(False, ()), (True, (20, 21, 59, 98))])
def test_the_statsmodels_code_reaches_the_same_forecast(lags, log, missing):
    study = fitted(nile(missing), (1, 0), log=log, lags=lags)
    ours = predicting.outlook(study, (1, 0), 9).centre
    assert run(study, (1, 0), 9)["forecast"] == pytest.approx(ours, rel=1e-3)


@pytest.mark.parametrize("scale", [1e-20, 1e12])
def test_the_code_changes_extreme_units_and_changes_them_back(scale):
    study = fitted(plain_series(scale * nile().values), (0, 1), lags=(1,))
    assert run(study, (0, 1))["forecast"][0] / scale == pytest.approx(794.9654, abs=0.01)
    assert "forecast <- forecast * unit" in results.r_code(study, (0, 1))


def test_the_drift_of_the_nile_is_named_in_the_csv_and_the_code():
    """The numbers are those of R's arima."""
    study = fitted(nile(), (0, 1), lags=(1,))
    rows = {row[0]: row for row in csv.reader(io.StringIO(results.estimates_csv(study, (0, 1))))}
    found = [float(rows[term][1]) for term in ("theta1", "drift", "loglik")]
    assert found == pytest.approx([-0.76458, -3.258, -632.155], abs=5e-4)
    assert "mean" not in rows
    names = run(study, (0, 1))
    assert names["drift"] == pytest.approx(-3.258, abs=5e-4)
    assert names["forecast"][[0, -1]] == pytest.approx([794.9654, 759.1244], abs=0.01)
    assert "xreg = cbind(drift = " in results.r_code(study, (0, 1))


def test_a_series_that_was_not_differenced_has_no_drift():
    study = fitted(nile(), (1, 0))
    for write in (results.estimates_csv, results.r_code, results.statsmodels_code):
        assert "drift" not in write(study, (1, 0))


@pytest.mark.parametrize("write", [results.r_code, results.statsmodels_code])
def test_the_code_warns_of_a_notation_with_the_other_sign(write):
    study = fitted(nile(), (0, 1))
    assert "opposite sign" not in write(study, (0, 1))
    with using(Notation(sign="minus")):
        assert "opposite sign" in write(study, (0, 1))
