"""Text to rows of cells."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError, quoted
from arma_lab.data.limits import MAX_ROWS, MAX_SERIES, too_many, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.text.alignment import split_on_spaces
from arma_lab.data.text.cells import Kind, is_figure, is_year, kind, sample, tidy
from arma_lab.data.text.decoding import not_a_table
from arma_lab.data.text.pastes import printed_vector
from arma_lab.data.text.strays import VOID, without_padding

_COMMENT = re.compile(r'\s*"?(#(?!N/A|NV|N/D|DIV/0|[A-Z]+[!?]|"?[,;\t]\w)|%[ %]|%$|//|```)')
_SEPARATORS = ("\t", ";", "|", ", ", ",", " ")
_MOST_GROUPS = 5
# Lines with more cells than there may be series are read only if they are few.
_MOST_WIDE_CELLS = 600_000
_LONGEST_LINE = 30 * MAX_ROWS


def split_text(text: str, choices: Choices) -> tuple[list[Row], str]:
    """The rows, and the separator: "" for a single column."""
    start = text[:2000].lstrip("\ufeff \t\r\n")
    if re.match(r"<(!doctype|\?xml|html|head|body|table|meta|div|!--)", start, re.IGNORECASE):
        raise not_a_table("a web page or XML, not a table of text")
    if re.match(r'(\[\s*)?\{\s*"', start):
        raise not_a_table("JSON, not a table")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip(" \n")
    if text.count("\n") > 3 * MAX_ROWS:
        raise too_many()
    lines = [without_padding(line) for line in tidy(text).split("\n")]
    if len(lines) - lines.count("") > MAX_ROWS or any(map(_overlong, lines)):
        raise too_many()
    if (
        sum(_cell_count(line) for line in lines if _cell_count(line) > MAX_SERIES)
        > _MOST_WIDE_CELLS
    ):
        raise too_many_series()
    if (vector := printed_vector(lines)) is not None:
        used = {row.line for row in vector}
        others = [Row(n, [line.strip()]) for n, line in enumerate(lines, 1) if n not in used]
        choices.skip(others, "outside the list of values")
        return vector, " "

    declared = re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE)
    numbered = list(enumerate(lines, 1))[bool(declared) :]
    comments = [(number, line) for number, line in numbered if _COMMENT.match(line)]
    if comments:
        skipped = {number for number, _ in comments}
        numbered = [each for each in numbered if each[0] not in skipped]
    separator = declared[1] if declared else _separator([line for _, line in numbered], choices)
    if not separator:
        # A stray cell far to the right gives a single column the only separators that it has.
        marks = (mark for mark in ";\t," if any(mark * VOID in line for _, line in numbered))
        separator = next(marks, "")
    rows = _with_commented_header(_rows(numbered, separator), comments, separator)
    header = rows[0].line if rows else 0
    choices.skip([Row(1, lines[:1])] if declared else [], "which names the separator")
    choices.skip([Row(n, [line]) for n, line in comments if n != header], "marked as comment")
    return rows, separator


def _overlong(line: str) -> bool:
    if len(line) < 2 * MAX_ROWS:
        return False
    return len(line) > _LONGEST_LINE or _cell_count(line) > MAX_ROWS


def _cell_count(line: str) -> int:
    """Of a long line. A run of empty cells counts for little, since it is never read."""
    if len(line) < MAX_SERIES:
        return 0
    return max(line.count(mark) - 2 * line.count(mark * 2) for mark in ",;\t| ")


def _cells(line: str, separator: str) -> list[str]:
    if not line.strip():
        return []
    if separator == " ":
        return split_on_spaces([line])[0]
    if not separator:
        return [line.strip().strip('"').strip()]
    if '"' not in line or separator == ", ":
        return [cell.strip() for cell in line.split(separator)]
    try:
        record = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]
    return [cell.strip() for cell in record]


def _rows(numbered: list[tuple[int, str]], separator: str) -> list[Row]:
    if separator == " ":
        records = split_on_spaces([line for _, line in numbered])
        return [Row(number, cells) for (number, _), cells in zip(numbered, records, strict=True)]
    if len(separator) != 1:
        return [Row(number, _cells(line, separator)) for number, line in numbered]
    reader = csv.reader(
        (line + "\n" for _, line in numbered), delimiter=separator, skipinitialspace=True
    )
    rows, used = [], 0
    try:
        for record in reader:
            # A quoted cell may hold line breaks, but an unclosed quote swallows rows of data.
            if reader.line_num > used + 1:
                inside = [line for cell in record for line in cell.split("\n")[1:]]
                if any(sum(map(is_figure, line.split(separator))) > 1 for line in inside):
                    raise csv.Error
            cells = [cell.strip() for cell in record]
            rows.append(Row(numbered[used][0], cells if any(cells) else []))
            used = reader.line_num
    except csv.Error:
        raise DataError(
            f"Line {numbered[used][0]:,} opens a quote that is not closed, or is far too long."
        ) from None
    return rows


def _separator(lines: list[str], choices: Choices) -> str:
    tried = [
        line if len(line) < 2000 else re.sub(r"[^,;\t ]*$", "", line[:2000])
        for line in sample([line for line in lines if line.strip()], 150)
        if re.search(r"\d", line)
    ]
    scores = {each: sum(_splits_well(line, each) for line in tried) for each in _SEPARATORS}
    whole = sum(is_figure(line.strip().strip('"')) for line in tried)
    best = max(scores.values())
    separator = next(each for each in _SEPARATORS if scores[each] >= 0.8 * best)
    if separator == ", " and not _has_inner_commas(tried):
        separator = ","
    if best == 0 or whole > 2 * best:
        return ""
    # One line such as “398 41 187” shows that those such as “398 410 187” are lists too.
    lists = [line for line in tried if separator in line and _is_list(line.strip(), separator)]
    if 2 * len(lists) > len(tried) and not all(is_figure(line.strip()) for line in lists):
        return separator
    if separator in (",", " ") and whole >= max(3, best - 2, 0.6 * best):
        return separator if _is_two_columns(lines, separator, choices) else ""
    return separator


def _is_list(line: str, separator: str) -> bool:
    cells = line.split(separator)
    return len(cells) > 2 and all(cell.isdecimal() for cell in cells)


def _splits_well(line: str, separator: str) -> bool:
    if separator not in line.strip(" "):
        return False
    cells = _cells(line, separator)
    # In “100,5 250,5” the comma would leave “5 250”, which is a number too.
    if separator == "," and re.fullmatch(r"\s*-?\d+,\d+( +-?\d+,\d+| +-?\d+ -?\d+,\d+)+\s*", line):
        return False
    return len(cells) > 1 and any(map(is_figure, cells)) and not any(map(_is_lump, cells))


def _is_lump(cell: str) -> bool:
    """Whether a cell is really several, left together by the wrong separator."""
    if kind(cell) is not Kind.TEXT or re.fullmatch(r"\d+ - \d+", cell):
        return False
    pieces = re.split(r'[\s,;|"]+', cell)
    return any(map(is_figure, pieces)) and all(kind(piece) is not Kind.TEXT for piece in pieces)


def _has_inner_commas(lines: list[str]) -> bool:
    """Whether “1,5, 2,5” is the pattern: commas inside the numbers, and no point beside them."""
    cells = [cell for line in lines for cell in line.split(", ") if '"' not in line]
    inner = any("," in cell and is_figure(cell.strip()) for cell in cells)
    return inner and not any(re.fullmatch(r"\s*-?\d+\.\d+", cell) for cell in cells)


def _is_two_columns(lines: list[str], separator: str, choices: Choices) -> bool:
    """“1,5” and “1 234” are each one number or two."""
    data = [line.strip() for line in lines if is_figure(line.strip())]
    usual = Counter(map(kind, sample(data))).most_common(1)[0][0]
    data = [line for line in data if kind(line) is usual]
    split = [line.split(separator) for line in data if separator in line]
    if not split:
        return False
    if usual is Kind.DATE:
        # “Jan,12” is a label and a value, and “Jan 2, 2020” only a date.
        timed = re.search(r":\d\d,\d+$", data[0])  # A value, not a fraction of a second.
        return bool(timed) or not re.search(r"\d{4}", data[0]) or " " not in data[0]
    above = lines[: next(i for i, line in enumerate(lines) if line.strip() == data[0])]
    header = next((line.strip() for line in reversed(above) if line.strip()), "")
    named = len(_cells(header, separator)) > 1
    firsts, lasts = [cells[0] for cells in split], [cells[-1] for cells in split]
    padded = any(re.match(r"0\d", cell) for cell in lasts)
    ragged = len(split) < len(data) or len(set(map(len, split))) > 1
    keyed = _counts(firsts) or (_counts(lasts) and is_year(lasts[0]))
    # Wrapped values of three digits look like one number with its thousands marked.
    groups = max(map(len, split))
    threes = not any(re.match(r"0\d", cell) for cells in split for cell in cells[1:])
    threes &= groups > 2 and any(len(cell) == 3 for cell in firsts)
    if threes and groups > _MOST_GROUPS:
        return True
    if separator == "," and header and not named and not (threes or (keyed and " " in header)):
        return False
    if separator == "," and named and (keyed or not (", " in header or ragged)):
        return True
    assumed: str | None = "several" if keyed and not padded else "one"
    if separator == " " and all(len(cell) == 3 for cell in firsts) and not padded:
        assumed = "several"
    elif threes:
        assumed = "several" if groups > 3 else None
    word = "comma" if separator == "," else "space"
    example = next(line for line in data if separator in line)
    answer = choices.settle(
        "split",
        f"A line such as {quoted(example)} could be one number or several.",
        {"one": "Each line is one number", "several": f"The {word} separates numbers"},
        assumed,
    )
    return answer == "several"


def _counts(cells: Sequence[str]) -> bool:
    """Whether these are row numbers or years."""
    if len(cells) < 3 or not all(cell.isdecimal() for cell in cells):
        return False
    steps = [int(b) - int(a) for a, b in pairwise(cells)]
    if all(map(is_year, cells)):
        return min(steps) > 0 or max(steps.count(1), steps.count(-1)) > 0.6 * len(steps)
    return set(steps) == {1}


def _with_commented_header(
    rows: list[Row], comments: list[tuple[int, str]], separator: str
) -> list[Row]:
    """NumPy and others write the header as the last comment."""
    first = next((row for row in rows if row.cells), None)
    if first is None or not is_figure(first.cells[0]):
        return rows
    for number, line in [each for each in comments if each[0] < first.line][-1:]:
        cells = _cells(line.lstrip("#%/ "), separator)
        fits = len(cells) == len(first.cells) > 1 and ":" not in line
        if fits and not any(map(is_figure, cells)):
            return [Row(number, cells), *(row for row in rows if row.line > number)]
    return rows
