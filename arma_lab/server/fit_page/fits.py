"""Fitting in a worker while the visitor watches, and keeping the results between reruns."""

import threading
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace

import streamlit as st

from arma_core import Fit, Floats, fit, fit_grid
from arma_lab.course.fit import estimating, predicting
from arma_lab.course.fit.study import ChosenFit, Order, Study, order_of
from arma_lab.data import BUNDLED
from arma_lab.scenes.scene import Settings
from arma_lab.server import workers

_POLL_SECONDS = 0.1
_ABANDONED_SECONDS = 5
_TRIALS_KEPT = 8


class FitStore:
    """The fits of one study so far. For a bundled series, a whole class shares it."""

    def __init__(self, key: str) -> None:
        self.key = key
        self._fits: dict[Order, Fit] = {}
        self._trials: dict[tuple[Order, int], Fit] = {}
        self._grids: dict[Order, _Grid] = {}
        self._starting = threading.Lock()

    def with_grid(self, study: Study) -> Study:
        """The study with every fit that the estimation step will show. Raises WorkerError."""
        place = st.empty()
        try:
            study = self._filled(study, (0, 0), place.progress)
            asked = estimating.scene(study).read(st.query_params.to_dict()).value
            study = self._filled(study, estimating.chosen(asked), place.progress)
        except workers.WorkerError:
            place.empty()
            raise
        place.empty()
        return study

    def with_trial(self, settings: Settings, chosen: ChosenFit) -> ChosenFit:
        """With the fit that the hold-out trial needs, if there is one. Raises WorkerError."""
        held = settings["held"]
        if predicting.obstacle_to_trial(chosen, held):
            return chosen
        if not (trial := self._trials.get((chosen.order, held))):
            if len(self._trials) >= _TRIALS_KEPT:
                self._trials.clear()
            trial = workers.SLOW.run(fit, chosen.study.y[:-held], *chosen.order)
            self._trials[chosen.order, held] = trial
        return replace(chosen, trials={held: trial})

    def _filled(self, study: Study, order: Order, show: Callable[[float, str], object]) -> Study:
        corner = estimating.grid_for(study, order)
        cells = (corner[0] + 1) * (corner[1] + 1)
        while corner not in self._fits:
            grid = self._under_way(study.y, corner)
            while grid.is_alive():
                grid.watched_at = time.monotonic()
                show(grid.done / cells, f"Fitting: {grid.done} of {cells} orders done")
                grid.join(_POLL_SECONDS)
            if grid.error:
                raise grid.error
        return study if corner in study.fits else replace(study, fits=self._fits.copy())

    def _under_way(self, y: Floats, corner: Order) -> "_Grid":
        with self._starting:
            if corner not in self._grids or not self._grids[corner].is_alive():
                self._grids[corner] = _Grid(y, corner, self._fits)
            return self._grids[corner]


class _Grid(threading.Thread):
    """It outlives a rerun, so a drag further up the page costs the fit nothing."""

    def __init__(self, y: Floats, corner: Order, fits: dict[Order, Fit]) -> None:
        super().__init__(daemon=True)
        self._y, self._corner, self._fits = y, corner, fits
        self.done, self.watched_at = 0, time.monotonic()
        self.error: Exception | None = None
        self.start()

    def run(self) -> None:
        try:
            with closing(workers.SLOW.stream(fit_grid, self._y, *self._corner)) as results:
                for result in results:
                    self._fits[order_of(result)] = result
                    self.done += 1
                    if time.monotonic() - self.watched_at > _ABANDONED_SECONDS:
                        return
        except Exception as error:
            self.error = error


def store_for(study: Study) -> FitStore:
    store: FitStore | None = st.session_state.get("fits")
    if not store or store.key != study.key:
        is_bundled = st.query_params.get("series", "sunspots") in BUNDLED
        store = st.session_state["fits"] = (_shared if is_bundled else FitStore)(study.key)
    return store


@st.cache_resource(max_entries=32, show_spinner=False)
def _shared(key: str) -> FitStore:
    return FitStore(key)
