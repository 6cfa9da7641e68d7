from arma_lab.course.markdown import load
from arma_lab.server import renderer

renderer.show(load("reference.md"))
