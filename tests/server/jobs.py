"""Jobs that go wrong on purpose. A worker imports them by name."""

import os
import signal
import time


def die(tally, times):
    """Be killed, on the first so many tries."""
    with tally.open("a") as file:
        file.write("x")
    if len(tally.read_text()) <= times:
        os.kill(os.getpid(), signal.SIGTERM)
    return "survived"


def count_and_die(tally, times):
    yield from (0, 1)
    die(tally, times)
    yield from (2, 3)


def spin(record, *_, **__):
    """Stay inside one C function, where no Python thread or handler can step in."""
    with record.open("a") as file:
        print(os.getpid(), file=file)
    sum(range(10**15))


def compute(seconds):
    end = time.process_time() + seconds
    while time.process_time() < end:
        pass


def wait_for(path):
    while not path.exists():
        time.sleep(0.02)
    return "done"


def blame_the_input(size, *_, **__):
    try:
        return bytearray(size)
    except Exception:
        raise ValueError("The file is damaged.") from None
