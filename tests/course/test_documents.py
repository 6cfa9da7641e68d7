"""The course's Markdown, and what holds for every lesson that is written in it."""

import re

import pytest

from arma_lab.course import LESSONS
from arma_lab.course import document as doc
from arma_lab.course.markdown import parse
from arma_lab.course.practice.sets import TITLES
from arma_lab.course.reference import REFERENCE
from arma_lab.locations import PACKAGE

SOURCE = """
# A title

One $x$.

Two.
## Part
:: scene first
::: predict guess ?phi=0.5
Which?

- [ ] This
  No, and
  here is why.
- [x] That
  Yes.
:::
:: scene second
::: sketch shape ?
Draw it.
---
It fades.
:::
:: scene third
## End
::: fold More
::: mistake It is so.
It is not.
:::
:::
::: goals 5 minutes
Do it.
:::
::: terms New words
- lag, lagged: A step
  back.
:::
::: entries terms
- A term, at
  length. @roots
:::
:: practice psi twin
"""
GUESS = doc.Prediction(
    "guess",
    "Which?",
    "second",
    "phi=0.5",
    (doc.Option("This", "No, and here is why.", False), doc.Option("That", "Yes.", True)),
)


def test_each_directive_becomes_its_part():
    assert parse(SOURCE) == doc.Document(
        "A title",
        (
            doc.Prose("One $x$.\n\nTwo."),
            doc.Heading("Part"),
            doc.SceneSlot("first"),
            GUESS,
            doc.SceneSlot("second"),
            doc.Prediction("shape", "Draw it.", "third", "", reply="It fades."),
            doc.SceneSlot("third"),
            doc.Heading("End"),
            doc.Fold("More", (doc.Mistake("It is so.", "It is not."),)),
            doc.Goals(5, "Do it."),
            doc.Terms("New words", (doc.Term(("lag", "lagged"), "A step back."),)),
            doc.Entries("terms", (doc.Entry("A term, at length.", "roots"),)),
            doc.PracticeLinks(("psi", "twin")),
        ),
    )
    assert parse(SOURCE.replace("\n", "\r\n")) == parse(SOURCE)


def test_a_search_looks_inside_folds_and_a_section_ends_at_the_next_heading():
    text = parse(SOURCE)
    assert text.find(doc.Mistake) == [doc.Mistake("It is so.", "It is not.")]
    assert text.section("Part") == list(text.parts[1:7])
    assert {"More", "No, and here is why.", "It is not.", "A term, at length."} <= {*text.texts()}


@pytest.mark.parametrize(
    ("right", "slip", "message"),
    [
        ("# A title", "A title", "first line"),
        (":: scene first", ":: sceen first", "not a directive"),
        (":: scene first", "::scene first", "not a directive"),
        (":: scene first", ":: scene", "not a directive"),
        (":: scene first", ":::", "not a directive"),
        ("::: mistake", ":: mistake", "not a directive"),
        (":::\n:::\n", ":::\n", "never closed"),
        (":: scene second", "Words.", "straight above a scene"),
        ("::: fold More", "::: fold More\n:: scene hidden", "holds a scene"),
        (" ?phi=0.5", "", "a key and a model"),
        ("---\n", "", "a reply below it"),
        ("5 minutes", "5", "must be a time"),
        ("lagged:", "lagged", "Its meaning"),
        ("[x]", "[ ]", "exactly one"),
        ("[ ]", "[x]", "exactly one"),
        ("[x]", "[X]", "must start with"),
        ("  Yes.\n", "", "have a reply"),
        (" @roots", "", "@lesson-path"),
    ],
)
def test_a_slip_is_refused(right, slip, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        parse(SOURCE.replace(right, slip))


def test_every_folder_is_a_lesson():
    folders = {path.parent.name for path in (PACKAGE / "course" / "lessons").glob("*/lesson.md")}
    assert sorted(folders) == sorted(lesson.folder for lesson in LESSONS)


def test_names_and_keys_are_used_once():
    scenes = [scene.name for lesson in LESSONS for scene in lesson.scenes]
    keys = [each.key for lesson in LESSONS for each in lesson.text.find(doc.Prediction)]
    assert len(set(scenes)) == len(scenes)
    assert len(set(keys)) == len(keys)


def test_links_lead_to_practice_and_lessons_that_exist():
    assert all(lesson.practice and set(lesson.practice) <= TITLES.keys() for lesson in LESSONS)
    cited = {e.lesson for part in REFERENCE.find(doc.Entries) for e in part.entries}
    assert cited == {lesson.path for lesson in LESSONS}
