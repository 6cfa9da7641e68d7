"""What a view may ask of the place where it runs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar
from urllib.parse import urlencode

from arma_lab.export.selection import Lineup
from arma_lab.formulas import notation
from arma_lab.scenes import frame, links
from arma_lab.views.showing import Showing

T = TypeVar("T")

SlideMaker = Callable[[Showing, list[str], str, Lineup], str]
"""Makes an interactive slide of these panels, with this slider."""


class HostError(Exception):
    """The host could not finish some work. The message is for the visitor."""


@dataclass(frozen=True)
class Host:
    """As it stands this is the static site, which does all its work on the spot."""

    lectures: Mapping[str, str] = field(default_factory=dict)
    """The text of the instructor's own, by name."""
    make_slide: SlideMaker | None = None
    makes_decks: ClassVar[bool] = False
    after_path: ClassVar[str] = "/"

    def frame(self, shown: Showing) -> str:
        """As JSON. Raises HostError."""
        return frame.as_text(shown.scene, shown.settings, shown.prepared())

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """For work that may be slow, and can be pickled. Raises HostError."""
        return function(*arguments)

    def address(self, path: str, query: Mapping[str, str] | None = None) -> str:
        """Relative to the course's root, in the notation in force."""
        keys = {**(query or {}), **links.write_notation(notation.current())}
        place = path + self.after_path if path else "./"
        return f"{place}?{urlencode(keys, safe=',')}".removesuffix("?")
