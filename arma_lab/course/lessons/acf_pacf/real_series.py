"""The sample ACF and PACF of four real series, and how sure each reading of them is."""

from dataclasses import replace

import numpy as np

from arma_core import Floats, pacf_of, sample_acf, white_noise_band
from arma_lab.course.common import panels, real
from arma_lab.course.common.standard import counter
from arma_lab.figures import Band, Bars, Role, Stretch
from arma_lab.scenes.controls import Choice
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Panel, Text, View, lead

_NAMES = {"nile": "The Nile", "gdp": "GDP growth", "inflation": "Inflation", "sunspots": "Sunspots"}
_READINGS = {
    "nile": (
        "The ACF tails off, and the PACF has one tall bar, so an AR(1) is the first guess.",
        "Not very. The second bar of the PACF nearly crosses, and the ACF fades more slowly than "
        "that of an AR(1) would. An AR(2) and an ARMA(1,1) belong on the list too.",
    ),
    "gdp": (
        "The ACF has two clear bars, which suggests an MA(2). The PACF has one clear bar and a "
        "second that just crosses, which suggests an AR(1) or an AR(2). The lone bar at lag 12 "
        "may well be chance.",
        "Not sure at all. The correlations are so weak that a tail would sink into the band after "
        "two lags, and look just like a cut-off. An ARMA(1,1) is possible too.",
    ),
    "inflation": (
        "The ACF tails off slowly. The PACF has three clear bars. That is an AR(3) if it cuts off "
        "there, and a mixed model such as an ARMA(1,1) if it tails off.",
        "We can rule out an AR(1) and any short MA. The plots leave the choice between the other "
        "two open.",
    ),
    "sunspots": (
        "The ACF is a fading wave, and the PACF has two very tall bars. That is the pattern of an "
        "AR(2) with a cycle.",
        "Sure that two lags do most of the work, but not that they do all of it. Five later "
        "bars of the PACF cross the band, which is too many for chance. Try an AR(9) as well.",
    ),
}


def _bars(name: str, values: Floats, band: float) -> Panel:
    lags = np.arange(1, real.LAGS + 1)
    marks = [
        Band.around_zero(lags, band, "white-noise band"),
        Bars(lags, values[1:], Role.SAMPLE, "data"),
    ]
    return panels.correlation_panel(f"real-{name.lower()}", name, marks, real.LAGS, 6, 260)


def _crossing(values: Floats, band: float) -> str:
    *first, last = [str(lag) for lag in np.flatnonzero(np.abs(values) > band)[1:]] or [""]
    if first:
        return f"lags {', '.join(first)} and {last}"
    return f"lag {last}" if last else "no lag"


def _reading(settings: Settings, _: None) -> View:
    key = settings["series"]
    data = real.series(key)
    n, dates = len(data.values) * settings["used"] // 100, data.timeline.positions
    acf, band = sample_acf(data.values[:n], real.LAGS), white_noise_band(n)
    pacf, is_whole = pacf_of(acf), n == len(data.values)
    left_out = [] if is_whole else [Stretch(dates[n], dates[-1], Role.GHOST, "left out")]
    if settings["reading"] == "hidden":
        lines = ["Does either plot cut off? Which models would you try?"]
    elif is_whole:
        reading, doubt = _READINGS[key]
        lines = [f"**A reading.** {reading}", f"**How sure is it?** {doubt}"]
    else:
        lines = [
            "With fewer values the band is wider, and the bars move. Go back to 100% for a reading "
            "of the whole series."
        ]
    return View(
        [
            lead(
                f"With {n} values the band reaches ±{band:.2f}. The PACF crosses it at "
                f"**{_crossing(pacf, band)}**."
            ),
            replace(real.panel(key, under=left_out, span=12), height=140),
            _bars("ACF", acf, band),
            _bars("PACF", pacf, band),
            Text("reading", lines),
        ]
    )


READING = Scene(
    "acf-real",
    [
        Choice("series", "Series", "nile", _NAMES),
        counter("used", "% used", 100, 30, 100),
        Choice("reading", "Our reading", "hidden", {"hidden": "Hidden", "shown": "Shown"}),
    ],
    _reading,
    prefix="real.",
)
