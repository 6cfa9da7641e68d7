"""Step 5: whether the residuals pass for white noise."""

from functools import partial

import numpy as np

from arma_core import Fit, ljung_box
from arma_lab.figures import theme
from arma_lab.figures.observed import observed, time_axis, value_axis
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes import panels
from arma_lab.scenes.fitting.study import Order, Study, order_name
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.standard import MAX_LAGS, counter
from arma_lab.scenes.verdicts import check
from arma_lab.scenes.view import Text, View

_LEVEL = 0.05


def scene(study: Study, order: Order) -> Scene:
    most = min(MAX_LAGS, study.count - 2)
    usual = min(24, max(study.count // 5, sum(order) + 3), most)
    control = counter("tested", "lags tested", usual, 1, most)
    build = partial(_build, study, order)
    return Scene("fit-check", [control], build, subject=f"{study.key}{order}")


def _build(study: Study, order: Order, settings: Settings) -> View:
    result, last, dates = study.fits[order], settings["tested"], study.timeline
    residuals = result.residuals
    traces = observed(dates.positions, dates.labels, residuals, theme.SAMPLE)
    x, y = time_axis(dates.positions, dates.labels), value_axis(residuals, -residuals)
    bars = panels.sample_acf_marks(residuals, last)
    half = theme.rung(1.05 * max(np.abs(bars[-1]["y"]).max(), 2.5 * study.count**-0.5), 1.08)
    return View(
        [
            panels.plot("residuals", f"Residuals of {order_name(order)}", traces, x, y, span=7),
            panels.plot(
                "residual-acf",
                "Their ACF, with the 95% band",
                bars,
                theme.count_axis(1, last, "lag"),
                theme.axis(-half, half, nticks=7),
                span=5,
            ),
            _verdict(result, last, sum(order)),
        ]
    )


def _verdict(result: Fit, last: int, fitted: int) -> Text:
    if last <= fitted:
        line = (
            f"The Ljung–Box test loses a degree of freedom to each of the model's "
            f"{counted(fitted, 'coefficient')}, so it needs more than {counted(fitted, 'lag')}."
        )
        return Text("ljung-box", [line], tone="notice")
    try:
        test = ljung_box(result.residuals, last, fitted)
    except ValueError:
        line = (
            "The gaps leave too few lags with a pair of observed values for the Ljung–Box test. "
            "Test more lags."
        )
        return Text("ljung-box", [line], tone="notice")
    lags = counted(test.df + fitted, "lag") + (" with pairs" if test.df + fitted < last else "")
    passes = test.p_value >= _LEVEL
    p_value = "p < 0.0001" if test.p_value < 1e-4 else f"p = {plain(test.p_value, 3)}"
    finding = "The residuals pass for white noise." if passes else "Correlation is left over."
    advice = "" if passes else " Try another order, or look again at step 2."
    line = (
        f"**{finding}** Ljung–Box Q = {plain(test.statistic)} on {counted(test.df, 'degree')} of "
        f"freedom ({lags} less {counted(fitted, 'fitted coefficient')}), {p_value}.{advice}"
    )
    return check("ljung-box", passes, line)
