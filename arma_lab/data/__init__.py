"""Reading a series from a user's file or paste, and the bundled series.

`reader` drives four folders. `text` and `workbooks` turn a file into rows of cells, `tables` finds
the series in those rows, and `dates` tells when each value was observed.
"""

from arma_lab.data.bundled import BUNDLED, Bundled
from arma_lab.data.errors import DataError, Question
from arma_lab.data.export import safe_cell
from arma_lab.data.reader import read_bytes, read_series, read_text
from arma_lab.data.series import Series
from arma_lab.data.timeline import Timeline

__all__ = [
    "BUNDLED",
    "Bundled",
    "DataError",
    "Question",
    "Series",
    "Timeline",
    "read_bytes",
    "read_series",
    "read_text",
    "safe_cell",
]
