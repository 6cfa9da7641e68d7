"""What a visitor has done with a question. It lasts as long as their session."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from arma_lab.course.practice.marking import Mark

MISSES_BEFORE_SOLUTION = 3


@dataclass
class Progress:
    misses: int = 0
    solved: bool = False
    hinted: bool = False
    revealed: bool = False

    def record(self, marks: Sequence[Mark]) -> None:
        """A miss brings the hint, and a third the solution. Once that is out, nothing counts."""
        if self.shows_solution:
            return
        if all(mark.right for mark in marks):
            self.solved, self.hinted = True, False
        else:
            self.misses += 1
            self.hinted = True
            self.revealed = self.misses >= MISSES_BEFORE_SOLUTION

    @property
    def shows_solution(self) -> bool:
        return self.solved or self.revealed


def score(every: Iterable[Progress]) -> str:
    tried = [each for each in every if each.misses or each.shows_solution]
    solved = [each for each in tried if each.solved]
    at_once = sum(not each.misses for each in solved)
    return f"Solved {len(solved)} of {len(tried)}, {at_once} at the first try." if tried else ""
