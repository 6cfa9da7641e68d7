"""A column of text to numbers, with one decimal mark for the whole column."""

import re
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError, listed, quoted
from arma_lab.data.text.cells import NUMBER, Kind, kind, shape
from arma_lab.data.text.words import is_missing_word

_PLAIN = re.compile(r"[-+]?(1+\.?1*|\.1+)([eE][-+]?1+)?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_MARK = re.compile(r"\D{1,12}")
_MOST_MARKS = 3
_SCALES = {"k": 3, "K": 3, "M": 6, "mn": 6, "B": 9, "bn": 9, "T": 12}
# Beyond this a sum of squares overflows.
_LARGEST = 1e150


def parse_numbers(
    cells: Sequence[str],
    lines: Sequence[int],
    separator: str,
    neighbours: Iterable[str],
    choices: Choices,
) -> NDArray[np.float64]:
    """`neighbours` are other cells of the table, which may show its decimal mark."""

    def where(cell: str) -> str:
        return f"Line {lines[cells.index(cell)]:,} has {quoted(cell)}"

    distinct = dict.fromkeys(cells)
    shapes = {cell: shape(cell) for cell in distinct}
    kinds = {each: kind(each) for each in set(shapes.values())}
    numbers = [cell for cell in distinct if kinds[shapes[cell]] is Kind.NUMBER]
    words = [cell for cell in distinct if kinds[shapes[cell]] not in (Kind.NUMBER, Kind.MISSING)]
    for index, cell in enumerate(words):
        if index >= _MOST_MARKS or not _MARK.fullmatch(cell):
            raise DataError(f"{where(cell)}, which is not a number. Correct it or leave it empty.")
    zeros = [word for word in words if _means_zero(word, where(word), choices)]
    matches = {each: match for each in kinds if (match := NUMBER.fullmatch(each))}
    if infinite := next((cell for cell in numbers if shapes[cell] not in matches), None):
        raise DataError(f"{where(infinite)}, which is infinite. Correct it or leave it empty.")

    spans = {each: slice(*match.span("digits")) for each, match in matches.items()}
    digits = {cell: cell[spans[shapes[cell]]] for cell in numbers}
    shown: dict[str, str] = {}
    for cell, figures in digits.items():
        shown.setdefault(_mark_shown(figures), cell)
    if "." in shown and "," in shown:
        raise DataError(
            f"The column mixes decimal marks. {where(shown['.'])}. {where(shown[','])}."
        )
    mark = "," if "," in shown else "."
    if "?" in shown and not {".", ","} & set(shown):
        doubtful = shown["?"]
        mark = _ask_mark(doubtful, where(doubtful), digits.values(), separator, neighbours, choices)
    elif mark == ",":
        choices.note("The comma is the decimal mark.")

    scaled = _note_signs(list(matches.values()), choices)
    plain = {each for each in matches if mark == "." and _PLAIN.fullmatch(each)}
    marks = str.maketrans({**dict.fromkeys(" '’.,"), mark: "."})
    value_of = {
        cell: float(cell)
        if shapes[cell] in plain
        else _value(cell, figures.translate(marks), matches[shapes[cell]], scaled)
        for cell, figures in digits.items()
    }
    value_of |= dict.fromkeys(zeros, 0.0)
    values = np.array([value_of.get(cell, np.nan) for cell in cells], dtype=float)
    if len(huge := np.flatnonzero(np.abs(values) > _LARGEST)):
        raise DataError(f"{where(cells[huge[0]])}, which is too large to compute with.")
    if tokens := [cell for cell in distinct if cell and cell not in digits and cell not in words]:
        choices.note(f"Read as missing: {listed(tokens)}.")
    return values


def _means_zero(word: str, where: str, choices: Choices) -> bool:
    """A short word among the values is a publisher's mark, such as M (missing) or T (a trace)."""
    answer = choices.settle(
        f"word {word}",
        f"{where}, which is not a number.",
        {"missing": "It marks a missing value", "zero": "It stands for 0"},
        "missing" if is_missing_word(word) else None,
    )
    return answer == "zero"


def rough_numbers(cells: Sequence[str]) -> NDArray[np.float64]:
    """Plain numbers only, and NaN for the rest: enough to tell dates from values."""
    try:
        values = np.array(cells, dtype=float)
    except ValueError:
        value_of = {cell: _rough(cell) for cell in set(cells)}
        values = np.array([value_of[cell] for cell in cells], dtype=float)
    return np.where(np.abs(values) < _LARGEST, values, np.nan)


def _rough(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        match = NUMBER.fullmatch(cell) if len(cell) < 20 else None
        return float(match["digits"]) if match and match["digits"].isdecimal() else np.nan


def _mark_shown(digits: str) -> str:
    """The decimal mark that a number proves, "?" if its mark could be either, or ""."""
    last = max(digits.rfind("."), digits.rfind(","))
    if last < 0:
        return ""
    mark = digits[last]
    if digits.count(mark) > 1:
        return "," if mark == "." else "."
    return "?" if len(digits) - last == 4 and _EITHER.fullmatch(digits) else mark


def _ask_mark(
    cell: str,
    where: str,
    column: Iterable[str],
    separator: str,
    neighbours: Iterable[str],
    choices: Choices,
) -> str:
    mark, other, word = (",", ".", "comma") if "," in cell.rstrip(".") else (".", ",", "point")
    figures = list(column)
    if any(other in each for each in figures):
        raise DataError(f"{where}, and other lines use “{other}” in the same place. Use one mark.")
    found = (NUMBER.fullmatch(each) for each in neighbours if len(each) < 80)
    elsewhere = {_mark_shown(match["digits"]) for match in found if match} & {".", ","}
    # 987 beside 1.023 suggests thousands.
    hundreds = any(len(each) == 3 and each.isdecimal() for each in figures)
    assumed: str | None
    if len(elsewhere) == 1:
        assumed = "decimal" if mark in elsewhere else "thousands"
    elif mark == ".":
        assumed = None if hundreds or separator == ";" or "€" in cell else "decimal"
    elif separator == ";":
        assumed = None if hundreds else "decimal"
    else:
        assumed = "thousands" if separator == "," or hundreds or cell[0] in "$£" else None
    answer = choices.settle(
        "mark",
        f"{where}, where the {word} could mark decimals or thousands.",
        {"decimal": f"The {word} marks decimals", "thousands": f"The {word} marks thousands"},
        assumed,
    )
    return mark if answer == "decimal" else other


def _note_signs(matches: list[re.Match[str]], choices: Choices) -> bool:
    """Notes what stands around the digits, and says whether K, M and B scale them."""
    units = {match["unit"] for match in matches}
    scaled = len(units) > 1 and bool(units & set(_SCALES))
    signs = (units | {match["before"] for match in matches}) - {None}
    if scaled:
        signs -= set(_SCALES)
        choices.note("K, M and B after a value were read as thousands, millions and billions.")
    if len(signs) > 1:
        raise DataError(f"The column mixes units: {listed(sorted(signs))}. Use one throughout.")
    if signs:
        choices.note(f"The sign {listed(list(signs))} was dropped, and the values not rescaled.")
    if any(match["flag"] for match in matches):
        choices.note("Flags and footnote marks after values were dropped.")
    if any(match["close"] or match["late"] for match in matches):
        choices.note("Values in brackets were read as negative.")
    return scaled


def _value(cell: str, digits: str, match: re.Match[str], scaled: bool) -> float:
    power = int(cell[match.start("power") + 1 : match.end("power")]) if match["power"] else 0
    if scaled:
        power += _SCALES.get(match["unit"], 0)
    negative = match["open"] or match["minus"] or {match["sign"], match["inner"]} & {"-", "("}
    return float(f"{'-' if negative else ''}{digits}e{power}")
