"""Samples against theory."""

import math
from functools import lru_cache

import numpy as np

from arma_core import (
    ARMA,
    Floats,
    ar1_bias,
    bartlett_band,
    bartlett_errors,
    bartlett_terms,
    noise,
    running_means,
    sample_acf,
    sample_acfs,
    sibling_seed,
    white_noise_band,
)
from arma_lab.course.common import panels
from arma_lab.course.common.facts import ModelFacts
from arma_lab.course.common.standard import (
    ACTIONS,
    SAMPLE_TOOLS,
    counter,
    dial,
    folded,
    model_controls,
    model_presets,
    own_controls,
)
from arma_lab.course.common.tucking import orders_folded, tucked
from arma_lab.course.lessons.sampling import opening
from arma_lab.figures import (
    Axis,
    Band,
    Bars,
    Dots,
    Histogram,
    Level,
    Limits,
    Line,
    Paths,
    Point,
    Role,
    Upright,
    axes,
    scales,
)
from arma_lab.formulas import equations
from arma_lab.formulas.equations import indexed
from arma_lab.formulas.numbers import counted, plain, tex
from arma_lab.formulas.working import given, number, square_root, total, worked
from arma_lab.scenes.controls import Number
from arma_lab.scenes.scene import Changes, Scene, Settings
from arma_lab.scenes.view import Button, Edit, Panel, Text, View, formulas, lead, steps

MAX_DRAWS = 1000
_LIGHT_WORK = 300_000  # simulated values that still fit in a frame
_DRAWN = 100
_TERMS_WRITTEN, _TERMS_SEARCHED = 3, 40
_Z = white_noise_band(1)
_BIAS_GRID = np.array([-0.99, -0.9, -0.6, -0.3, 0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99])
_BIAS_DRAWS = 1000
_DATES, _PATHS = 200, 200


def _cloud(settings: Settings, _: None) -> View:
    model, n, draws = settings.model, settings["n"], settings["draws"]
    if not model.is_causal:
        return panels.without_moments(model, "acf", "ACF")
    last = min(settings["lags"], n - 1)
    lag, lags = min(settings["lag"], last), np.arange(1, last + 1)
    samples, rho = sample_acfs(model, n, last, draws, settings["seed"]), model.acf(last)
    sd = bartlett_errors(model, last, n)
    limits = rho[1:] + np.outer([-_Z, _Z], sd[1:])
    column = "sample" if draws > 1 else None  # a lone sample is the latest one
    marks = [
        Paths(lags, samples[-_DRAWN:, 1:], Role.SAMPLE, column=column, width=0.8, faint=True),
        Line(lags, samples[-1, 1:], Role.SAMPLE, "latest sample", width=2.2),
        Limits(lags, limits, Role.THEORY, "95%, by Bartlett", width=1.8, within=(-3, 3)),
        Dots(lags, rho[1:], Role.THEORY, "theory", size=7),
        Upright(lag, Role.GHOST),
    ]
    r = samples[:, lag]
    if draws == 1:
        sentence = (
            f"One sample gives {plain(r[0])} at lag {lag}, where the truth is {plain(rho[lag])}."
        )
    else:
        sentence = (
            f"The {draws:,} samples average {plain(r.mean())} at lag {lag}, where the truth "
            f"is {plain(rho[lag])}. Their standard deviation is {plain(r.std(ddof=1))}, and "
            f"Bartlett's formula gives {plain(sd[lag])}."
        )
    buttons = [
        Button("Draw 1", Edit(action="draw", x=1)),
        Button("Draw 100", Edit(action="draw", x=100)),
        Button("Start again", Edit({"draws": "1"}, "new-sample")),
    ]
    title = counted(draws, "sample ACF") + (f", the last {_DRAWN} drawn" if draws > _DRAWN else "")
    return View(
        [
            formulas(equations.equation(model)),
            lead(sentence),
            panels.correlation_panel("acf", title, marks, last, 8, 270),
            _spread(r, rho[lag], sd[lag], lag),
            steps("Bartlett's formula", _bartlett_working(model, lag, n, sd[lag])),
        ],
        aside=[Text("tools", [], buttons=buttons if draws < MAX_DRAWS else buttons[2:])],
    )


def _spread(r: Floats, rho: float, sd: float, lag: int) -> Panel:
    width = min(max(sd, 1e-3), 1.0)
    low, high = min(rho - 4 * width, r.min()), max(rho + 4 * width, r.max())
    grid = np.linspace(low, high, 81)
    bell = np.exp(-(((grid - rho) / width) ** 2) / 2) / (width * math.sqrt(math.tau))
    marks = [
        Histogram.of(r, grid[::4], Role.SAMPLE, "samples"),
        Line(grid, bell if width == sd else np.nan * grid, Role.THEORY, "Bartlett", width=2),
    ]
    tallest = np.histogram(r, grid[::4], density=True)[0].max()
    top = scales.rung(max(0.45 / width, 1.05 * tallest), ratio=1.6)
    y = Axis(0, top, numbered=False, grid=False)
    # The window moves in whole steps, so that the histogram is seen to move within it.
    step = scales.rung(high - low, base=1) / 4
    left, right = step * math.floor(low / step), step * math.ceil(high / step)
    x = Axis(max(left, -1.05), min(right, 1.05), "sample autocorrelation")
    title = f"Spread of ${indexed('r', lag)}$"
    return panels.plot("spread", title, marks, x, y, span=4, height=270)


