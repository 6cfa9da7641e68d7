"""Links from the first release keep their meaning. The table was printed by that release."""

from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from arma_lab.course.catalogue import SCENES, scenes_at
from arma_lab.export import panel_csv
from arma_lab.scenes import links
from tests.course.views import settings_of

LINES = Path(__file__).with_name("released_scenes.txt").read_text(encoding="utf-8").splitlines()
RELEASED = {}
for path, name, query in map(str.split, LINES):
    RELEASED.setdefault(path, {})[name] = dict(parse_qsl(query, keep_blank_values=True))

every_page = pytest.mark.parametrize("path", RELEASED)


@every_page
def test_its_scenes_keep_their_order_names_keys_and_defaults(path):
    for scene, (name, defaults) in zip(scenes_at(path), RELEASED[path].items(), strict=False):
        now = {scene.prefix + c.key: c.write(c.default) for c in scene.controls}
        assert scene.name == name
        assert defaults.items() <= now.items()
    assert len(scenes_at(path)) >= len(RELEASED[path])


@every_page
def test_a_later_scene_reads_none_of_their_keys(path):
    """Or it could refuse a value that an old link holds."""
    old = {key for defaults in RELEASED[path].values() for key in defaults}
    for scene in scenes_at(path)[len(RELEASED[path]) :]:
        assert not old & set(links.keys_of(scene)), scene.name


def test_a_panels_csv_keeps_its_headings():
    record = Path(__file__).with_name("released_headings.txt").read_text(encoding="utf-8")
    for name, panel, headings in (line.split(" ", 2) for line in record.splitlines()):
        assert panel_csv(SCENES[name], settings_of(name), panel).startswith(headings), name
