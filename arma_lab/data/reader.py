"""From a file, an upload or a paste to one series."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from arma_lab.data.choices import Choices
from arma_lab.data.dates.ordering import Values
from arma_lab.data.errors import DataError, Question, counted, listed, quoted
from arma_lab.data.limits import MAX_BYTES, MAX_SERIES, MIN_VALUES, too_large, too_many_series
from arma_lab.data.rows import Row
from arma_lab.data.series import Series
from arma_lab.data.tables.offers import Offer, find_offers
from arma_lab.data.tables.selection import asides, choose, unique_names
from arma_lab.data.text.cells import Kind, kind, sample
from arma_lab.data.text.decoding import decode
from arma_lab.data.text.splitting import split_text
from arma_lab.data.text.strays import narrowed
from arma_lab.data.workbooks.workbook import read_sheets

Answers = Mapping[str, str] | None
_EXPLAINED_SHEETS = 3


def read_series(
    path: str | os.PathLike[str], column: str | int | None = None, *, answers: Answers = None
) -> Series:
    """Read one series from a CSV, TSV, text or .xlsx file.

    The layout, the dates and the decimal mark are worked out from the content. All that was
    chosen, assumed or skipped is in the result's `notes`.

    Parameters
    ----------
    path
        The file, of at most 20 MB.
    column
        Which of the file's series to read: a name in `Series.columns`, a part of a name that fits
        only one, or a position from 0. By default a closing price, else a column called “value”,
        else the first that varies.
    answers
        For the `key` of each `Question` to be settled, one of its `options`.

    Returns
    -------
    Series
        From 3 to 100,000 values, oldest first.

    Raises
    ------
    Question
        If the file has several readings, and none is safe to assume.
    DataError
        For every other failure, a missing file included.
    """
    file = Path(path)
    try:
        if not file.is_file():
            cause = "is a folder" if file.is_dir() else "does not exist, or is not a file"
            raise DataError(f"{quoted(file.name or str(file))} {cause}.")
        with file.open("rb") as stream:
            content = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise DataError(f"{quoted(file.name)} cannot be read: {error.strerror}.") from error
    return read_bytes(content, file.name, column, answers=answers)


def read_bytes(
    content: bytes, filename: str, column: str | int | None = None, *, answers: Answers = None
) -> Series:
    r"""Read one series from a file's content, such as an upload, without touching the disk.

    It returns and raises what `read_series` does.

    Parameters
    ----------
    content
        The bytes of a CSV, TSV, text or .xlsx file. They alone decide the format.
    filename
        What to call the file in a message.
    column
        Which series to read, as for `read_series`.
    answers
        For the `key` of each `Question` to be settled, one of its `options`.

    Examples
    --------
    >>> read_bytes(b"year;rate\n2003;2,5\n2002;4,0\n2001;1,5", "rates.csv").values.tolist()
    [1.5, 4.0, 2.5]
    """
    if len(content) > MAX_BYTES:
        raise too_large()
    if not content.strip():
        raise DataError(f"{quoted(filename)} is empty: there are no numbers in it.")
    choices = Choices(answers or {})
    with _as_data_errors():
        if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return _series(_workbook_offers(read_sheets(content, choices), choices), column)
        return _series(_text_offers(decode(content, choices), choices), column)


def read_text(text: str, column: str | int | None = None, *, answers: Answers = None) -> Series:
    """Read one series from text, such as a paste.

    It returns and raises what `read_series` does.

    Parameters
    ----------
    text
        A table, bare numbers, or a vector as R or Python writes it.
    column
        Which series to read, as for `read_series`.
    answers
        For the `key` of each `Question` to be settled, one of its `options`.

    Examples
    --------
    >>> read_text("c(1.5, NA, 4, 2.5)").values.tolist()
    [1.5, nan, 4.0, 2.5]
    """
    if len(text) > MAX_BYTES:
        raise too_large("The text")
    with _as_data_errors():
        return _series(_text_offers(text, Choices(answers or {})), column)


@contextmanager
def _as_data_errors() -> Iterator[None]:
    """A layout that nobody foresaw still ends in a message."""
    try:
        yield
    except DataError:
        raise
    except (ValueError, LookupError, ArithmeticError) as error:
        raise DataError(
            "The layout was not understood. Save the series as one column of dates and one of "
            "values, under a header."
        ) from error


def _text_offers(text: str, choices: Choices) -> list[Offer]:
    rows, separator = split_text(text, choices)
    return _table_offers(rows, separator, choices)


def _table_offers(rows: list[Row], separator: str, choices: Choices) -> list[Offer]:
    rows = narrowed(rows, choices)
    # A spreadsheet that opens a CSV file with the wrong separator keeps each line in one cell.
    tried = [row.cells for row in sample(rows) if row.cells]
    packed = [
        len(cells) == 1 and kind(cells[0]) is Kind.TEXT and bool(set(cells[0]) & set(",;\t"))
        for cells in tried
    ]
    if separator in ("", "sheet") and sum(packed) > 0.8 * len(packed):
        lines = {row.line: " ".join(row.at(0).splitlines()) for row in rows}
        text = "\n".join(lines.get(line, "") for line in range(1, rows[-1].line + 1))
        rows, separator = split_text(text, choices)
        rows = narrowed(rows, choices)
    return find_offers(rows, separator, choices)


def _workbook_offers(sheets: dict[str, list[Row]], choices: Choices) -> list[Offer]:
    found: dict[str, list[Offer]] = {}
    failed: dict[str, DataError] = {}
    filled = {name: rows for name, rows in sheets.items() if rows}
    for name, rows in filled.items():
        try:
            found[name] = _table_offers(rows, "sheet", choices.copy())
        except DataError as error:
            failed[name] = error
    usable = {name: offers for name, offers in found.items() if any(map(Offer.varies, offers))}
    # A doubt about the main sheet must not hand the user a lesser one.
    main = max(filled, key=lambda name: sum(len(row.cells) for row in filled[name]), default="")
    if main in failed and (not usable or isinstance(failed[main], Question)):
        raise _on_sheet(failed[main], main if len(filled) > 1 else "")
    found = usable or found
    if not found:
        raise DataError("The workbook is empty: there are no numbers in it.")
    if sum(map(len, found.values())) > MAX_SERIES:
        raise too_many_series()
    more = listed(list(failed)[_EXPLAINED_SHEETS:])
    for name, offers in found.items():
        own = offers[0].source.choices
        if len(filled) > 1:
            own.note(f"The series is on the sheet {quoted(name)}.")
        for other, problem in list(failed.items())[:_EXPLAINED_SHEETS]:
            own.note(f"The sheet {quoted(other)} was left out. {problem}")
        if more:
            own.note(f"These sheets gave no series either: {more}.")
    if len(found) == 1:
        ((name, offers),) = found.items()
        return [replace(offer, sheet=name) for offer in offers] if len(filled) > 1 else offers
    lesser = asides(found)
    order = sorted(found, key=lambda name: name in lesser)
    return [offer.within(name, name in lesser) for name in order for offer in found[name]]


def _on_sheet(error: DataError, sheet: str) -> DataError:
    """A line's number means nothing without its sheet."""
    if sheet:
        error.args = (f"On the sheet {quoted(sheet)}: {error}",)
    return error


