"""Text from a user's file, on its way back into a spreadsheet."""

import unicodedata

from arma_lab.data.printing import printable


def for_spreadsheet(text: str) -> bytes:
    """With a byte-order mark, without which Excel takes UTF-8 for a legacy code page."""
    return text.encode("utf-8-sig")


def safe_cell(text: str) -> str:
    """One line of text that no spreadsheet takes for a formula.

    An apostrophe goes before each =, +, - or @ that could start a cell, and a character that
    cannot be printed becomes a space. A CSV writer must still quote the result.

    Parameters
    ----------
    text
        Words from a user's file, such as the name of a column.

    Examples
    --------
    >>> print(safe_cell("=1+1"))
    '=1+1
    """
    line = printable(text).strip()
    # A spreadsheet set to another separator would start a new cell at a semicolon or a comma.
    safe: list[str] = []
    starts_cell = True
    for character in line:
        if starts_cell and unicodedata.normalize("NFKC", character) in ("=", "+", "-", "@"):
            safe.append("'")
        safe.append(character)
        unseen = character in ' "' or not character.isprintable()
        starts_cell = character in ";," or (starts_cell and unseen)
    return "".join(safe)
