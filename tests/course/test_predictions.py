"""A prediction sets its own scene, and no other scene takes that model away."""

from itertools import permutations
from urllib.parse import parse_qsl

import pytest

from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.course.document import Prediction
from arma_lab.export.link import read_link
from arma_lab.scenes import links
from arma_lab.scenes.scene import FREE_KEYS
from arma_lab.scenes.view import Edit
from arma_lab.views import dialogs, stages
from arma_lab.views.showing import Showing
from tests.course.special import special_texts
from tests.course.views import settings_of

every_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)


def shown(scene, query):
    return links.read_settings(scene, query).strictly()


def answered(query, *predictions):
    for prediction in predictions:
        scene = SCENES[prediction.scene]
        loaded = scene.apply(shown(scene, query), Edit(scene.asked.model))
        query = links.with_settings(scene, loaded, query, is_asked=True)
    return query


def moved(query, name, **values):
    scene = SCENES[name]
    return links.with_settings(scene, scene.apply(shown(scene, query), Edit(values)), query)


def questions_of(path):
    return next(each for each in LESSONS if each.path == path).text.find(Prediction)


@every_lesson
def test_in_any_order_each_answer_sets_its_own_scene_and_no_other(lesson):
    for order in permutations(lesson.text.find(Prediction)):
        query, asked = answered({}, *order), {each.scene: each.query for each in order}
        for scene in lesson.scenes:
            assert shown(scene, query) == settings_of(scene.name, asked.get(scene.name, ""))


@every_lesson
def test_moving_another_scene_leaves_an_answered_one_on_its_model(lesson):
    predictions = lesson.text.find(Prediction)
    for scene in lesson.scenes:
        texts = {c.key: special_texts(c)[-1] for c in scene.controls if c.key not in FREE_KEYS}
        settings = scene.read(texts).value
        query = links.with_settings(scene, settings, answered({}, *predictions))
        assert shown(scene, query) == settings
        for each in (each for each in predictions if each.scene != scene.name):
            assert shown(SCENES[each.scene], query) == settings_of(each.scene, each.query)


@every_lesson
def test_on_a_revisit_every_scene_is_free_to_take_its_model_back(lesson):
    """Whichever gets there first. The browser knows the model by the settings of a frame."""
    predictions = lesson.text.find(Prediction)
    for each in predictions:
        scene = SCENES[each.scene]
        query = answered({}, *(other for other in predictions if other is not each))
        told = stages.teaching(lesson, scene, query)["asked"]
        assert not told["isSetUp"]
        assert told["model"].items() <= scene.write(settings_of(each.scene, each.query)).items()
        assert stages.teaching(lesson, scene, answered(query, each))["asked"]["isSetUp"]


def test_a_scene_rejoins_the_shared_model_only_when_its_own_model_is_moved():
    query = answered({}, *questions_of("impulse-response"))
    query = moved(query, "impulse-response", size="2", seed="3")
    assert query["asked"] == "one-shock,psi-shape,total"
    own = shown(SCENES["impulse-response"], query)
    assert (own["phi"], own["size"], own["seed"]) == ((0.5,), 2, 3)

    query = moved(query, "impulse-response", phi1="0.2")
    assert query["asked"] == "psi-shape,total"
    names = ("impulse-response", "impulse-forms", "impulse-cumulative")
    assert [shown(SCENES[name], query)["phi"] for name in names] == [(0.2,), (0.2,), (0.8,)]


def test_an_answer_keeps_the_sample_that_the_scenes_share():
    assert answered({"seed": "3"}, *questions_of("impulse-response"))["seed"] == "3"


def test_a_link_without_the_key_sets_every_scene_that_shares_its_model():
    query = dict(parse_qsl("phi=0.3&phi_w=0.6"))
    for name in ("sums", "sums-matching"):
        assert shown(SCENES[name], query) == settings_of(name, "phi=0.3&phi_w=0.6")


def test_an_export_and_a_slide_get_the_model_on_show():
    page, scene = read_link("/roots?phi=0.2&asked=which-causal"), SCENES["roots-checks"]
    assert not page.remarks
    settings = shown(scene, page.query)
    assert settings["phi"] == (0.7, 0.3)
    reply = dialogs.answer({"kind": "lecture"}, Showing(scene, settings), "roots", page.query, None)
    assert "phi=0.7,0.3" in reply["slide"]
    assert "asked" not in reply["slide"]
