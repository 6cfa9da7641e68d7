"""The shape that goes with a verdict's colour and words. styles/marks.css draws it."""

from typing import Literal


def sign(kind: Literal["right", "wrong", "open", "none"]) -> str:
    return f'<span class="sign" data-sign="{kind}"></span>'
