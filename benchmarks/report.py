"""Printing measurements beside their targets."""

import math
import statistics
import sys


class Report:
    def __init__(self) -> None:
        self._missed: list[str] = []

    def line(self, name: str, text: str) -> None:
        print(f"{name:44}{text}", flush=True)

    def target(
        self, name: str, text: str, value: float, least: float = -math.inf, most: float = math.inf
    ) -> None:
        met = least <= value <= most
        bound = f"≥ {least:g}" if least > -math.inf else f"≤ {most:g}"
        self.line(name, f"{text} (target {bound}{'' if met else ', MISSED'})")
        self._missed += [] if met else [name]

    def ratio(self, name: str, text: str, ratios: list[float], **bound: float) -> None:
        """Their median is judged. It goes into the `{}` of the text, with their range."""
        median = statistics.median(ratios)
        spread = f"{median:.2f} [{min(ratios):.2f} to {max(ratios):.2f}]"
        self.target(name, text.format(spread), median, **bound)

    def finish(self) -> None:
        if self._missed:
            sys.exit(f"Missed: {'; '.join(self._missed)}")
