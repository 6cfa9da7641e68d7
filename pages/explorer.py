from arma_lab.scenes.explorer import EXPLORER
from arma_lab.stage.component import stage

stage(EXPLORER)
