"""What the reader says when it cannot, or should not, go on."""

from collections.abc import Mapping
from typing import Any


class DataError(ValueError):
    """A file gave no series. The message names the cause."""


class Question(DataError):
    """A file can be read in several ways that give different series.

    `options` maps each answer word to words for a page. Read the file again with
    `answers={question.key: word}`. In `Series.questions`, `answer` is the word in force.
    """

    def __init__(
        self, message: str, key: str, options: Mapping[str, str], answer: str | None = None
    ) -> None:
        super().__init__(message)
        self.key = key
        self.options = dict(options)
        self.answer = answer

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.key, self.options, self.answer)


def quoted(text: str) -> str:
    """A piece of the user's file, short enough for a message."""
    text = " ".join(text.split())
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def listed(names: list[str], most: int = 8) -> str:
    shown = ", ".join(quoted(name) for name in names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
