"""Going downhill from many starts in step, so that they share NumPy's overhead."""

import numpy as np

from arma_core.checks import Floats
from arma_core.likelihood import Likelihood

_LONGEST_STEP = 0.5
_NUDGE = 1e-7
_SAME_PLACE = 2e-3
_NEWTON_LENGTHS = np.array([3, 1, 0.3, 0.05, 0.005])[:, None]
_ESCAPE_LENGTHS = np.array([0.3, 0.05, 0.005, -0.005, -0.05, -0.3])[:, None]


class Descent:
    """BFGS for each row of `angles`. A round costs each row one evaluation, and none ever rises."""

    def __init__(self, likelihood: Likelihood, angles: Floats) -> None:
        self._likelihood, self.angles = likelihood, angles.copy()
        self.loss, self._slope, _, _ = likelihood(angles, slope=True)
        self._inverse = np.tile(np.eye(angles.shape[1]) / likelihood.count, (len(angles), 1, 1))
        self._reach = np.full(len(angles), _LONGEST_STEP)
        self._moving = np.isfinite(self.loss)

    def run(self, rounds: int, tolerance: float) -> None:
        """A row stops once it expects to gain less than `tolerance`."""
        for _ in range(rounds):
            if not len(rows := np.flatnonzero(self._moving)):
                return
            slope, inverse = self._slope[rows], self._inverse[rows]
            step = -np.vecdot(inverse, slope[:, None])
            length = np.sqrt(np.vecdot(step, step)) + 1e-300
            share = np.minimum(1, self._reach[rows] / length)
            step *= share[:, None]
            expected = -np.vecdot(step, slope)
            loss, new_slope, _, _ = self._likelihood(self.angles[rows] + step, slope=True)
            gain = self.loss[rows] - loss
            better = gain > 0
            self._inverse[rows] = _updated(inverse, step, new_slope - slope, gain > -10 * expected)
            # After a rise, aim for the bottom of the parabola through what is known.
            back = np.clip(expected / (2 * np.abs(expected - gain) + 1e-300), 0.1, 0.5)
            grown = np.minimum(_LONGEST_STEP, 3 * self._reach[rows])
            self._reach[rows] = np.where(better, grown, back * share * length)
            self._moving[rows] = expected > tolerance
            moved = rows[better]
            self.angles[moved] += step[better]
            self.loss[moved], self._slope[moved] = loss[better], new_slope[better]

    def keep(self, most: int) -> None:
        """Drop rows that have met a better one, and stop all but the best `most` still moving."""
        order = np.argsort(self.loss, kind="stable")
        sines = np.sin(self.angles[order])
        places = np.arcsin(sines)
        met = np.abs(places[:, None] - places).max(axis=2) < _SAME_PLACE
        order = order[~np.tril(met, -1).any(axis=1)]
        self.angles, self.loss, self._slope = (
            self.angles[order],
            self.loss[order],
            self._slope[order],
        )
        self._inverse, self._reach = self._inverse[order], self._reach[order]
        self._moving = self._moving[order]
        self._moving &= self._moving.cumsum() <= most

    def finish(self, rounds: int, tolerance: float) -> Floats:
        """Newton's method on the best row. It also leaves a saddle, where BFGS would stay."""
        best = np.argmin(self.loss)
        angles, loss = self.angles[best], self.loss[best]
        nudges = _NUDGE * np.eye(len(angles) + 1, len(angles), k=-1)
        for _ in range(rounds):
            slopes = self._likelihood(angles + nudges, slope=True).slope
            hessian = (slopes[1:] - slopes[0]) / _NUDGE
            curvatures, axes = np.linalg.eigh((hessian + hessian.T) / 2)
            along = slopes[0] @ axes
            step = -axes @ (
                along / np.maximum(np.abs(curvatures), np.abs(along) / _LONGEST_STEP + 1e-9)
            )
            trials = angles + _NEWTON_LENGTHS * step
            if curvatures[0] < 0:
                trials = np.r_[trials, angles + _ESCAPE_LENGTHS * axes[:, 0]]
            losses = self._likelihood(trials).loss
            gain = loss - losses.min() if np.isfinite(losses.min()) else 0
            if gain > 0:
                angles, loss = trials[np.argmin(losses)], losses.min()
            if gain < tolerance:
                break
        return np.asarray(angles)


def _updated(inverse: Floats, step: Floats, change: Floats, trusted: np.ndarray) -> Floats:
    """The BFGS update. Where the loss curves downwards, it only lengthens the next step."""
    curve = np.vecdot(step, change)
    upwards = curve > 1e-100
    weight = (trusted & upwards) / np.where(upwards, curve, 1)
    scaled = weight[:, None] * step
    turned = np.vecdot(inverse, change[:, None])
    half = (step + np.vecdot(change, turned)[:, None] * scaled) / 2 - turned
    update = half[:, :, None] * scaled[:, None]
    stretch = np.where(trusted & ~upwards, 2, 1)[:, None, None]
    return np.asarray(stretch * inverse + update + update.mT)
