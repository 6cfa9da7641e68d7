"""A forecast with its bands."""

import numpy as np
from numpy.typing import ArrayLike

from arma_core import Forecast
from arma_lab.figures import marks, theme
from arma_lab.figures.theme import Trace


def fan(dates: ArrayLike, last_value: float, forecast: Forecast) -> list[Trace]:
    """`dates` start at the origin, where the fan opens from the last value."""
    bands = [
        marks.ribbon(
            dates, np.r_[last_value, low], np.r_[last_value, high], theme.THEORY_SHADE, name
        )
        for name, (low, high) in (
            ("50% and 95% bands", forecast.interval()),
            ("", forecast.interval(0.5)),
        )
    ]
    centre = marks.line(
        dates, np.r_[last_value, forecast.mean], theme.THEORY, "forecast", width=2.4
    )
    return [*bands, centre]
