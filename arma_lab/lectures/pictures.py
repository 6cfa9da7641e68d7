"""A lecturer's own pictures, and where they may come from."""

import posixpath
import re
from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches
from pathlib import Path
from urllib.parse import unquote

from arma_lab.scenes.parsing import InputError, quoted

MOST_BYTES = 10_000_000
TYPES = {
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"\xff\xd8\xff": "image/jpeg",
    b"GIF8": "image/gif",
}
"""By a file's first bytes. An SVG is not among them, since it can hold a script."""

Pictures = Callable[[str], bytes]
"""From a checked name to the file, or to nothing if the browser keeps it. Raises InputError."""


def name_of(address: str) -> str:
    """A path inside the lecture's folder. Raises InputError."""
    given = unquote(address).replace("\\", "/")
    name = posixpath.normpath(given)
    if re.match(r"[a-z][\w+.-]+:|//", given, re.IGNORECASE):
        raise InputError(
            f"the picture {quoted(given)} is not fetched. Save it beside the lecture, and give "
            "its file's name."
        )
    if re.match(r"/|\.\.(/|$)|\w:|~/", name) or not name.isprintable():
        raise _outside(given)
    return name


def type_of(content: bytes) -> str:
    """Its media type, or nothing if it is no picture that a slide takes."""
    return next((kind for start, kind in TYPES.items() if content.startswith(start)), "")


def none(name: str) -> bytes:
    raise InputError(
        f"the picture {quoted(name)} is not here, since a link carries no files. Ask for the "
        "lecture's file and its pictures."
    )


def in_folder(folder: Path) -> Pictures:
    def read(name: str) -> bytes:
        try:
            if not (path := (folder / name).resolve()).is_relative_to(folder.resolve()):
                raise _outside(name)
            if not path.is_file():
                near = get_close_matches(
                    path.name, [each.name for each in path.parent.glob("*")], 1
                )
                hint = f" Did you mean {quoted(near[0])}?" if near else ""
                raise InputError(
                    f"there is no picture {quoted(name)} in the lecture's folder.{hint}"
                )
            with path.open("rb") as file:
                return _checked(name, file.read(MOST_BYTES + 1))
        except (OSError, RuntimeError):  # the latter for links that form a loop
            raise InputError(f"the picture {quoted(name)} cannot be read.") from None

    return read


def uploaded(files: Mapping[str, bytes]) -> Pictures:
    return lambda name: _checked(name, files[_match(name, files)])


def in_browser(names: Collection[str]) -> Pictures:
    def require(name: str) -> bytes:
        _match(name, names)
        return b""

    return require


def _match(name: str, names: Collection[str]) -> str:
    """An upload has no folder."""
    for each in (name, posixpath.basename(name)):
        if each in names:
            return each
    raise InputError(f"the picture {quoted(name)} has not been added. Press “Add pictures”.")


def _checked(name: str, content: bytes) -> bytes:
    if len(content) > MOST_BYTES:
        raise InputError(f"the picture {quoted(name)} is larger than {MOST_BYTES // 10**6} MB.")
    if not type_of(content):
        raise InputError(f"{quoted(name)} is not a PNG, JPEG or GIF picture.")
    return content


def _outside(name: str) -> InputError:
    return InputError(f"the picture {quoted(name)} lies outside the lecture's own folder.")
