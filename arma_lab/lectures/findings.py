"""What is wrong with a slide. Every message names its line."""

from dataclasses import dataclass, field


@dataclass
class Findings:
    faults: list[str] = field(default_factory=list)
    """The slide is left out."""
    gaps: list[str] = field(default_factory=list)
    """The slide can be shown without the thing, but no deck is made."""
    remarks: list[str] = field(default_factory=list)

    def fault(self, line: int, cause: object) -> None:
        self.faults.append(f"Line {line}: {cause}")

    def gap(self, line: int, cause: object) -> None:
        self.gaps.append(f"Line {line}: {cause}")

    def remark(self, line: int, words: str) -> None:
        self.remarks.append(f"Line {line}: {words}")
