"""Exact forecasts of a series from a model of its differences, wherever its gaps lie.

Nothing is assumed about where the series starts. Each direction that the differences wipe out, such
as its level, stays wholly unknown until an observed value pins it down.
"""

import math
from dataclasses import dataclass

import numpy as np

from arma_core import kalman
from arma_core.checks import Floats
from arma_core.prediction import Predictor

_PINS = 1e-7


class UnpinnedError(ValueError):
    """The observed values leave a direction unknown."""


@dataclass(frozen=True)
class DiffusePredictor(Predictor):
    def first_usable(self, values: Floats) -> int:
        if not (seen := np.flatnonzero(~np.isnan(values))).size:
            raise ValueError("y needs at least 1 observed value")
        return int(seen[0])

    def run(self, rows: Floats) -> tuple[Floats, Floats, kalman.State]:
        """A value that pins a direction down has no one-step error, and gets NaN."""
        ar, ma, size = self.ar, self.ma, len(self.ar) - 1
        unknown = np.zeros((len(self.difference) - 1, size))
        for delay, row in enumerate(unknown):
            row[delay : delay + len(self.stationary_ar)] = self.stationary_ar
        seen, unseen = (np.eye(size, k=-1) - np.outer(np.eye(size)[0], s[1:]) for s in (ma, ar))
        gain, mean, loadings = (ma - ar)[1:], np.zeros((len(rows), size)), self.loadings
        errors, variances = np.full(rows.shape, np.nan), np.full(rows.shape[1], np.nan)
        t = 0
        while len(unknown):
            if t == rows.shape[1]:
                raise UnpinnedError(
                    f"y has too few observed values, or too regular gaps, to undo differences that "
                    f"span {len(self.difference) - 1} steps"
                )
            unknown = np.linalg.qr(unknown.T)[0].T
            first = unknown[:, 0]
            if np.isnan(rows[0, t]) or math.hypot(*first) < _PINS:
                step = kalman.run(ar, ma, kalman.State(mean, loadings), rows[:, t : t + 1])
                errors[:, t], (variances[t],), state = step[0][:, 0], step[1], step[2]
                mean, loadings, unknown = state.mean, state.loadings, unknown @ unseen
            else:
                turn = np.linalg.qr(first[:, None], mode="complete")[0].T @ unknown
                pinned, unknown = turn[0] / turn[0, 0], turn[1:] @ seen
                mean = (mean + np.outer(rows[:, t] - mean[:, 0], pinned)) @ seen
                mean += rows[:, t, None] * gain
                loadings = np.vstack([loadings - np.outer(loadings[:, 0], pinned), pinned]) @ seen
            t += 1
        if len(loadings) > size:
            loadings = np.asarray(np.linalg.qr(loadings, mode="r"))
        errors[:, t:], variances[t:], end = kalman.run(
            ar, ma, kalman.State(mean, loadings), rows[:, t:]
        )
        return errors, variances, end
