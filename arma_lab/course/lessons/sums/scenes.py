"""Sums, signals and averages."""

import math
from dataclasses import replace

import numpy as np

from arma_core import (
    ARMA,
    Floats,
    filtered_parts,
    sibling_seed,
    signal_plus_noise,
    sum_shocks,
)
from arma_lab.course.common import panels
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.hunts import hunt
from arma_lab.course.common.standard import (
    ACTIONS,
    PHI,
    THETA,
    dial,
    model_controls,
    model_presets,
    own_controls,
)
from arma_lab.course.common.tucking import orders_folded, tucked
from arma_lab.course.lessons.sums import averaging, stacking
from arma_lab.figures import (
    Band,
    Line,
    Rings,
    Role,
    axes,
    scales,
)
from arma_lab.formulas import equations
from arma_lab.formulas.equations import a_model, indexed, with_variance
from arma_lab.formulas.numbers import however_small, plain, tex
from arma_lab.formulas.working import number, sum_column, worked
from arma_lab.scenes.controls import SIGMA2_LIMITS, Number
from arma_lab.scenes.parsing import write_list
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Edit, Panel, Table, Text, View, formulas, lead, steps

_ORDERS = (0, 4)  # so that the sum fits the Explorer
_LAGS = 10
_DATES = 80
_SHOCKS_SHOWN = 30
_NEAR_ENOUGH = 0.025


def _parts(settings: Settings) -> tuple[ARMA, ARMA]:
    """x and v. In a link, the keys of v end in _w. In a table its heading is z."""
    return settings.model, ARMA(settings["phi_w"], settings["theta_w"], settings["sigma2_w"])


def total(settings: Settings) -> ARMA | None:
    """The sum, if both parts are causal and floats can tell that the sum is."""
    x, v = _parts(settings)
    if x.is_causal and v.is_causal and (x_plus_v := x + v).is_causal:
        return x_plus_v
    return None


def _no_sum(settings: Settings, name: str) -> View:
    x, v = _parts(settings)
    culprits = {letter: part for letter, part in (("x", x), ("v", v)) if not part.is_causal}
    if not culprits:
        reason = "The AR roots crowd so near the circle that rounding would hide the sum's own."
    elif all(ModelFacts(part).reduced.is_causal for part in culprits.values()):
        reason = (
            f"{' and '.join(culprits)} must be causal as written. The MA side cancels each root "
            "that stands in the way, so take that common factor out of both sides."
        )
    else:
        reason = (
            f"{' and '.join(culprits)} must be causal. Run forward as it stands, the sum is not "
            "stationary, so it has no autocovariances to add."
        )
    return View([_both_equations(x, v), Panel(name, "The sum", None, reason, 12, 220)])


def _both_equations(x: ARMA, v: ARMA, *more: str) -> Text:
    return formulas(with_variance(x, "x", "δ"), with_variance(v, "v", "η"), *more)


def _adding(settings: Settings, _: None) -> View:
    (x, v), y = _parts(settings), total(settings)
    if not y:
        return _no_sum(settings, "series")
    seed, dates, lags = settings["seed"], np.arange(1, _DATES + 1), np.arange(_LAGS + 1)
    first, second = x.simulate(_DATES, seed), v.simulate(_DATES, sibling_seed(seed, 1))
    paths = [
        Line(dates, second, Role.SECOND, "v", width=1, column="z"),
        Line(dates, first, Role.FIRST, "x", width=1),
        Line(dates, first + second, Role.SAMPLE, "y = x + v", width=2, column="y = x + z"),
    ]
    of_x, of_v, of_y = (model.acovf(_LAGS) for model in (x, v, y))
    stacked = [
        *stacking.stacked(of_x, of_v, ("x", "v"), column="z"),
        Rings(lags, of_y, Role.THEORY, "the model of y", size=13),
    ]
    p, q = x.p + v.p, max(x.p + v.q, v.p + x.q)
    bound = "" if (y.p, y.q) == (p, q) else f", since part of an ARMA({p},{q}) cancels"
    scale = panels.path_scale(y, first + second, first, second, sigmas=3)
    heights = scales.from_zero(of_y, least=of_y[0])
    if min(of_x.min(), of_v.min(), of_y.min()) < heights.low:
        heights = scales.around_zero(of_y, least=of_y[0])
    return View(
        [
            _both_equations(x, v, with_variance(y)),
            lead(f"The sum of {a_model(x)} and {a_model(v)} is **{a_model(y)}**{bound}."),
            panels.plot(
                "stacked",
                "Autocovariances add",
                stacked,
                axes.counting(0, _LAGS, "lag"),
                heights.axis(),
                span=7,
                height=250,
            ),
            panels.plot(
                "series",
                "Paths",
                paths,
                panels.date_axis(_DATES),
                scale.axis(),
                span=5,
                height=250,
            ),
            *_one_rate(settings),
        ]
    )


