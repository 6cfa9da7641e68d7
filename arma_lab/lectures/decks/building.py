"""From a lecture to the files of a deck."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from arma_lab.export.files import checked_kind, replace_files
from arma_lab.export.images import images
from arma_lab.export.markup import markup, unmarked
from arma_lab.figures.drawing import Drawing
from arma_lab.formulas import notation
from arma_lab.lectures import lecture, ready, source
from arma_lab.lectures.decks import beamer, codes, pdf, powerpoint, web
from arma_lab.lectures.decks.pages import Line, pages
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError, quoted

KINDS = ("pptx", "pdf", "html", "tex")

Report = Callable[[float], None]
"""Told the share of the work that is done."""


@dataclass(frozen=True)
class Options:
    template: bytes | None = None
    base: str = ""
    """The app's address. With one, each slide gets a QR code for its live view."""


def deck_files(
    text: str, name: str, options: Options, report: Report
) -> tuple[dict[str, bytes], list[str]]:
    """The files by name, and any remarks. The suffix of `name` chooses the format.

    Raises InputError.
    """
    kind, base = name.rpartition(".")[2].lower(), options.base and codes.checked_base(options.base)
    if options.template is not None and kind != "pptx":
        raise InputError(f"A template is for a .pptx file, not for .{kind}.")
    deck = powerpoint.Deck(options.template) if kind == "pptx" else None
    read = lecture.read(source.parsed(text))
    slides, title, remarks = read.strictly(), unmarked(markup(read.title)), [*read.remarks]
    if kind == "html":
        page = web.written(title, slides, base, lambda done: report(done / len(slides)))
        return {name: page.encode()}, remarks
    laid_out = [page for slide in slides for page in pages(slide, codes.live_link(slide, base))]
    if kind == "pdf":
        files = _drawn([*map(pdf.whole_page, laid_out)], "pdf", report)
        return {name: pdf.joined(title, laid_out, [file or b"" for file in files])}, remarks
    figures = _drawn([page.figure for page in laid_out], "png" if deck else "pdf", report)
    if deck:
        return {name: deck.written(title, laid_out, figures)}, remarks
    stem = re.sub(r"[^A-Za-z0-9]+", "-", name.rpartition(".")[0]).strip("-")
    document, beside = beamer.written(
        Line.of(read.title), laid_out, figures, f"{stem}-figure".lstrip("-")
    )
    return beside | {name: document.encode()}, remarks


def make_deck(
    given: str, target: Path, template: Path | None, base: str, preset: str | None, report: Report
) -> list[str]:
    """What `arma-lab deck` does. Raises InputError or OSError, and then no file has changed."""
    checked_kind(target, KINDS)
    chosen = links.read_notation({"notation": preset} if preset else {}).strictly("--")
    with notation.using(chosen):
        options = Options(_content(template, 50_000_000) if template else None, base)
        files, remarks = deck_files(_text_of(given, target), target.name, options, report)
    replace_files({target.with_name(name): content for name, content in files.items()})
    return remarks


def _text_of(given: str, target: Path) -> str:
    path = Path(given)
    if path.is_file() or path.suffix:
        if target.exists() and path.exists() and path.samefile(target):
            raise InputError("The deck would take the place of its own lecture file.")
        return source.decoded(_content(path, source.MOST_FILE_BYTES))
    try:
        return ready.lecture_of(ready.lesson_at(given))
    except InputError as error:
        raise InputError(f"There is no file {quoted(given)}. {error}") from None


def _content(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def _drawn(figures: Sequence[Drawing | None], kind: str, report: Report) -> list[bytes | None]:
    """A figure that several pages share is drawn once."""
    keys = [figure and json.dumps(figure) for figure in figures]
    distinct = {key: figure for key, figure in zip(keys, figures, strict=True) if figure}
    files = images(
        [(each, kind) for each in distinct.values()], lambda done: report(done / len(distinct))
    )
    by_key = dict(zip(distinct, files, strict=True))
    return [by_key.get(key) for key in keys]
