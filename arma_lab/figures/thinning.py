"""Long paths with no more points than a screen can show."""

import numpy as np

from arma_lab.figures.marks import Numbers

BUCKETS = 600


def kept_places(x: Numbers, y: Numbers) -> Numbers | slice:
    """The ends, and the least and greatest value of each stretch, so that no extreme is lost."""
    length = len(y)
    if length <= 3 * BUCKETS or not np.all(np.diff(x) > 0):
        return slice(None)
    width = -(-length // BUCKETS)
    stretches = np.r_[y, np.full(-length % width, np.nan)].reshape(-1, width)
    starts, gaps = np.arange(0, length, width), np.isnan(stretches)
    lows = starts + np.where(gaps, np.inf, stretches).argmin(axis=1)
    highs = starts + np.where(gaps, -np.inf, stretches).argmax(axis=1)
    return np.unique(np.r_[0, lows, highs, length - 1])