def _series(offers: list[Offer], column: str | int | None) -> Series:
    names = unique_names(offers)
    index = choose(offers, names, column)
    offer, name = offers[index], names[index]
    choices = offer.source.choices.copy()
    if len(offers) > 1 and column is None:
        choices.note(
            f"There are {len(offers):,} series. {quoted(name)} was taken. "
            f"Also on offer: {listed(names[:index] + names[index + 1 :])}."
        )
    try:
        values, timeline = offer.read(choices)
        _check(values, name)
    except DataError as error:
        _on_sheet(error, offer.sheet)
        if len(offers) == 1 or isinstance(error, Question):
            raise
        others = listed(names[:index] + names[index + 1 :])
        raise DataError(f"{error} The other series are {others}.") from None
    if missing := int(np.isnan(values).sum()):
        choices.note(f"Missing, and kept in place: {missing:,} of {len(values):,} values.")
    if len(values) > 8 and (np.diff(values) == 1).all():
        choices.note("The values go up by 1 each time, so they may be only row numbers.")
    values = np.ascontiguousarray(values)
    return Series(values, name, choices.notes, timeline, tuple(names), tuple(choices.questions))


def _check(values: Values, name: str) -> None:
    observed = values[~np.isnan(values)]
    if not len(observed):
        raise DataError(f"{quoted(name)} has no numbers: every value is missing.")
    if len(observed) < MIN_VALUES:
        raise DataError(
            f"Too few values: {quoted(name)} has {counted(len(observed), 'value')}, "
            f"and a series needs at least {MIN_VALUES}."
        )
    if observed.min() == observed.max():
        raise DataError(
            f"{quoted(name)} is constant: every value is {observed[0]:g}, so it has no variation."
        )
