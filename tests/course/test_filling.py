"""When a scene is first seen, its marks fill their plots, and no band is clipped."""

import numpy as np
import pytest

from arma_lab import figures
from arma_lab.figures import Axis, Plot, Role, axes
from tests.course.openings import NAMES, opening_queries
from tests.course.views import blocks_of

LEAST_SHARE = {"x": 0.6, "y": 0.45}

# "scene panel fault": why the lesson needs it. A fault is x, y or clipped.
EXCEPTIONS = {
    # The Explorer
    # first-look
    "first-acf collected x": "Play adds the later bars",
    # white-noise
    "noise-sample one-acf y": "the bars are small, and the band widens as n falls",
    "noise-paths noise-paths y": "it shares its axis with the walks, which fan out",
    "noise-runs runs y": "the spikes grow as α rises from 0",
    "noise-strict this-date y": "it shares its axes with the coin toss",
    "noise-strict next-date x": "a coin toss has two values, on the bell's axis",
    "white-noise gaussian-acf y": "all six ACFs share an axis, and white noise has none",
    "white-noise heavy-acf y": "all six ACFs share an axis, and white noise has none",
    "white-noise arch-acf y": "all six ACFs share an axis, and white noise has none",
    "white-noise gaussian-squares y": "all six ACFs share an axis, and these squares have none",
    "white-noise heavy-squares y": "all six ACFs share an axis, and these squares have none",
    # moving-average
    "ma-gdp real-acf y": "the sliders take the dots to ±0.71",
    "ma-passing built x": "Play adds the later values",
    "ma-endless long-weights x": "raising q adds the older weights",
    "ma-endless long-variance y": "the variance climbs as λ nears 1",
    # autoregression
    "autoregression unrolled x": "room for more substitutions",
    "ar-building built x": "room for Play",
    "ar-building built y": "room for Play",
    "ar-geometric total x": "room for Play",
    # first-forecast
    "ahead-steps ahead x": "room for Play",
    "ahead-returning ar-ahead y": "room for a negative φ",
    "ahead-returning ma-ahead y": "room for a negative θ",
    "ahead-error shares x": "room for Play",
    "ahead-error shares y": "it shares the axis of their total",
    "ahead-error error-variance x": "room for Play",
    "ahead-truth real x": "room for later origins",
    # cycles
    "ar-triangle spectrum y": "room for a sharp peak",
    # roots
    "roots-checks check-weights y": "a sum that levels off, measured from 0",
    "roots-brackets after-one y": "it shares the axis of the second plot",
    # arma
    # acf-pacf
    "acf-regression regression x": "room for more lags",
    "acf-regression collected x": "room for more lags",
    "acf-sunspots unexplained x": "room for more years",
    # estimation
    # choosing-orders
    "choosing-orders gdp-misfit x": "room for higher orders",
    # residuals
    # unit-roots
    # unit-root-tests
    "trend-ratios pull x": "it holds still while φ moves, and a walk may wander either way",
    # seasonality
    # whole-analysis
    # impulse-response
    "impulse-response series y": "room to drag the shock up or down",
    "impulse-cumulative cumulative y": "a total is judged from 0",
    "impulse-matching matched x": "Play fills it",
    "impulse-moments products y": "every lag's sum is seen against the variance",
    # invertibility
    # common-factors
    # sampling
    "sampling-bias bias-spread x": "room for φ to run from −1 to 1",
    "sampling-piling pile x": "Play fills it",
    "sampling-piling pile y": "Play fills it",
    # sums
    "sums-splitting split-spectrum clipped": "the peak would flatten the noise; its title says so",
    # forecasting
    "forecast-returning way-back y": "a negative φ swings as far below the mean",
    "forecast-projection projection y": "the weights reach ±1 as θ does",
    # wold
    "wold wave y": "the parts share the axis of their sum",
    "wold shock-part y": "the parts share the axis of their sum",
    "wold one-step y": "a variance is judged from 0",
    "wold-summability square-sum y": "it shares the axis of the total that has no limit",
}


def places(mark):
    """The x and the y that a mark covers. Pointers and backdrops cover none."""
    match mark:
        case figures.Stems() | figures.Bars():
            return mark.x, np.r_[0, mark.y]
        case figures.Stacked():
            return mark.x, np.r_[mark.on, mark.on + mark.y]
        case figures.marks.Series() | figures.Point():
            return mark.x, mark.y
        case figures.Band():
            return mark.x, np.r_[mark.low, mark.high]
        case figures.Histogram():
            filled = np.flatnonzero(mark.density)
            return mark.edges[np.r_[filled, filled + 1]], np.r_[0, mark.density]
        case figures.Level() if mark.value is not None:
            return [], mark.value
    return [], []


def share(values, axis, *, either_sign=False):
    values = np.concatenate([np.ravel(each) for each in values]).astype(float)
    values = np.clip(values[np.isfinite(values)], *axis.ends)
    if either_sign:
        values = np.r_[values, -values]
    return np.ptp(np.log10(values) if axis.log else values) / axis.span if values.size else 0


def faults(plot):
    xs, ys = zip(*map(places, plot.marks), strict=True)
    # Weights stand on a zero in the middle, since a slider can flip their signs.
    has_stems = any(isinstance(mark, figures.Stems | figures.Bars) for mark in plot.marks)
    shares = {"x": share(xs, plot.x)}
    if plot.y.ends != axes.CORRELATION.ends:  # a small correlation should look small
        shares["y"] = share(ys, plot.y, either_sign=has_stems and plot.y.low == -plot.y.high)
    found = {side: f"fills {part:.0%}" for side, part in shares.items() if part < LEAST_SHARE[side]}
    low, high = plot.y.ends
    for mark in plot.marks:
        if isinstance(mark, figures.Band | figures.Limits | figures.Histogram):
            y = np.ravel(places(mark)[1])
            if (y < low).any() or (y > high).any():
                found["clipped"] = f"{np.nanmin(y):.3g} to {np.nanmax(y):.3g} on {low} to {high}"
    return found


def test_an_empty_plot_and_a_clipped_band_are_found():
    x = np.arange(11)
    band = figures.Band(x, -x, x, Role.THEORY)
    assert not faults(Plot([band], Axis(0, 10), Axis(-12, 12)))
    assert faults(Plot([band], Axis(0, 20), Axis(-40, 40))) == {"x": "fills 50%", "y": "fills 25%"}
    assert list(faults(Plot([band], Axis(0, 10), Axis(-12, 9)))) == ["clipped"]


@pytest.mark.parametrize("scene", NAMES)
def test_marks_fill_their_plots(scene):
    found = {
        f"{scene} {name} {fault}": f"{size} with ?{query}"
        for query in opening_queries(scene)
        for name, block in blocks_of(scene, query).items()
        if isinstance(getattr(block, "figure", None), Plot)
        for fault, size in faults(block.figure).items()
    }
    unexcused = {key: size for key, size in found.items() if key not in EXCEPTIONS}
    assert not unexcused, str(unexcused)
    assert not [key for key in EXCEPTIONS if key.split()[0] == scene and key not in found]
