"""Fitting in a worker while the visitor watches, and keeping the results between reruns."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any

import streamlit as st

from arma_core import ARIMAFit, Trial
from arma_lab.course.fit import choosing, predicting
from arma_lab.course.fit.loop import DEFAULT_SERIES
from arma_lab.course.fit.study import ChosenFit, Order, Study, order_of
from arma_lab.data import BUNDLED
from arma_lab.scenes.scene import Settings
from arma_lab.server import workers

_POLL_SECONDS = 0.1
_QUIET_SECONDS = 0.3
_ABANDONED_SECONDS = 5
_KEPT = 16


class _Job(threading.Thread):
    """It outlives a rerun, so a drag further up the page costs the fit nothing."""

    def __init__(self, steps: Callable[..., Iterator[Any]], *arguments: Any) -> None:
        super().__init__(daemon=True)
        self._call = steps, *arguments
        self.results: list[Any] = []
        self.is_complete, self.watched_at = False, time.monotonic()
        self.error: Exception | None = None
        self.start()

    def run(self) -> None:
        try:
            with closing(workers.SLOW.stream(*self._call)) as results:
                for result in results:
                    self.results.append(result)
                    if time.monotonic() - self.watched_at > _ABANDONED_SECONDS:
                        return
            self.is_complete = True
        except Exception as error:
            self.error = error


class FitStore:
    """The fits of one transformed series so far. For a bundled series, a whole class shares it."""

    def __init__(self, key: str) -> None:
        self.key = key
        self.jobs: dict[Hashable, _Job] = {}
        self._single: dict[Hashable, ARIMAFit | str] = {}
        self._starting = threading.Lock()

    def under_way(self, key: Hashable, *call: Any) -> _Job:
        with self._starting:
            job = self.jobs.get(key)
            if not job or not (job.is_complete or job.is_alive()):
                if len(self.jobs) >= _KEPT:
                    del self.jobs[next(iter(self.jobs))]
                job = self.jobs[key] = _Job(*call)
            return job

    def single(self, study: Study, order: Order) -> ARIMAFit | str:
        """Raises WorkerError."""
        key = study.orders(order), len(study.levels)
        if not (result := self._single.get(key)):
            if len(self._single) >= _KEPT:
                self._single.clear()
            result = self._single[key] = workers.SLOW.run(study.fit, order)
        return result

    def with_trial(self, settings: Settings, chosen: ChosenFit) -> ChosenFit:
        """With the fit that the hold-out trial needs, if there is one. Raises WorkerError."""
        held = settings["held"]
        if predicting.obstacle_to_trial(chosen, held):
            return chosen
        trial = self.single(chosen.study.part(0, -held), chosen.order)
        return replace(chosen, trials={held: trial})


class WatchedFitter:
    """It shows its progress, and a button that stops it. Its methods raise WorkerError."""

    def __init__(self, store: FitStore) -> None:
        self._store = store
        self._bar, self._button = st.empty(), st.empty()
        self._has_button = False

    @property
    def is_stopped(self) -> bool:
        return bool(st.session_state.get("stopped") == self._store.key)

    def search(self, study: Study, constant: bool | None) -> ARIMAFit | Trial | None:
        def progress(trials: list[Any]) -> tuple[float, str]:
            leader = _leader(trials)
            words = f"Searching. Models tried: {len(trials)}."
            # Nobody knows how many it will take, so the bar slows down.
            return 1 - 0.95 ** len(trials), words + (f" Best: {leader.orders}" if leader else "")

        found = self._results(
            ("search", constant), progress, choosing.search_steps, study, constant
        )
        return found[-1] if found and not isinstance(found[-1], Trial) else _leader(found)

    def grid(self, study: Study, corner: Order, needed: Order | None) -> dict[Order, ARIMAFit]:
        cells = (corner[0] + 1) * (corner[1] + 1)

        def progress(done: list[Any]) -> tuple[float, str]:
            return len(done) / cells, f"Fitting: {len(done)} of {cells} orders done"

        found = self._results(study.orders(corner), progress, choosing.grid_fits, study, corner)
        fits = {order_of(result): result for result in found}
        if needed and needed not in fits and self.is_stopped:
            with st.spinner("Fitting this one model…", show_time=True):
                result = self._store.single(study, needed)
            fits |= {} if isinstance(result, str) else {needed: result}
        return fits

    def close(self) -> None:
        self._bar.empty()
        self._button.empty()

    def _results(
        self, key: Hashable, progress: Callable[[list[Any]], tuple[float, str]], *call: Any
    ) -> list[Any]:
        if self.is_stopped:
            stopped: dict[Hashable, list[Any]] = st.session_state["found when stopped"]
            return stopped.get(key, [])
        while not (job := self._store.under_way(key, *call)).is_complete:
            job.join(_QUIET_SECONDS)
            while job.is_alive():
                job.watched_at = time.monotonic()
                self._bar.progress(*progress(job.results[:]))
                if not self._has_button:
                    self._button.button("Stop, and use the best so far", on_click=self._stop)
                    self._has_button = True
                job.join(_POLL_SECONDS)
            if job.error:
                raise job.error
        return job.results

    def _stop(self) -> None:
        jobs = self._store.jobs.copy()
        st.session_state["stopped"] = self._store.key
        st.session_state["found when stopped"] = {key: job.results[:] for key, job in jobs.items()}
        for job in jobs.values():
            job.watched_at -= _ABANDONED_SECONDS


def carry_on() -> None:
    st.session_state.pop("stopped", None)


def store_for(study: Study) -> FitStore:
    store: FitStore | None = st.session_state.get("fits")
    if not store or store.key != study.data_key:
        is_bundled = st.query_params.get("series", DEFAULT_SERIES) in BUNDLED
        store = st.session_state["fits"] = (_shared if is_bundled else FitStore)(study.data_key)
    return store


def _leader(trials: list[Any]) -> Trial | None:
    sound = (trial for trial in trials if isinstance(trial, Trial) and not trial.flaw)
    return min(sound, key=lambda trial: trial.aicc, default=None)


@st.cache_resource(max_entries=32, show_spinner=False)
def _shared(key: str) -> FitStore:
    return FitStore(key)
