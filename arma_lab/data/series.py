"""A series as it was read."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.errors import Question
from arma_lab.data.timeline import Timeline


@dataclass(frozen=True, eq=False)
class Series:
    """`values` run oldest first, with NaN where one is missing.

    `notes` holds all that the reader chose or assumed, `columns` every series that the file
    offers, and `questions` the settled points that the user may overrule.
    """

    values: NDArray[np.float64]
    name: str
    notes: list[str]
    timeline: Timeline
    columns: tuple[str, ...] = ()
    questions: tuple[Question, ...] = field(default=())
