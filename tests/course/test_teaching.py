"""What a beginner may count on in every lesson."""

import html
import json
import re
from urllib.parse import parse_qsl

import numpy as np
import pytest

from arma_lab.course import LESSONS, glossary, predictions
from arma_lab.course import document as doc
from arma_lab.course.catalogue import SCENES
from arma_lab.data import BUNDLED
from arma_lab.figures import Plot
from arma_lab.formulas import typeset
from arma_lab.formulas.notation import PRESETS, notated, using
from arma_lab.scenes import frame
from arma_lab.scenes.scene import FREE_KEYS
from arma_lab.scenes.view import Edit, Panel
from tests.course.special import special_texts

every_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
PREDICTIONS = {each.key: each for lesson in LESSONS for each in lesson.text.find(doc.Prediction)}
every_prediction = pytest.mark.parametrize("prediction", PREDICTIONS.values(), ids=PREDICTIONS)
# The lesson whose text must show each symbol before any scene or other lesson does.
SYMBOLS = {
    "white-noise": "εσγρμ",
    "moving-average": "θψλ",
    "autoregression": "φ",
    "cycles": "ω",
    "roots": "Ⓛ",
}
PATHS = [lesson.path for lesson in LESSONS]
REAL = [each.load().values for each in BUNDLED.values()]


def model_of(prediction):
    query = dict(parse_qsl(prediction.query, keep_blank_values=True))
    assert query.keys() <= {control.key for control in SCENES[prediction.scene].controls}
    return predictions.settings_of(prediction)


def words_on_show(scene, settings):
    """All that a stage shows before anything is unfolded. Formulas keep their dollar signs."""
    shown = frame.render(scene, settings)
    texts = [widget["label"] for widget in shown["widgets"] if not widget.get("folded")]
    for block in shown["blocks"] + shown["aside"]:
        texts += [block["title"], block.get("note", "")]
        texts += [line["html"] for line in block.get("lines", ())]
        texts += [entry["name"] for entry in block.get("legend", ())]
        texts += [button["label"] for button in block.get("buttons", ())]
        texts += [cell for row in block.get("rows", ()) for cell in row if isinstance(cell, str)]
        if figure := block.get("figure"):
            texts += [figure["layout"][side]["title"]["text"] for side in ("xaxis", "yaxis")]
    formulas = re.sub(r'<span class="formula"[^>]*>(.*?)</span>', r"$\1$", " | ".join(texts))
    return html.unescape(re.sub("<[^>]*>", "", formulas))


def reading(document):
    """(text, whether it is the lesson's own prose), in the order in which a student meets it.

    The title and the goals name what is to come, and the list of new words comes after its terms.
    """
    for part in document.unfolded():
        if isinstance(part, doc.SceneSlot):
            scene = SCENES[part.name]
            asked = [model_of(each) for each in PREDICTIONS.values() if each.scene == scene.name]
            for settings in (scene.read({}).value, *asked):
                yield words_on_show(scene, settings), False
        elif not isinstance(part, doc.Goals | doc.Heading):
            for text in doc.texts_of(part):
                yield typeset.worded(text), isinstance(part, doc.Prose)


@every_lesson
def test_each_term_is_explained_no_later_than_it_is_first_used(lesson):
    """A term is explained where its lesson's prose sets it in bold."""
    owners = glossary.terms()
    known = {term for term, owner in owners.items() if LESSONS.index(owner) < LESSONS.index(lesson)}
    early = []
    for text, is_prose in reading(lesson.text):
        for paragraph in text.split("\n\n"):
            bold = [match.span() for match in re.finditer(r"(?s)\*\*.+?\*\*", paragraph)]
            found = list(glossary.uses(paragraph))
            known |= {
                term
                for term, match in found
                if is_prose and owners[term] == lesson
                if any(start < match.start() < end for start, end in bold)
            }
            early += [(term.name, paragraph[:60]) for term, _ in found if term not in known]
    assert not early
    assert {term for term, owner in owners.items() if owner == lesson} <= known


@every_lesson
def test_no_symbol_comes_before_the_prose_that_brings_it_in(lesson):
    position = LESSONS.index(lesson)
    waiting = {
        s: path for path, own in SYMBOLS.items() if PATHS.index(path) >= position for s in own
    }
    for text, is_prose in reading(lesson.text):
        for symbol in waiting.keys() & set(text):
            assert (waiting.pop(symbol), is_prose) == (lesson.path, True), (symbol, text[:80])


def test_no_form_belongs_to_two_terms():
    forms = [form.lower() for term in glossary.terms() for form in term.forms]
    assert len(set(forms)) == len(forms) > 40


