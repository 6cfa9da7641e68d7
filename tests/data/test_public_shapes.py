"""Made-up numbers in the shapes that public data comes in."""

import csv
from pathlib import Path

import pytest
from openpyxl import load_workbook

from arma_lab.data import read_series

FILES = Path(__file__).with_name("files")


def rows_of(name, separator=","):
    with (FILES / name).open(newline="", encoding="utf-8") as stream:
        return list(csv.reader(stream, delimiter=separator))[1:]


@pytest.mark.parametrize(
    ("name", "count", "first", "season"),
    [
        ("sunday-weeks.csv", 80, "2014-09-28", 52),
        ("year-week.csv", 70, "2021-11-01", 52),
        ("date-and-period.csv", 192, "2022-05-02 00:00", 48),
    ],
)
def test_numbered_periods_make_one_series(name, count, first, season):
    series = read_series(FILES / name)
    assert series.values.tolist() == [float(row[-1]) for row in rows_of(name)]
    timeline = series.timeline
    assert (len(timeline), timeline.labels[0], timeline.season) == (count, first, season)


def test_durations_are_the_series_and_row_numbers_are_not():
    series = read_series(FILES / "durations.csv")
    times = [row[4].split(":") for row in rows_of("durations.csv") if row[1] == "Lake swim"]
    assert series.values.tolist() == [3600 * int(h) + 60 * int(m) + int(s) for h, m, s in times]
    assert series.columns == ("Lake swim", "Hill run")
    assert "The values are durations, in seconds: “01:16:49” is 4609." in series.notes


def test_each_row_of_a_competition_is_a_series():
    for name, *cells in rows_of("series-in-rows.csv"):
        series = read_series(FILES / "series-in-rows.csv", name)
        assert series.values.tolist() == [float(cell) for cell in cells if cell]
    assert series.columns == tuple(f"S{i}" for i in range(1, 13))


def test_half_years_under_months_are_a_second_series():
    rows = rows_of("half-years.txt", "\t")
    for column, letter, season in ((0, "M", 12), (1, "S", 2)):
        series = read_series(FILES / "half-years.txt", column)
        assert series.values.tolist() == [float(row[3]) for row in rows if row[2][0] == letter]
        assert series.timeline.season == season
        assert not [note for note in series.notes if "Skipped" in note]


@pytest.mark.parametrize(
    ("name", "first"), [("workbook-names.xlsx", "2015-Q1"), ("workbook-index.xlsx", "2012-Q1")]
)
def test_a_statistics_office_workbook_gives_its_first_series_by_name(name, first):
    cells = [cell.value for cell in load_workbook(FILES / name)["Data1"]["B"]]
    series = read_series(FILES / name)
    assert series.name.endswith("Kettles sold ; Northmoor ;")
    assert (series.values.tolist(), series.timeline.labels[0]) == (cells[10:], first)
