"""Undated tables with a series in each row."""

import pytest

from arma_lab.data import Question, read_text
from tests.data.made import noise, table, walk


def numbered(prefix, first=1):
    return ",".join(f"{prefix}{first + i}" for i in range(30))


@pytest.mark.parametrize(
    "header", ["V1," + numbered("V", 2), "id," + numbered(""), "," + numbered("", 0), ""]
)
@pytest.mark.parametrize(("letter", "count"), [("S", 4), ("M", 12), ("Q", 5), ("D", 60)])
def test_named_rows_are_series(header, letter, count):
    paths = {f"{letter}{i + 1}": walk(30, i) for i in range(count)}
    text = table(header, [(name, *path) for name, path in paths.items()])
    series = read_text(text, 2)
    assert (series.columns, series.values.tolist()) == (tuple(paths), walk(30, 2))


@pytest.mark.parametrize(("separator", "padding"), [(";", []), ("\t", ["NA"]), (" ", [])])
def test_padding_is_not_missing_values(separator, padding):
    rows = [(f"N{i}", *walk(30 - i, i), *padding * i) for i in range(8)]
    series = read_text(table("id," + numbered("t"), rows, separator), "N5")
    assert series.values.tolist() == walk(25, 5)


def test_numbers_that_describe_a_series_are_not_its_first_values():
    rows = [(f"N {i}", 30, "MICRO", 1990, *walk(30, i)) for i in range(8)]
    series = read_text(table("Series,N,Category,Starting Year," + numbered(""), rows))
    assert series.values.tolist() == walk(30, 0)


@pytest.mark.parametrize("label", ["2020-01-{}", "obs {}"])
def test_rows_that_are_times_stay_times(label):
    rows = zip(
        [label.format(10 + i) for i in range(20)], *(walk(20, i) for i in range(30)), strict=True
    )
    series = read_text(table("when," + numbered("x"), list(rows)))
    assert (series.name, series.values.tolist()) == ("x1", walk(20, 0))


@pytest.mark.parametrize(
    "rows",
    [
        [(f"item {i}", *noise(30, i)) for i in range(40)],
        [(i + 1, *walk(30, i)) for i in range(12)],
        [(i + 1, *walk(30, i)) for i in range(40)],
    ],
)
def test_a_table_that_could_run_either_way_is_asked_about(rows):
    text = table("id," + numbered("t"), rows)
    with pytest.raises(Question, match="each line is a series"):
        read_text(text)
    assert read_text(text, answers={"layout": "rows"}).values.tolist() == list(rows[0][1:])
    down = read_text(text, answers={"layout": "columns"})
    assert down.values.tolist() == [row[1] for row in rows]


@pytest.mark.parametrize(("name", "cell"), [("Total", 99999), ("Class", "micro")])
def test_what_follows_the_values_is_left_out_with_a_note(name, cell):
    rows = [(f"plant {i}", *walk(30, i), cell) for i in range(8)]
    series = read_text(table(f"name,{numbered('t')},{name}", rows))
    assert series.values.tolist() == walk(30, 0)
    assert f"Left out, after the values of each line: “{name}”." in series.notes


@pytest.mark.parametrize(("header", "key"), [("id,start", "T{0},2020-01-{0}"), ("id", "19{0}")])
def test_a_starting_date_or_a_code_like_a_year_does_not_settle_the_layout(header, key):
    rows = [(key.format(13 + i), *walk(30, i)) for i in range(12)]
    text = table(f"{header},{numbered('V')}", rows)
    with pytest.raises(Question, match="each line is a series"):
        read_text(text)
    assert read_text(text, answers={"layout": "rows"}).values.tolist() == walk(30, 0)
