"""Reading the course's Markdown. docs/lessons.md describes its directives."""

import re
from collections.abc import Callable, Iterator, Sequence
from importlib.resources import files

from arma_lab.course.document import (
    Document,
    Entries,
    Entry,
    Fold,
    Heading,
    Mistake,
    Option,
    Part,
    PracticeLinks,
    Prediction,
    Prose,
    SceneSlot,
)

_DIRECTIVE = re.compile(r"(:::?) (\w+) +(\S.*)")
_END = ":::"
_OPTION = re.compile(r"- \[([ x])\] (.+)")
_ENTRY = re.compile(r"- (.+) @([\w-]+)")


def load(name: str) -> Document:
    """`name` is a file's path within the course."""
    try:
        return parse(files("arma_lab.course").joinpath(name).read_text(encoding="utf-8"))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def parse(source: str) -> Document:
    """Raises ValueError for anything that would otherwise reach a page as stray text."""
    first, *lines = (line.rstrip() for line in source.strip().split("\n"))
    if not first.startswith("# "):
        raise ValueError(f"The first line must be “# Title”, not “{first}”.")
    return Document(first[2:], tuple(_parts(lines)))


def _parts(lines: Sequence[str]) -> Iterator[Part]:
    prose: list[str] = []
    remaining = iter(lines)
    for line in remaining:
        if line.startswith(("## ", "::")):
            yield from _prose(prose)
            prose = []
            yield Heading(line[3:]) if line.startswith("#") else _directive(line, remaining)
        else:
            prose.append(line)
    yield from _prose(prose)


def _prose(lines: Sequence[str]) -> list[Prose]:
    return [Prose(text)] if (text := _text(lines)) else []


def _directive(line: str, following: Iterator[str]) -> Part:
    if match := _DIRECTIVE.fullmatch(line):
        colons, name, argument = match.groups()
        if colons != _END and name in _LINES:
            return _LINES[name](argument)
        if colons == _END and name in _BLOCKS:
            return _BLOCKS[name](argument, list(_body(line, following)))
    known = [*(f":: {name} …" for name in _LINES), *(f"::: {name} …" for name in _BLOCKS)]
    raise ValueError(f"“{line}” is not a directive. Known: {', '.join(known)}")


def _body(opening: str, lines: Iterator[str]) -> Iterator[str]:
    depth = 1
    for line in lines:
        depth += -1 if line == _END else line.startswith(_END)
        if not depth:
            return
        yield line
    raise ValueError(f"“{opening}” is never closed by a line “{_END}”.")


def _prediction(key: str, lines: Sequence[str]) -> Prediction:
    start = next((i for i, line in enumerate(lines) if line.startswith("- [")), len(lines))
    options = []
    for first, *reply in _items(lines[start:]):
        if not (match := _OPTION.fullmatch(first)) or not reply:
            raise ValueError(f"“{first}” must start with - [ ] or - [x], and have a reply below.")
        options.append(Option(match[2], " ".join(reply), is_right=match[1] == "x"))
    if len(options) < 2 or sum(option.is_right for option in options) != 1:
        raise ValueError(f"The prediction {key} needs two options or more, and exactly one [x].")
    return Prediction(key, _text(lines[:start]), tuple(options))


def _entries(key: str, lines: Sequence[str]) -> Entries:
    entries = []
    for item in map(" ".join, _items(lines)):
        if not (match := _ENTRY.fullmatch(item)):
            raise ValueError(f"“{item}” must start with a hyphen, and end in @lesson-path.")
        entries.append(Entry(match[1], match[2]))
    return Entries(key, tuple(entries))


def _items(lines: Sequence[str]) -> list[list[str]]:
    """Each line at the margin, with the indented lines below it."""
    items: list[list[str]] = []
    for line in filter(None, lines):
        if not items or not line.startswith(" "):
            items.append([])
        items[-1].append(line.strip())
    return items


def _text(lines: Sequence[str]) -> str:
    return "\n".join(lines).strip()


_LINES: dict[str, Callable[[str], Part]] = {
    "scene": SceneSlot,
    "practice": lambda kinds: PracticeLinks(tuple(kinds.split())),
}
_BLOCKS: dict[str, Callable[[str, Sequence[str]], Part]] = {
    "predict": _prediction,
    "mistake": lambda claim, lines: Mistake(claim, _text(lines)),
    "fold": lambda title, lines: Fold(title, tuple(_parts(lines))),
    "entries": _entries,
}
