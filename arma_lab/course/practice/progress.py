"""What a visitor has done with a question, and how the browser stores that."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from arma_lab.course.practice.marking import Mark

MISSES_BEFORE_SOLUTION = 3
_MOST_RESTORED = 5000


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

    @property
    def is_tried(self) -> bool:
        return bool(self.misses) or self.shows_solution


def saved(history: Mapping[int, Progress]) -> dict[str, dict[str, int]]:
    return {
        str(number): {"misses": each.misses, "solved": each.solved, "revealed": each.revealed}
        for number, each in history.items()
        if each.is_tried
    }


def restored(attempts: Any) -> dict[int, Progress]:
    """From what `saved` gave. It has been through a browser, so anything else is passed over."""
    found = {}
    for number, each in (
        list(attempts.items())[:_MOST_RESTORED] if isinstance(attempts, dict) else ()
    ):
        match each:
            case {"misses": int(misses), "solved": bool(solved), "revealed": bool(revealed)}:
                if number.isdecimal() and len(number) < 8 and misses >= 0:
                    hinted = bool(misses) and not solved
                    found[int(number)] = Progress(misses, solved, hinted, revealed)
    return found


def score(every: Iterable[Progress]) -> str:
    tried = [each for each in every if each.is_tried]
    solved = [each for each in tried if each.solved]
    at_once = sum(not each.misses for each in solved)
    return f"Solved {len(solved)} of {len(tried)}, {at_once} at the first try." if tried else ""
