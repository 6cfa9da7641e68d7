"""What other books and programs call our terms and lessons."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import NamedTuple


class OtherWords(NamedTuple):
    """`same` and `near` go by a term, or by a page's path after a slash."""

    same: dict[str, list[str]]
    near: dict[str, list[str]]
    symbols: dict[str, list[str]]


@cache
def other_words() -> OtherWords:
    file = files("arma_lab.course").joinpath("other_words.toml")
    return OtherWords(**tomllib.loads(file.read_text(encoding="utf-8")))
