"""Reading a visitor's data within limits."""

import itertools
import sys
import tomllib
from contextlib import ExitStack, closing
from functools import partial

import numpy as np
import pytest
from streamlit import config

from arma_lab.data import DataError, reader
from arma_lab.data.limits import MAX_BYTES
from arma_lab.locations import ROOT
from arma_lab.server import workers
from arma_lab.server.uploads import SMALL_BYTES, read, within_limits
from arma_lab.views.desk import Upload
from tests.server import jobs

pytestmark = pytest.mark.slow


def test_even_a_tiny_paste_is_read_elsewhere_and_not_behind_other_work(monkeypatch):
    monkeypatch.setattr(reader, "Choices", None)  # reading in this process would now fail
    with ExitStack() as held:
        for pool in (workers.SLOW, workers.LARGE_FILES):
            for _ in range(pool.size):
                next(held.enter_context(closing(pool.stream(itertools.count))))
        series = read(Upload("1 5 2 4"))
    assert list(series.values) == [1, 5, 2, 4]


def test_the_largest_ordinary_file_is_read():
    values = np.random.default_rng(0).random((100_000, 20)).round(6)
    rows = (",".join(map(str, [year, *row])) for year, row in enumerate(values.tolist(), 1))
    content = "\n".join(["t," + ",".join(f"v{k}" for k in range(20)), *rows]).encode()
    assert SMALL_BYTES < 18_000_000 < len(content) < 20 * 2**20
    series = read(Upload(content, "large.csv", "v7"))
    assert np.array_equal(series.values, values[:, 7])


def test_a_small_file_that_takes_for_ever_is_refused_with_advice(tmp_path):
    refusal = within_limits(partial(jobs.spin, tmp_path / "pids"), 5000)
    assert isinstance(refusal, DataError)
    assert "stopped after 2 seconds" in str(refusal)
    assert "into a new file" in str(refusal)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("size", [5000, SMALL_BYTES + 1])
def test_a_file_that_needs_a_gigabyte_is_refused_for_that(size):
    assert "1 GB of memory" in str(within_limits(partial(jobs.blame_the_input, 2**30), size))


@pytest.mark.parametrize("option", ["maxMessageSize", "maxWidgetStateSize"])
def test_streamlit_lets_the_largest_paste_through_with_every_character_escaped(option):
    ours = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
    assert config.get_option(f"server.{option}")  # it raises an error for one that has gone
    assert ours["server"][option] * 10**6 > 2 * MAX_BYTES