@every_lesson
def test_it_states_its_goals_and_ends_with_a_recap_its_words_and_practice(lesson):
    parts = lesson.text.core.parts
    assert parts[0] == lesson.goals
    assert 10 <= lesson.goals.minutes <= 45
    assert lesson.text.core.find(doc.Heading)[-1].text == "What to remember"
    kinds = [type(part) for part in parts if not isinstance(part, doc.Moved | doc.Anchor)]
    assert kinds[-3:] == [doc.Prose, doc.Terms, doc.PracticeLinks] or kinds[-2:] == [
        doc.Prose,
        doc.PracticeLinks,
    ]
    assert lesson.text.find(doc.Prediction)


@every_lesson
def test_it_shows_each_of_its_scenes_once(lesson):
    shown = [slot.name for slot in lesson.text.find(doc.SceneSlot)]
    assert sorted(shown) == sorted(scene.name for scene in lesson.scenes)


@every_lesson
def test_it_opens_on_a_real_series_with_two_plots_and_three_controls_at_most(lesson):
    scene = lesson.scenes_as_shown[0]
    settings = scene.read({}).value
    view = scene.build(settings)
    panels = [block for block in view.blocks if isinstance(block, Panel)]
    widgets = [w for w in frame.render(scene, settings)["widgets"] if not w.get("folded")]
    buttons = [b for block in (*view.blocks, *view.aside) for b in getattr(block, "buttons", ())]
    assert 1 <= len(panels) <= 2
    assert 1 <= len(widgets) + len(buttons) <= 3
    assert any(widget["kind"] == "slider" for widget in widgets)
    drawn = [
        np.ravel(mark.y)
        for panel in panels
        if isinstance(panel.figure, Plot)
        for mark in panel.figure.marks
        if hasattr(mark, "y")
    ]
    assert any(len(y) >= 30 and np.isin(y, values).all() for y in drawn for values in REAL)


@every_prediction
def test_a_prediction_names_a_model_that_its_scene_can_show(prediction):
    view = SCENES[prediction.scene].build(model_of(prediction))
    assert any(isinstance(block, Panel) and block.figure for block in view.blocks)
    assert bool(prediction.options) != (prediction.key in SCENES[prediction.scene].sketches)
    for _, chosen in PRESETS.values():
        with using(chosen):
            assert not re.search(r"[$*]", " ".join(map(typeset.to_html, doc.texts_of(prediction))))


@every_prediction
def test_loading_it_undoes_whatever_the_student_had_set_in_any_notation(prediction):
    scene = SCENES[prediction.scene]
    moved = scene.read(
        {c.key: special_texts(c)[-1] for c in scene.controls if c.key not in FREE_KEYS}
    )
    for _, chosen in PRESETS.values():
        with using(chosen):
            loaded = scene.apply(moved.value, Edit(scene.asked.model))
        assert loaded == model_of(prediction)


@every_prediction
def test_the_coefficients_that_it_names_are_those_that_it_loads(prediction):
    """In a question that names two models, the first is the one on the sliders."""
    settings = model_of(prediction)
    shown = {c.key for c in SCENES[prediction.scene].controls if c.placement != "hidden"}
    for letter, keys in (("φ", ("phi", "ar", "persistence")), ("θ", ("theta", "ma"))):
        if named := re.search(
            rf"\${letter} = (-?[\d.]+)\$", notated(prediction.question, formula=True)
        ):
            (value,) = (settings[key] for key in keys if key in shown)
            assert np.ravel(value).tolist() == [float(named[1])]


@every_lesson
def test_no_sentence_is_mistaken_for_a_numbered_list(lesson):
    for part in lesson.text.find(doc.Prose):
        assert not re.search(r"[^\n]\n1\. ", part.text)


@every_lesson
def test_a_sketch_has_the_values_that_its_scene_then_shows(lesson):
    for prediction in (each for each in lesson.text.find(doc.Prediction) if not each.options):
        scene, settings = SCENES[prediction.scene], model_of(prediction)
        sketch = scene.sketches[prediction.key](settings)
        truth = sketch.truth.y
        assert 3 <= len(truth) <= 12
        assert sketch.y.low <= min(truth.min(), sketch.start)
        assert max(truth.max(), sketch.start) <= sketch.y.high
        assert json.dumps(sketch.as_json(), allow_nan=False)
        shown = [
            np.ravel(mark.y)
            for block in scene.build(settings).blocks
            if isinstance(block, Panel) and isinstance(block.figure, Plot)
            for mark in block.figure.marks
            if hasattr(mark, "y")
        ]
        assert any(np.isclose(truth[:, None], y).any(axis=1).all() for y in shown)
