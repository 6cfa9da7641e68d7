"""A guided analysis of carbon dioxide, in the six steps of the fitting page."""

from arma_lab.course.common.standard import counter, model_controls
from arma_lab.course.lessons.whole_analysis import modelling, opening, preparing, proving
from arma_lab.course.lessons.whole_analysis.guidance import step
from arma_lab.course.lessons.whole_analysis.preparing import FIRST_YEAR, LAST_START
from arma_lab.scenes.scene import Scene

_YEAR = counter("year", "close-up from", FIRST_YEAR, FIRST_YEAR, LAST_START)

SCENES = (
    Scene("whole-analysis", [_YEAR, *model_controls("")], preparing.look),
    step(2, "whole-transform", preparing.transform),
    step(3, "whole-identify", modelling.identify),
    step(4, "whole-estimate", modelling.compare),
    step(5, "whole-check", proving.check),
    step(6, "whole-forecast", proving.forecast),
    opening.BY_EYE,
)
