"""Write docs/api.md from the docstrings of what the packages export: `make reference`."""

import ast
import importlib
import inspect
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from types import ModuleType
from typing import Any

from tools.launch import CHECKOUT

PACKAGES = ("arma_core", "arma_lab.data", "arma_lab.export")
PAGE = CHECKOUT / "docs" / "api.md"

_OPENING = """\
# Python reference

`make reference` writes this page from the docstrings, so edit those. [Notebook](notebook.md) is a
tour, and [Methods](methods.md) explains the choices. The examples assume `import numpy as np` and
that the package's names are imported."""
_OPERATORS = ("__add__",)
_LISTS = ("Parameters:", "Attributes:", "Raises:")
_HEADINGS = (*_LISTS, "Returns:", "Example:", "Examples:")


@dataclass(frozen=True)
class Entry:
    """An export, or a public member of an exported class."""

    name: str
    doc: str
    arguments: tuple[str, ...] | None = None
    """As they are written in a call, such as `seed=0`. None for what is not called."""
    members: tuple["Entry", ...] = ()


def entries(package: str) -> list[Entry]:
    module = importlib.import_module(package)
    return [_entry(module, name) for name in sorted(module.__all__, key=str.casefold)]


def page() -> str:
    return "\n\n".join([_OPENING, *(part for name in PACKAGES for part in _chapter(name))]) + "\n"


def markdown(doc: str) -> str:
    """A docstring, with its sections as lists and its examples and displayed lines fenced."""
    prose, *sections = re.split(rf"^({'|'.join(_HEADINGS)})\n", doc, flags=re.MULTILINE)
    parts = list(_paragraphs(prose))
    for heading, indented in zip(sections[::2], sections[1::2], strict=True):
        body, *after = re.split(r"\n\n(?=\S)", indented, maxsplit=1)
        body = textwrap.dedent(body).strip()
        parts.append(f"*{heading}*")
        parts += [_items(body)] if heading in _LISTS else _paragraphs(body)
        parts += _paragraphs("".join(after))
    return "\n\n".join(parts)


def _entry(package: ModuleType, name: str) -> Entry:
    value = getattr(package, name)
    if inspect.isfunction(inspect.unwrap(value)):
        return Entry(name, _own_doc(value), _arguments(value))
    if not inspect.isclass(value) or _root(value.__module__) != _root(package.__name__):
        return Entry(name, _constant_doc(package, name))
    members = tuple(_members(value))
    if not inspect.isfunction(value.__init__):
        return Entry(name, _own_doc(value), None, members)
    arguments = _arguments(value.__init__)
    # A class with private fields is a result, which only the package constructs.
    is_public = not any(argument.startswith("_") for argument in arguments)
    return Entry(name, _own_doc(value), arguments if is_public else None, members)


def _members(cls: type) -> Iterator[Entry]:
    found: dict[str, Any] = {}
    for base in cls.__mro__:
        if _root(base.__module__) == _root(cls.__module__):
            found |= {name: value for name, value in vars(base).items() if name not in found}
    for name, value in found.items():
        if name.startswith("_") and name not in _OPERATORS:
            continue
        if isinstance(value, property | cached_property):
            yield Entry(f"{cls.__name__}.{name}", _own_doc(value))
        elif inspect.isfunction(function := getattr(value, "__func__", value)):
            yield Entry(f"{cls.__name__}.{name}", _own_doc(function), _arguments(function))


def _root(module: str) -> str:
    return module.partition(".")[0]


def _own_doc(value: Any) -> str:
    doc = inspect.cleandoc(value.__doc__ or "")
    # A dataclass without a docstring gets its signature as one, which differs between Pythons.
    return "" if inspect.isclass(value) and doc.startswith(f"{value.__name__}(") else doc


def _arguments(function: Any) -> tuple[str, ...]:
    """Without annotations, whose text differs between versions of NumPy."""
    given = inspect.signature(function).parameters.values()
    bare = [each.replace(annotation=each.empty) for each in given]
    written = [str(each) for each in bare if each.name not in ("self", "cls")]
    by_keyword = sum(each.kind == each.KEYWORD_ONLY for each in bare)
    if by_keyword and not any(each.kind == each.VAR_POSITIONAL for each in bare):
        written.insert(-by_keyword - any(each.kind == each.VAR_KEYWORD for each in bare), "*")
    return tuple(written)


def _constant_doc(module: ModuleType, name: str) -> str:
    """The string under its assignment, which Python itself does not keep."""
    body = _statements(module)
    for statement, following in zip(body, [*body[1:], None], strict=True):
        match statement, following:
            case ast.ImportFrom(module=str(source), names=names), _:
                if any(alias.name == name for alias in names):
                    return _constant_doc(importlib.import_module(source), name)
            case (
                ast.Assign(targets=[ast.Name(id=target)])
                | ast.AnnAssign(target=ast.Name(id=target)),
                ast.Expr(value=ast.Constant(value=str(doc))),
            ) if target == name:
                return inspect.cleandoc(doc)
    return ""


@cache
def _statements(module: ModuleType) -> list[ast.stmt]:
    return ast.parse(inspect.getsource(module)).body


def _chapter(package: str) -> Iterator[str]:
    yield f"## `{package}`"
    yield markdown(_own_doc(importlib.import_module(package)))
    exports = entries(package)
    yield ",\n".join(f"[`{e.name}`](#{_anchor(package, e)})" for e in exports)
    for export in exports:
        yield f'<a id="{_anchor(package, export)}"></a>'
        yield from _described(export, "###")
        for member in export.members:
            yield from _described(member, "####")


def _anchor(package: str, entry: Entry) -> str:
    """Browsers may ignore case here, so `fit`, `Fit` and `FIT` get their count of capitals."""
    capitals = sum(map(str.isupper, entry.name))
    return f"{package}.{entry.name.lower()}" + (f"-{capitals}" if capitals else "")


def _described(entry: Entry, level: str) -> Iterator[str]:
    call = "" if entry.arguments is None else f"({', '.join(entry.arguments)})"
    yield f"{level} `{entry.name}{call}`"
    if entry.doc:
        yield markdown(entry.doc)


def _paragraphs(text: str) -> Iterator[str]:
    for paragraph in filter(str.strip, text.strip("\n").split("\n\n")):
        if paragraph.lstrip().startswith(">>>"):
            shown = textwrap.dedent(paragraph).replace("<BLANKLINE>", "")
            yield f"```pycon\n{shown}\n```"
        elif paragraph.startswith("    "):
            yield f"```text\n{textwrap.dedent(paragraph)}\n```"
        else:
            yield _escaped(paragraph)


def _items(text: str) -> str:
    named = re.sub(r"^(\S[^:\n]*):", r"- `\1`:", text, flags=re.MULTILINE)
    return _escaped(named.replace("\n    ", "\n  "))


def _escaped(text: str) -> str:
    """Outside backticks, the underscores of subscripts would start italics, and < a tag."""
    return re.sub(r"(`[^`]*`)|(_(?!\w)|(?<!\w)_|[*<$])", lambda m: m[1] or rf"\{m[2]}", text)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
