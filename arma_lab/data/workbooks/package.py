"""The zip archive of an .xlsx workbook, whose XML is read as a stream and within a budget.

A few kilobytes can unpack to millions of cells or styles, and openpyxl makes an object of each.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from xml.parsers import expat

from arma_lab.data.errors import DataError
from arma_lab.data.limits import MAX_BYTES, MAX_ROWS, too_large, too_many
from arma_lab.data.text.decoding import not_a_table

Attributes = dict[str, str]

# A spreadsheet writes about 1.2 million elements into the 20 MB that a workbook may hold.
_MOST_ELEMENTS = 1_300_000
# Addresses and values take room in the archive, and only empty repetition packs to nothing.
_FREE_ELEMENTS = 250_000
_MOST_PARTS = 5_000
_EMPTY = {tag: re.compile(b"<" + tag + rb' r="[^<>]*/>') for tag in (b"c", b"row")}


def too_intricate() -> DataError:
    return DataError(
        "The workbook has too many sheets, cells or styles to read, though they may be empty. "
        "Copy the series into a new workbook, or save its sheet as CSV."
    )


def local(tag: str) -> str:
    """A tag without the prefix that some programs give it."""
    return tag.rpartition(":")[2]


class Package:
    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > _MOST_PARTS:
            raise too_intricate()
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._names = {name.lower(): name for name in self._archive.namelist()}
        self._bytes_left = MAX_BYTES
        self._elements_left = min(_MOST_ELEMENTS, _FREE_ELEMENTS + 2 * len(content))
        if sum(member.file_size for member in self._archive.infolist()) > MAX_BYTES:
            raise too_large("Unpacked, the workbook")
        if "content.xml" in self._names:
            raise not_a_table("an OpenDocument file")
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in self._names):
            raise not_a_table("a zip archive that is no .xlsx workbook, and may need unpacking")
        for name in self._names:
            if name.startswith("xl/worksheets/") and _has_too_many_rows(self._read(name)):
                raise too_many("The workbook")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._names

    def parse(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        text: Callable[[str], None] | None = None,
        end: Callable[[str], None] | None = None,
    ) -> None:
        """A part is charged each time, since many sheets may name the same one."""
        part = self._read(name)
        self._bytes_left -= len(part)
        part = _without_empties(part)
        self._elements_left -= part.count(b"<") - part.count(b"</")
        if min(self._bytes_left, self._elements_left) < 0:
            raise too_intricate()
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text
        parser.Parse(part, True)

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """The parts that a part refers to: the type and the name of each, by its id."""
        folder, file = posixpath.split(name)
        found = {}

        def start(tag: str, attributes: Attributes) -> None:
            if local(tag) == "Relationship":
                target = posixpath.normpath(posixpath.join("/", folder, attributes["Target"]))
                found[attributes["Id"]] = posixpath.basename(attributes["Type"]), target[1:]

        if (listing := posixpath.join(folder, "_rels", f"{file}.rels")) in self:
            self.parse(listing, start)
        return found

    def _read(self, name: str) -> bytes:
        with self._archive.open(self._names[name.lower()]) as member:
            # A bounded read: the size that the archive declares may be false.
            return member.read(MAX_BYTES)


def _without_empties(part: bytes) -> bytes:
    """Formatted but empty cells and rows hold no place, where every one has its address."""
    for tag, empty in _EMPTY.items():
        if b"<%s>" % tag not in part and part.count(b"<%s " % tag) == part.count(b'<%s r="' % tag):
            part = empty.sub(b"", part)
    return part


def _has_too_many_rows(sheet: bytes) -> bool:
    if sheet.count(b"</v>") + sheet.count(b"</is>") <= MAX_ROWS:
        return False
    return sum(b"</v>" in row or b"</is>" in row for row in sheet.split(b"</row>")) > MAX_ROWS


def _refuse_entities(*_: object) -> None:
    raise not_a_table("a workbook with XML entities, which no spreadsheet writes")
