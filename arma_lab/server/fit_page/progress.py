"""Fitting the grid of orders in a worker, while the visitor watches its progress."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial

import streamlit as st

from arma_core import Fit, fit, fit_grid
from arma_lab.course.fit import estimating
from arma_lab.course.fit.study import Order, Study
from arma_lab.data import BUNDLED
from arma_lab.server import workers

_POLL_SECONDS = 0.1
_ABANDONED_SECONDS = 5


class _Grid(threading.Thread):
    """It outlives a rerun, so a drag further up the page costs the fit nothing."""

    _starting = threading.Lock()

    @classmethod
    def of(cls, study: Study, corner: Order) -> "_Grid":
        """The one under way, which for a bundled series a whole class may be watching."""
        with cls._starting:
            running = (thread for thread in threading.enumerate() if isinstance(thread, cls))
            same = (grid for grid in running if grid.study is study and grid.corner == corner)
            return next(same, None) or cls(study, corner)

    def __init__(self, study: Study, corner: Order) -> None:
        super().__init__(daemon=True)
        self.study, self.corner = study, corner
        self.done, self.watched_at = 0, time.monotonic()
        self.error: Exception | None = None
        self.start()

    def run(self) -> None:
        try:
            with closing(workers.SLOW.stream(fit_grid, self.study.y, *self.corner)) as fits:
                self.study.record(self._while_watched(fits))
        except Exception as error:
            self.error = error

    def _while_watched(self, fits: Iterator[Fit]) -> Iterator[Fit]:
        for result in fits:
            yield result
            self.done += 1
            if time.monotonic() - self.watched_at > _ABANDONED_SECONDS:
                return


def warm_up() -> None:
    workers.SMALL_FILES.warm_up()
    workers.SLOW.warm_up()


def fitted(study: Study) -> Study:
    """The study with every fit that the estimation step will show. Raises WorkerError."""
    study = replace(study, fitter=partial(workers.SLOW.run, fit))
    if st.query_params.get("series", "sunspots") in BUNDLED:
        study = _shared(study.key, study)
    earlier: Study = st.session_state.get("study", study)
    study = st.session_state["study"] = earlier if earlier.key == study.key else study
    place = st.empty()
    try:
        _fill(study, estimating.grid_for(study, (0, 0)), place.progress)
        asked, _ = estimating.scene(study).read(st.query_params.to_dict())
        _fill(study, estimating.grid_for(study, estimating.chosen(asked)), place.progress)
    except workers.WorkerError:
        place.empty()
        raise
    place.empty()
    return study


@st.cache_resource(max_entries=32, show_spinner=False)
def _shared(key: str, _study: Study) -> Study:
    """For the bundled series alone, which a whole class fits at once."""
    return _study


def _fill(study: Study, corner: Order, show: Callable[[float, str], object]) -> None:
    cells = (corner[0] + 1) * (corner[1] + 1)
    while corner not in study.fits:
        grid = _Grid.of(study, corner)
        while grid.is_alive():
            grid.watched_at = time.monotonic()
            show(grid.done / cells, f"Fitting: {grid.done} of {cells} orders done")
            grid.join(_POLL_SECONDS)
        if grid.error:
            raise grid.error
