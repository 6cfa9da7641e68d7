"""Picking one of a file's series."""

from collections import Counter
from numbers import Integral

import numpy as np

from arma_lab.data.dates.rhythm import regularity
from arma_lab.data.errors import DataError, listed, quoted
from arma_lab.data.tables.offers import Offer
from arma_lab.data.text.cells import Kind
from arma_lab.data.text.words import squeezed

_LONGEST_NAME = 200
_CONTENTS = ("contents", "tableofcontents", "toc", "inhalt", "inhaltsverzeichnis", "sommaire")


def unique_names(offers: list[Offer]) -> list[str]:
    names: dict[str, None] = {}
    seen: Counter[str] = Counter()
    for offer in offers:
        name = base = " ".join(offer.name.split())[:_LONGEST_NAME]
        while name in names:
            seen[base] += 1
            name = f"{base} ({seen[base] + 1})"
        names[name] = None
    return list(names)


def choose(offers: list[Offer], names: list[str], column: str | int | None) -> int:
    if column is None:
        return _likeliest(offers)
    if isinstance(column, Integral) and -len(offers) <= int(column) < len(offers):
        return int(column) % len(offers)
    wanted = str(column)
    if wanted in names:
        return names.index(wanted)
    word, everything = squeezed(wanted), range(len(offers))
    if word and isinstance(column, str):
        for matches in (
            [i for i in everything if squeezed(names[i]) == word],
            [i for i in everything if word in map(squeezed, offers[i].parts)],
            [i for i in everything if word in map(squeezed, names[i].split())],
            [i for i in everything if len(word) > 2 and squeezed(names[i]).startswith(word)],
        ):
            if len(matches) == 1:
                return matches[0]
            if matches:
                raise DataError(
                    f"{quoted(wanted)} fits several series: {listed([names[i] for i in matches])}."
                )
    raise DataError(
        f"There is no series {quoted(wanted)} with numbers in it. There are: {listed(names, 50)}."
    )


def asides(sheets: dict[str, list[Offer]]) -> set[str]:
    """The sheets that only list other sheets' series, or are small and untimed beside those."""
    names = {name: {c.name for c in own[0].source.columns} - {""} for name, own in sheets.items()}
    owners = Counter(name for own in names.values() for name in own) + Counter(list(sheets))
    longest = {name: max(own, key=lambda offer: len(offer.rows)) for name, own in sheets.items()}
    steady = {name for name, offer in longest.items() if _goes_on_in_time(offer)}
    length = max((len(longest[name].rows) for name in steady), default=0)
    found = set()
    for name, offer in longest.items():
        columns, dates = offer.source.columns, offer.source.timing.dates
        listed_here = (set(c.cells) - names[name] for c in columns[:20] if c.kind() is Kind.TEXT)
        lists_others = any(
            2 * len(own & owners.keys()) > len(columns[0].cells) for own in listed_here
        )
        count = len(offer.rows if dates is None else np.unique(dates.stamps[offer.rows]))
        lesser = count <= length or (count < len(offer.rows) and _is_list(offer))
        if lists_others or squeezed(name) in _CONTENTS or (name not in steady and lesser):
            found.add(name)
    return found


def _is_list(offer: Offer) -> bool:
    """A list leads each row with a name of its own, perhaps numbered, whatever dates follow."""
    timing = offer.source.timing
    numbered = 0 in timing.used and timing.source > 1 and timing.source not in timing.used
    first = offer.source.columns[1 if numbered else 0]
    return first.kind() is Kind.TEXT and len(set(first.cells)) == len(first.cells)


def _goes_on_in_time(offer: Offer) -> bool:
    """Whether most of its dates are regular, or they are many and in order."""
    if offer.source.timing.dates is None or _is_list(offer):
        return False
    stamps = offer.source.timing.dates.stamps[offer.rows]
    distinct, steps = np.unique(stamps), np.diff(stamps.astype(np.int64))
    if len(distinct) >= 12 and max(np.mean(steps >= 0), np.mean(steps <= 0)) >= 0.9:
        return True
    return len(distinct) >= max(4, 0.8 * len(stamps)) and regularity(distinct) >= 0.7


def _likeliest(offers: list[Offer]) -> int:
    """The best-named series that varies, in the first table that has dates."""
    sources = list(dict.fromkeys(id(offer.source) for offer in offers))
    places = {source: place for place, source in enumerate(sources)}

    def merit(i: int) -> tuple[bool, bool, int, bool, int]:
        offer, timing = offers[i], offers[i].source.timing
        place, is_duration = places[id(offer.source)], offer.column in timing.durations
        return offer.is_aside, timing.dates is None, place, is_duration, offer.rank

    ranked = sorted(range(len(offers)), key=merit)
    return next((i for i in ranked if offers[i].varies()), ranked[0])
