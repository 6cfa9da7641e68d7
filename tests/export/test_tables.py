import csv
import io

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf

from arma_core import ARMA
from arma_lab.course.catalogue import SCENES
from arma_lab.course.fit import estimating, reading
from arma_lab.course.fit.study import Study
from arma_lab.data import BUNDLED
from arma_lab.export import panel_csv
from arma_lab.export.selection import panels_of
from arma_lab.export.tables import panels_csv
from arma_lab.figures.drawing import drawn
from tests.course.fit.studies import fitted
from tests.course.views import settings_of
from tests.export.reading import column, rows_of


def test_the_acf_has_theory_sample_and_band():
    query = "phi=0.6&n=400&lags=5"
    rows, path = rows_of(query, "acf"), column(rows_of(query, "series"), "y")
    assert list(rows[0])[:3] == ["lag", "theory", "sample"]
    assert [row["lag"] for row in rows] == list("12345")
    assert column(rows, "theory") == pytest.approx(0.6 ** np.arange(1, 6), rel=1e-14)
    assert column(rows, "sample") == pytest.approx(acf(path, nlags=5)[1:])
    assert column(rows, "95% white-noise band lower") == pytest.approx([-1.959964 / 20] * 5)


@pytest.mark.parametrize(("phi", "n"), [(0.5, 10_000), (1.0, 2), (1.05, 300), (-1.02, 200)])
def test_a_path_is_whole_and_obeys_its_equation(phi, n):
    rows = rows_of(f"phi={phi}&n={n}&seed=3", "series")
    y = column(rows, "y")
    assert list(rows[0]) == ["t", "y"]
    assert list(column(rows, "t")) == list(range(1, n + 1))
    assert y[1:] - phi * y[:-1] == pytest.approx(ARMA().shocks(n, 3)[1:], abs=1e-6)


def test_values_off_the_scale_are_the_true_ones():
    rows = rows_of("phi=900&lags=10&pin=-3;;1;0", "irf")
    assert column(rows, "psi") == pytest.approx(900.0 ** np.arange(11))
    assert column(rows, "pinned") == pytest.approx((-3.0) ** np.arange(11))
    assert column(rows_of("theta=1", "spectrum"), "theory")[-1] < 1e-25
    assert column(
        rows_of("power=0.5", "absolute-sum", "wold-summability"), "sum of absolute weights"
    )[-1] == pytest.approx(2 * 1e5**0.5 - 1.46, rel=1e-3)


def test_a_running_total_that_is_cut_goes_on_to_the_last_lag():
    rows = rows_of("phi=2", "check-weights", "roots-checks")
    assert column(rows, "sum of squared weights") == pytest.approx(
        (4.0 ** np.arange(1, 61) - 1) / 3
    )


def test_a_point_beyond_its_panel_keeps_its_place():
    assert rows_of("phi=30,-7", "triangle", "ar-triangle") == [{"phi1": "30", "phi2": "-7"}]
    last = rows_of("theta=40", "first-correlation", "ma-first-order")[-1]
    assert (last["theta"], float(last["this model"])) == ("40", pytest.approx(40 / 1601))


def test_an_export_leaves_later_figures_cut():
    assert len(rows_of("phi=900&lags=10", "irf")) == 11
    view = SCENES["explorer"].build(settings_of("explorer", "phi=900&lags=10"))
    assert len(drawn(panels_of(view)["irf"].figure)["data"][-1]["y"]) < 11


def test_roots_are_true_however_far_off():
    rows = rows_of("phi=0.02,-0.0001&theta=0,0.25", "roots")
    assert [[row["kind"], *map(float, list(row.values())[1:])] for row in rows] == [
        pytest.approx(["AR", 100, 0, 100, 2]),
        pytest.approx(["MA", 0, 2, 2, 1]),
        pytest.approx(["MA", 0, -2, 2, 1]),
    ]
    (row,) = rows_of("phi=4&inverse=1", "roots")
    assert (row["kind"], row["real"]) == ("AR inverse", "4")
    assert column(rows_of("k=5", "average-roots", "sums-averaging"), "modulus") == pytest.approx(
        [1] * 4
    )


def test_a_real_series_keeps_its_dates_and_its_fitted_roots():
    series = BUNDLED["gdp"].load()
    study = Study(series)
    scene = reading.scene(study)
    rows = list(csv.DictReader(io.StringIO(panel_csv(scene, scene.read({})[0], "series", study))))
    assert [row["date"] for row in rows] == list(series.timeline.labels)
    study = fitted(BUNDLED["nile"].load())
    scene = estimating.scene(study)
    text = panel_csv(scene, scene.read({"p": "0", "q": "1"})[0], "roots", study)
    (row,) = csv.DictReader(io.StringIO(text))
    assert float(row["real"]) == pytest.approx(-1 / study.fits[0, 1].model.theta[0])


def test_a_part_of_a_series_is_told_from_the_whole():
    series = BUNDLED["nile"].load()
    study = Study(series)
    scene = reading.scene(study)
    text = panel_csv(scene, scene.read({"first": "3", "last": "40"})[0], "series", study)
    rows = list(csv.DictReader(io.StringIO(text)))
    assert list(column(rows, "whole series")) == list(series.values)
    assert [int(row["time"]) for row in rows if row["y"]] == list(range(1873, 1911))


def test_a_small_part_of_a_stack_keeps_its_digits():
    rows = rows_of("phi=0.9&sigma2=1e6&phi_w=0.5&sigma2_w=1e-6", "stacked", "sums")
    assert column(rows, "z") == pytest.approx(1e-6 * 0.5 ** np.arange(11) / 0.75, rel=1e-12, abs=0)


@pytest.mark.parametrize("k", [1, 2, 5])
def test_a_ring_round_a_value_never_takes_its_column(k):
    query = f"phi=1.2,-0.35&theta=-0.8,0.6,0.4,0.8&k={k}"
    assert list(rows_of(query, "regression", "acf-regression")[0]) == ["lag", "coefficient"]
    assert list(rows_of(query, "collected", "acf-regression")[0]) == ["lag", "PACF"]


def test_several_panels_come_in_long_form():
    text = panels_csv(SCENES["explorer"], settings_of("explorer", "phi=0.5"), ["acf", "irf"])
    assert text.startswith("panel,index,at,series,value\nacf,lag,1,theory,0.5\n")
    assert "irf,lag,2,psi,0.25\n" in text


@pytest.mark.parametrize("name", SCENES)
def test_every_panel_has_numbers_and_loses_none_to_its_scale(name):
    scene = SCENES[name]
    for link in ({}, {"phi": "30", "theta": "0.5"}, {"phi": "0.99", "theta": "40"}, {"phi": "1"}):
        settings = scene.read(link)[0]
        for panel in panels_of(scene.build(settings)).values():
            if figure := panel.figure:
                header, *rows = csv.reader(io.StringIO(panel_csv(scene, settings, panel.name)))
                assert len(set(header)) == len(header) > 1
                assert all(len(row) == len(header) and any(row[1:]) for row in rows)
                assert rows or header[0] == "kind"
                low, high = figure.y.ends
                clipped = {low - 10 * (high - low), high + 10 * (high - low)}
                if header[0] != "kind":
                    assert not clipped & {float(cell) for row in rows for cell in row[1:] if cell}
