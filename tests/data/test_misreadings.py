"""Ordinary files that are easy to misread. The reader gets them right, or asks."""

import random
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from arma_lab.data import DataError, Question, read_series, read_text
from tests.data.awkward import KINDS, row_counter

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
