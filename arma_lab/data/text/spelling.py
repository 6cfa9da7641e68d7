"""One date as people spell it, taken apart."""

import re
from datetime import datetime, time
from typing import NamedTuple

from arma_lab.data.text.words import MONTHS, ROMAN, folded

_CLOCK = re.compile(
    r"(?:^|[\st_,]+)(\d\d?:\d\d(?::\d\d)?)(?:[.,]\d+)?(?: - \d\d?:\d\d)? ?([ap]\.?m\.?)?"
    r" ?(?:z|utc|gmt|[a-z]{1,3}[sd]t|[cew]et)? ?([+-]\d\d(?::?\d\d)?)?(?=$| )"
)
_FOOTNOTE = re.compile(r" ?(\[[^\]]*\]|\([^)]*\)|[*†]+|(?<=\d) ?[per])$")
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_PERIOD_WORDS = {
    **dict.fromkeys(("q", "qtr", "quarter", "quartal", "t", "trim", "trimestre", "k", "kw"), "Q"),
    **dict.fromkeys(("w", "wk", "week"), "W"),
    **dict.fromkeys(("h", "s"), "H"),
    **dict.fromkeys(("m", "mm"), "m"),
}
_FILLER = re.compile(
    r"st|nd|rd|th|er|of|de|del|at|d|fy|yr|jj|年|月|日|년|월|일|г"
    r"|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?"
)
# Y is four digits, n one or two, C eight, M a month's name; Q, W, H and m mark a period.
# Each form gives its fields in the order of its numbers; "???" is settled for a whole column.
_FORMS = {
    "Y": "y", "YY": "yz", "Yn": "ym", "nY": "my", "Ymn": "ym", "YM": "ym", "MY": "my",
    "Mn": "my", "nM": "ym", "YQn": "yq", "QnY": "qy", "nQY": "qy", "YnQ": "yq", "Qnn": "qy",
    "nQn": "qy", "YWn": "yw", "WnY": "wy", "YHn": "yh", "HnY": "hy", "Ynn": "ymd", "Ymnn": "ymd",
    "YMn": "ymd", "nMY": "dmy", "MnY": "mdy", "nMn": "dmy", "Mnn": "mdy", "nnY": "??y",
    "nHY": "hy", "YnH": "yh", "nnn": "???",
}  # fmt: skip


class Spelt(NamedTuple):
    form: str
    fields: str
    numbers: tuple[int, ...]


def split_clock(text: str) -> tuple[str, str]:
    """The date, and the time of day with its offset."""
    text = folded(text)
    match = _CLOCK.search(text) if ":" in text else None
    if match is None:
        return text, ""
    clock = "|".join(part or "" for part in match.groups())
    return text[: match.start()] + text[match.end() :], clock


def clock_seconds(clock: str) -> tuple[int, int]:
    """Seconds since midnight, and the offset from UTC in seconds."""
    digits, half, offset = clock.split("|")
    if digits.startswith("24:00"):
        return 86_400, 0
    digits = digits.zfill(5 if digits.count(":") == 1 else 8)
    moment = datetime.combine(datetime.min, time.fromisoformat(digits + offset))
    hour = moment.hour % 12 + 12 * half.startswith("p") if half else moment.hour
    shift = moment.utcoffset()
    seconds = hour * 3600 + moment.minute * 60 + moment.second
    return seconds, int(shift.total_seconds()) if shift else 0


def spelt(text: str) -> Spelt | None:
    """The numbers in a folded date without its clock, or None if it is no date."""
    if len(text) > 40:
        return None
    if not text[-1:].isdigit():
        text = _FOOTNOTE.sub("", text)
    if re.fullmatch(r"x\d{4}.*", text):  # R puts an X before a name that starts with a digit.
        text = text[1:]
    form, numbers = "", []
    for token in _TOKEN.findall(text):
        if token.isdecimal() and len(token) in (1, 2, 4):
            form += "Y" if len(token) == 4 else "n"
            numbers.append(int(token))
        elif token in MONTHS:
            form += "M"
            numbers.append(MONTHS[token])
        elif token in ROMAN:
            form += "n" if "Q" in form else "Qn"
            numbers.append(ROMAN[token])
        elif token in _PERIOD_WORDS:
            form += _PERIOD_WORDS[token]
        elif not _FILLER.fullmatch(token):
            return None
    form = form.replace("QnQ", "Qn")
    if form == "nQn" and re.match(r"\d\d", text):
        return Spelt(form, "yq", tuple(numbers))
    return Spelt(form, _FORMS[form], tuple(numbers)) if form in _FORMS else None


def split_year(text: str) -> int | None:
    """2016 for “2016/17” or “2016-2017”."""
    found = spelt(folded(text))
    if found is None or found.form not in ("Yn", "YY"):
        return None
    start, end = found.numbers
    return start if (start + 1 - end) % 100 == 0 else None


def is_compact_date(text: str) -> bool:
    """202403 or 20240305."""
    return bool(re.fullmatch(r"(1[5-9]|2[01])\d\d(0[1-9]|1[0-2])([0-2]\d|3[01])?", text))


def may_be_name(text: str) -> bool:
    """Whether a date is so short that it may be a column's name, as “dec1” and “sep10” are."""
    found = spelt(folded(text))
    return found is not None and found.form in ("Mn", "nM", "Qnn", "nQn")


def looks_like_date(text: str) -> bool:
    date, _ = split_clock(text)
    if re.fullmatch(r"[\d\W]*", date):
        # Digits alone need a date's own marks: “1,5,20” and “2020 15” are lists of numbers.
        bare = _FOOTNOTE.sub("", date)
        if not re.fullmatch(r"'?\d+(?:([-/:–]|\. ?| [-/] )\d+(?:\1\d+)?)?\.?", bare):
            return False
    elif re.search(r"[;|\t]|\d,\d{1,3}(?!\d)|\d\.\d+$", date) and not date.startswith("x"):
        return False
    return spelt(date) is not None
