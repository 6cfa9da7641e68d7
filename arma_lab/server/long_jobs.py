"""Long work in a worker, followed by a thread that outlives any one rerun."""

import logging
import threading
import time
from contextlib import closing

from arma_lab.server import uploads, workers
from arma_lab.views.desk import Desk, Job, Task

_PATIENCE_SECONDS = 0.5
_ABANDONED_SECONDS = 5
_KEPT_BY_A_VISITOR, _KEPT_FOR_ALL = 24, 128

_LOG = logging.getLogger(__name__)
_STARTING = threading.Lock()
_PUBLIC: dict[str, Job] = {}
"""A class that starts from one link shares the fits of its series."""


class _Running(Job):
    def __init__(self, task: Task) -> None:
        super().__init__()
        self.watched_at = time.monotonic()
        self.thread = threading.Thread(target=self._run, args=(task,), daemon=True)
        self.thread.start()

    @property
    def is_abandoned(self) -> bool:
        return not (self.thread.is_alive() or self.is_complete or self.problem)

    def _run(self, task: Task) -> None:
        try:
            if task.upload:
                self.results.append(uploads.read(task.upload))
            else:
                with closing(workers.SLOW.stream(task.steps, *task.arguments)) as results:
                    for result in results:
                        self.results.append(result)
                        if time.monotonic() - self.watched_at > _ABANDONED_SECONDS:
                            return
            self.is_complete = True
        except workers.WorkerError as error:
            self.problem = str(error)
        except Exception:
            _LOG.exception("A long job failed")
            self.problem = "That is a fault in ARMA Lab."


def followed(desk: Desk, task: Task) -> Job:
    """How far the task has got. Only one that has just started is waited for."""
    with _STARTING:
        job = desk.jobs.get(task.key)
        if job is None and (shared := _PUBLIC.get(task.key)) and not shared.problem:
            job = shared
        if is_new := not isinstance(job, _Running) or job.is_abandoned:
            job = _Running(task)
        assert isinstance(job, _Running)
        _keep(desk.jobs, task.key, job, _KEPT_BY_A_VISITOR)
        if task.is_public:
            _keep(_PUBLIC, task.key, job, _KEPT_FOR_ALL)
    job.watched_at = time.monotonic()
    if is_new:
        linger(job)
    seen = job.as_it_stands()
    seen.problem = job.problem
    return seen


def linger(job: Job | None) -> None:
    if isinstance(job, _Running):
        job.thread.join(_PATIENCE_SECONDS)


def _keep(jobs: dict[str, Job], key: str, job: Job, most: int) -> None:
    jobs.pop(key, None)
    jobs[key] = job
    if len(jobs) > most:
        del jobs[next(iter(jobs))]
