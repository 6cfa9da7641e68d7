"""The ready links in docs/teaching.md must keep working as scenes change."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from arma_lab.course.explorer import EXPLORER
from arma_lab.course.fit import loop
from arma_lab.course.practice import place
from arma_lab.data import BUNDLED
from arma_lab.scenes import frame
from arma_lab.scenes.links import NOTATION_KEYS, PRESENT_KEYS, read_notation
from arma_lab.views import presenting
from tools.launch import CHECKOUT

PAGE = (CHECKOUT / "docs" / "teaching.md").read_text(encoding="utf-8")
LINKS = re.findall(r"\]\(http://127\.0\.0\.1:8501(/[^)]*)\)", PAGE)


def split(link):
    """The page, and the query without its notation."""
    parts = urlsplit(link)
    query = dict(parse_qsl(parts.query, keep_blank_values=True, strict_parsing=True))
    assert not read_notation(query)[1]
    return parts.path[1:], {key: text for key, text in query.items() if key not in NOTATION_KEYS}


def take(scene, query, prefix=""):
    """Read the scene's own keys, and remove them from the query."""
    keys = [control.key for control in scene.controls if prefix + control.key in query]
    settings, problems = scene.read({key: query.pop(prefix + key) for key in keys})
    assert not problems
    return settings


def check_presented(path, query):
    scene, problems = presenting.presented(path, query)
    assert scene
    assert not problems
    drawn = frame.render(scene, take(scene, query, scene.prefix))
    blocks = [block["name"] for block in drawn["blocks"]]
    assert query.keys() <= set(PRESENT_KEYS)
    assert not presenting.choices(scene, query, blocks)[1]
    panels, covered = (set(query.get(key, "").split(",")) - {""} for key in ("panels", "covered"))
    assert covered <= panels <= set(blocks)
    if "coef" in query:
        assert query["coef"] in [w["key"] for w in drawn["widgets"] if w["kind"] == "slider"]


def check_practice(query):
    assert query.keys() <= set(place.KEYS)
    assert not place.Place.read(query, spare_seed=0)[1]


def check_fit(query):
    if (name := query.pop("series")) == "explorer":
        take(EXPLORER, query, "sample.")
    else:
        for scene, _ in loop.steps(BUNDLED[name].load(), {"series": name, **query}):
            take(scene, query)
    assert query in ({}, {"d": "0", "constant": "auto"})


@pytest.mark.parametrize("link", LINKS)
def test_a_ready_link_reads_cleanly(link):
    path, query = split(link)
    if path == "practice":
        check_practice(query)
    elif path == "fit":
        check_fit(query)
    else:
        check_presented(path, query)


def test_no_link_escapes_these_tests():
    assert len(LINKS) == PAGE.count("](http") > 0
