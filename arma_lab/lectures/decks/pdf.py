"""A deck as a PDF, which the browser prints from the same pages as the HTML deck's."""

from collections.abc import Sequence

from arma_lab.lectures.decks import shots
from arma_lab.lectures.decks.web import Report
from arma_lab.lectures.lecture import Slide


def written(
    title: str, slides: Sequence[Slide], links: Sequence[str], report: Report
) -> tuple[bytes, set[int]]:
    """The file, and the index of each slide that is cramped. Raises InputError."""
    measures, (file,) = shots.taken(title, slides, links, "pages", report)
    return file, {index for (index, _), each in measures.items() if each["isCramped"]}
