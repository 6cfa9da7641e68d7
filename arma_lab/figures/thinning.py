"""Long paths with no more points than a screen can show."""

import numpy as np

from arma_lab.figures.theme import Figure, Trace

BUCKETS = 600


def thinned(figure: Figure) -> Figure:
    return {**figure, "data": [_thinned_trace(trace) for trace in figure["data"]]}


def _thinned_trace(trace: Trace) -> Trace:
    """Keep the ends, and the least and greatest value of each stretch, so no extreme is lost."""
    length = len(trace["y"])
    if length <= 3 * BUCKETS or trace["mode"] != "lines" or "fill" in trace:
        return trace
    if not np.all(np.diff(np.array(trace["x"], dtype=float)) > 0):
        return trace
    width = -(-length // BUCKETS)
    padded = np.r_[np.array(trace["y"], dtype=float), np.full(-length % width, np.nan)]
    stretches = padded.reshape(-1, width)
    starts, gaps = np.arange(0, length, width), np.isnan(stretches)
    lows = starts + np.where(gaps, np.inf, stretches).argmin(axis=1)
    highs = starts + np.where(gaps, -np.inf, stretches).argmax(axis=1)
    kept = np.unique(np.r_[0, lows, highs, length - 1]).tolist()
    listed = [key for key in ("x", "y", "text") if key in trace]
    return trace | {key: [trace[key][index] for index in kept] for key in listed}
