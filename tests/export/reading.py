"""Exporting from a link, and reading back what came out."""

import csv
import io
import json
import re

import numpy as np

from arma_lab.course.catalogue import SCENES
from arma_lab.export import interactive_slide, panel_csv, slide_figure
from tests.course.views import settings_of


def figure_of(query, panel, scene="explorer"):
    return slide_figure(SCENES[scene], settings_of(scene, query), panel)


def rows_of(query, panel, scene="explorer"):
    text = panel_csv(SCENES[scene], settings_of(scene, query), panel)
    return list(csv.DictReader(io.StringIO(text)))


def column(rows, name):
    return np.array([float(row[name] or "nan") for row in rows])


def slide_of(query, panels, sweep=None, scene="explorer"):
    return interactive_slide(SCENES[scene], settings_of(scene, query), panels, sweep)


def frames_of(page):
    """Each frame by its value, with each panel's axes and named marks filled in."""
    data = json.loads(re.search(r'id="frames">(.*?)</script>', page)[1])
    pool = data["pool"]
    for frame in data["slide"]["frames"]:
        for panel in frame["panels"]:
            if "axes" in panel:
                panel["axes"] = pool[panel["axes"]]
                panel["marks"] = {pool[look]["name"]: pool[y] for look, _, y in panel["traces"]}
    return {frame["value"]: frame for frame in data["slide"]["frames"]}


def bare(text):
    """Without tags or spaces."""
    return re.sub(r"<[^>]*>|\s", "", text)
