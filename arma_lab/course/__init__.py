"""What we teach, as data: the lessons, the Explorer, fitting and practice."""

from arma_lab.course.lesson import Lesson

__all__ = ["LESSONS", "Lesson"]

LESSONS = (
    Lesson("first-look", is_core=True, begins="How a series remembers"),
    Lesson("white-noise", is_core=True, picture="noise-sample/one-acf"),
    Lesson("moving-average", is_core=True, picture="ma-passing/window"),
    Lesson("autoregression", is_core=True, picture="ar-building/built"),
    Lesson(
        "first-forecast",
        is_core=True,
        begins="Forecasts, cycles and the whole model",
        picture="ahead-fan/ahead",
        aim="Forecast by hand, and say how far to trust it.",
    ),
    Lesson(
        "cycles",
        is_core=True,
        picture="cycles-powers/spiral",
        aim="Tell whether a series cycles, and with what period.",
    ),
    Lesson(
        "roots",
        is_core=True,
        picture="roots-angle/pair",
        aim="Tell whether shocks fade, last for ever or explode.",
    ),
    Lesson("arma", is_core=True, picture="arma-recovering/shocks-back"),
    Lesson(
        "acf-pacf",
        is_core=True,
        begins="From data to a model",
        picture="acf-pacf/acf",
        aim="Name a model from two plots of its correlations.",
    ),
    Lesson(
        "estimation",
        is_core=True,
        picture="estimate-nile/valley",
        aim="Find a model's coefficients from data.",
    ),
    Lesson(
        "choosing-orders",
        is_core=True,
        picture="estimate-criteria/criteria",
        aim="Decide how many coefficients a model needs.",
    ),
    Lesson("residuals", is_core=True, picture="residual-tail/chi-square"),
    Lesson(
        "unit-roots",
        is_core=True,
        begins="Trends and seasons",
        picture="unit-roots/walk",
        aim="Tell two kinds of trend apart, and forecast a series that wanders.",
    ),
    Lesson(
        "unit-root-tests",
        is_core=True,
        picture="unit-root-tests/pull",
        aim="Test whether a series wanders or comes back.",
    ),
    Lesson(
        "seasonality",
        is_core=True,
        picture="season-airline/airline-forecast",
        aim="Build the classic model for a monthly series.",
    ),
    Lesson("whole-analysis", is_core=True, picture="whole-analysis/close-up"),
    Lesson("impulse-response", picture="impulse-response/irf"),
    Lesson("invertibility", picture="invert-flipping/roots"),
    Lesson("common-factors", picture="common-factors-noise/own-shocks"),
    Lesson("sampling", picture="sampling/spread"),
    Lesson("sums", picture="sums/stacked"),
    Lesson("forecasting", picture="forecasting/series"),
    Lesson("wold", picture="wold-sea/real"),
)
