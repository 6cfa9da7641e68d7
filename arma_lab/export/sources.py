"""Where the numbers come from, for each mark that can run off its panel's scale.

A source gives the values from the mark's first x on. `uncut` checks them against the drawing.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from arma_core import (
    ARMA,
    Floats,
    bartlett_variances,
    forecast_weights,
    one_step_errors,
    unroll,
    weight_error,
    white_noise_band,
)
from arma_lab.formulas.equations import shown_mean
from arma_lab.scenes.lessons import common_factors, invertibility, roots, wold
from arma_lab.scenes.scene import Settings


@dataclass(frozen=True)
class Drawn:
    settings: Settings
    x: np.ndarray
    """Where the mark was drawn."""
    last: int
    """The end of the x axis."""

    @property
    def model(self) -> ARMA:
        return self.settings.model

    @property
    def ghost(self) -> ARMA:
        return self.settings.get("pin") or common_factors._reduced(self.model, 0.0) or self.model

    def path(self, model: ARMA | None = None) -> Floats:
        dates = self.settings.get("n") or self.last
        return (model or self.model).simulate(dates, self.settings["seed"])

    def shocks(self, dates: int) -> Floats:
        return self.model.shocks(dates, self.settings["seed"])


def _shocked(d: Drawn) -> Floats:
    path = d.path()
    date = min(d.settings["date"], len(path))
    response = np.r_[np.zeros(date - 1), d.model.psi(len(path) - date)]
    return np.asarray(path + d.settings["size"] * response)


def _without_old_values(d: Drawn) -> Floats:
    form, n = unroll(d.model, d.settings["steps"]), d.settings["n"]
    recent = np.convolve(d.shocks(n), form.shocks)[len(form.shocks) - 1 : n]
    return np.asarray((shown_mean(d.model) or form.constant) + recent)


def _recovered(d: Drawn) -> Floats:
    y = d.model.simulate(d.last, d.settings["seed"])
    return d.model.forecast(y, 1, "approximate").shocks


def _one_of_many(index: int, d: Drawn) -> Floats:
    return np.asarray(d.model.simulate(d.last, d.settings["seed"], paths=roots._PATHS)[index])


def _spread(sign: int, d: Drawn) -> Floats:
    sd = np.sqrt(d.model.sigma2 * np.cumsum(d.model.psi(d.last - 1) ** 2))
    return np.asarray(d.model.respond(np.zeros(d.last)) + sign * 2 * sd)


def _bartlett(sign: int, d: Drawn) -> Floats:
    sd = np.sqrt(np.maximum(bartlett_variances(d.model, d.last), 0))
    return np.asarray(d.model.acf(d.last) + sign * white_noise_band(d.settings["n"]) * sd)[1:]


def _by_the_ar_rule(d: Drawn) -> Floats:
    rho, phi = d.model.acf(d.last), d.model.phi
    return np.array([sum(f * rho[abs(k - i)] for i, f in enumerate(phi, 1)) for k in d.x])


def _power_sums(exponent: int, d: Drawn) -> Floats:
    weights = np.arange(1, d.x[-1] + 1) ** -d.settings["power"]
    return np.asarray(np.cumsum(weights**exponent)[d.x - 1])


def _missed(family: int, d: Drawn) -> Floats:
    target = d.settings["target"]
    psi = wold._TARGETS[target][1]
    return np.array([weight_error(psi, model) for model in wold._rivals(target)[family]])


SOURCES: dict[tuple[str, str], Callable[[Drawn], Floats]] = {
    **{(panel, "sample"): Drawn.path for panel in ("series", "cycles", "solutions")},
    **{("series", name): Drawn.path for name in ("y", "without it")},
    **{("series", name): lambda d: d.path(d.ghost) for name in ("pinned", "reduced")},
    ("series", "with the extra shock"): _shocked,
    ("series", "without the old values"): _without_old_values,
    ("solutions", "run forward from rest"): lambda d: d.model.respond(d.shocks(d.settings["n"])),
    **{(panel, "ψ"): lambda d: d.model.psi(d.last) for panel in ("irf", "single-steps", "psi")},
    **{("irf", name): lambda d: d.ghost.psi(d.last) for name in ("pinned", "reduced")},
    ("irf", "its twin"): lambda d: invertibility.twin_of(d.model).psi(d.last),
    **{("pi", name): lambda d: d.model.pi(d.last) for name in ("π", "")},
    ("matched", ""): lambda d: d.model.psi(d.x[-1]),
    ("cumulative", "running total"): lambda d: np.cumsum(d.model.psi(d.last)),
    ("unrolled", "on shocks"): lambda d: unroll(d.model, d.settings["steps"]).shocks,
    ("unrolled", "on the values still left"): (
        lambda d: unroll(d.model, d.settings["steps"]).values[d.x]
    ),
    ("check-weights", ""): lambda d: np.cumsum(d.model.psi(d.last) ** 2),
    **{("check-moments", f"path {k + 1}"): partial(_one_of_many, k) for k in range(roots._PATHS)},
    ("check-moments", "±2 s.d. lower"): partial(_spread, -1),
    ("check-moments", "±2 s.d. upper"): partial(_spread, 1),
    ("acf", "95%, by Bartlett lower"): partial(_bartlett, -1),
    ("acf", "95%, by Bartlett upper"): partial(_bartlett, 1),
    ("free-lags", "what the AR rule would give"): _by_the_ar_rule,
    ("recovered", "recovered"): _recovered,
    ("recovery-error", ""): lambda d: _recovered(d) - d.shocks(d.last),
    ("spectrum", "theory"): lambda d: d.model.spectrum(d.x),
    ("spectrum", "pinned"): lambda d: d.ghost.spectrum(d.x),
    **{
        ("split-spectrum", name): lambda d: math.tau * d.model.spectrum(d.x)
        for name in ("observed", "signal upper")
    },
    ("by-hand", "approximate"): lambda d: d.model.forecast(d.settings["y"], 3, "approximate").mean,
    ("route-weights", "approximate"): lambda d: forecast_weights(
        d.model, len(d.x), 1, "approximate"
    ),
    ("route-errors", "approximate"): lambda d: one_step_errors(d.model, d.last, "approximate")[1:],
    ("absolute-sum", ""): partial(_power_sums, 1),
    ("square-sum", ""): partial(_power_sums, 2),
    **{
        ("approximation-errors", name): partial(_missed, k)
        for k, name in enumerate(("MA", "AR", "ARMA"))
    },
}
