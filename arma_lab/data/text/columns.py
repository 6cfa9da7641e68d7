"""A column of cells, which remembers the line that each came from."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from arma_lab.data.text.cells import Kind, kind, sample


@dataclass(frozen=True)
class Column:
    """`name` is empty where the file gives none. A `made` column is the reader's own."""

    name: str
    cells: Sequence[str]
    lines: Sequence[int]
    made: bool = False

    def take(self, rows: Sequence[int]) -> "Column":
        return Column(self.name, [self.cells[i] for i in rows], [self.lines[i] for i in rows])

    def kind(self) -> Kind:
        """What most of its cells hold."""
        kinds = Counter(map(kind, sample([cell for cell in self.cells if cell])))
        if set(kinds) == {Kind.MISSING}:
            kinds = Counter(map(kind, set(self.cells)))
        del kinds[Kind.MISSING]
        # Years count as numbers, and some files mix them with quarters and months.
        if kinds[Kind.DATE] >= max(1, 0.2 * kinds.total()):
            return Kind.DATE
        if kinds[Kind.NUMBER] >= max(1, 0.4 * kinds.total()):
            return Kind.NUMBER
        return kinds.most_common(1)[0][0] if kinds else Kind.MISSING
