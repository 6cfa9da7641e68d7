"""Timelines, the bundled series and names on their way out."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.datasets import co2, elnino, macrodata, nile, sunspots

from arma_lab.data import BUNDLED, Timeline, read_text, safe_cell
from tests.rscript import needs_r, run_r


@pytest.mark.parametrize(
    ("dates", "unit", "season", "following"),
    [
        ("1868 1869 1870", "year", 0, ("1871", "1872")),
        ("1990 1995 2000", "step", 0, ("2005", "2010")),
        ("2024-03-31 2024-06-30 2024-09-30", "quarter", 4, ("2024-Q4", "2025-Q1")),
        ("2025M09 2025M10 2025M11", "month", 12, ("2025-12", "2026-01")),
        ("2024-W07 2024-W08 2024-W09", "week", 52, ("2024-03-04", "2024-03-11")),
        ("2024-03-01 2024-03-02 2024-03-03", "day", 7, ("2024-03-04", "2024-03-05")),
        ("2024-03-01 2024-03-04 2024-03-05 2024-03-07", "weekday", 5, ("2024-03-08", "2024-03-11")),
        ("2024-03-01T21:00 2024-03-01T22:00", "hour", 24, ("2024-03-01 23:00", "2024-03-02 00:00")),
    ],
)
def test_dates_go_on_in_their_rhythm(dates, unit, season, following):
    days = ["2024-03-01T20:00"] * (unit == "hour") + dates.split()
    timeline = read_text("".join(f"{day};{i * i}\n" for i, day in enumerate(days))).timeline
    assert (timeline.unit, timeline.season, timeline.dated) == (unit, season, True)
    assert timeline.extended(2).labels == timeline.labels + following
    assert (np.diff(timeline.extended(2).positions) > 0).all()


def test_a_slice_goes_on_from_its_own_end():
    assert Timeline.counting(9)[2:4].extended(1).labels == ("3", "4", "5")
    quarters = BUNDLED["gdp"].load().timeline[1:3].extended(1)
    assert quarters.positions.tolist() == [1959.5, 1959.75, 1960]


def test_the_bundled_series_match_statsmodels():
    macro = macrodata.load_pandas().data
    carbon = co2.load_pandas().data["co2"]["1965":].resample("QS").mean()
    expected = {
        "sunspots": (sunspots.load_pandas().data["SUNACTIVITY"], "1700", "2008"),
        "nile": (nile.load_pandas().data["volume"], "1871", "1970"),
        "gdp": (400 * np.diff(np.log(macro["realgdp"])), "1959-Q2", "2009-Q3"),
        "inflation": (macro["infl"][1:], "1959-Q2", "2009-Q3"),
        "elnino": (elnino.load_pandas().data.to_numpy()[:, 1:].ravel(), "1950-01", "2010-12"),
        "co2": (carbon, "1965-Q1", "2001-Q4"),
        "investment": (macro["realinv"], "1959-Q1", "2009-Q3"),
    }
    assert BUNDLED.keys() == {*expected, "airline"}
    for key, (values, first, last) in expected.items():
        series = BUNDLED[key].load()
        assert_allclose(series.values, values, atol=0.005 if key == "co2" else 1e-6)
        assert (series.timeline.labels[0], series.timeline.labels[-1]) == (first, last)


@pytest.mark.parametrize(
    ("name", "safe"),
    [
        ("GDP (% a year)", "GDP (% a year)"),
        ("=1+1", "'=1+1"),
        ("\t @SUM(A1)", "'@SUM(A1)"),
        ("a;-2\r\n+3", "a;'-2  +3"),
    ],
)
def test_a_name_never_starts_a_formula(name, safe):
    assert safe_cell(name) == safe


@needs_r
def test_the_airline_passengers_are_those_of_r():
    series = BUNDLED["airline"].load()
    assert series.values.tolist() == [*map(float, run_r("cat(AirPassengers)").split())]
    assert (series.timeline.labels[0], series.timeline.season) == ("1949-01", 12)


def test_a_joiner_stays_in_a_cell_and_hides_no_formula():
    assert safe_cell("قیمت\u200cها") == "قیمت\u200cها"
    assert safe_cell("\u200d=1+1") == "\u200d'=1+1"
