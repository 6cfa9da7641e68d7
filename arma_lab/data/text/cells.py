"""What a cell holds, judged by its shape alone."""

import re
from collections.abc import Sequence
from enum import Enum
from functools import lru_cache
from typing import TypeVar

from arma_lab.data.rows import Row
from arma_lab.data.text.spelling import looks_like_date, split_clock
from arma_lab.data.text.words import part_of_year

T = TypeVar("T")


class Kind(Enum):
    MISSING = "missing"
    NUMBER = "number"
    DATE = "date"
    PART = "a month or quarter without its year"
    CLOCK = "a time of day"
    TEXT = "text"


FIGURES = (Kind.NUMBER, Kind.DATE)
_CURRENCY = (
    r"(?:[A-Z]{0,2}\$|[€£¥￥₹₩₽₺₪฿₫₱₦¢]|USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|INR|BRL|SEK|NOK|DKK|PLN"
    r"|MXN|ZAR|kr\.?|zł|Kč|Ft|Rs\.?|Fr\.|Rp|円|元)"
)
_UNIT = r"%|‰|° ?[CF]?|kg|g|mm|cm|km|m|k|mn|bn|[kMG]Wh?|ppm|hPa|[KMBT]"
_FLAG = r"[*#†‡¹²³]+|\(\w{1,2}\)|\[\w{1,6}\]|(?<= )[bcdefinprsuvz]{1,3}|(?<= )[EPR]|[pr]"
NUMBER = re.compile(
    rf"'?(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{_CURRENCY})? ?(?P<inner>[-+(])?"
    r"(?P<digits>\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?"
    r"|\d{1,3}(?:,\d\d)*(?:,\d{3})+(?:\.\d*)?|\d{1,3}(?:\.\d{3})+(?:,\d+)?"
    r"|\d+(?:\.\d*|,\d+)?|[.,]\d+)(?P<power>[eEdD][-+]?\d+)?(?P<minus>-)?"
    rf"(?P<close>\))? ?(?P<unit>{_CURRENCY}|{_UNIT})?(?P<late>\))? ?(?P<flag>{_FLAG})?"
)
INFINITY = re.compile(r"[-+]?(inf|infinity|∞)", re.IGNORECASE)
# A spoilt first or last value, which must not pass for a header or a footer.
NEARLY_A_NUMBER = re.compile(r"[~<>≈≤≥] ?-?[\d.,]+|[a-z.]{2,7} -?\d+[.,]\d+")
_MISSING = re.compile(
    rf"|[-._*?/…]+|#{{2,}}|\(x\)|:( ?[a-z@]{{1,3}})?|{_CURRENCY} ?-|n[./ ]?[ad]\.?|-?nan|nat|null"
    r"|none|nil|missing|no data|not available|<na>|\(na\)|\[[a-z]\]|\\n|k\.a\.|s/d|na_real_"
    r"|#(n/a|nv|n/d|[a-z]+[!?]|div/\d!)",
    re.IGNORECASE,
)
_ONES = str.maketrans("0123456789", "1111111111")
_PLAIN = {
    **dict.fromkeys(map(ord, "−–—‒‐‑"), "-"),
    **dict.fromkeys(map(ord, "\xa0\u2007\u2009\u202f\u3000"), " "),
    **dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060")),
    **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},
    **{zero + digit: str(digit) for zero in (0x660, 0x6F0) for digit in range(10)},
    0x66B: ".",
}
_NOT_PLAIN = re.compile(f"[{''.join(map(chr, _PLAIN))}]")


def tidy(text: str) -> str:
    """Typographic dashes, spaces and digits as their plain forms."""
    return text.translate(_PLAIN) if not text.isascii() and _NOT_PLAIN.search(text) else text


def shape(cell: str) -> str:
    """A column has few shapes, however long it is, so each is judged once."""
    return cell.translate(_ONES)


def kind(cell: str) -> Kind:
    return _kind_of_shape(shape(cell)) if len(cell) < 80 else Kind.TEXT


@lru_cache(maxsize=4096)
def _kind_of_shape(cell: str) -> Kind:
    if _MISSING.fullmatch(cell):
        return Kind.MISSING
    if match := NUMBER.fullmatch(cell):
        opened = bool(match["open"]) + (match["inner"] == "(")
        if opened == bool(match["close"]) + bool(match["late"]):
            return Kind.NUMBER
    if INFINITY.fullmatch(cell):
        return Kind.NUMBER
    if part_of_year(cell):
        return Kind.PART
    date, clock = split_clock(cell)
    if clock and not date:
        return Kind.CLOCK
    return Kind.DATE if looks_like_date(cell) else Kind.TEXT


def is_figure(cell: str) -> bool:
    return kind(cell) in FIGURES


def kinds_down(rows: Sequence[Row], column: int) -> list[Kind]:
    """The kind of each cell of a column, several times quicker than one by one."""
    cells = [cells[column] if column < len(cells) else "" for _, cells in rows]
    shapes = shape("\0".join(cells)).split("\0")
    if len(shapes) != len(cells):
        return list(map(kind, cells))
    judged = {each: kind(each) for each in set(shapes)}
    return [judged[each] for each in shapes]


def has_figure(row: Row) -> bool:
    return any(map(is_figure, row.cells[:300]))


def is_rule(row: Row) -> bool:
    """A line drawn across the page."""
    return bool(re.fullmatch(r"[-=_:+| ]*[-=_]{3}[-=_:+| ]*", " ".join(row.cells[:20])[:200]))


def is_year(cell: str) -> bool:
    """Four digits, perhaps with a footnote mark or the .0 of a float column."""
    match = re.fullmatch(r"([12]\d{3})(?:[.,]0+| ?[*†pr]| ?\(\w{1,2}\)| ?\[\w{1,6}\])?", cell)
    return match is not None and int(match[1]) <= 2200


def sample(items: Sequence[T], size: int = 300) -> Sequence[T]:
    """At most about `size` items, evenly spread."""
    return items[:: max(1, len(items) // size) | 1]
