"""A lesson as a lecture: a slide for each scene, with its prediction as a question to the room."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from arma_lab.course import LESSONS, Lesson, predictions, titles
from arma_lab.course import document as doc
from arma_lab.export.sweep import slider, sweepable
from arma_lab.formulas import notation, typeset
from arma_lab.lectures.source import PAUSE, LectureSource, SlideSource
from arma_lab.lectures.views import DERIVATION, link_to
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.scenes.view import Block, Panel, Text

_MOST_PANELS = 3
_RECAP = "What to remember"
_DISPLAYED = re.compile(r"\$\$\s*([^$]+?)\s*\$\$")


def lesson_at(path: str) -> Lesson:
    """Raises InputError."""
    by_path = {lesson.path: lesson for lesson in LESSONS}
    if (lesson := by_path.get(path.strip("/ ").lower())) is None:
        raise InputError(f"There is no lesson {quoted(path)}. Lessons: {', '.join(by_path)}.")
    return lesson


def lecture_of(lesson: Lesson) -> LectureSource:
    """In the notation in force."""
    parts, scenes = lesson.text.unfolded(), {scene.name: scene for scene in lesson.scenes}
    slides = [
        slide
        for place, part in enumerate(parts)
        if isinstance(part, doc.SceneSlot)
        for slide in _slides(lesson, scenes[part.name], parts[:place], parts[place + 1 :])
    ]
    recap = _paragraphs(lesson.text.section(_RECAP)[1:])
    return LectureSource((0, lesson.title), [], [*slides, _slide(_RECAP, "", recap)])


def _slides(
    lesson: Lesson, scene: Scene, before: Sequence[doc.Part], after: Sequence[doc.Part]
) -> Iterator[SlideSource]:
    asked = next((p for p in lesson.text.find(doc.Prediction) if p.scene == scene.name), None)
    settings = predictions.settings_of(asked) if asked else scene.read({}).value
    blocks, title = scene.build(settings).blocks, titles.title_of(scene)
    worked = [
        b for b in blocks if b.name == DERIVATION and isinstance(b, Text) and len(b.lines) > 1
    ]
    panels = [block for block in blocks if isinstance(block, Panel)]
    late = panels[_MOST_PANELS + (len(panels) == _MOST_PANELS + 1) :]
    main = [block.name for block in blocks if block not in (*worked, *late)]
    equation = [block.name for block in blocks if _is_equation(block)]
    lead_in = _paragraphs(reversed([*takewhile(_is_in_the_same_passage, reversed(before))]))
    notes = [*lead_in[-3:], *_paragraphs(takewhile(_is_in_the_same_passage, after))]

    def link(names: Sequence[str], covered: Sequence[str] = ()) -> str:
        return _link(lesson, scene, settings, names, covered)

    if asked:
        # A question and its answer take half the slide, which leaves room for little else.
        brief = [b.name for b in blocks if b in panels[:2] or b.name == "summary"]
        wrong = [f"If they say “{o.text}”: {o.reply}" for o in asked.options if not o.is_right]
        # The scene's own title may give the answer away.
        yield _slide("What do you expect?", link(brief, brief), _question(asked), wrong)
    formulas = [line for line in lead_in if _DISPLAYED.fullmatch(line) and not equation]
    yield _slide(title, link(main), formulas[-1:], notes)
    if worked:
        yield _slide(title, link([*equation, DERIVATION]), [])


def _question(asked: doc.Prediction) -> list[str]:
    letters = [f"**{chr(ord('A') + index)}.**" for index in range(len(asked.options))]
    lettered = [*zip(letters, asked.options, strict=True)]
    answers = [f"**Answer:** {letter} {o.reply}" for letter, o in lettered if o.is_right]
    options = [f"{letter} {option.text}" for letter, option in lettered]
    return [asked.question, *options, PAUSE, *(answers or [f"**Answer:** {asked.reply}"])]


def _link(
    lesson: Lesson, scene: Scene, settings: Settings, names: Sequence[str], covered: Sequence[str]
) -> str:
    usual = links.write_settings(scene, scene.read({}).value)
    own = links.write_settings(scene, settings)
    query = {"present": "1", "scene": scene.name} | (own if own != usual else {})
    query |= {"panels": ",".join(names)} | ({"covered": ",".join(covered)} if covered else {})
    if sweepable(scene, settings):
        query["coef"] = slider(scene, settings, None)["key"]
    return link_to(lesson.path, query)


def _is_equation(block: Block) -> bool:
    return isinstance(block, Text) and block.tone == "formula"


def _is_in_the_same_passage(part: doc.Part) -> bool:
    return not isinstance(part, doc.Heading | doc.SceneSlot | doc.Fold)


def _paragraphs(parts: Iterator[doc.Part] | Sequence[doc.Part]) -> list[str]:
    """One to a line, with each item of a list apart. Tables are left out."""
    texts = (notation.worded(part.text) for part in parts if isinstance(part, doc.Prose))
    pieces = (piece for text in texts for piece in re.split(r"\n\n|\n(?=- \D|\d\. )", text))
    return [" ".join(piece.split()) for piece in pieces if piece.strip() and piece[0] != "|"]


def _slide(title: str, link: str, text: Sequence[str], notes: Sequence[str] = ()) -> SlideSource:
    def lines(texts: Sequence[str]) -> list[tuple[int, str]]:
        return [(0, " ".join(typeset.notated_text(each).split())) for each in texts]

    return SlideSource(lines([title])[0], [(0, link)] * bool(link), lines(text), lines(notes))
