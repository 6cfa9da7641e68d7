"""The menu beside every page of the site: its links, and the choice of notation."""

import html
from collections.abc import Mapping

from arma_lab.course import LESSONS
from arma_lab.formulas.notation import CHOICES, PRESETS
from arma_lab.scenes.frame import Json
from arma_lab.views import documents, pages
from arma_lab.views.page import link


def as_html() -> str:
    presets = {key: name for key, (name, _) in PRESETS.items()} | {"": "Your own"}
    boxes = [_choice("preset", "Textbook", presets), *(_choice(k, *v) for k, v in CHOICES.items())]
    return "\n".join(
        [
            "".join(link(title, path) for path, title in pages.MENU.items()),
            "<p>Lessons</p>",
            "".join(link(documents.numbered(lesson), lesson.path) for lesson in LESSONS),
            f'<details id="notation"><summary>Notation</summary>{"".join(boxes)}</details>',
        ]
    )


def data() -> Json:
    return {
        "paths": pages.PATHS,
        "presets": {key: vars(each) for key, (_, each) in PRESETS.items()},
    }


def _choice(name: str, label: str, options: Mapping[str, str]) -> str:
    listed = "".join(
        f'<option value="{html.escape(k)}">{html.escape(v)}</option>' for k, v in options.items()
    )
    return f'<label>{label} <select name="{name}">{listed}</select></label>'
