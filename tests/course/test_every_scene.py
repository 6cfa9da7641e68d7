"""What must hold for every scene, whatever its controls are set to."""

import json
import re
from urllib.parse import parse_qsl

import numpy as np
import plotly.graph_objects as go
import pytest

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.course.common.standard import LINK_CONTROLS
from arma_lab.figures.drawing import drawn
from arma_lab.scenes import frame
from arma_lab.scenes.controls import Coefficients
from arma_lab.scenes.parsing import InputError
from arma_lab.scenes.view import Edit, Panel, Row, Text
from tests.course.special import special_texts

pytestmark = pytest.mark.filterwarnings("error")
every_scene = pytest.mark.parametrize("scene", SCENES.values(), ids=SCENES)


def assert_sound(scene, link):
    settings, problems = scene.read(link)
    assert not problems
    try:
        drawn = frame.render(scene, settings)
        json.dumps(drawn, allow_nan=False)
    except Exception as error:
        error.add_note(f"in {scene.name} with {link}")
        raise
    blocks = drawn["blocks"] + drawn["aside"]
    assert len({block["name"] for block in blocks}) == len(blocks)
    for block in blocks:
        shown = re.sub(r"<[^>]*>", "", json.dumps(block, ensure_ascii=False)).replace('\\"', "")
        assert not re.search(r"\b(nan|inf|None)\b|[\\$]|\*\*", shown), (link, shown[:400])
        if block["kind"] == "panel" and block["figure"]:
            layout = block["figure"]["layout"]
            assert all(low < high for low, high in (layout[a]["range"] for a in ("xaxis", "yaxis")))
            assert all(len(t["x"]) == len(t["y"]) for t in block["figure"]["data"]), link
        elif block["kind"] == "panel":
            assert block["note"], "an empty panel must explain itself"
    assert scene.read(drawn["settings"])[0] == settings
    return settings


def defaults(scene):
    return scene.write(scene.read({})[0])


@every_scene
@pytest.mark.slow
def test_each_control_through_its_ends_and_special_values(scene):
    for control in scene.controls:
        for text in special_texts(control):
            assert_sound(scene, defaults(scene) | {control.key: text})


@every_scene
def test_equal_roots_on_every_side(scene):
    polynomials = [control for control in scene.controls if isinstance(control, Coefficients)]
    for texts in zip(*map(special_texts, polynomials), strict=False):
        link = {control.key: text for control, text in zip(polynomials, texts, strict=True)}
        assert_sound(scene, link | {"c": str(len(texts[0]) % 2)})


@every_scene
def test_special_values_together(scene):
    rng = np.random.default_rng(0)
    for _ in range(30):
        assert_sound(scene, {c.key: str(rng.choice(special_texts(c))) for c in scene.controls})


@every_scene
@pytest.mark.slow
def test_presets_buttons_and_handles_all_work(scene):
    presets = (dict(parse_qsl(query, keep_blank_values=True)) for query in scene.presets.values())
    for values in ({}, *presets):
        settings = assert_sound(scene, scene.write(scene.apply(scene.read({})[0], Edit(values))))
        view = scene.build(settings)
        edits = []
        for block in (*view.blocks, *view.aside):
            edits += [button.edit for button in getattr(block, "buttons", ())]
            if isinstance(block, Text):
                edits += [line.button.edit for line in block.lines if isinstance(line, Row)]
            if isinstance(block, Panel):
                edits += [
                    Edit(action=handle.action, target=handle.target, x=x, y=y, reach=0.1)
                    for handle in block.handles
                    for x, y in [(0, 0), (handle.x + 0.3, handle.y - 0.3)]
                ]
        for edit in edits:
            assert_sound(scene, scene.write(scene.apply(settings, edit)))


@every_scene
def test_any_action_is_done_or_refused_with_a_message(scene):
    for action in scene.actions:
        for link in ({}, {"phi": "1", "theta": "-1"}, {"phi": "1000"}):
            for far in (0, 1e12, -1e12):
                edit = Edit(action=action, target="phi:0", x=far, y=far, reach=abs(far))
                try:
                    after = scene.apply(scene.read(link)[0], edit)
                except InputError:
                    continue
                assert scene.read(scene.write(after)) == (after, [])


@every_scene
def test_plotly_accepts_the_figures(scene):
    panels = [block for block in scene.build(scene.read({})[0]).blocks if isinstance(block, Panel)]
    assert panels
    for panel in panels:
        assert len(go.Figure(drawn(panel.figure)).data) == len(drawn(panel.figure)["data"])


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_a_lesson_takes_the_explorers_keys_and_its_scenes_agree_on_shared_ones(lesson):
    seen = {}
    for scene in lesson.scenes:
        for control in scene.controls:
            meaning = (
                type(control),
                control.default,
                getattr(control, "limits", getattr(control, "orders", None)),
            )
            assert seen.setdefault(scene.prefix + control.key, meaning) == meaning
    has_a_model = lesson is not LESSONS[0]
    assert ({control.key for control in LINK_CONTROLS} <= seen.keys()) == has_a_model


def test_scene_names_are_unique():
    scenes = [scene for lesson in LESSONS for scene in lesson.scenes]
    assert all(SCENES[scene.name] is scene for scene in scenes)
