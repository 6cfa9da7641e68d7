from arma_lab.server import renderer

renderer.show_lesson()
