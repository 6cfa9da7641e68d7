"""Links to the lessons of release 157dc5a open what they did. That release printed the tables."""

from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from arma_lab.course.catalogue import scenes_at
from arma_lab.views import pages
from arma_lab.views.host import Host


def table(name):
    return map(str.split, Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines())


SCENES = {}
for path, name, query in table("released_lessons.txt"):
    SCENES.setdefault(path, {})[name] = dict(parse_qsl(query, keep_blank_values=True))
SECTIONS = {path: fragments for path, *fragments in table("released_sections.txt")}

every_page = pytest.mark.parametrize("path", SCENES)


@every_page
def test_its_scenes_keep_their_order_keys_and_defaults(path):
    now = scenes_at(path)[: len(SCENES[path])]
    assert [scene.name for scene in now] == list(SCENES[path])
    for scene in now:
        defaults = {scene.prefix + c.key: c.write(c.default) for c in scene.controls}
        assert SCENES[path][scene.name].items() <= defaults.items()


@every_page
def test_a_link_to_any_of_its_scenes_shows_that_scene_with_the_links_settings(path):
    for name, keys in SCENES[path].items():
        shown = pages.outline(path, keys | {"scene": name}, Host()).shown[name]
        assert all(shown.settings[c.key] == c.default for c in shown.scene.controls)


@every_page
def test_a_link_to_any_of_its_sections_has_a_place_to_land(path):
    markup = pages.whole(path, {}, Host())["html"]
    assert not [each for each in SECTIONS[path] if f'id="{each}"' not in markup]
