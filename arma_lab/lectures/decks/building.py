"""From a lecture to the files of a deck."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from arma_lab.export.files import checked_kind, replace_files
from arma_lab.formulas import notation
from arma_lab.lectures import lecture, pictures, ready, source, words
from arma_lab.lectures.decks import codes, pdf, shots, web
from arma_lab.lectures.decks.web import Report
from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.pictures import Pictures
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError, quoted

KINDS = ("pptx", "pdf", "html", "tex")


@dataclass(frozen=True)
class Options:
    template: bytes | None = None
    base: str = ""
    """The app's address. With one, each slide gets a QR code for its live view."""
    pictures: Pictures = pictures.none


def deck_files(
    text: str, name: str, options: Options, report: Report
) -> tuple[dict[str, bytes], list[str]]:
    """The files by name, and any remarks. The suffix of `name` chooses the format.

    Raises InputError.
    """
    kind, base = name.rpartition(".")[2].lower(), options.base and codes.checked_base(options.base)
    if options.template is not None and kind != "pptx":
        raise InputError(f"A template is for a .pptx file, not for .{kind}.")
    read = lecture.read(source.parsed(text), options.pictures)
    slides = read.with_title_slide()
    live = [codes.live_link(slide, base) for slide in slides]
    if kind == "html":
        return {name: web.written(read.title, slides, live, report).encode()}, [*read.remarks]
    if kind == "pdf":
        file, cramped = pdf.written(read.title, slides, live, report)
        return {name: file}, [*read.remarks, *_crowding(slides, cramped)]
    if kind == "pptx":
        from arma_lab.lectures.decks import powerpoint  # slow to import

        deck = powerpoint.Deck(options.template)  # a bad template is refused before any drawing
        layout = shots.laid_out(slides, "png", live, report)
        files = {name: deck.written(read.title, slides, layout, live)}
    else:
        from arma_lab.lectures.decks import beamer

        layout = shots.laid_out(slides, "pdf", live, report)
        stem = re.sub(r"[^A-Za-z0-9]+", "-", name.rpartition(".")[0]).strip("-")
        stem = f"{stem}-figure".lstrip("-")
        document, beside = beamer.written(read.title, slides, layout, live, stem)
        files = {**beside, name: document.encode()}
    cramped = {index for (index, _), laid in layout.items() if laid.is_cramped}
    return files, [*read.remarks, *_crowding(slides, cramped)]


def _crowding(slides: Sequence[Slide], cramped: Collection[int]) -> list[str]:
    return [
        f"Slide {index + 1} of the deck, {quoted(words.plain(slides[index].title))}, holds too "
        "much to be read from the back row. Split it, or show fewer panels."
        for index in sorted(cramped)
    ]


def make_deck(
    given: str, target: Path, template: Path | None, base: str, preset: str | None, report: Report
) -> list[str]:
    """What `arma-lab deck` does. Raises InputError or OSError, and then no file has changed."""
    checked_kind(target, KINDS)
    chosen = links.read_notation({"notation": preset} if preset else {}).strictly("--")
    with notation.using(chosen):
        own = _content(template, 50_000_000) if template else None
        options = Options(own, base, pictures.in_folder(Path(given).parent))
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
