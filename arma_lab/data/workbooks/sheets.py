"""One sheet's XML to rows of text."""

import datetime as dt
from dataclasses import dataclass, field

from arma_lab.data.errors import DataError
from arma_lab.data.limits import MAX_BYTES, MAX_ROWS, too_large, too_many
from arma_lab.data.rows import Row
from arma_lab.data.text.cells import tidy
from arma_lab.data.text.strays import VOID
from arma_lab.data.workbooks.package import Attributes, Package, local, too_intricate

Cells = dict[int, str]

# A few far-flung cells make a small file into a vast sheet.
_MOST_CELLS = 3_000_000
_CELLS_PER_ROW = 5


@dataclass
class Book:
    """What a workbook's sheets share. `clocks` says of a style whether it shows a duration."""

    package: Package
    epoch: dt.datetime
    strings: list[str] = field(default_factory=list)
    clocks: dict[str, bool] = field(default_factory=dict)
    cells_left: int = _MOST_CELLS
    text_left: int = MAX_BYTES

    def rows(self, part: str) -> list[Row]:
        sheet = _Sheet(self)
        self.package.parse(part, sheet.start, sheet.text)
        sheet.finish_cell()
        return self._laid_out(sheet.rows)

    def cell_text(self, written: str, attributes: Attributes) -> str:
        form = attributes.get("t", "n")
        if form == "n":
            style = attributes.get("s", "0")
            if style in self.clocks:
                return _moment(float(written), self.epoch, self.clocks[style])
            return _number(written)
        if form == "s":
            # One long string may be shared by every cell.
            text = self.strings[int(written)]
            self.text_left -= len(text)
            if self.text_left < 0:
                raise too_large("Unpacked, the workbook")
            return text
        if form == "b":
            return str(written == "1")
        if form == "d":
            return written.replace("T", " ").removesuffix("Z").removesuffix(" 00:00:00")
        return tidy(written).strip()

    def _laid_out(self, sparse: dict[int, Cells]) -> list[Row]:
        if len(sparse) > MAX_ROWS:
            raise too_many("The workbook")
        places, place, before = {}, -1, -1
        for column in sorted(set().union(*sparse.values())):
            place += min(column - before, VOID + 1)
            places[column], before = place, column
        rows: list[Row] = []
        for line, own in sorted(sparse.items()):
            blanks = range(rows[-1].line + 1 if rows else line, line)
            blanks = blanks if line <= MAX_ROWS else blanks[:1]
            width = places[max(own)] + 1
            self.cells_left -= width + _CELLS_PER_ROW * (len(blanks) + 1)
            if self.cells_left < 0:
                raise too_intricate()
            cells = [""] * width
            for column, text in own.items():
                cells[places[column]] = text
            rows += [Row(blank, []) for blank in blanks]
            rows.append(Row(line, cells))
        return rows


class _Sheet:
    """Keeps the cells that hold something. One ends where the next cell or row starts."""

    def __init__(self, book: Book) -> None:
        self.rows: dict[int, Cells] = {}
        self._book = book
        self._line = 0
        self._named, self._past = "", 0
        self._attributes: Attributes = {}
        self._pieces: list[str] = []
        self._in_value = self._in_cell = False
        self._columns = {"": -1}

    def start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = local(tag)
        self._in_value = self._in_cell and tag in ("v", "t")
        if tag == "c":
            if self._pieces:
                self.finish_cell()
            self._attributes, self._in_cell = attributes, True
            # A cell without an address follows the one before.
            if "r" in attributes:
                self._named, self._past = attributes["r"], 0
            else:
                self._past += 1
        elif tag == "row":
            self.finish_cell()
            self._line = int(float(attributes["r"])) if "r" in attributes else self._line + 1
            self._named, self._past = "", 0
        elif tag == "rPh":  # The pronunciation of a Japanese name follows it.
            self._in_cell = False

    def text(self, piece: str) -> None:
        if self._in_value:
            self._pieces.append(piece)

    def finish_cell(self) -> None:
        written = "".join(self._pieces).strip()
        self._pieces.clear()
        self._in_cell = False
        if written and (text := self._book.cell_text(written, self._attributes)):
            letters = self._named.rstrip("0123456789")
            if letters not in self._columns:
                self._columns[letters] = _column(letters)
            self.rows.setdefault(self._line, {})[self._columns[letters] + self._past] = text


def _column(letters: str) -> int:
    if len(letters) > 3:
        raise DataError("The workbook is damaged: a cell lies beyond the last column.")
    return sum((ord(c) - 64) * 26**i for i, c in enumerate(reversed(letters.upper()))) - 1


def _number(written: str) -> str:
    if written.isdecimal():
        return written
    text = repr(float(written)).removesuffix(".0")
    # A fourth decimal keeps 1.234 from looking like a thousands mark.
    return text + "0" if text[-4:-3] == "." and "e" not in text else text


def _moment(serial: float, epoch: dt.datetime, is_duration: bool) -> str:
    # The usual epoch makes up for a 29 February 1900 that spreadsheets believe in.
    early = 1 <= serial < 60 and epoch.year == 1899
    try:
        since = dt.timedelta(days=early and not is_duration, seconds=round(serial * 86_400))
        if is_duration or 0 <= serial < 1:
            return str(since)
        return (epoch + since).isoformat(" ").removesuffix(" 00:00:00")
    except OverflowError:
        return "#VALUE!"
