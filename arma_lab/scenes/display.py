"""The notation that a scene is shown in."""

from dataclasses import replace

from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation


def notation_for(inverse: bool | None) -> Notation:
    """A scene's own switch for inverse roots goes before the page's notation."""
    now = notation.current()
    return now if inverse is None else replace(now, roots="inverse" if inverse else "roots")
