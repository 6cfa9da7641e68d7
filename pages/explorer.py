from arma_lab.course.explorer import EXPLORER
from arma_lab.server.component import stage

stage(EXPLORER)
