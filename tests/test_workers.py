import itertools
import math
import os
import subprocess
import sys

import psutil
import pytest

from arma_lab.workers import BusyError, Pool
from tools.launch import CHECKOUT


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


def test_a_worker_that_dies_is_replaced(pool):
    with pytest.raises(EOFError):
        pool.run(os._exit, 1)
    assert pool.run(abs, -2) == 2


def test_workers_end_with_a_server_that_is_killed():
    script = "import os; from arma_lab import workers; print(workers.QUICK.run(os.getpid))"
    # The worker shares the error pipe, so this returns only once it has ended too.
    server = subprocess.run(
        [sys.executable, "-u", "-c", f"{script}; os._exit(9)"],
        cwd=CHECKOUT,
        capture_output=True,
        timeout=120,
    )
    assert int(server.stdout) > 0
    assert (server.returncode, server.stderr) == (9, b"")
