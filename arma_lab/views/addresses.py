"""What becomes of a page's address when a visitor comes back to it, or changes the notation."""

from dataclasses import asdict, replace

from arma_lab.course.fit.choosing import AUTOMATIC
from arma_lab.formulas.notation import CHOICES, PRESETS, Notation
from arma_lab.scenes.links import NOTATION_KEYS, read_notation, write_notation
from arma_lab.scenes.parsing import InputError, quoted
from arma_lab.scenes.scene import Link

NOTATION_BOXES = {"preset": ("Textbook", {k: name for k, (name, _) in PRESETS.items()}), **CHOICES}
"""Each one's label and options."""


def on_arrival(path: str, query: Link, left: Link, before: Link) -> Link:
    """A bare link brings back what was `left` there, and the notation of `before` follows."""
    own = _without_notation(query)
    chosen = {key: text for key, text in query.items() if key not in own}
    chosen = chosen or write_notation(read_notation(before).value)
    if path == "fit" and not own and not _without_notation(left):
        return {"constant": AUTOMATIC} | chosen  # from our own menu, so not a shared link
    # "My lecture" is a bare link, which must not lead back to a lesson's slides.
    return (own or ({} if path == "lecture" else _without_notation(left))) | chosen


def with_notation(query: Link, field: str, word: str) -> Link:
    """After a choice in one of `NOTATION_BOXES`. Raises InputError."""
    if field not in NOTATION_BOXES or word not in NOTATION_BOXES[field][1]:
        raise InputError(f"There is no notation {quoted(word)}.")
    before = read_notation(query).value
    after = PRESETS[word][1] if field == "preset" else replace(before, **{field: word})
    kept = _without_notation(query)
    if after.roots != before.roots:  # a scene's own switch would go on overruling the new choice
        kept.pop("inverse", None)
    return kept | write_notation(after)


def notation_boxes(chosen: Notation) -> dict[str, str]:
    """The preset is empty for a notation of the visitor's own."""
    preset = next((key for key, (_, each) in PRESETS.items() if each == chosen), "")
    return {"preset": preset, **asdict(chosen)}


def _without_notation(query: Link) -> Link:
    return {key: text for key, text in query.items() if key not in NOTATION_KEYS}
