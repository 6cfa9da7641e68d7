"""Questions, assumptions and refusals."""

import random

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from arma_lab.data import DataError, Question, read_bytes, read_series, read_text
from tests.data.tables.test_layouts import DATED, UNDATED

REPEATED = "d,x\n2020-01,1\n2020-02,2\n2020-02,6\n2020-03,3"


@pytest.mark.parametrize(
    ("text", "key", "answer", "values"),
    [
        ("d,x\n01/02/2020,1\n02/01/2020,2\n05/03/2020,3", "date order", "day", [2, 1, 3]),
        (
            "d,x\n01/02/2020,1\n02/01/2020,2\n05/03/2020,3",
            "date order",
            "month",
            [1, 2, np.nan, np.nan, 3],
        ),
        ("year;x\n2020;1.234\n2021;987\n2022;1.050", "mark", "thousands", [1234, 987, 1050]),
        ("1,234\n1,987\n1,050", "mark", "decimal", [1.234, 1.987, 1.05]),
        (REPEATED, "repeats", "first", [1, 2, 3]),
        (REPEATED, "repeats", "last", [1, 6, 3]),
        (REPEATED, "repeats", "mean", [1, 4, 3]),
        (REPEATED, "repeats", "sum", [1, 8, 3]),
        (REPEATED, "repeats", "all", [1, 2, 6, 3]),
        ("5 3 8\n2 7 4", "layout", "flow", [5, 3, 8, 2, 7, 4]),
        ("5 3 8\n2 7 4", "layout", "rows", [5, 3, 8]),
    ],
)
def test_a_real_doubt_is_asked_and_the_answer_followed(text, key, answer, values):
    with pytest.raises(Question) as asked:
        read_text(text)
    assert asked.value.key == key
    assert answer in asked.value.options
    series = read_text(text, answers={key: answer})
    assert_array_equal(series.values, values)
    assert (key, answer) in [(each.key, each.answer) for each in series.questions]
    assert (np.diff(series.timeline.positions) > 0).all()


@pytest.mark.parametrize(
    ("text", "answers", "assumed", "overruled"),
    [
        ("1\n\n3\n2\n5", {"blanks": "missing"}, [1, 3, 2, 5], [1, np.nan, 3, 2, 5]),
        ("x\n-\n1\n3\n2", {"dash": "missing"}, [1, 3, 2], [np.nan, 1, 3, 2]),
        ("x\n-\n1\n-\n3\n2", {"dash": "units"}, [np.nan, 1, np.nan, 3, 2], [1, np.nan, 3, 2]),
        ("1\n-999\n3\n2", {"code -999": "value"}, [1, np.nan, 3, 2], [1, -999, 3, 2]),
        ("2001,1\n2002,3\n2003,4\n2005,2", {"gaps": "skip"}, [1, 3, 4, np.nan, 2], [1, 3, 4, 2]),
        ("1.234\n2.345\n1.001", {"mark": "thousands"}, [1.234, 2.345, 1.001], [1234, 2345, 1001]),
    ],
)
def test_an_assumption_is_stated_and_can_be_overruled(text, answers, assumed, overruled):
    series = read_text(text)
    assert_array_equal(series.values, assumed)
    assert set(answers) <= {each.key for each in series.questions}
    assert any("Assumed" in note for note in series.notes)
    assert_array_equal(read_text(text, answers=answers).values, overruled)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"a,b\nc,d", "no numbers"),
        (b"date\n2020-01\n2020-02\n2020-03", "no numbers"),
        (b"year,x\n2020,\n2021,\n2022,", "no numbers"),
        (b",x\n0,\n1,\n2,", "no numbers"),
        (b"1\n2", "Too few"),
        (b"5\n5\n5\n5", "constant"),
        (b"1\n2\nabout 3\n4", "Line 3.*about 3"),
        (b"1\n2\ninf\n4", "Line 3.*infinite"),
        (b"1\n2\n1e999\n4", "Line 3.*too large"),
        (b"d;x\n2020;1,5\n2021;2.5\n2022;3", "decimal marks"),
        (b"d,x\n2020-01,987\n2020-02,1,234\n2020-03,5", "Line 3.*more cells"),
        (b"date,x\n2020-01,1,5\n2020-02,2,5\n2020-03,3,5", "Line 2.*more cells"),
        (b"d,x\n2020-02-27,1\n2020-02-30,2\n2020-03-01,5", "Line 3.*2020-02-30"),
        (b"d,x\n2020-01,1\nsoon,2\n2020-03,5\n2020-04,4", "Line 3.*soon"),
        (b'd,x\n2020-01,1\n2020-02,"2\n2020-03,5\n2020-04,4', "Line 3.*quote"),
        (b"%PDF-1.7 1 2 3", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"\.xls "),
        (b"<!DOCTYPE html><p>1 2 3", "web page"),
        (b"PK\x03\x04 broken", "damaged"),
        (bytes(range(256)), "binary"),
        pytest.param(b"1\n2\n" * 50_001, "100,000", id="long column"),
        pytest.param(b"1 2 " * 60_000, "100,000", id="long row"),
        pytest.param(b"1" * (21 << 20), "20 MB", id="large"),
    ],
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(DataError, match=cause):
        read_bytes(content, "file.csv")


