"""The lecture file, as it is written. docs/lectures.md describes the format."""

import base64
import binascii
import codecs
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from arma_lab.formulas import notation, typeset
from arma_lab.lectures import addresses
from arma_lab.lectures.lines import Line, lines_of
from arma_lab.scenes.parsing import InputError

MOST_SLIDES = 300
MOST_BYTES = 1_000_000
MOST_FILE_BYTES = 2 * MOST_BYTES  # UTF-16 takes two bytes for a letter
LONGEST_LINK = 6000
FOLLOWS_THE_NOTATION = "<!-- follows the notation -->"
"""With this line, a file's marks of notation are resolved, as a lesson's are."""

_HEADING = re.compile(r"(#{1,2})(?:\s+(.*))?")
_NOTATION_LINE = re.compile(rf"(?m)^{FOLLOWS_THE_NOTATION} *(?=\r|$)")

Numbered = tuple[int, str]
"""A line of the file, after its number."""


@dataclass
class SlideSource:
    title: Numbered
    links: list[Numbered] = field(default_factory=list)
    text: list[Line] = field(default_factory=list)
    notes: list[Line] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def fields(self) -> dict[str, str]:
        """As the editor shows them."""
        return {
            "title": self.title[1],
            "link": "\n".join(link for _, link in self.links),
            "text": joined(self.text),
            "notes": joined(self.notes),
        }

    def written(self) -> str:
        own = self.fields()
        notes = "\n".join(f"> {line}".rstrip() for line in own["notes"].splitlines())
        parts = f"## {own['title']}", own["link"], own["text"], notes
        return "\n".join(filter(None, parts)) + "\n"


@dataclass
class LectureSource:
    title: Numbered = (0, "")
    preface: list[Line] = field(default_factory=list)
    """Lines before the first slide. They are kept, and never shown."""
    slides: list[SlideSource] = field(default_factory=list)

    def written(self) -> str:
        head = "\n".join(filter(None, [f"# {self.title[1]}", joined(self.preface)])) + "\n"
        return "\n".join([head, *(slide.written() for slide in self.slides)])


def joined(lines: Sequence[Line]) -> str:
    return "\n".join(line.written for line in lines).strip("\n")


def notated(text: str) -> str:
    """In the notation in force, if the file asks for that. Raises InputError."""
    plain, asks = _NOTATION_LINE.subn("", text, count=1)
    try:
        return typeset.notated_text(plain) if asks else text
    except notation.MarkError as error:
        raise InputError(f"{error}. The file says that it follows the notation.") from None


def decoded(content: bytes) -> str:
    """As an editor, Notepad or Word's “Plain Text” saves it. Raises InputError."""
    if len(content) > MOST_FILE_BYTES:
        raise _too_large()
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")):
        raise InputError("This is not a text file. Save the lecture as plain text, and open that.")
    encodings = ["utf-8", "cp1252"]
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in content:
        is_big_endian = content[0::2].count(0) > content[1::2].count(0)
        encodings = ["utf-16-be" if is_big_endian else "utf-16-le"]
    for encoding in encodings:
        try:
            if "\0" not in (text := content.decode(encoding)):
                return text
        except UnicodeDecodeError:
            continue
    raise InputError("This is not a text file in UTF-8, UTF-16 or Windows-1252.")


def parsed(text: str) -> LectureSource:
    """Raises InputError only for a lecture beyond the limits."""
    if len(text) > MOST_BYTES:
        raise _too_large()
    lecture, lines = LectureSource(), [*lines_of(notated(text))]
    views = _views_among(lines)
    for line in lines:
        heading = None if line.is_code else _HEADING.fullmatch(line.words.strip())
        if heading and heading[1] == "##":
            if len(lecture.slides) == MOST_SLIDES:
                raise InputError(
                    f"Line {line.number}: a lecture may have at most {MOST_SLIDES} slides."
                )
            lecture.slides.append(SlideSource((line.number, heading[2] or "")))
            lecture.slides[-1].text += _comment_of(line)
        elif heading and not lecture.title[0]:
            lecture.title = line.number, heading[2] or ""
            lecture.preface += _comment_of(line)
        elif lecture.slides:
            _add(lecture.slides[-1], line, views.get(line.number))
        else:
            lecture.preface.append(line)
    return lecture


def _add(slide: SlideSource, line: Line, is_view: bool | None) -> None:
    """`is_view` is None unless the line is an address alone."""
    words = line.words.strip()
    if line.is_code or not (words.startswith(">") or is_view):
        slide.text.append(line)
        if is_view is False and addresses.might_be_ours(addresses.address_in(line.bare)):
            slide.remarks.append(
                f"Line {line.number}: this is shown as a link to another site. For a view of ARMA "
                "Lab, leave out the host, as in /roots."
            )
        if words[:1].islower() and slide.notes and slide.notes[-1].number == line.number - 1:
            slide.remarks.append(
                f"Line {line.number}: the room will see this. If it belongs to the speaker's note "
                "above it, begin it with >."
            )
        return
    if is_view:
        slide.links.append((line.number, addresses.address_in(line.bare)))
    else:
        note = words[1:].removeprefix(" ")
        slide.notes.append(Line(line.number, note, written=note))
    if line.hidden:
        slide.text += _comment_of(line)
    elif slide.text and slide.text[-1].written:  # it ends the paragraph before it
        slide.text.append(Line(line.number, ""))


def _comment_of(line: Line) -> list[Line]:
    return [replace(line, words="", written=line.hidden)] if line.hidden else []


def _views_among(lines: Sequence[Line]) -> dict[int, bool]:
    """For each line that is an address alone. One view shows where the app is for the others."""
    found = {line.number: addresses.address_in(line.bare) for line in lines if not line.is_code}
    found = {number: address for number, address in found.items() if address}
    folders = {addresses.folder_of(each) for each in found.values() if addresses.is_ours(each)}
    return {number: addresses.folder_of(each) in folders for number, each in found.items()}


def packed(text: str) -> str:
    """For the key `text` of a link, or nothing if that link would be too long to share."""
    code = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    return code if len(code) <= LONGEST_LINK else ""


def unpacked(code: str) -> str:
    """Raises InputError."""
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(code + "=="), MOST_BYTES)
    except (binascii.Error, ValueError, zlib.error):
        content = b""
    if not inflater.eof:
        raise InputError(
            "The lecture in this link is damaged or cut short. Ask for the link again."
        )
    return decoded(content)


def _too_large() -> InputError:
    return InputError(f"A lecture may have at most {MOST_BYTES:,} characters.")