def _one_rate(settings: Settings) -> list[Text]:
    """A hunt, while both parts are AR(1)s."""
    x, v = _parts(settings)
    if (x.p, x.q, len(settings["phi_w"]), v.q) != (1, 0, 1, 0):
        return []
    return [
        hunt(
            "Move the $φ$ of $v$ until the sum is an AR(1) after all.",
            "When the two coefficients are exactly equal, the stack fades at a single rate. The "
            "sum is then an AR(1) with that same coefficient.",
            is_found=abs(x.phi[0] - settings["phi_w"][0]) < _NEAR_ENOUGH,
            solution=Edit({"phi_w": write_list(x.phi[:1])}),
        )
    ]


def _matching(settings: Settings, _: None) -> View:
    (x, v), y = _parts(settings), total(settings)
    if not y:
        return _no_sum(settings, "sum-shocks")
    from_x, from_v = filtered_parts(x, v)
    matched, last = from_x + from_v, max(from_x.q, from_v.q)
    both = equations.factors(x.ar_factors) + equations.factors(v.ar_factors)
    right = " + ".join(
        f"({equations.polynomial(part.ma_polynomial)}){shock}_t" if part.q else f"{shock}_t"
        for part, shock in ((from_x, "δ"), (from_v, "η"))
    )
    shown = range(last + 2)
    columns = map(sum_column, *(part.acovf(shown[-1]) for part in (from_x, from_v, matched)))
    rows = zip(("from $δ$", "from $η$", "together"), *columns, strict=True)
    table = Table(
        "matching",
        ["", *(f"${indexed('γ', k)}$" for k in shown)],
        list(rows),
        "2. Add the autocovariances of the right side",
        span=6,
    )
    left = "y_t" if not x.c else f"({equations.centred(y)})"
    squares = number(float(np.sum(np.square(matched.ma_polynomial))))
    found = [
        f"${equations.lag_sum(matched.ma_polynomial, 'ε')}$, with $σ^2 = {tex(matched.sigma2)}$.",
        rf"Check: $γ_0 = σ^2 (1 + \sum θ_j^2) = "
        f"{worked(number(matched.sigma2) * squares, matched.acovf(0)[0])}$",
    ]
    if y.p < x.p + v.p:
        found.append(f"A factor cancels from both sides, which leaves {a_model(y)}.")
    return View(
        [
            lead(
                f"The sum's own shock has a variance of **{plain(y.sigma2)}**. The shocks of "
                f"its two parts have {plain(x.sigma2 + v.sigma2)} between them."
            ),
            steps("1. Apply the AR polynomials to y", [rf"${both}\,{left} = {right}$"]),
            table,
            replace(steps("3. Find an MA that has them", found, span=6), name="matched"),
            _three_shocks(x, v, y, settings["seed"]),
        ]
    )


def _three_shocks(x: ARMA, v: ARMA, y: ARMA, seed: int) -> Panel:
    dates, n = np.arange(1, _SHOCKS_SHOWN + 1), 2 * _SHOCKS_SHOWN
    own = sum_shocks(x, v, n, seed)[-_SHOCKS_SHOWN:]
    added = (x.shocks(n, seed) + v.shocks(n, sibling_seed(seed, 1)))[-_SHOCKS_SHOWN:]
    parts = x.sigma2 + v.sigma2
    names = f"δ + η, variance {plain(parts)}", f"ε, variance {plain(y.sigma2)}"
    columns = f"u + v, variance {plain(parts, 4)}", f"ε, variance {plain(y.sigma2, 4)}"
    marks = [
        Line(dates, added, Role.GHOST, names[0], width=2.5, column=columns[0]),
        Line(dates, own, Role.SHOCK, names[1], column=columns[1]),
    ]
    scale = scales.around_zero(own, added, least=2 * math.sqrt(y.sigma2))
    title, axis = "The sum's shock against the sum of the shocks", panels.date_axis(_SHOCKS_SHOWN)
    return panels.plot("sum-shocks", title, marks, axis, scale.axis(), span=12, height=180)


