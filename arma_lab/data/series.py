"""A series as it was read."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from arma_lab.data.errors import Question
from arma_lab.data.timeline import Timeline


@dataclass(frozen=True, eq=False)
class Series:
    """A series as it was read, with the record of how.

    Parameters
    ----------
    values
        Oldest first, with NaN where one is missing.
    name
        Its name among `columns`.
    notes
        A sentence for each thing that the reader chose, assumed or skipped.
    timeline
        When each value was observed.
    columns
        The name of every series that the file offers.
    questions
        The doubts that were settled, each with the `answer` in force. Any can be overruled by
        reading the file again with other `answers`.
    """

    values: NDArray[np.float64]
    name: str
    notes: list[str]
    timeline: Timeline
    columns: tuple[str, ...] = ()
    questions: tuple[Question, ...] = field(default=())
