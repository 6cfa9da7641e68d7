"""Years that start in another month than January."""

import calendar

import pytest

from arma_lab.data import Question, read_text
from tests.data.made import noise, table

VALUES = noise(36)
PLAIN, SPLIT = (2011, 2012, 2013), ("2010-11", "2011-12", "2012-13")


def months(first):
    return [calendar.month_abbr[(first - 1 + i) % 12 + 1] for i in range(12)]


def long(years, parts, name="Month", values=VALUES):
    keys = [(year, part) for year in years for part in parts]
    return table(f"Year,{name},x", [(*key, x) for key, x in zip(keys, values, strict=False)])


def grid(years, parts):
    rows = [(year, *VALUES[12 * i : 12 * i + 12]) for i, year in enumerate(years)]
    return table(",".join(["Year", *map(str, parts)]), rows)


def turned(years, parts):
    rows = [(part, *VALUES[i::12]) for i, part in enumerate(parts)]
    return table(",".join(["Month", *map(str, years)]), rows)


@pytest.mark.parametrize("layout", [long, grid, turned])
@pytest.mark.parametrize(
    ("years", "parts", "start"),
    [
        (PLAIN, months(10), "2010-10"),
        (PLAIN, [10, 11, 12, *range(1, 10)], "2010-10"),
        (PLAIN, months(4), "2011-04"),
        (PLAIN, months(1), "2011-01"),
        (SPLIT, months(4), "2010-04"),
        (("2016/17", "2017/18", "2018/19"), months(7), "2016-07"),
    ],
)
def test_the_written_order_is_kept(layout, years, parts, start):
    series = read_text(layout(years, parts))
    assert (series.values.tolist(), series.timeline.labels[0]) == (VALUES, start)
    assert any("Each year starts" in note for note in series.notes) != start.endswith("01")


@pytest.mark.parametrize(("answer", "start"), [("start", "2011-10"), ("calendar", "2011-01")])
def test_an_answer_names_the_year(answer, start):
    assert read_text(grid(PLAIN, months(10)), answers={"year": answer}).timeline.labels[0] == start


def test_newest_first():
    header, *lines = long(PLAIN, months(10)).splitlines()
    assert read_text("\n".join([header, *lines[::-1]])).values.tolist() == VALUES


def test_months_in_the_order_of_the_alphabet_are_sorted():
    series = read_text(long(PLAIN, sorted(months(1))))
    assert (series.timeline.labels[0], series.values[3]) == ("2011-01", VALUES[0])


def test_a_split_year_that_hides_its_start_is_asked_about():
    with pytest.raises(Question, match="where it starts"):
        read_text(long(SPLIT, months(1)))
    series = read_text(long(SPLIT, months(1)), answers={"first month": "april"})
    assert (series.timeline.labels[0], series.values[0]) == ("2010-04", VALUES[3])


def test_quarters_of_a_split_year():
    series = read_text(long(SPLIT, ["Q1", "Q2", "Q3", "Q4"], "Quarter"))
    assert series.values.tolist() == VALUES[:12]
    assert any("some months early" in note for note in series.notes)


def test_weeks_of_a_season():
    series = read_text(long(SPLIT, [*range(40, 53), *range(1, 40)], "Week", noise(156)))
    assert (series.values.tolist(), series.timeline.labels[0]) == (noise(156), "2010-10-04")