def _splitting(settings: Settings, _: None) -> View:
    model = settings.model
    if not model.is_causal:
        return panels.without_moments(model, "split-spectrum", "spectrum")
    split, dates = signal_plus_noise(model, settings["share"]), np.arange(1, _DATES + 1)
    y = model.simulate(_DATES, settings["seed"])
    paths = [
        Line(dates, y, Role.SAMPLE, "observed", width=1.3),
        Line(dates, split.draw_signal(y, settings["seed"]), Role.FIRST, "a signal", width=2),
    ]
    signal = with_variance(split.signal, "x", "δ") if split.signal else "x_t = 0"
    if "on" not in ModelFacts(model).ma_sides:
        sentence = (
            f"The noise has a variance of {however_small(split.noise_variance)}. The "
            "most that fits "
            f"under the spectrum is {however_small(split.most_noise)}."
        )
    else:
        sentence = "The spectrum touches zero, which leaves no room for white noise."
    scale = panels.path_scale(model, y, sigmas=4)
    return View(
        [
            formulas(
                rf"\text{{Observed: }} {with_variance(model)}", rf"\text{{Signal: }} {signal}"
            ),
            lead(sentence),
            _stacked_spectrum(model, split.noise_variance),
            panels.plot(
                "split-path", "Path", paths, panels.date_axis(_DATES), scale.axis(), height=230
            ),
        ]
    )


def _stacked_spectrum(model: ARMA, noise_variance: float) -> Panel:
    w = np.linspace(0, math.pi, 121)
    whole: Floats = math.tau * model.spectrum(w)
    scale = scales.from_zero(whole, least=model.sigma2, most=4 * model.sigma2)
    marks = [
        Band(w, 0, noise_variance, Role.SECOND, "noise"),
        Band(w, noise_variance, whole, Role.FIRST, "signal"),
        Line(w, whole, Role.THEORY, "observed", width=2),
    ]
    x = axes.FREQUENCY
    title = "Spectrum, times 2π" + ", peak cut off" * bool(whole.max() > scale.high)
    return panels.plot("split-spectrum", title, marks, x, scale.axis(), height=230)


_CONTROLS = [
    *model_controls(
        "phi theta sigma2",
        "c seed",
        using=[replace(side, orders=_ORDERS, owner="x") for side in (PHI, THETA)],
        phi=(0.8,),
    ),
    replace(PHI, key="phi_w", order_key="p_w", orders=_ORDERS, owner="v", default=(0.3,)),
    replace(THETA, key="theta_w", order_key="q_w", orders=_ORDERS, owner="v"),
    Number("sigma2_w", "σ² of η", 1.0, SIGMA2_LIMITS, slider=(0.1, 5, 0.1)),
]
_PRESETS = model_presets(
    {
        name: f"sigma2=1&phi_w=&theta_w=&sigma2_w=1&{query}"
        for name, query in {
            "AR(1) + AR(1)": "phi=0.8&phi_w=0.3",
            "AR(1) + noise": "phi=0.8",
            "MA(1) + noise": "theta=0.5",
            "Opposite MA(1)s": "theta=0.5&theta_w=-0.5",
            "A cycle + a slow AR(1)": "phi=1,-0.8&phi_w=0.9",
        }.items()
    }
)

ADDING = Scene(
    "sums",
    tucked("phi theta sigma2 theta_w sigma2_w", orders_folded(_CONTROLS)),
    _adding,
    ACTIONS,
    _PRESETS,
    result=total,
)
MATCHING = Scene(
    "sums-matching",
    tucked("phi theta sigma2 phi_w theta_w", _CONTROLS),
    _matching,
    ACTIONS,
    _PRESETS,
)
SPLITTING = Scene(
    "sums-splitting",
    [
        dial("share", "noise share", 0.5, 0, 1),
        *tucked(
            "phi theta",
            own_controls(
                "",
                "phi theta sigma2 seed",
                using=[replace(side, orders=_ORDERS) for side in (PHI, THETA)],
                phi=(0.9,),
                theta=(-0.5,),
            ),
        ),
    ],
    _splitting,
    ACTIONS,
    prefix="split.",
)

SCENES = (
    ADDING,
    MATCHING,
    SPLITTING,
    averaging.OF_NOISE,
    stacking.INFLATION,
    averaging.OF_A_MEMORY,
)
