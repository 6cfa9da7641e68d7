"""What we teach, as data: the lessons, the Explorer, fitting and practice."""

from arma_lab.course.lesson import Lesson

__all__ = ["LESSONS", "Lesson"]

LESSONS = (
    Lesson("first-look"),
    Lesson("white-noise"),
    Lesson("moving-average"),
    Lesson("autoregression"),
    Lesson("roots"),
    Lesson("arma"),
    Lesson("impulse-response"),
    Lesson("invertibility"),
    Lesson("acf-pacf"),
    Lesson("common-factors"),
    Lesson("sampling"),
    Lesson("sums"),
    Lesson("forecasting"),
    Lesson("wold"),
    Lesson("estimation"),
    Lesson("unit-roots"),
    Lesson("seasonality"),
)
