"""What a page may hand to a scene beside its settings. None of it ever enters a link."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Protocol, Self

from arma_lab.scenes.controls import Values
from arma_lab.scenes.parsing import InputError, Read, write_list


class Dataset(Protocol):
    """A visitor's series, say. It stays on the page, so the live route cannot draw its scene."""

    @property
    def key(self) -> str:
        """Equal for data that look the same."""


@dataclass(frozen=True)
class Summary:
    """A few lists of numbers that travel with each request, so that a scene can follow a drag.

    A subclass is a dataclass whose fields are made by `numbers`.
    """

    @classmethod
    def read(cls, texts: Mapping[str, str]) -> Read[Self]:
        given, problems = {}, []
        for each in fields(cls):
            if (text := texts.get(_key(each.name))) is None:
                continue
            box = Values(_key(each.name), "", (), each.metadata["longest"])
            try:
                is_empty = each.metadata["may_be_empty"] and not text.strip()
                given[each.name] = () if is_empty else box.read(text)
            except InputError as error:
                problems.append(str(error))
        return Read(cls(**given), problems)

    def write(self) -> dict[str, str]:
        return {_key(each.name): write_list(getattr(self, each.name)) for each in fields(self)}


def numbers(default: tuple[float, ...], longest: int, *, may_be_empty: bool = False) -> Any:
    """A field of a `Summary`."""
    return field(default=default, metadata={"longest": longest, "may_be_empty": may_be_empty})


Data = Dataset | Summary | None


def dataset_key(data: Data) -> str:
    """Empty unless the data must stay on the page."""
    return "" if data is None or isinstance(data, Summary) else data.key


def _key(name: str) -> str:
    return name.replace("_", "-")