def _bartlett_working(model: ARMA, k: int, n: int, sd: float) -> list[str]:
    terms = [t for t in bartlett_terms(model, k, _TERMS_SEARCHED) if tex(t) != "0"]
    goes_on = len(terms) > _TERMS_WRITTEN or ModelFacts(model).acf_ends is None
    squares = total((number(term) ** 2 for term in terms[:_TERMS_WRITTEN]), goes_on=goes_on)
    return [
        r"$n \cdot \text{Var}(r_k) ≈ \sum_{i \ge 1} (ρ_{i+k} + ρ_{i-k} - 2 ρ_i ρ_k)^2$. "
        r"The lag $k$ stays fixed while $i$ runs through $1, 2, 3, \ldots$, and $ρ$ at a negative "
        "lag is $ρ$ at the positive one.",
        f"For $k = {k}$, leaving out the terms that are 0: ${worked(squares, n * sd**2)}$. "
        f"So the standard error is ${worked(square_root(number(n * sd**2) / given(n)), sd, 3)}$.",
    ]


def _bias(settings: Settings, _: None) -> View:
    phi, n, seed = settings["persistence"], settings["length"], settings["seed"]
    r = sample_acfs(ARMA(phi), n, 1, _BIAS_DRAWS, seed)[:, 1]
    y = Axis(0, 1.15 * max(4, np.histogram(r, 60, (-1, 1), density=True)[0].max()), numbered=False)
    spread = [
        Histogram.of(r, np.linspace(-1, 1, 61), Role.SAMPLE),
        Upright(r.mean(), Role.SAMPLE, "average"),
        Upright(phi, Role.THEORY, "truth"),
    ]
    biases = _biases(n, seed)
    column = None if phi in _BIAS_GRID else "Average less truth"
    curve = [
        Line(_BIAS_GRID, ar1_bias(_BIAS_GRID, n), Role.THEORY, "−(1 + 4φ)/n"),
        Dots(_BIAS_GRID, biases, Role.SAMPLE, "simulated"),
        Point(phi, r.mean() - phi, Role.PLAIN, column=column, size=14, ring=True),
    ]
    return View(
        [
            lead(
                f"With $φ = {tex(phi, given=True)}$ and $n = {n}$, "
                f"$r_1$ averages {plain(r.mean())}, "
                f"and {np.mean(r < phi):.0%} of {_BIAS_DRAWS:,} samples fall below the truth."
            ),
            panels.plot(
                "bias-spread", "$r_1$ of an AR(1)", spread, Axis(-1, 1.03, "r₁"), y, height=240
            ),
            panels.plot(
                "bias",
                "Average minus truth",
                curve,
                Axis(-1.05, 1.05, "φ"),
                scales.around_zero(biases, least=0.12).axis(),
                height=240,
            ),
        ]
    )


@lru_cache(maxsize=256)
def _biases(n: int, seed: int) -> Floats:
    means = [sample_acfs(ARMA(phi), n, 1, _BIAS_DRAWS, seed)[:, 1].mean() for phi in _BIAS_GRID]
    return np.asarray(means - _BIAS_GRID)


