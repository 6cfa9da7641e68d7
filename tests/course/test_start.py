"""The start page: its sentence is true wherever the dot is, and every lesson has a card."""

import re
from itertools import product

import numpy as np
import pytest

from arma_lab.course import LESSONS, Lesson
from arma_lab.course.start import model_of
from arma_lab.figures import Axis, Line, Plot, Role
from arma_lab.views import pages
from arma_lab.views.host import Host
from arma_lab.views.thumbnails import thumbnail
from tests.course.views import blocks_of, edited, settings_of, words


@pytest.mark.parametrize(
    ("memory", "swing"), [*product((-0.95, -0.3, 0, 0.01, 0.5, 0.95), (0, 0.2, 0.5, 0.8, 1))]
)
def test_a_jolt_does_what_the_sentence_says(memory, swing):
    query = f"memory={memory}&swing={swing}"
    sentence = words(blocks_of("start", query)["summary"])
    share = re.search(r"([\d.]+)%", sentence)
    length = re.search(r"([\d.]+) steps", sentence)
    steps = np.arange(4)
    said = (float(share[1]) / 100 if share else 0) ** steps
    said = said * (np.cos(2 * np.pi * steps / float(length[1])) if length else 1)
    said = said * (-1 if "reverses" in sentence else 1) ** steps
    assert model_of(settings_of("start", query)).psi(3)[:4] == pytest.approx(said)


@pytest.mark.parametrize(
    ("pointer", "dot"),
    [((-0.3, 0.4), (-0.3, 0.4)), ((0, 5), (0, 0.95)), ((-0.5, -1), (-0.5, 0)), ((0.01, 0), (0, 0))],
)
def test_the_dot_follows_the_hand_within_the_dial(pointer, dot):
    after = edited("start", "", action="move-dot", x=pointer[0], y=pointer[1], reach=0.03)
    query = f"memory={after['memory']}&swing={after['swing']}"
    [handle] = blocks_of("start", query)["dial"].handles
    assert (handle.x, handle.y) == pytest.approx(dot, abs=0.01)


def test_a_link_with_only_a_memory_is_an_ar1():
    shown = pages.outline("start", {"memory": "-0.4"}, Host()).shown["start"]
    model = model_of(shown.settings)
    assert ([*model.phi], model.q) == (pytest.approx([-0.4]), 0)


def test_every_lesson_has_a_card_with_a_small_picture_of_its_own():
    page = pages.whole("start", {}, Host())["html"]
    cards = re.findall(r'data-lesson="(.+?)".*?(<svg.*?</svg>)', page)
    assert [path for path, _ in cards] == [lesson.path for lesson in LESSONS]
    pictures = {picture for _, picture in cards}
    assert len(pictures) == len(LESSONS)
    assert all("<path" in each and "nan" not in each and len(each) < 2000 for each in pictures)


def test_a_picture_that_is_not_there_is_named():
    with pytest.raises(LookupError, match="roots/absent"):
        Lesson("roots", picture="roots/absent").emblem()


def test_a_long_line_keeps_its_spike():
    y = np.zeros(1000)
    y[500] = 1
    picture = thumbnail(Plot([Line(np.arange(1000), y, Role.SAMPLE)], Axis(0, 1000), Axis(-5, 5)))
    assert len(picture) < 1300
    assert re.search(r"l\d-152l\d 152", picture)
