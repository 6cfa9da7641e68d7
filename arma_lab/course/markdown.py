"""Reading the course's Markdown. docs/lessons.md describes its directives."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from importlib.resources import files

from arma_lab.course.document import (
    Anchor,
    Ask,
    Deeper,
    Document,
    Entries,
    Entry,
    Fold,
    Goals,
    Heading,
    KindSlot,
    Mistake,
    Moved,
    Option,
    Part,
    PracticeLinks,
    Prediction,
    Prose,
    SceneSlot,
    Term,
    Terms,
)

_DIRECTIVE = re.compile(r"(:::?) (\w+) +(\S.*)")
_END = ":::"
_ASK = "::: ask"
_OPTION = re.compile(r"- \[([ x])\] (.+)")
_TERM = re.compile(r"- ([^:]+): (.+)")
_ASKING = re.compile(r"([\w-]+) \?(\S*)")
_ENTRY = re.compile(r"- (.+) @([\w-]+)")


def load(name: str) -> Document:
    """`name` is a file's path within the course."""
    try:
        return parse(files("arma_lab.course").joinpath(name).read_text(encoding="utf-8"))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def load_list(name: str) -> list[str]:
    """The items of a file that is one list. A file that is not there has none."""
    file = files("arma_lab.course").joinpath(name)
    lines = file.read_text(encoding="utf-8").splitlines() if file.is_file() else []
    return [" ".join(item).removeprefix("- ") for item in _items(lines)]


def parse(source: str) -> Document:
    """Raises ValueError for anything that would otherwise reach a page as stray text."""
    first, *lines = (line.rstrip() for line in source.strip().split("\n"))
    if not first.startswith("# "):
        raise ValueError(f"The first line must be “# Title”, not “{first}”.")
    return Document(first[2:], tuple(_paired(list(_parts(lines)))))


def _paired(parts: Sequence[Part]) -> Iterator[Part]:
    """Each prediction learns the name of its scene."""
    for part, following in zip(parts, [*parts[1:], None], strict=False):
        if isinstance(part, Prediction):
            if not isinstance(following, SceneSlot):
                raise ValueError(f"The prediction {part.key} must stand straight above a scene.")
            part = replace(part, scene=following.name)
        yield part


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
    if line == _ASK:
        return Ask(*_choice("in a check", list(_body(line, following))))
    if match := _DIRECTIVE.fullmatch(line):
        colons, name, argument = match.groups()
        if colons != _END and name in _LINES:
            return _LINES[name](argument)
        if colons == _END and name in _BLOCKS:
            return _BLOCKS[name](argument, list(_body(line, following)))
    known = [*(f":: {name} …" for name in _LINES), *(f"::: {name} …" for name in _BLOCKS)]
    raise ValueError(f"“{line}” is not a directive. Known: {', '.join(known)}, {_ASK}")


def _body(opening: str, lines: Iterator[str]) -> Iterator[str]:
    depth = 1
    for line in lines:
        depth += -1 if line == _END else line.startswith(_END)
        if not depth:
            return
        yield line
    raise ValueError(f"“{opening}” is never closed by a line “{_END}”.")


def _key_and_query(argument: str) -> tuple[str, str]:
    if not (match := _ASKING.fullmatch(argument)):
        raise ValueError(f"“{argument}” must be a key and a model, such as “fading ?phi=0.5”.")
    return match[1], match[2]


def _prediction(argument: str, lines: Sequence[str]) -> Prediction:
    key, query = _key_and_query(argument)
    question, options = _choice(key, lines)
    return Prediction(key, question, "", query, options)


def _choice(name: str, lines: Sequence[str]) -> tuple[str, tuple[Option, ...]]:
    start = next((i for i, line in enumerate(lines) if line.startswith("- [")), len(lines))
    options = []
    for first, *reply in _items(lines[start:]):
        if not (match := _OPTION.fullmatch(first)) or not reply:
            raise ValueError(f"“{first}” must start with - [ ] or - [x], and have a reply below.")
        options.append(Option(match[2], " ".join(reply), is_right=match[1] == "x"))
    if len(options) < 2 or sum(option.is_right for option in options) != 1:
        raise ValueError(f"The question {name} needs two options or more, and exactly one [x].")
    return _text(lines[:start]), tuple(options)


def _sketch(argument: str, lines: Sequence[str]) -> Prediction:
    key, query = _key_and_query(argument)
    question, _, reply = _text(lines).partition("\n---\n")
    if not reply:
        raise ValueError(f"The sketch {key} needs a line “---”, and a reply below it.")
    return Prediction(key, question.strip(), "", query, reply=reply.strip())


def _minutes(argument: str) -> int:
    if not (match := re.fullmatch(r"(\d+) minutes", argument)):
        raise ValueError(f"“{argument}” must be a time, such as “20 minutes”.")
    return int(match[1])


def _terms(title: str, lines: Sequence[str]) -> Terms:
    terms = []
    for item in map(" ".join, _items(lines)):
        if not (match := _TERM.fullmatch(item)):
            raise ValueError(f"“{item}” must read “- name, another form: Its meaning.”")
        terms.append(Term(tuple(form.strip() for form in match[1].split(",")), match[2]))
    return Terms(title, tuple(terms))


def _fold(title: str, lines: Sequence[str]) -> Fold:
    parts = tuple(_parts(lines))
    if any(isinstance(part, SceneSlot | Prediction) for part in parts):
        raise ValueError(f"The fold “{title}” holds a scene, which a link must be able to show.")
    return Fold(title, parts)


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
    "deeper": lambda time: Deeper(_minutes(time)),
    "moved": lambda words: Moved(words.split()[0], tuple(words.split()[1:])),
    "anchor": lambda fragments: Anchor(tuple(fragments.split())),
    "kind": lambda kinds: KindSlot(tuple(kinds.split())),
    "practice": lambda kinds: PracticeLinks(tuple(kinds.split())),
}
_BLOCKS: dict[str, Callable[[str, Sequence[str]], Part]] = {
    "predict": _prediction,
    "mistake": lambda claim, lines: Mistake(claim, _text(lines)),
    "sketch": _sketch,
    "goals": lambda time, lines: Goals(_minutes(time), _text(lines)),
    "terms": _terms,
    "fold": _fold,
    "entries": _entries,
}
