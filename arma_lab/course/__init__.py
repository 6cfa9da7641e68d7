"""What we teach, as data: the lessons, the Explorer, fitting and practice."""

from arma_lab.course.lesson import Lesson

__all__ = ["LESSONS", "Lesson"]

LESSONS = (
    Lesson("first-look", is_core=True),
    Lesson("white-noise", is_core=True),
    Lesson("moving-average", is_core=True),
    Lesson("autoregression", is_core=True),
    Lesson("first-forecast", is_core=True),
    Lesson("cycles", is_core=True),
    Lesson("roots", is_core=True),
    Lesson("arma", is_core=True),
    Lesson("acf-pacf", is_core=True),
    Lesson("estimation", is_core=True),
    Lesson("choosing-orders", is_core=True),
    Lesson("residuals", is_core=True),
    Lesson("unit-roots", is_core=True),
    Lesson("unit-root-tests", is_core=True),
    Lesson("seasonality", is_core=True),
    Lesson("whole-analysis", is_core=True),
    Lesson("impulse-response"),
    Lesson("invertibility"),
    Lesson("common-factors"),
    Lesson("sampling"),
    Lesson("sums"),
    Lesson("forecasting"),
    Lesson("wold"),
)
