"""The lowest point of a function in a box, where one more function must not be negative.

This is sequential quadratic programming, with Powell's (1978) damped BFGS update and penalty.
"""

from collections.abc import Callable

import numpy as np

from arma_core.checks import Floats

_NUDGE = 1e-6
_ROUNDS = 60
_TRIES = 10
_SETTLED = 1e-5
_MOST_RESTARTS = 5


def lowest(
    measure: Callable[[Floats], Floats], start: Floats, low: Floats, high: Floats
) -> tuple[Floats, bool]:
    """Where the search ended, and whether it had settled there.

    `measure` takes rows of points, and gives a row of heights and a row of the room that is left.
    A step of 1 should be of about the right size in every direction.
    """
    size = len(start)
    nudges = _NUDGE * np.eye(size + 1, size, k=-1)
    x, around = start, measure(start + nudges)
    hessian, penalty, restarts = np.eye(size), 0.0, 0
    for _ in range(_ROUNDS):
        (height, room), slopes = around[:, 0], _slopes(around)
        try:
            step, price = _best_step(hessian, slopes, room, low - x, high - x)
        except np.linalg.LinAlgError:
            step, price = np.zeros(size), np.nan
        descent, shortfall = slopes[0] @ step, max(-room, 0)
        if abs(descent) + price * abs(room) < _SETTLED and shortfall < _SETTLED:
            return x, True
        penalty = max(price, (penalty + price) / 2)
        expected = descent + penalty * (max(-room - slopes[1] @ step, 0) - shortfall)
        if not expected < 0:
            if (restarts := restarts + 1) > _MOST_RESTARTS:
                break
            hessian, penalty = np.eye(size), 0.0
            continue

        # A whole step is usually taken, so the slopes there are found in the same call.
        around = measure(x + step + nudges)
        there = around[:, 0]
        for tries in range(_TRIES + 1):
            change = there[0] - height + penalty * (max(-there[1], 0) - shortfall)
            if change <= expected / 10 or tries == _TRIES:
                break
            share = max(0.1, expected / (2 * (expected - change)))
            step, expected = share * step, share * expected
            there = measure((x + step)[None])[:, 0]
        x = x + step
        if min(abs(there[0] - height), np.linalg.norm(step)) < _SETTLED and there[1] > -_SETTLED:
            return x, True
        if tries:
            around = measure(x + nudges)
        hessian = _updated(hessian, step, np.array([1, -price]) @ (_slopes(around) - slopes))
    return x, False


def _slopes(around: Floats) -> Floats:
    return np.asarray((around[:, 1:] - around[:, :1]) / _NUDGE)


def _best_step(
    hessian: Floats, slopes: Floats, room: float, low: Floats, high: Floats
) -> tuple[Floats, float]:
    """The minimum of the quadratic model, by active sets, and the price of room there."""
    size, (slope, normal) = len(low), slopes
    # Start from a step that makes up any shortfall, or most of what the box allows.
    corner = np.where(normal > 0, high, low) * (normal != 0)
    most = normal @ corner
    needed = min(-room, 0.9 * most)
    step = corner * (needed / most if needed > 0 else 0)
    length = np.linalg.norm(normal) or 1.0
    walls = np.concatenate([normal[None] / length, np.eye(size), -np.eye(size)])
    limits = np.concatenate([[needed / length], low, -high])
    system = np.zeros((3 * size + 1, 3 * size + 1))
    system[:size, :size], system[size:, :size], system[:size, size:] = hessian, walls, -walls.T
    right, is_held = np.concatenate([-slope, limits]), np.zeros(len(walls), bool)
    for _ in range(4 * len(walls)):
        used = np.concatenate([np.arange(size), size + np.flatnonzero(is_held)])
        solved = np.zeros(len(system))
        solved[used] = np.linalg.solve(system[used[:, None], used], right[used])
        aim, prices = solved[:size], solved[size:]
        beyond = limits - walls @ aim
        if len(crossed := np.flatnonzero((beyond > 1e-10) & ~is_held)):
            inside = np.maximum(walls[crossed] @ step - limits[crossed], 0)
            shares = inside / (inside + beyond[crossed])
            step, is_held[crossed[shares.argmin()]] = step + shares.min() * (aim - step), True
            continue
        step = aim
        if prices.min() > -1e-12:
            break
        is_held[prices.argmin()] = False
    return np.clip(step, low, high), max(float(prices[0] / length), 0)


def _updated(hessian: Floats, step: Floats, change: Floats) -> Floats:
    """Damping keeps it positive definite where the Lagrangian curves downwards."""
    turned = hessian @ step
    before, curve = step @ turned, step @ change
    if not before > 0:
        return hessian
    if curve < 0.2 * before:
        share = 0.8 * before / (before - curve)
        change, curve = share * change + (1 - share) * turned, 0.2 * before
    return np.asarray(
        hessian + np.outer(change, change / curve) - np.outer(turned, turned / before)
    )
