"""A line of a file, or a row of a sheet, as cells of text."""

from itertools import islice
from typing import NamedTuple


class Row(NamedTuple):
    """A blank row has no cells."""

    line: int
    cells: list[str]

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(islice(filter(None, self.cells), 16))
