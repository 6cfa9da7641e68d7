"""The public-domain series that come with the app."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from arma_lab.data.series import Series
from arma_lab.data.timeline import MONTHLY, QUARTERLY, YEARLY, Rhythm, Timeline

_FOLDER = Path(__file__).with_name("bundled_series")


@dataclass(frozen=True)
class Bundled:
    """A series that comes with the app. `BUNDLED` holds each under its key.

    Parameters
    ----------
    title
        What a menu calls it.
    source
        Where it comes from, and on what terms.
    name
        What its values measure, with the unit.
    filename
        Its CSV file within the package.
    rhythm
        The step from one date to the next.

    Examples
    --------
    >>> nile = BUNDLED["nile"].load()
    >>> len(nile.values), nile.timeline.labels[0]
    (100, '1871')
    """

    title: str
    source: str
    name: str
    filename: str
    rhythm: Rhythm

    def load(self) -> Series:
        """The series, with its dates."""
        lines = (_FOLDER / self.filename).read_text(encoding="utf-8").splitlines()[1:]
        dates, values = zip(*(line.split(",") for line in lines), strict=True)
        timeline = Timeline.of_dates(np.array(dates, dtype="datetime64[s]"), self.rhythm)
        return Series(np.array(values, dtype=float), self.name, [], timeline, (self.name,))


_FRED = "FRED, Federal Reserve Bank of St. Louis, as of December 2009 (public domain)."

BUNDLED = {
    "sunspots": Bundled(
        "Yearly sunspots, 1700–2008",
        "Yearly sunspot numbers from the US National Geophysical Data Center (public domain).",
        "Sunspot number",
        "sunspots.csv",
        YEARLY,
    ),
    "nile": Bundled(
        "Flow of the Nile, 1871–1970",
        "Yearly flow at Aswan, as analysed by G. W. Cobb in Biometrika 65, 1978 (public domain).",
        "Nile flow (10⁸ m³ a year)",
        "nile.csv",
        YEARLY,
    ),
    "gdp": Bundled(
        "US real GDP growth, 1959–2009",
        f"400 times the quarterly change in log real GDP, from {_FRED}",
        "US real GDP growth (% a year)",
        "gdp.csv",
        QUARTERLY,
    ),
    "inflation": Bundled(
        "US inflation, 1959–2009",
        f"Quarterly consumer price inflation at a yearly rate, from {_FRED}",
        "US inflation (% a year)",
        "inflation.csv",
        QUARTERLY,
    ),
    "elnino": Bundled(
        "El Niño sea temperatures, 1950–2010",
        "Monthly sea surface temperature in the Niño 1+2 region, from the ERSST.V3B data of "
        "NOAA's National Weather Service (public domain).",
        "Sea surface temperature (°C)",
        "elnino.csv",
        MONTHLY,
    ),
    "airline": Bundled(
        "Airline passengers, 1949–1960",
        "Monthly totals of international airline passengers: Series G of Box and Jenkins, Time "
        "Series Analysis: Forecasting and Control. R calls it AirPassengers.",
        "Airline passengers (thousands)",
        "airline.csv",
        MONTHLY,
    ),
    "co2": Bundled(
        "Carbon dioxide at Mauna Loa, 1965–2001",
        "Quarterly averages of the weekly readings at Mauna Loa Observatory, Hawaii, by C. D. "
        "Keeling and T. P. Whorf, from the Carbon Dioxide Information Analysis Center (public "
        "domain).",
        "Carbon dioxide (ppm)",
        "co2.csv",
        QUARTERLY,
    ),
    "investment": Bundled(
        "US private investment, 1959–2009",
        "Quarterly real gross private domestic investment at a yearly rate, with its season "
        f"already taken out, from {_FRED}",
        "US investment (billions of 2005 dollars)",
        "investment.csv",
        QUARTERLY,
    ),
}
"""The bundled series by key, such as "sunspots", "nile" and "airline"."""