def _bands(settings: Settings, _: None) -> View:
    model, n = settings.model, settings["n"]
    if not model.is_causal:
        return panels.without_moments(model, "bands", "ACF")
    last = min(settings["lags"], n - 1)
    r, lags = sample_acf(model.simulate(n, settings["seed"]), last), np.arange(1, last + 1)
    flat, widening = white_noise_band(n), bartlett_band(r, n)
    outside = np.abs(r[1:]) > flat
    marks = [
        Band.around_zero(lags, flat, "95% white-noise band"),
        Bars(lags, r[1:], Role.SAMPLE, "sample"),
        Limits(
            lags, np.outer([1, -1], widening[1:]), Role.PLAIN, "95% Bartlett band", stepped=True
        ),
        Dots(lags[outside], r[1:][outside], Role.SAMPLE, column=None),
    ]
    lines = []
    for k in lags[:3]:
        earlier = total(number(value) ** 2 for value in r[1:k])
        top, error = given(1) + given(2) * earlier if k > 1 else given(1), widening[k] / _Z
        lines.append(
            f"Lag {k}: the standard error is ${worked(square_root(top / given(n)), error, 3)}$, "
            "so the band "
            f"reaches ${worked(number(_Z) * number(error), widening[k], 3)}$ on each side."
        )
    return View(
        [
            lead(_crossings(model, outside, (np.abs(r) > widening)[1:])),
            panels.correlation_panel("bands", "One sample ACF", marks, last, 12, 290),
            steps("The Bartlett band, from this sample", lines),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _crossings(model: ARMA, flat: np.ndarray, widening: np.ndarray) -> str:
    """Each array says which bars cross a band. Only where the true ACF is 0 is that an error."""
    ends = ModelFacts(model).acf_ends
    cuts_off = ends is not None and ends < len(flat)
    first = (ends or 0) if cuts_off else 0
    bars = len(flat) - first
    counts = (
        f"{flat[first:].sum()} outside the white-noise band and "
        f"{widening[first:].sum()} outside Bartlett's"
    )
    if not cuts_off:
        return (
            f"Of {counted(bars, 'bar')}: {counts}. The true ACF does not cut off within these lags."
        )
    where = f" past lag {first}" if first else ""
    return (
        f"False alarms in {counted(bars, 'bar')}{where}: {counts}. "
        f"One in twenty would be {plain(bars / 20)}."
    )


def _ergodicity(settings: Settings, _: None) -> View:
    spread, seed, counts = settings["level"], settings["seed"], np.arange(1, _DATES + 1)
    levels = spread * noise("gaussian", _PATHS, sibling_seed(seed, 1))
    paths = levels[:, None] + noise("gaussian", _DATES, seed, paths=_PATHS)
    over_time, across = running_means(paths[:8]), running_means(paths[:, :8].T)
    y, variance = scales.around_zero(over_time, across, least=2.5).axis(), tex(spread**2)

    def averages(name: str, title: str, rows: Floats, unit: str, column: str = "") -> Panel:
        marks = [
            Paths(counts, rows, Role.SAMPLE, width=1.2),
            Level(0, (1, _DATES), Role.THEORY, "mean"),
        ]
        return panels.plot(
            name,
            title,
            marks,
            axes.counting(1, _DATES, f"{unit} averaged", column=column),
            y,
            height=230,
        )

    if spread:
        sentence = (
            "The average along each path settles on that path's own level, and not on the mean. "
            "So the process is **not ergodic**."
        )
    else:
        sentence = (
            "With no random level, both averages find the mean, so the process is **ergodic**."
        )
    at_the_end = worked(number(spread**2) + given(1) / given(_DATES), spread**2 + 1 / _DATES)
    lines = [
        rf"The level never changes, so $γ_k = \text{{Var}}(m) = {variance}$ at every lag $k > 0$.",
        rf"The average of $n$ values has variance $\text{{Var}}(m) + σ^2/n$, which is "
        f"${at_the_end}$ at $n = {_DATES}$, and tends to ${variance}$.",
    ]
    return View(
        [
            formulas(
                rf"y_t = m + ε_t, \quad \text{{Var}}(m) = {variance} "
                r"\text{, with one draw of } m \text{ for each path}"
            ),
            lead(sentence),
            averages(
                "time-averages", "Along time, for 8 paths", over_time, "values", "dates averaged"
            ),
            averages("ensemble-averages", "Across paths, at 8 times", across, "paths"),
            steps("", lines),
        ],
        aside=[SAMPLE_TOOLS],
    )


def _draw_more(settings: Settings, edit: Edit) -> Changes:
    return {"draws": min(settings["draws"] + int(edit.x), MAX_DRAWS)}


_PRESETS = model_presets(
    {
        "White noise": "",
        "MA(2)": "theta=0.9,0.6",
        "AR(1)": "phi=0.6",
        "AR(1) near a unit root": "phi=0.97",
        "AR(2), a cycle": "phi=0.75,-0.45",
    }
)
_SEED = own_controls("", "seed")

CLOUD = Scene(
    "sampling",
    [
        *orders_folded(model_controls("phi theta n", "lags seed", phi=(0.6,), n=100, lags=12)),
        counter("lag", "lag k", 1, 1, 12),
        folded(counter("draws", "draws", 20, 1, MAX_DRAWS)),
    ],
    _cloud,
    ACTIONS | {"draw": _draw_more},
    _PRESETS,
    is_heavy=lambda settings: settings["n"] * max(settings["draws"], 100) > _LIGHT_WORK,
    folds_presets=True,
)
BIAS = Scene(
    "sampling-bias",
    [
        dial("persistence", "φ", 0.95, -0.99, 0.99),
        Number("length", "n", 50, (10, 200), slider=(10, 200, 10), whole=True),
        *_SEED,
    ],
    _bias,
)
BANDS = Scene(
    "sampling-bands",
    tucked("phi theta", own_controls("phi theta n", "lags seed", theta=(0.9, 0.6), n=250, lags=40)),
    _bands,
    ACTIONS,
    _PRESETS,
    prefix="bands.",
)
ERGODICITY = Scene(
    "sampling-ergodicity", [dial("level", "s.d. of m", 1.0, 0, 2), *_SEED], _ergodicity, ACTIONS
)

SCENES = (CLOUD, BIAS, BANDS, ERGODICITY, opening.WINDOW, opening.PILING)
