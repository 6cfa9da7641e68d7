"""Testing for a unit root."""

from arma_lab.course.lessons.unit_root_tests.opening import PULL
from arma_lab.course.lessons.unit_root_tests.ratios import RATIOS
from arma_lab.course.lessons.unit_root_tests.running_total import RUNNING_TOTAL
from arma_lab.course.lessons.unit_root_tests.together import BOTH_TESTS, TESTS_WITH_A_LINE

SCENES = (PULL, RATIOS, RUNNING_TOTAL, BOTH_TESTS, TESTS_WITH_A_LINE)
