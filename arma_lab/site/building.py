"""`arma-lab site`: writing the site into a folder, whole or not at all."""

import re
import secrets
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from arma_lab.lectures import lecture, pictures, source
from arma_lab.scenes.parsing import InputError
from arma_lab.site import downloads
from arma_lab.site.contents import site_files
from arma_lab.views.lecture_requests import picture_path

_MARK = ".arma-lab-site"
"""It lists the files that a build wrote, so that the next leaves all others alone."""


class Built(NamedTuple):
    numpy: str
    """Which release the site has, and why."""
    remarks: list[str]


def build_site(
    folder: Path, lecture_files: Sequence[Path] = (), numpy_wheel: Path | None = None
) -> Built:
    """Raises InputError or OSError, and then the folder is as it was."""
    folder = folder.resolve()
    if folder.exists() and not (
        folder.is_dir() and ((folder / _MARK).is_file() or not any(folder.iterdir()))
    ):
        raise InputError(
            f"{folder} exists, and is not a site that arma-lab made. Choose a new or empty folder."
        )
    lectures, shown, remarks = _lectures(lecture_files)
    numpy = downloads.numpy(numpy_wheel)
    files = site_files(lectures, numpy, shown)
    _swap_in(folder, files | {_MARK: "\n".join(sorted(files)).encode()})
    return Built(str(numpy), remarks)


def _lectures(files: Sequence[Path]) -> tuple[dict[str, str], dict[str, bytes], list[str]]:
    """Their texts by name, their pictures by their paths in the site, and any remarks."""
    texts: dict[str, str] = {}
    shown: dict[str, bytes] = {}
    remarks = []
    for file in files:
        name = re.sub(r"\W+", "-", file.stem.lower()).strip("-") or "lecture"
        try:
            if name in texts:
                raise InputError(f"Another lecture has the name {name} too.")
            with file.open("rb") as opened:
                texts[name] = source.decoded(opened.read(source.MOST_FILE_BYTES + 1))
            read = lecture.read(source.parsed(texts[name]), pictures.in_folder(file.parent))
            for slide in read.strictly():
                shown |= {picture_path(name, each): own for each, own in slide.pictures.items()}
        except (InputError, OSError) as error:
            lines = str(getattr(error, "strerror", error)).splitlines()
            raise InputError("\n".join(f"{file}: {line}" for line in lines)) from None
        remarks += [f"{file}: {remark}" for remark in read.remarks]
    return texts, shown, remarks


def _swap_in(folder: Path, files: Mapping[str, bytes]) -> None:
    """A file that someone added to the old site, such as a CNAME, is carried over."""
    new, old = (folder.with_name(f".{folder.name}-{secrets.token_hex(4)}") for _ in range(2))
    ours = (
        {*(folder / _MARK).read_text(encoding="utf-8").splitlines()}
        if (folder / _MARK).is_file()
        else set()
    )
    try:
        if folder.exists():
            shutil.copytree(
                folder,
                new,
                symlinks=True,
                ignore=lambda place, names: [
                    n for n in names if Path(place, n).relative_to(folder).as_posix() in ours
                ],
            )
            for each in sorted((new / "assets").rglob("*"), reverse=True):
                if each.is_dir() and not any(each.iterdir()):
                    each.rmdir()
        for name, content in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(content)
        if folder.exists():
            folder.rename(old)
        new.rename(folder)
    finally:
        if old.exists() and not folder.exists():
            old.rename(folder)
        for leftover in (new, old):
            shutil.rmtree(leftover, ignore_errors=True)