def test_the_longest_legal_series_is_read():
    assert len(read_text("x\n" + "1\n2\n" * 50_000).values) == 100_000


def test_a_wrong_path_column_or_answer_is_named(tmp_path):
    with pytest.raises(DataError, match="does not exist"):
        read_series(tmp_path / "absent.csv")
    with pytest.raises(DataError, match="folder"):
        read_series(tmp_path)
    for column in ("z", 2):
        with pytest.raises(DataError, match="“a”, “b”"):
            read_text("a,b\n1,5\n3,4\n2,6", column)
    with pytest.raises(DataError, match="middle"):
        read_text(REPEATED, answers={"repeats": "middle"})


def damaged(rng):
    text = list(rng.choice([each[0] for each in DATED.values()] + list(UNDATED)))
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(text) + 1)
        text[at : at + rng.choice([0, 1, 1, 9])] = rng.choice(
            [*'0139,;.-/:"\n\t ()#eQ²', "", "9999", "\n\n", "NA", "1e99"]
        )
    return "".join(text)


def test_a_damaged_file_gives_a_sound_series_or_a_message():
    rng = random.Random(1)
    read, crashes = 0, []
    for _ in range(1000):
        text = damaged(rng)
        try:
            series = read_text(text)
        except DataError as error:
            crashes += [text] if error.__cause__ else []
            continue
        read += 1
        assert not np.isinf(series.values).any()
        assert len(series.timeline.extended(2)) == len(series.values) + 2
        assert (np.diff(series.timeline.positions) > 0).all()
    assert read > 100
    assert not crashes


def test_a_lone_zero_is_a_header_only_if_the_series_does_not_go_on_from_it():
    headed, started = (read_text(f"0\n{level}.5\n{level}.1\n{level}.9\n") for level in (50, 0))
    assert headed.values.tolist() == [50.5, 50.1, 50.9]
    assert started.values.tolist() == [0, 0.5, 0.1, 0.9]
    assert [each.questions[0].key for each in (headed, started)] == ["first line"] * 2


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("a,b\n-,kg\n7,1\n-,3\n4,2", [1, 3, 2]),
        ("a,b\n-,5\n7,1\n9,3\n4,2", [5, 1, 3, 2]),
        ("plot,b\nnorth,-\neast,1\nsouth,3\nwest,2", [np.nan, 1, 3, 2]),
    ],
)
def test_the_cells_beside_a_dash_tell_units_from_data(text, values):
    assert_array_equal(read_text(text, "b").values, values)
