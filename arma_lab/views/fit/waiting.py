"""Long work, which the page shows the progress of and never waits for."""

import html
import math
from dataclasses import dataclass, replace
from typing import Any

from arma_core import ARIMAFit, Trial
from arma_lab.course.fit import choosing
from arma_lab.course.fit.study import Order, Study, name_of, order_of
from arma_lab.views.desk import Job, Task
from arma_lab.views.fit import tools
from arma_lab.views.page import Page, alert

MODULE = "fit/waiting.js"


@dataclass(frozen=True)
class Wait:
    task: Task
    job: Job
    words: str
    share: float | None = None
    can_stop: bool = False


def mount(page: Page, name: str, wait: Wait | None, outcome: str = "") -> None:
    """It is there even when nothing is awaited, so that the page keeps its parts.

    The `outcome` is spoken when the wait ends.
    """
    data = {"html": "", "key": "", "order": "", "reads": False, "outcome": outcome}
    if wait and wait.job.problem:
        problem = alert(
            f"This step was not finished. {wait.job.problem} Your data and settings are kept."
        )
        data["html"] = f'{problem}<p class="onward">{tools.button("Try again", "carry on")}</p>'
    elif wait:
        share = "" if wait.share is None else f' value="{wait.share:.2f}"'
        stop = tools.button("Stop" if wait.task.upload else "Stop, and use the best so far", "stop")
        markup = (
            f'<p class="onward awaited"><progress aria-label="Progress"{share}></progress>'
            f"{stop * wait.can_stop}<span>{html.escape(wait.words)}</span></p>"
        )
        order = page.host.order(wait.task)
        data = {
            "html": markup,
            "key": wait.task.key,
            "order": order,
            "reads": bool(wait.task.upload),
            "outcome": "",
        }
    page.mount(name, MODULE, data)


class PatientFitter:
    """It gives what is known, and notes in `wait` the first thing that is not."""

    def __init__(self, page: Page, *, is_public: bool) -> None:
        self._page, self._desk, self._is_public = page, page.host.desk, is_public
        self.wait: Wait | None = None

    @property
    def is_waiting(self) -> bool:
        return self.wait is not None

    def search(self, study: Study, constant: bool | None) -> ARIMAFit | Trial | None:
        task = self._task(study, f"search {constant}", choosing.search_steps, study, constant)
        job = self._job(task, can_stop=True)
        trials = [each for each in job.results if isinstance(each, Trial)]
        leader = min((t for t in trials if not t.flaw), key=lambda t: t.aicc, default=None)
        if not job.is_complete and self._desk.stopped is None:
            words = f"Searching. Models fitted: {len(trials)}."
            words += f" Best: {name_of(leader.orders)}" if leader else ""
            # Nobody knows how many it will take, so the bar slows down.
            self.wait = Wait(task, job, words, 1 - 0.93 ** len(trials), can_stop=True)
            return None
        return job.results[-1] if len(job.results) > len(trials) else leader

    def grid(self, study: Study, corner: Order, needed: Order | None) -> dict[Order, ARIMAFit]:
        if self.wait:
            return {}
        task = self._task(study, study.orders(corner), choosing.grid_fits, study, corner)
        job, cells = self._job(task, can_stop=True), (corner[0] + 1) * (corner[1] + 1)
        if not job.is_complete and self._desk.stopped is None:
            words = f"Fitting: {len(job.results)} of {cells} orders done"
            self.wait = Wait(task, job, words, len(job.results) / cells, can_stop=True)
            return {}
        fits = {order_of(result): result for result in job.results[:]}
        # A fit with no standard errors needs its profile intervals, which take longer than it did.
        if needed and (needed not in fits or math.isnan(fits[needed].mean_se)):
            found = self._one(study, needed, "Fitting this one model…", has_intervals=True)
            fits |= {needed: found} if found and not isinstance(found, str) else {}
        return {} if self.wait else fits

    def one(self, study: Study, order: Order) -> ARIMAFit | str | None:
        return self._one(study, order, "Refitting without the last values…", has_intervals=False)

    def _one(
        self, study: Study, order: Order, words: str, *, has_intervals: bool
    ) -> ARIMAFit | str | None:
        name = study.orders(order), len(study.levels)
        task = self._task(
            study, name, choosing.one_fit, replace(study, fits={}), order, has_intervals
        )
        if (job := self._job(task, can_stop=False)).is_complete:
            found: ARIMAFit | str = job.results[-1]
            return found
        self.wait = Wait(task, job, words)
        return None

    def begin(self, study: Study) -> None:
        self._desk.turn_to(study.data_key)

    def _task(self, study: Study, name: object, *call: Any) -> Task:
        return Task(f"{study.data_key} {name}", call[0], call[1:], self._is_public)

    def _job(self, task: Task, *, can_stop: bool) -> Job:
        if can_stop and self._desk.stopped is not None:
            return self._desk.stopped.get(task.key, Job())
        return self._page.host.job(task)
