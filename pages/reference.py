from arma_lab.course.reference import REFERENCE
from arma_lab.server import renderer

renderer.show(REFERENCE)
