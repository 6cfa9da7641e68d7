"""Files that are small on disk but vast as a rectangle are read, or refused with the cause."""

import pickle
import tracemalloc

import pytest
from numpy.testing import assert_array_equal

from arma_lab.data import DataError, read_bytes, read_text
from tests.data.workbooks.raw import column, workbook

pytestmark = pytest.mark.slow

VALUES = [i * i % 23 + 0.5 for i in range(2000)]
FEW = column(VALUES[:5])


def read_in_little_memory(content):
    """Padded to its longest row, each of these would take 250 MB."""
    tracemalloc.start()
    try:
        series = read_bytes(content, "file")
        assert tracemalloc.get_traced_memory()[1] < 40e6
    finally:
        tracemalloc.stop()
    return series


@pytest.mark.parametrize("tail", ["," * 16_000, "," * 16_000 + "7", ',""' * 16_000, ",7" * 16_000])
@pytest.mark.parametrize("line", [0, 1, 700])
def test_one_long_row_does_not_pad_the_others(tail, line):
    lines = ["t,x", *(f"{t},{value}" for t, value in enumerate(VALUES))]
    lines[line] += tail
    series = read_in_little_memory("\n".join(lines).encode())
    assert (series.columns, series.values.tolist()) == (("x",), VALUES)
    assert (f"right of the table on line {line + 1}." in " ".join(series.notes)) == ("7" in tail)


@pytest.mark.parametrize("tail", ["", "7", "note"])
def test_a_single_column_may_have_a_long_row(tail):
    lines = list(map(str, VALUES[:30]))
    lines[4] += "," * 16_000 + tail
    assert_array_equal(read_text("\n".join(lines)).values, VALUES[:30])


@pytest.mark.parametrize("line", [1, 700, 1_048_576])
def test_a_stray_cell_in_the_last_column_of_a_sheet_is_left_out(line):
    stray = f'<row r="{line}"><c r="XFD{line}"><v>7</v></c></row>'
    series = read_in_little_memory(workbook(column(VALUES) + stray))
    assert series.values.tolist() == VALUES
    assert f"right of the table on line {line}." in " ".join(series.notes)


def test_formatting_and_a_false_size_do_not_matter():
    empty = "".join(f'<row r="{i}"><c r="A{i}" s="1"/></row>' for i in range(6, 200_000))
    content = workbook(
        FEW + empty,
        before='<dimension ref="A1:XFD1048576"/>',
        after='<mergeCells><mergeCell ref="B1:XFD1048576"/></mergeCells>',
    )
    assert read_bytes(content, "book.xlsx").values.tolist() == VALUES[:5]


@pytest.mark.parametrize(
    ("part", "piece", "count"),
    [
        ("rows", "<c/>", 3_000_000),
        ("rows", "<row/>", 2_000_000),
        ("styles", "<xf/>", 2_000_000),
        ("strings", "<si/>", 2_000_000),
        ("after", '<mergeCell ref="B1:C9"/>', 800_000),
    ],
)
def test_a_small_workbook_of_millions_of_empty_things_is_refused(part, piece, count):
    parts = {"rows": FEW}
    parts[part] = parts.get(part, "") + piece * count
    with pytest.raises(DataError, match="too many sheets, cells or styles") as refusal:
        read_bytes(workbook(**parts), "book.xlsx")
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


@pytest.mark.parametrize(
    ("rows", "sheets"),
    [(FEW, 5000), (column(VALUES), 400), (FEW + '<row r="99999"><c><v>1</v></c></row>', 400)],
    ids=["many", "one part many times", "far-flung rows"],
)
def test_too_many_sheets_are_refused(rows, sheets):
    with pytest.raises(DataError, match="too many sheets"):
        read_bytes(workbook(rows, sheets=sheets), "book.xlsx")


def test_a_string_that_every_cell_shares_counts_each_time():
    rows, strings = '<row><c t="s"><v>0</v></c></row>' * 900, f"<si><t>{'a,' * 50_000}</t></si>"
    with pytest.raises(DataError, match="20 MB"):
        read_bytes(workbook(rows, strings=strings), "book.xlsx")


@pytest.mark.parametrize("rows", [3, 12])
def test_a_hundred_thousand_columns_are_refused(rows):
    header = ",".join(f"c{i}" for i in range(100_000))
    with pytest.raises(DataError, match="20,000 series"):
        read_text("\n".join([header, *(",".join([f"{row}.5"] * 100_000) for row in range(rows))]))
