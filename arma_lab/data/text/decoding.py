"""Bytes to text."""

import codecs
import re

from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"\x1f\x8b": "a gzip archive, which needs unpacking",
    b"PAR1": "a Parquet file",
    b"<stata_dta>": "a Stata file",
    b"$FL2": "an SPSS file",
    b"{\\rtf": "a rich-text document",
}
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp932", "gb18030", "cp949", "big5"]
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


def not_a_table(what: str) -> DataError:
    return DataError(f"This is {what}. Save the series as CSV, plain text or .xlsx.")


def decode(content: bytes, choices: Choices) -> str:
    for start, what in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise not_a_table(what)
    text = _as_text(content, choices).rstrip("\x00\x1a")
    if _CONTROL.search(text):
        raise not_a_table("a binary file, not text")
    return text


def _as_text(content: bytes, choices: Choices) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:2000]
    if encoding is None and head.rstrip(b"\0").count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        if encoding:
            raise not_a_table("a binary file, or text that was cut short") from None
    encoding = _code_page(content)
    choices.note(f"The file is not UTF-8, and was read as {encoding}. Names may be misspelt.")
    return content.decode(encoding, errors="replace")


def _code_page(content: bytes) -> str:
    # Western text has its accents one or two at a time, too few for a detector to go on.
    if re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", content):
        from charset_normalizer import from_bytes

        lines = [line for line in content[:200_000].splitlines() if not line.isascii()]
        best = from_bytes(b"\n".join(lines[:200]), cp_isolation=_CODE_PAGES).best()
        if best is not None:
            return best.encoding
    return "Windows-1252"
