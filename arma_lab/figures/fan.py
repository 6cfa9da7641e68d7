"""A forecast with its bands."""

import numpy as np

from arma_core import Floats
from arma_lab.figures.marks import Band, Line, Mark, Numbers, Role


def fan(
    dates: Numbers,
    start: Floats | float,
    centre: Floats,
    wide: tuple[Floats, Floats],
    narrow: tuple[Floats, Floats],
) -> list[Mark]:
    """The 95% and 50% bands open from `start`, the value at the first date. It may be empty."""
    bands = [
        Band(dates, np.r_[start, low], np.r_[start, high], Role.THEORY, name, column=column)
        for (low, high), name, column in (
            (wide, "50% and 95% bands", "95% band"),
            (narrow, "", "50% band"),
        )
    ]
    return [*bands, Line(dates, np.r_[start, centre], Role.THEORY, "forecast", width=2.4)]
