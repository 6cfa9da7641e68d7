import itertools
import math
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from arma_lab.server.workers import (
    BusyError,
    OutOfMemoryError,
    Pool,
    Role,
    TooSlowError,
    WorkerError,
    process,
    system,
)
from tests.server import jobs
from tools.launch import CHECKOUT

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def pool():
    return Pool(1, kept=1)


def test_a_call_runs_elsewhere_and_its_error_costs_no_worker(pool):
    worker = pool.run(os.getpid)
    assert worker != os.getpid()
    assert pool.run(print, "chatter must not reach the answers") is None
    with pytest.raises(ValueError, match="not defined for negative"):
        pool.run(math.factorial, -1)
    assert list(pool.stream(range, 3)) == [0, 1, 2]
    assert pool.run(os.getpid) == worker


def test_a_full_pool_refuses_and_closing_a_stream_stops_its_worker(pool):
    worker, endless = pool.run(os.getpid), pool.stream(itertools.count)
    assert next(endless) == 0
    with pytest.raises(BusyError):
        pool.run(abs, -1, patience=0.01)
    endless.close()
    assert not psutil.pid_exists(worker)
    assert pool.run(abs, -1, patience=0.01) == 1


def test_a_job_whose_worker_dies_is_run_once_more_and_no_more(pool, tmp_path):
    assert pool.run(jobs.die, tmp_path / "once", 1) == "survived"
    with pytest.raises(WorkerError, match="stopped again on a second try"):
        pool.run(jobs.die, tmp_path / "always", 99)
    assert (tmp_path / "always").read_text() == "xx"
    assert pool.run(abs, -2) == 2


def test_a_stream_goes_on_from_where_its_worker_died(pool, tmp_path):
    assert list(pool.stream(jobs.count_and_die, tmp_path / "once", 1)) == [0, 1, 2, 3]
    stream = pool.stream(jobs.count_and_die, tmp_path / "always", 99)
    assert [next(stream), next(stream)] == [0, 1]
    with pytest.raises(WorkerError):
        next(stream)


def test_a_worker_that_cannot_be_started_is_reported(monkeypatch):
    monkeypatch.setattr(sys, "executable", os.devnull)
    with pytest.raises(WorkerError):
        Pool(1, kept=1).run(abs, -1)


def test_a_job_past_its_deadline_is_ended_alone_and_not_repeated(tmp_path):
    pool = Pool(2, kept=0)
    with ThreadPoolExecutor(1) as beside:
        other = beside.submit(pool.run, jobs.wait_for, tmp_path / "go")
        with pytest.raises(TooSlowError):
            pool.run(jobs.spin, tmp_path / "pids", seconds=1)
        (tmp_path / "go").touch()
        assert other.result() == "done"
    (pid,) = (tmp_path / "pids").read_text().split()
    assert not psutil.pid_exists(int(pid))


def test_a_deadline_counts_processor_time_and_ends_with_its_job(pool, monkeypatch):
    monkeypatch.setattr(process, "LEAST_SHARE", 1e-4)
    worker = pool.run(os.getpid)
    pool.run(time.sleep, 0.6, seconds=0.3)
    pool.run(jobs.compute, 0.6)
    assert pool.run(os.getpid) == worker


def test_a_job_that_gets_no_processor_time_is_given_up_on(pool):
    worker = pool.run(os.getpid)
    with pytest.raises(BusyError):
        pool.run(time.sleep, 600, seconds=0.05)
    assert not psutil.pid_exists(worker)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("job", [bytearray, jobs.blame_the_input])
def test_a_job_over_the_cap_on_memory_is_told_so(job):
    pool = Pool(1, kept=0, role=Role(most_bytes=2**29))
    with pytest.raises(OutOfMemoryError):
        pool.run(job, 2**29)
    assert len(pool.run(job, 2**20)) == 2**20


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
def test_a_worker_has_its_priority_and_is_out_of_reach_of_ctrl_c():
    pool = Pool(1, kept=1, role=Role(niceness=5))
    assert pool.run(os.nice, 0) == min(os.nice(0) + 5, 19)
    assert pool.run(os.getpgrp) != os.getpgrp()


def test_on_windows_flags_give_the_priority_and_the_process_group(monkeypatch):
    flags = {
        "CREATE_NEW_PROCESS_GROUP": 0x200,
        "IDLE_PRIORITY_CLASS": 0x40,
        "BELOW_NORMAL_PRIORITY_CLASS": 0x4000,
    }
    for name, flag in flags.items():
        monkeypatch.setattr(subprocess, name, flag, raising=False)
    options = [system.start_options(niceness) for niceness in (0, 5, 19)]
    assert options == [{"creationflags": flag} for flag in (0x200, 0x4200, 0x240)]


def test_workers_need_nothing_that_windows_on_arm_lacks(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import os, signal, sys\n"
        "sys.modules.update(resource=None, isal=None)\n"
        "for name in 'nice', 'sched_getaffinity', 'killpg', 'setpriority':\n"
        "    vars(os).pop(name, None)\n"
        "for name in 'setitimer', 'alarm', 'SIGPROF', 'SIGALRM', 'ITIMER_PROF':\n"
        "    vars(signal).pop(name, None)\n"
    )
    script = """
import gzip, json, pytest
from arma_lab.server import workers
from arma_lab.data import read_text
from arma_lab.course.explorer import EXPLORER
from arma_lab.server import drawing
from tests.server import jobs

assert not workers.SLOW.run(eval, "hasattr(__import__('os'), 'nice')")
frame = drawing.drawn(EXPLORER, EXPLORER.read({"phi": "0.25"})[0], None)
assert json.loads(gzip.decompress(frame))["settings"]["phi"] == "0.25"
assert list(workers.SMALL_FILES.run(read_text, "1 5 2 4", seconds=9).values) == [1, 5, 2, 4]
with pytest.raises(workers.TooSlowError):
    workers.SMALL_FILES.run(jobs.compute, 600, seconds=1)
"""
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    subprocess.run([sys.executable, "-c", script], cwd=CHECKOUT, env=environment, check=True)


def test_workers_end_with_a_server_that_is_killed():
    script = "import os; from arma_lab.server import workers; print(workers.QUICK.run(os.getpid))"
    # The worker shares the error pipe, so this returns only once it has ended too.
    server = subprocess.run(
        [sys.executable, "-u", "-c", f"{script}; os._exit(9)"],
        cwd=CHECKOUT,
        capture_output=True,
        timeout=120,
    )
    assert int(server.stdout) > 0
    assert (server.returncode, server.stderr) == (9, b"")
