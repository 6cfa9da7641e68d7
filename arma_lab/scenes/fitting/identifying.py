"""Step 3: a model's theory laid over the sample ACF and PACF by hand.

The page gives this scene the sample's correlations, so the live route can draw it without the data.
"""

import numpy as np

from arma_core import ARMA, Floats, bartlett_band, sample_acf, sample_pacf, white_noise_band
from arma_lab.figures import marks, theme
from arma_lab.formulas import equations
from arma_lab.formulas.numbers import counted, plain
from arma_lab.scenes import panels
from arma_lab.scenes.controls import Given
from arma_lab.scenes.fitting.study import Study
from arma_lab.scenes.scene import Link, Scene, Settings
from arma_lab.scenes.standard import ACTIONS, BAND, MAX_LAGS, own_controls
from arma_lab.scenes.view import Block, View, formulas, lead


def given(study: Study) -> Link:
    last = min(MAX_LAGS, len(study.y) - 1)
    return {
        "acf": ",".join(f"{r:.6f}" for r in sample_acf(study.y, last)[1:]),
        "pacf": ",".join(f"{r:.6f}" for r in sample_pacf(study.y, last)[1:]),
        "count": str(study.count),
    }


def _build(settings: Settings) -> View:
    model, count = settings.model, int(settings["count"][0])
    last = min(settings["lags"], len(settings["acf"]), len(settings["pacf"]))
    lags, count = np.arange(1, last + 1), max(count, 1)
    blocks: list[Block] = []
    gaps: list[Floats] = []
    for kind, theory in (("acf", ARMA.acf), ("pacf", ARMA.pacf)):
        sample = np.clip(settings[kind][:last], -1, 1)
        if kind == "acf" and settings["band"] == "bartlett":
            widths = bartlett_band(np.r_[1, sample], count)[1:]
            band = marks.band(lags, widths, "95% Bartlett band")
        else:
            band = marks.band(lags, white_noise_band(count), "95% white-noise band")
        traces = [band, *marks.bars(lags, sample, theme.SAMPLE_PALE, "sample")]
        if model.is_causal:
            values = theory(model, last)[1:]
            traces += marks.stems(lags, values, theme.THEORY, "your model")
            gaps.append(values - sample)
        blocks.append(panels.correlation_panel(kind, kind.upper(), traces, last, 6, 240))
    if not gaps:
        sentence = "Your model is not causal, so it has no ACF to lay over the sample."
    else:
        sentence = (
            f"Your model, {equations.a_model(model)}, misses the bars by "
            f"{plain(float(np.sqrt(np.mean(np.square(gaps)))), 2)} (root mean square). With "
            f"{counted(count, 'value')}, chance alone gives {plain(count**-0.5, 2)} or more."
        )
    return View([formulas(equations.equation(model)), lead(sentence), *blocks])


IDENTIFY = Scene(
    "fit-identify",
    [
        *own_controls("phi theta lags", phi=(0.0,), theta=(0.0,)),
        BAND,
        Given("acf", "Sample ACF", (0.0,) * 20, MAX_LAGS),
        Given("pacf", "Sample PACF", (0.0,) * 20, MAX_LAGS),
        Given("count", "Observed values", (100.0,), 1),
    ],
    _build,
    ACTIONS,
)
