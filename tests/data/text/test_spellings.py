"""However a series is saved, it reads back the same."""

import csv
import io
import random
import zipfile
from datetime import date, datetime, timedelta

import pytest
from numpy.testing import assert_array_equal
from openpyxl import Workbook

from arma_lab.data import DataError, read_bytes, read_series

DATES = ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d %b %Y", "%B %d, %Y", "%Y%m%d"]
DATES += ["%d-%b-%y", "%Y/%m/%d", "%Y-%m-%dT00:00:00Z", "%a, %d %b %Y", "%m/%d/%y"]


def saved(rng):
    """A file with each habit drawn at random, its values and its first date."""
    start = date(rng.randint(1975, 2020), rng.randint(1, 12), 1)
    stride = rng.choice([0, 1, 7])
    days = [
        start + timedelta(i * stride)
        if stride
        else (start + timedelta(i * 30.44 + 5)).replace(day=1)
        for i in range(40)
    ]
    scale = rng.choice([1, 100, 2000, 1e6])
    values = [round(rng.gauss(scale, scale), 2) for _ in days]
    marks = str.maketrans(
        rng.choice([{",": ""}, {}, {",": ".", ".": ","}, {",": "\xa0", ".": ","}])
    )
    sign, spelling = rng.choice(["{}", "{}", "€{}", "{} €"]), rng.choice(DATES)
    rows = [
        [day.strftime(spelling), sign.format(f"{value:,.2f}".translate(marks))]
        for day, value in zip(days, values, strict=True)
    ][:: rng.choice([1, -1])]
    rows = rng.choice([[], [["Date", "Café"]], [["Report 2024"], [], ["Date", "Café"]]]) + rows
    rows += rng.choice([[], [[], ["Source: our own, 2024"]]])
    text = io.StringIO()
    quoting = rng.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
    csv.writer(text, delimiter=rng.choice(",;\t|"), quoting=quoting).writerows(rows)
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
    return text.getvalue().encode(encoding), values, start.isoformat()[: 10 if stride else 7]


def test_any_mix_of_habits_gives_the_same_series():
    for seed in range(300):
        content, values, start = saved(random.Random(seed))
        series = read_bytes(content, "file.csv")
        assert series.values.tolist() == values, seed
        assert series.timeline.labels[0] == start, seed
        assert series.name in ("Café", "Value"), seed


def test_a_cyrillic_code_page_keeps_its_names():
    text = "Месяц;Средняя температура воздуха\nянварь 2020;1,5\nфевраль 2020;3\nмарт 2020;2"
    series = read_bytes(text.encode("cp1251"), "file.csv")
    assert (series.name, series.timeline.unit) == ("Средняя температура воздуха", "month")


def test_a_workbook_offers_its_sheets(tmp_path):
    book = Workbook()
    book.active.append(["About these data"])
    prices, counts = book.create_sheet("Prices"), book.create_sheet("Counts")
    for row in (["Report", 2024], [], [None, "Month", "Price"]):
        prices.append(row)
    for month, value in ((1, 1.234), (2, None), (3, 987), (5, 1.005)):
        prices.append([None, datetime(2020, month, 1), value])
    for value in ("Count", 4, 2, 7):
        counts.append([value])
    book.save(tmp_path / "book.xlsx")
    series = read_series(str(tmp_path / "book.xlsx"))
    assert series.columns == ("Prices: Price", "Counts: Count")
    assert_array_equal(series.values, [1.234, float("nan"), 987, float("nan"), 1.005])
    assert_array_equal(read_series(tmp_path / "book.xlsx", "count").values, [4, 2, 7])


@pytest.mark.parametrize(
    ("part", "repeats", "cause"),
    [(b" ", 21 << 20, "20 MB"), (b"<row><c><v>1</v></c></row>", 150_000, "100,000")],
)
def test_a_small_workbook_that_unpacks_too_large_is_refused(part, repeats, cause):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", part * repeats)
    with pytest.raises(DataError, match=cause):
        read_bytes(packed.getvalue(), "book.xlsx")
