"""Picking one of a file's series."""

from collections import Counter
from numbers import Integral

from arma_lab.data.errors import DataError, listed, quoted
from arma_lab.data.tables.offers import Offer
from arma_lab.data.text.words import squeezed

_LONGEST_NAME = 200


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


def _likeliest(offers: list[Offer]) -> int:
    """The best-named series that varies, in the first table that has dates."""
    sources = list(dict.fromkeys(id(offer.source) for offer in offers))
    places = {source: place for place, source in enumerate(sources)}

    def merit(i: int) -> tuple[bool, int, int]:
        offer = offers[i]
        return offer.source.timing.dates is None, places[id(offer.source)], offer.rank

    ranked = sorted(range(len(offers)), key=merit)
    return next((i for i in ranked if offers[i].varies()), ranked[0])
