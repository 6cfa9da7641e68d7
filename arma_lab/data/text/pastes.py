"""Vectors as R, Python and MATLAB write or print them."""

import re

from arma_lab.data.errors import DataError
from arma_lab.data.limits import MAX_VALUES, too_many
from arma_lab.data.rows import Row

_R_LINE = re.compile(r"\s*\[\d+\]\s")
_LITERAL = re.compile(
    r"\s*(?:[\w.]{1,40}\s*(?:<-|=)\s*)?(?:[\w.]{1,20}\(){0,2}(?:c\(|[\[({])([^\[\](){}]*)[\])}]"
    r"(?:[;)']{0,3}|\s*,\s*[a-z_.]+\s*=[^\n]*)\s*"
)


def printed_vector(lines: list[str]) -> list[Row] | None:
    """One value to a row, or None if the text is not a vector."""
    if any(line.lstrip().startswith("[1] ") for line in lines[:8]):
        found = [
            (number, line[match.end() :])
            for number, line in enumerate(lines, 1)
            if (match := _R_LINE.match(line))
        ]
        # A footnote “[1] Provisional” under a short table is no vector.
        if re.match(r'\s*"?([-\d.]|NA)', found[0][1]):
            return _values(found)
    text = re.sub(r"\bnp\.(?:float|int)\d+\(([^()]*)\)", r"\1", "\n".join(lines))
    if match := _LITERAL.fullmatch(text):
        first = text.count("\n", 0, match.start(1)) + 1
        return _values(list(enumerate(match[1].split("\n"), first)))
    return None


def _values(lines: list[tuple[int, str]]) -> list[Row]:
    rows = []
    for number, line in lines:
        for token in re.findall(r"[^\s,;]+", line):
            if token == "...":
                raise DataError(f"Line {number:,} has “...”: the print-out leaves values out.")
            cell = re.sub(r"(?<=\d)L$|^(np|math)\.", "", token.strip("\"'"))
            rows.append(Row(number, [cell]))
            if len(rows) > MAX_VALUES:
                raise too_many()
    return rows
