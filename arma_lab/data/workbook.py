"""An .xlsx workbook to rows of text, so that it takes the same path as a CSV file."""

import datetime as dt
import io
import warnings
import zipfile
from collections.abc import Iterable

from arma_lab.data.cells import Row, tidy
from arma_lab.data.decoding import not_a_table
from arma_lab.data.errors import DataError
from arma_lab.data.limits import MAX_BYTES, MAX_ROWS, too_large, too_many

# A few far-flung cells make a small file into a vast sheet.
_MAX_CELLS = 5_000_000


def read_sheets(content: bytes) -> dict[str, list[Row]]:
    """The visible sheets, by name."""
    try:
        _check_archive(content)
        return _load(content)
    except DataError:
        raise
    except Exception as error:  # zipfile, zlib and openpyxl each fail in many ways of their own.
        raise not_a_table("a damaged workbook or zip archive") from error


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise too_large("Unpacked, the workbook")
        names = archive.namelist()
        if "content.xml" in names:
            raise not_a_table("an OpenDocument file")
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in names):
            raise not_a_table("a zip archive that is no .xlsx workbook, and may need unpacking")
        for name in names:
            with archive.open(name) as member:
                # A bounded read: the size that the archive declares may be false.
                part = member.read(MAX_BYTES)
            if b"<!ENTITY" in part.replace(b"\0", b""):
                raise not_a_table("a workbook with XML entities, which no spreadsheet writes")
            if sum(b"</v>" in row or b"</is>" in row for row in part.split(b"</row>")) > MAX_ROWS:
                raise too_many("The workbook")


def _load(content: bytes) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    sheets = {}
    room = _MAX_CELLS
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                # Some programs declare a wrong size, which would cut the sheet short.
                sheet.reset_dimensions()
                sheets[sheet.title], room = _rows(sheet.iter_rows(values_only=True), room)
        book.close()
    return sheets


def _rows(records: Iterable[tuple[object, ...]], room: int) -> tuple[list[Row], int]:
    rows: list[Row] = []
    for line, record in enumerate(records, 1):
        room -= len(record) + 1
        if room < 0:
            raise too_many("The workbook")
        cells = [_text(value) for value in record]
        while cells and not cells[-1]:
            cells.pop()
        if cells or (rows and line <= MAX_ROWS):
            rows.append(Row(line, cells))
    return rows, room


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        # A fourth decimal keeps 1.234 from looking like a thousands mark.
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(value, dt.datetime):
        whole = (value + dt.timedelta(milliseconds=500)).replace(microsecond=0)
        return whole.isoformat(" ").removesuffix(" 00:00:00")
    return tidy(str(value)).strip()
