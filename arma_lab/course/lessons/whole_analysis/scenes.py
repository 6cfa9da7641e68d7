from arma_lab.course.common.standard import model_controls
from arma_lab.scenes.scene import Scene
from arma_lab.scenes.view import View

SCENES = (Scene("whole-analysis", model_controls(""), lambda *_: View([])),)
