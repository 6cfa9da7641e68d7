"""Ordinary files that are easy to misread. The reader gets them right, or asks."""

import random
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from arma_lab.data import DataError, Question, read_series, read_text
from tests.data.tables.awkward import KINDS, row_counter

FILES = Path(__file__).with_name("files")


def skipped_lines(series):
    found = set()
    for note in series.notes:
        if match := re.match(r"Skipped lines? ((?:\d+(?:–\d+)?(?:, | and )?)+)", note):
            for first, last in re.findall(r"(\d+)(?:–(\d+))?", match[1]):
                found.update(range(int(first), int(last or first) + 1))
    return found


def readings(text, column, answers):
    """The one reading that needs no question, or else those that the answers lead to."""
    try:
        return [read_text(text, column, answers=answers)]
    except Question as question:
        words, key = question.options, question.key
    except DataError:
        return []
    return [each for word in words for each in readings(text, column, answers | {key: word})]


@pytest.mark.parametrize("make", KINDS)
def test_a_file_is_read_right_or_some_answer_reads_it_right(make):
    for seed in range(20 if make is row_counter else 150):
        made = make(random.Random(seed))
        right = [
            series
            for series in readings(made.text, made.column, {})
            if np.array_equal(series.values, made.values, equal_nan=True)
        ]
        assert right, made.text
        assert skipped_lines(right[0]) >= made.skipped, made.text


@pytest.mark.parametrize(
    ("file", "name", "count", "ends", "skipped"),
    [
        ("deciles.txt", "dec1", 18, [0.0117, 0.0346], set()),
        ("two-tables.csv", "Market", 36, [-0.11, -1.35], {1, 41, 42, 43, 44, 45}),
        ("row-counter.csv", "a", 1030, [8, 7], set()),
        ("title-of-five-words.txt", "Value", 30, [24.9, 25.55], {1}),
        ("title-with-years.txt", "Value", 30, [24.06, 23.49], {1}),
        ("three-dashes.txt", "tmax", 24, [16.9, 14.6], {1, 3}),
        ("short-header.csv", "Level", 24, [314.47, 314.74], set()),
    ],
)
def test_a_sample_file(file, name, count, ends, skipped):
    series = read_series(FILES / file)
    assert (series.name, len(series.values)) == (name, count)
    assert_array_equal(series.values[[0, -1]], ends)
    assert skipped_lines(series) == skipped


def test_rows_of_three_digits_are_asked_about():
    with pytest.raises(Question, match="could be a title"):
        read_series(FILES / "three-digit-rows.txt")
    values = read_series(FILES / "three-digit-rows.txt", answers={"layout": "flow"}).values
    assert (len(values), values[0], values[1], values[-1]) == (48, 864, 672, 681)


def months(year, *values):
    return "".join(f"{year}-{month:02},{value}\n" for month, value in enumerate(values, 1))


TWO_TABLES = f"Actual\nd,x\n{months(2020, 1, 3, 2)}\nPlanned\nd,x\n{months(2021, 7, 9, 8)}"
QUINTILES = "year,q1,q2,q3,q4,q5\n2001,1,2,3,4,5\n2002,3,4,5,6,7\n2003,2,3,4,5,6"


@pytest.mark.parametrize(
    ("text", "answers", "values"),
    [
        (TWO_TABLES, {"table": "1"}, [1, 3, 2]),
        (TWO_TABLES, {"table": "2"}, [7, 9, 8]),
        (TWO_TABLES, {"table": "all", "gaps": "skip"}, [1, 3, 2, 7, 9, 8]),
        (
            "d,x\n" + months(2020, "1,5", "2,25", "0,5"),
            {"extra cells": "numbers"},
            [1.5, 2.25, 0.5],
        ),
        ("d,x\n" + months(2020, "1,5", "2,25", "0,5"), {"extra cells": "columns"}, [1, 2, 0]),
        ("d,x\n" + months(2020, 987, "1,234", 5), {"extra cells": "numbers"}, [987, 1234, 5]),
        ("d,x\n" + months(2020, 1.5, "T", 3, 2), {"word T": "zero"}, [1.5, 0, 3, 2]),
        ("d,x\n" + months(2020, 1.5, "T", 3, 2), {"word T": "missing"}, [1.5, np.nan, 3, 2]),
        ("shop,dec1,dec2,dec3\na,1,3,2\nb,5,7,6\nc,4,9,8", {"header dates": "names"}, [1, 5, 4]),
        ("shop,dec1,dec2,dec3\na,1,3,2\nb,5,7,6\nc,4,9,8", {"header dates": "dates"}, [1, 3, 2]),
        ("north south east\n1 5 3\n4 2 6\n7 3 1", {"layout": "columns"}, [1, 4, 7]),
    ],
)
def test_each_answer_gives_its_reading(text, answers, values):
    with pytest.raises(Question) as asked:
        read_text(text)
    assert asked.value.key in answers
    assert_array_equal(read_text(text, answers=answers).values, values)


@pytest.mark.parametrize(
    ("text", "values", "skipped"),
    [
        ("sep=;\n# made up\nx\n1.5\n# revised\n3\n2", [1.5, 3, 2], {1, 2, 5}),
        ("x\n-----\n1.5\n3\n2\n-----", [1.5, 3, 2], {2, 6}),
        ("Time Series:\nStart = 1871\n [1] 1 3 2", [1, 3, 2], {1, 2}),
        ("Name,2001,2002,2003\nAruba,,,\nPeru,1,3,2\nSource: ours", [1, 3, 2], {2, 4}),
        (f"d,x\n{months(2020, 1, 3)}Station moved\n2020-03,2\nTotal,6", [1, 3, 2], {4, 6}),
        (
            f"lat,lon,height,zone\n52.5,13.4,38.0,1\n\nd,x\n{months(2020, 1, 3, 2)}",
            [1, 3, 2],
            {1, 2},
        ),
        (",a\n199010,1\n199011,3\n199012,2\n1990,6", [1, 3, 2], {5}),
        ("a\n1.5\n3\n2\n\nb\n7\n9\n8", [1.5, 3, 2], {6, 7, 8, 9}),
        ("10\n" + "1.5\n2.5\n" * 5, [1.5, 2.5] * 5, {1}),
        ("date,x\n2020-01-01 09:00,1\n2020-01-01 10:00,3\n2020-01-01 11:00,2", [1, 3, 2], set()),
        (QUINTILES, [1, 3, 2], set()),
    ],
)
def test_the_notes_name_each_line_that_was_skipped(text, values, skipped):
    series = read_text(text)
    assert_array_equal(series.values, values)
    assert skipped_lines(series) == skipped


def test_a_repeated_header_does_not_end_a_table():
    series = read_text(f"d,x\n{months(2020, *range(12))}\nd,x\n{months(2021, 5, 3)}")
    assert series.values.tolist() == [*range(12), 5, 3]
    assert skipped_lines(series) == {15}
