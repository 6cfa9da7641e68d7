"""Step 5: whether the residuals pass for white noise."""

import numpy as np

from arma_core import (
    Correlogram,
    Floats,
    LjungBox,
    constant_value,
    correlogram,
    ljung_box,
    normal_scores,
    root_mean_square,
)
from arma_lab.course.common import panels
from arma_lab.course.common.standard import MAX_LAGS, counter
from arma_lab.course.fit import primers
from arma_lab.course.fit.correlations import bars_and_band, unpaired_note
from arma_lab.course.fit.hints import Hint
from arma_lab.course.fit.study import ChosenFit, Order, Study
from arma_lab.figures import Axis, Dots, Guide, Observed, Role, axes, scales
from arma_lab.formulas.numbers import LEVEL, counted, p_value_words, plain
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel, Text, View, under

_MOST_DOTS = 400


def scene(chosen: ChosenFit) -> Scene:
    study = chosen.study
    usual = _usual_lags(study, chosen.order)
    return Scene(
        "fit-check", [counter("tested", "lags tested", usual, 1, _most_lags(study))], _build
    )


def usual_test(study: Study, order: Order) -> LjungBox:
    """The test that this step opens on. Raises ValueError if there can be none."""
    residuals, fitted = study.fits[order].residuals, sum(study.orders(order).sizes)
    return ljung_box(residuals[sum(study.lags) :], _usual_lags(study, order), fitted)


def leaves_correlation(study: Study, order: Order) -> bool:
    """Whether this step, as it opens, would find fault with the fit."""
    try:
        return usual_test(study, order).p_value < LEVEL
    except ValueError:
        return False


def _usual_lags(study: Study, order: Order) -> int:
    orders = study.orders(order)
    usual = max(min(24, study.count // 5), sum(orders.sizes) + 3)
    if any(study.seasonal_order):  # or the test would miss the lags that matter most
        usual = max(usual, min(2 * orders.season, study.count // 2))
    return min(usual, _most_lags(study))


def _most_lags(study: Study) -> int:
    return min(MAX_LAGS, study.count - 2)


def _build(settings: Settings, chosen: ChosenFit) -> View:
    study, order = chosen.study, chosen.order
    residuals = study.fits[order].residuals[sum(study.lags) :]
    last, dates = settings["tested"], study.timeline
    marks = [
        Observed(dates.positions, residuals, Role.SAMPLE, column="residual", dates=dates.labels)
    ]
    x, y = axes.calendar(dates.positions, dates.labels), axes.covering(residuals, -residuals)
    path = panels.plot(
        "residuals", f"Residuals of {study.name(order)}", marks, x, y, span=12, height=180
    )
    if constant_value(residuals) is not None:
        note = "The residuals do not vary, so they have no ACF to draw or to test."
        return View([path, Panel("residual-acf", "Their ACF", None, note, span=12)])
    sample = correlogram(residuals, last)
    gaps = [Text("residual-gaps", [note])] if (note := unpaired_note(sample.acf[1:])) else []
    return View(
        [
            _verdict(study, order, sample),
            _acf_panel(sample),
            *gaps,
            *under("The residuals over time", [path]),
            *under("Are the shocks Gaussian?", [_normal_panel(residuals), primers.QQ_PLOT]),
            *under("How the Ljung–Box test works", [primers.LJUNG_BOX]),
        ]
    )


def _acf_panel(sample: Correlogram) -> Panel:
    bars, widths = sample.acf[1:], sample.white_noise_band[1:]
    reach = np.nanmax(np.r_[np.abs(bars), 1.25 * widths, 2.5 / np.sqrt(sample.pairs[0])])
    half = scales.rung(1.05 * reach, 1.08, 2**0.5)
    return panels.plot(
        "residual-acf",
        "The residuals' ACF, with the 95% white-noise band",
        bars_and_band(bars, widths, ""),
        axes.counting(1, len(bars), "lag"),
        Axis(-half, half, most_ticks=7),
        span=12,
        height=250,
    )


def _verdict(study: Study, order: Order, sample: Correlogram) -> Text:
    last, paired = len(sample.acf) - 1, int(np.count_nonzero(sample.pairs[1:]))
    fitted = sum(study.orders(order).sizes)
    if last <= fitted:
        line = (
            f"The Ljung–Box test loses a degree of freedom for each fitted coefficient. This model "
            f"has {fitted}, so the test needs more than {counted(fitted, 'lag')}."
        )
        return Text("ljung-box", [line], tone="notice")
    if paired <= fitted:
        line = (
            "The gaps leave too few lags with a pair of observed values: the Ljung–Box test needs "
            f"{fitted + 1}, and has {paired}."
        )
        line += f" {Hint.TEST_MORE_LAGS}" if last < _most_lags(study) else ""
        return Text("ljung-box", [line], tone="notice")
    test = ljung_box(study.fits[order].residuals[sum(study.lags) :], last, fitted)
    lags = counted(paired, "lag") + (" with pairs" if paired < last else "")
    lags += f" less {counted(fitted, 'fitted coefficient')}" if fitted else ""
    passes = test.p_value >= LEVEL
    finding = "The residuals pass for white noise." if passes else "Correlation seems to be left."
    meaning = (
        "That does not prove the model right: the test only finds no fault with it."
        if passes
        else "With the right model, p falls below 0.05 only about one time in twenty. "
        f"{Hint.GO_BACK}"
    )
    result = (
        f"Ljung–Box Q = {plain(test.statistic, 3)} on {counted(test.df, 'degree')} of freedom "
        f"({lags}), {p_value_words(test.p_value)}."
    )
    return Text("ljung-box", [f"**{finding}** {meaning}", result], tone="good" if passes else "bad")


def _normal_panel(residuals: Floats) -> Panel:
    expected, ordered = normal_scores(residuals)
    spread = root_mean_square(ordered)
    # Evenly spaced along the axis, so that a long series keeps its tails.
    places = np.searchsorted(expected, np.linspace(expected[0], expected[-1], _MOST_DOTS))
    shown = np.unique(places) if len(ordered) > _MOST_DOTS else np.arange(len(ordered))
    reach = 1.1 * expected[-1]
    ends = np.array([-reach, reach])
    marks = [
        Guide(ends, spread * ends, Role.THEORY, "if Gaussian", column="if normal"),
        Dots(expected[shown], ordered[shown], Role.SAMPLE, "residuals", size=4),
    ]
    x = Axis(-reach, reach, "expected of Gaussian shocks", column="normal quantile", step=1)
    y = axes.covering(ordered, spread * ends)
    return panels.plot("residual-qq", "The residuals' Q–Q plot", marks, x, y, height=240)
