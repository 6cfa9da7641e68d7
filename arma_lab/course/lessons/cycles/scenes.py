"""Cycles: how the two coefficients of an AR(2) make a wave."""

from arma_lab.course.lessons.cycles import opening, solutions, triangle, turning, yule_walker

SCENES = (
    opening.SUNSPOTS,
    yule_walker.YULE_WALKER,
    turning.NUMBER,
    turning.POWERS,
    solutions.LAMBDAS,
    solutions.POLYNOMIAL,
    triangle.TRIANGLE,
    triangle.WITH_SPECTRUM,
)
