import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from arma_core import moving_average, running_means

ROWS = np.random.default_rng(0).normal(size=(3, 30))


def test_running_means_match_pandas_along_each_row():
    assert_allclose(running_means(ROWS), pd.DataFrame(ROWS.T).expanding().mean().T)


@pytest.mark.parametrize("k", [1, 4, 30])
def test_a_moving_average_matches_pandas(k):
    y = np.where(np.arange(30) == 9, np.nan, ROWS[0])
    assert_allclose(moving_average(y, k), pd.Series(y).rolling(k).mean()[k - 1 :])


@pytest.mark.parametrize("k", [0, 3])
def test_the_window_must_fit_in_the_series(k):
    with pytest.raises(ValueError, match=r"^k must"):
        moving_average([1, 2], k)
