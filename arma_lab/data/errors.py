"""What the reader says when it cannot, or should not, go on."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any


class DataError(ValueError):
    """A file gave no series.

    The message is written for whoever brought the file. It names the cause, and the line if one
    is at fault.
    """


class Question(DataError):
    r"""A file can be read in several ways that give different series.

    Read the file again with `answers={question.key: word}`, where the word is one of `options`.
    A doubt that had a safe assumption is not raised, but listed in `Series.questions`.

    Parameters
    ----------
    message
        The doubt, in words for whoever brought the file.
    key
        The name of the doubt, such as "date order" or "repeats".
    options
        Each word that answers it, with what that word means.
    answer
        The word in force, in `Series.questions`. It is None in a question that is raised.

    Examples
    --------
    >>> from arma_lab.data import read_text
    >>> text = "year,x\n2001,1\n2002,4\n2002,6\n2003,2"
    >>> try:
    ...     read_text(text)
    ... except Question as question:
    ...     print(question.key, list(question.options))
    repeats ['first', 'last', 'mean', 'sum', 'all']
    >>> read_text(text, answers={"repeats": "mean"}).values.tolist()
    [1.0, 5.0, 2.0]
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


def lines_named(lines: Iterable[int], most: int = 30) -> str:
    """“line 4” or “lines 1–3 and 7”. A thousands mark would look like one more comma."""
    numbers = sorted(set(lines))
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda e: e[1] - e[0])]
    spans = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:most]]
    if more := sum(map(len, runs[most:])):
        spans.append(f"{more:,} more up to line {numbers[-1]}")
    listing = " and ".join(filter(None, [", ".join(spans[:-1]), spans[-1]]))
    return f"line{'s' * (len(numbers) > 1)} {listing}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
