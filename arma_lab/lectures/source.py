"""The lecture file, as it is written. docs/lectures.md describes the format."""

import base64
import binascii
import codecs
import re
import zlib
from dataclasses import dataclass, field

from arma_lab.data.printing import printable
from arma_lab.scenes.parsing import InputError

MOST_SLIDES = 300
MOST_BYTES = 1_000_000
MOST_FILE_BYTES = 2 * MOST_BYTES  # UTF-16 takes two bytes for a letter
LONGEST_LINK = 6000
PAUSE = ". . ."

_HEADING = re.compile(r"(#{1,2})(?:\s+(.*))?")
_WRAPPED = re.compile(r"<([^<>]*)>|\[[^\]]*\]\(<?([^<>]*?)>?\)|`([^`]*)`")
_LINK = re.compile(
    r"(?:https?://|www\.|(?:localhost|[\d.]{7,15})(?=[:/])|[\w.-]+:\d+(?=/)|/|\?(?=\w[\w.]*=))"
    r"(?:[^\s?]*\?.*|\S*)",
    re.IGNORECASE,
)
_UNSEEN = dict.fromkeys(map(ord, "\ufeff\u200b\u00ad"))
_MARKS = dict.fromkeys(map(ord, "\u061c\u200c\u200d\u200e\u200f"))
_MARKED_SIGN = re.compile("^[\u061c\u200c-\u200f ]*[-#>*+$][-#>*+$\u061c\u200c-\u200f]*")

Numbered = tuple[int, str]
"""A line of the file, after its number."""


@dataclass
class SlideSource:
    title: Numbered
    links: list[Numbered] = field(default_factory=list)
    text: list[Numbered] = field(default_factory=list)
    notes: list[Numbered] = field(default_factory=list)

    def written(self) -> str:
        lines = [text for _, text in (*self.links, *self.text)]
        notes = (f"> {text}" for _, text in self.notes)
        return "\n".join([f"## {self.title[1]}", *lines, *notes]) + "\n"


@dataclass
class LectureSource:
    title: Numbered = (0, "")
    preface: list[Numbered] = field(default_factory=list)
    """Lines before the first slide. They are kept, and never shown."""
    slides: list[SlideSource] = field(default_factory=list)

    def written(self) -> str:
        head = "\n".join([f"# {self.title[1]}", *(text for _, text in self.preface)]) + "\n"
        return "\n".join([head, *(slide.written() for slide in self.slides)])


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
    lecture = LectureSource()
    for number, raw in enumerate(re.split(r"\r\n|\r|\n", text.translate(_UNSEEN)), start=1):
        line = " ".join(printable(raw).split())
        # A right-to-left editor puts its marks round the signs that give a line its meaning.
        bare = " ".join(line.translate(_MARKS).split())
        line = _MARKED_SIGN.sub(lambda sign: sign[0].translate(_MARKS), line).strip()
        heading = _HEADING.fullmatch(line)
        if not bare:
            continue
        if heading and heading[1] == "##":
            if len(lecture.slides) == MOST_SLIDES:
                raise InputError(f"Line {number}: a lecture may have at most {MOST_SLIDES} slides.")
            lecture.slides.append(SlideSource((number, heading[2] or "")))
        elif heading and not lecture.title[0]:
            lecture.title = number, heading[2] or ""
        elif not lecture.slides:
            lecture.preface.append((number, line))
        elif line.startswith(">"):
            lecture.slides[-1].notes.append((number, line[1:].strip()))
        elif link := _link_in(bare):
            lecture.slides[-1].links.append((number, link))
        else:
            lecture.slides[-1].text.append((number, line if bare.strip(". …") else bare))
    return lecture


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


def _link_in(line: str) -> str:
    if wrapped := _WRAPPED.fullmatch(line):
        line = next(filter(None, wrapped.groups()), "").strip()
    return line if _LINK.fullmatch(line) else ""


def _too_large() -> InputError:
    return InputError(f"A lecture may have at most {MOST_BYTES:,} characters.")
