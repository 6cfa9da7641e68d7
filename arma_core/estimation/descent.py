"""Going downhill from many starts in step, so that they share NumPy's overhead."""

import numpy as np
from numpy.typing import NDArray

from arma_core.checks import Floats
from arma_core.estimation.likelihood import Likelihood, Surface

_LONGEST_STEP = 0.5
_NUDGE = 1e-7
_SETTLED = 1e-5
_POLISHED = 1e-7
_NEWTON_ROUNDS = 40
_NEWTON_LENGTHS = np.array([3, 1, 0.3, 0.05, 0.005])[:, None]
_ESCAPE_LENGTHS = np.array([0.3, 0.05, 0.005, -0.005, -0.05, -0.3])[:, None]


class Descent:
    """BFGS for each row of `angles`. A round costs each row one evaluation, and none ever rises."""

    def __init__(self, likelihood: Surface, angles: Floats, settled: float = _SETTLED) -> None:
        self._likelihood, self.angles, self._settled = likelihood, angles.copy(), settled
        self.loss, self._slope, _, _ = likelihood(angles, slope=True)
        self._inverse = np.asarray(np.linalg.inv(likelihood.information(angles)), float)
        self._reach = np.full(len(angles), _LONGEST_STEP)
        self.moving = np.isfinite(self.loss)

    def run(self, rounds: int) -> None:
        """A row stops once it expects to gain less than `settled`."""
        for _ in range(rounds):
            if not len(rows := np.flatnonzero(self.moving)):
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
            self.moving[rows] = expected > self._settled
            moved = rows[better]
            self.angles[moved] += step[better]
            self.loss[moved], self._slope[moved] = loss[better], new_slope[better]

    def keep(self, most: int) -> None:
        """Sort by loss, drop rows that have met a better one, and let only `most` move on."""
        order = np.argsort(self.loss, kind="stable")
        places = np.arcsin(np.sin(self.angles[order]))
        # Rival peaks can be as close as neighbouring Fourier frequencies.
        met = np.abs(places[:, None] - places).max(axis=2) < min(0.03, 3 / self._likelihood.count)
        order = order[~np.tril(met, -1).any(axis=1)]
        self.angles, self.loss, self.moving = (
            self.angles[order],
            self.loss[order],
            self.moving[order],
        )
        self._slope, self._inverse = self._slope[order], self._inverse[order]
        self._reach = self._reach[order]
        self.moving &= self.moving.cumsum() <= most


def newton(likelihood: Likelihood, angles: Floats) -> Floats:
    """Polish one model. This also leaves a saddle, where BFGS would stay."""
    nudges = _NUDGE * np.eye(len(angles) + 1, len(angles), k=-1)
    for _ in range(_NEWTON_ROUNDS):
        (loss, *_), slopes, _, _ = likelihood(angles + nudges, slope=True)
        hessian = (slopes[1:] - slopes[0]) / _NUDGE
        curvatures, axes = np.linalg.eigh((hessian + hessian.T) / 2)
        along = slopes[0] @ axes
        steps = along / np.maximum(np.abs(curvatures), np.abs(along) / _LONGEST_STEP + 1e-9)
        if curvatures[0] > 0 and along @ steps < _POLISHED / 100:
            break
        trials = angles - _NEWTON_LENGTHS * (axes @ steps)
        if curvatures[0] < 0:
            trials = np.r_[trials, angles + _ESCAPE_LENGTHS * axes[:, 0]]
        losses = likelihood(trials).loss
        if losses.min() < loss:
            angles = trials[np.argmin(losses)]
        if losses.min() >= loss - _POLISHED:
            break
    return angles


def _updated(inverse: Floats, step: Floats, change: Floats, trusted: NDArray[np.bool_]) -> Floats:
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
