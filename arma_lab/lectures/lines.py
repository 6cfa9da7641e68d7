"""The lines of a lecture file, tidied, with its code and its comments told from the rest."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from arma_lab.data.printing import printable

_UNSEEN = dict.fromkeys(map(ord, "\ufeff\u200b\u00ad"))
_MARKS = dict.fromkeys(map(ord, "\u061c\u200c\u200d\u200e\u200f"))
_MARKED_SIGN = re.compile("^[\u061c\u200c-\u200f ]*[-#>*+$][-#>*+$\u061c\u200c-\u200f]*")
_FENCE = re.compile(r"\s*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?=[^`]*$)|~{3,})")
_CODE_OR_COMMENT = re.compile(r"`[^`]+`|\\<|(<!--)")


@dataclass(frozen=True)
class Line:
    number: int
    words: str
    """With its indent, and without its comments."""
    hidden: str = ""
    """Its comments, as they were written."""
    written: str = ""
    is_code: bool = False
    is_unclosed: bool = False
    """Whether a comment begins here that never ends."""

    @property
    def bare(self) -> str:
        """A right-to-left editor puts its marks round the signs that give a line its meaning."""
        return " ".join(self.words.translate(_MARKS).split())


def lines_of(text: str) -> Iterator[Line]:
    raws = [
        printable(raw.expandtabs(4)) for raw in re.split(r"\r\n|\r|\n", text.translate(_UNSEEN))
    ]
    last_end = max((index for index, raw in enumerate(raws) if "-->" in raw), default=-1)
    code_until, is_in_comment, unclosed = -1, False, set[str]()
    for index, raw in enumerate(raws):
        fence = None if index <= code_until or is_in_comment else _FENCE.match(raw)
        if fence and fence[1][0] not in unclosed:
            code_until = _end_of_code(raws, index, fence[1])
            unclosed |= {fence[1][0]} if code_until < 0 else set()
        if index <= code_until:
            yield Line(index + 1, raw.rstrip(), written=raw.rstrip(), is_code=True)
            continue
        words, hidden, is_in_comment = _parted(raw, is_in_comment)
        is_unclosed = is_in_comment and index >= last_end
        is_in_comment &= not is_unclosed
        written = raw.rstrip() if hidden else _tidied(words)
        yield Line(index + 1, _tidied(words), hidden, written, is_unclosed=is_unclosed)


def _end_of_code(raws: Sequence[str], start: int, fence: str) -> int:
    closing = re.compile(rf"\s*{fence}{fence[0]}*\s*")
    return next((i for i in range(start + 1, len(raws)) if closing.fullmatch(raws[i])), -1)


def _parted(raw: str, is_in_comment: bool) -> tuple[str, str, bool]:
    """What shows, what is hidden, and whether the line ends inside a comment."""
    words = hidden = ""
    while raw:
        if is_in_comment:
            inside, end, raw = raw.partition("-->")
            hidden, is_in_comment = hidden + inside + end, not end
        elif start := next((m for m in _CODE_OR_COMMENT.finditer(raw) if m[1]), None):
            words, raw, is_in_comment = words + raw[: start.start()], raw[start.start() :], True
        else:
            words, raw = words + raw, ""
    return words, hidden, is_in_comment


def _tidied(raw: str) -> str:
    line = " ".join(raw.split())
    line = _MARKED_SIGN.sub(lambda sign: sign[0].translate(_MARKS), line).strip()
    if not line.translate(_MARKS).strip():
        return ""
    indent, hard_break = len(raw) - len(raw.lstrip()), "  " * raw.endswith("  ")
    return " " * indent + line + hard_break
