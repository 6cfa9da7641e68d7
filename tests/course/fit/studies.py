"""Series and their fits, for the tests of the fitting page."""

import json
import re
from dataclasses import replace

import numpy as np

from arma_lab.course.fit.choosing import DirectFitter, best
from arma_lab.course.fit.study import Study
from arma_lab.data import BUNDLED, Series, Timeline
from arma_lab.scenes import frame
from arma_lab.scenes.scene import Scene

HOSTILE = '=1+1 $x$ **b** <img src=x> "q" \\ \n second line'


def plain_series(values, name="x"):
    return Series(np.array(values, dtype=float), name, [name], Timeline.counting(len(values)))


def nile(missing=()):
    series = BUNDLED["nile"].load()
    values = series.values.copy()
    values[list(missing)] = np.nan
    return replace(series, values=values)


def fitted(series, corner=(3, 3), **choices):
    study = Study(series, **choices)
    corner = tuple(min(order, study.highest_order) for order in corner)
    fits = DirectFitter().grid(study, corner, None)
    return replace(study, fits=fits, order=best(fits, corner, "bic"))


def blocks(step, data, **link):
    """`step` is a scene, or a module that makes one for the data."""
    scene = step if isinstance(step, Scene) else step.scene(data)
    settings, problems = scene.read(link)
    assert not problems
    drawn = frame.render(scene, settings, data)
    shown = re.sub(r"<[^>]*>", "", json.dumps(drawn["blocks"], allow_nan=False))
    assert not re.search(r"\b(nan|inf|None)\b", shown)
    view = scene.build(settings, data)
    return {block.name: block for block in (*view.blocks, *view.aside)}
