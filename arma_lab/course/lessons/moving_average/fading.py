"""Three kinds of weight that all fade, and whether an endless sum of shocks settles with each."""

from functools import cache

import numpy as np

from arma_core import Floats, noise
from arma_lab.course.common import panels
from arma_lab.course.common.standard import playhead
from arma_lab.figures import Axis, Dots, Line, Paths, Role
from arma_lab.formulas.numbers import plain
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import View, lead

_DOUBLINGS = np.arange(13)
_ORDERS = 2**_DOUBLINGS
_PATHS = 8
_NAMES = {"fast": "0.8ʲ", "slow": "1/j", "slowest": "1/√j"}
_FATES = {
    "fast": "It soon levels off.",
    "slow": "It levels off in the end.",
    "slowest": "Every doubling of $q$ adds at least ½, so it never levels off.",
}
_X = Axis(
    -0.4,
    len(_DOUBLINGS) - 0.6,
    "q, doubling at each step",
    column="doublings",
    ticks=[(int(k), str(2**k)) for k in _DOUBLINGS[::2]],
    grid=False,
    zero_line=False,
)


@cache
def _totals(kind: str) -> tuple[Floats, Floats]:
    """At each of the orders: the variance, and one value on each of a few paths."""
    ages = np.arange(1.0, _ORDERS[-1] + 1)
    older = {"fast": 0.8**ages, "slow": 1 / ages, "slowest": ages**-0.5}[kind]
    weights = np.r_[1, older]
    shocks = noise("gaussian", len(weights), 0, paths=_PATHS)
    return np.cumsum(weights**2)[_ORDERS], np.cumsum(weights * shocks, axis=1)[:, _ORDERS]


def _fading(settings: Settings, _: None) -> View:
    kind, last = settings["weights"], settings["doublings"]
    steps = _DOUBLINGS[: last + 1]
    variances, values = (each[..., : last + 1] for each in _totals(kind))
    growth = [
        Line(steps, variances, Role.THEORY, column=None),
        Dots(steps, variances, Role.THEORY, column="variance"),
    ]
    paths = [Paths(steps, values, Role.SAMPLE, width=1.3)]
    return View(
        [
            lead(
                f"With the weights {_NAMES[kind]} up to age {_ORDERS[last]:,}, the variance is "
                f"**{plain(variances[-1], 3)}**. {_FATES[kind]}"
            ),
            panels.plot("fading-variance", "Variance", growth, _X, Axis(0, 11), height=230),
            panels.plot(
                "fading-values", f"One value, on {_PATHS} paths", paths, _X, Axis(-8, 8), height=230
            ),
        ]
    )


FADING = Scene(
    "ma-fading",
    [
        playhead("doublings", "doublings of q", 12, 1, len(_DOUBLINGS) - 1, 8),
        Choice("weights", "Weights", "slowest", _NAMES),
    ],
    _fading,
    prefix="fade.",
)
