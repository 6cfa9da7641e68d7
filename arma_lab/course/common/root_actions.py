"""Dragging, adding and removing roots. A target such as "phi:0" names a factor of a polynomial."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from arma_core import ARMA, Factor, multiply_out, shortest_decimal
from arma_lab.figures.circle import Plane
from arma_lab.scenes.controls import MAX_ORDER
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Changes, Settings
from arma_lab.scenes.view import Edit

# At the origin a root means an infinite coefficient, and an inverse root means no factor.
_NEAREST_ORIGIN = {False: 0.1, True: 0.01}
_NEW_ROOTS: dict[str, list[complex]] = {
    "real": [sign * x for x in (0.5, 0.8, 0.4, 0.65, 0.9, 0.3, 0.2, 0.7) for sign in (1, -1)],
    "pair": [complex(x, y) for y in (0.5, 0.7) for x in (0.5, -0.5, 0.2, -0.2)],
}


def factors_of(model: ARMA, key: str) -> tuple[Factor, ...]:
    return model.ar_factors if key == "phi" else model.ma_factors


def move(settings: Settings, edit: Edit) -> Changes:
    """Put a root under the pointer. `settings` are those at the start of the drag."""
    key, held, rest = _pick(settings.model, edit.target)
    plane = Plane(bool(settings.get("inverse")))
    pointer = complex(edit.x, abs(edit.y))
    # Only a double root can leave the real axis: a complex root needs its conjugate.
    as_pair = held.is_pair or (held.multiplicity > 1 and pointer.imag > 2 * edit.reach)
    others = factors_of(settings.model, "theta" if key == "phi" else "phi")
    inverse_root = _snapped(
        pointer if as_pair else complex(edit.x), edit.reach, plane, others, as_pair
    )

    taken = 2 if as_pair and not held.is_pair else 1
    if held.multiplicity > taken:
        rest.append(replace(held, multiplicity=held.multiplicity - taken))
    moved = Factor(inverse_root, 2 if as_pair and not inverse_root.imag else 1)
    return _rebuilt(key, [*rest, moved], len(settings.get(key) or ()), others)


def add(settings: Settings, edit: Edit) -> Changes:
    """The target is "phi:real", "theta:pair" and so on. The new root avoids the others."""
    key, _, kind = edit.target.partition(":")
    if key not in ("phi", "theta") or kind not in _NEW_ROOTS:
        raise InputError(f"{quoted(edit.target)} is no kind of root. Try phi:real or theta:pair.")
    model = settings.model
    present = [factor.inverse_root for factor in model.ar_factors + model.ma_factors]
    place = max(_NEW_ROOTS[kind], key=lambda z: min([0.1, *(abs(z - other) for other in present)]))
    factors = [*factors_of(model, key), Factor(complex(place))]
    if (order := sum(factor.degree for factor in factors)) > MAX_ORDER:
        raise InputError(f"That would make the order {order}; the limit is {MAX_ORDER}.")
    return _rebuilt(key, factors, len(settings.get(key) or ()), model.ar_factors + model.ma_factors)


def remove(settings: Settings, edit: Edit) -> Changes:
    """Remove one copy of a real root, or of a conjugate pair."""
    model = settings.model
    key, held, rest = _pick(model, edit.target)
    if held.multiplicity > 1:
        rest.append(replace(held, multiplicity=held.multiplicity - 1))
    return _rebuilt(key, rest, 0, factors_of(model, "theta" if key == "phi" else "phi"))


def _pick(model: ARMA, target: str) -> tuple[str, Factor, list[Factor]]:
    for key in ("phi", "theta"):
        factors = list(factors_of(model, key))
        for index in range(len(factors)):
            if target == f"{key}:{index}":
                return key, factors.pop(index), factors
    raise InputError(f"The model has no root {quoted(target)}.")


def _snapped(
    pointer: complex, reach: float, plane: Plane, others: Sequence[Factor], as_pair: bool
) -> complex:
    """The inverse root for a pointer: on another root, the axis or the circle, if within reach."""
    gaps = [
        (abs(plane.point(other) - pointer), index)
        for index, other in enumerate(others)
        if as_pair or not other.is_pair
    ]
    if pointer.imag <= reach:
        pointer = complex(pointer.real)
    off_circle = abs(abs(pointer) - 1)
    if gaps and min(gaps)[0] <= reach and not off_circle < min(gaps)[0] / 2:
        return others[min(gaps)[1]].inverse_root
    radius = 1.0 if off_circle <= reach else max(abs(pointer), _NEAREST_ORIGIN[plane.inverse])
    modulus = radius if plane.inverse else 1 / radius
    # A sixteenth of the reach is about half a pixel: unseen, and it keeps coefficients short.
    slack = max(reach / 16, 1e-6) * modulus / radius
    if not pointer.imag:
        return complex(
            math.copysign(shortest_decimal(modulus, min(slack, modulus / 20)), pointer.real)
        )
    return _short_pair(cmath.rect(modulus, cmath.phase(pointer)), slack)


def _short_pair(inverse_root: complex, slack: float) -> complex:
    """A nearby inverse root whose quadratic factor 1 − az + bz² has short coefficients."""
    for places in range(1, 10):
        a, b = round(2 * inverse_root.real, places), round(abs(inverse_root) ** 2, places)
        short = complex(a / 2, math.sqrt(max(b - a * a / 4, 0)))
        if short.imag and abs(short - inverse_root) <= slack:
            return short
    return inverse_root


def _rebuilt(
    key: str, factors: list[Factor], least_length: int, anchors: Sequence[Factor]
) -> Changes:
    """Coefficients for the factors. Zero sliders stay, up to `least_length`."""
    if any(factor.multiplicity > 1 for factor in factors):
        # A repeated root survives only if the product is exact, which takes short decimals.
        factors = [_shortened(factor, anchors) for factor in factors]
    sign = -1 if key == "phi" else 1
    values = [sign * value for value in multiply_out(factors)[1:]]
    return {key: (*values, *[0.0] * (least_length - len(values)))}


def _shortened(factor: Factor, anchors: Sequence[Factor]) -> Factor:
    """Moved by less than a pixel, unless it sits on, or very near, something that matters."""
    root = factor.inverse_root
    slack = 1e-4 * abs(root)
    gaps = [abs(abs(root) - 1), *(abs(root - anchor.inverse_root) for anchor in anchors)]
    if factor.multiplicity > 1 or min(gaps) <= slack:
        return factor
    return Factor(
        _short_pair(root, slack) if factor.is_pair else complex(shortest_decimal(root.real, slack))
    )
