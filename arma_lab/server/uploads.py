"""Reading a visitor's file or paste: in a worker, with a deadline and a cap on memory."""

from collections.abc import Callable
from functools import partial

from arma_lab.data import DataError, Series
from arma_lab.server import workers
from arma_lab.views.desk import Upload

SMALL_BYTES = 100_000
LEAST_SECONDS = 2
MOST_SECONDS = 60
_BYTES_PER_SECOND = 20_000
_ADVICE = "Copy just the dates and the values that you need into a new file, and bring that."


def seconds_for(size: int) -> int:
    """The processor time that reading may take: several times an ordinary file's."""
    return min(LEAST_SECONDS + size // _BYTES_PER_SECOND, MOST_SECONDS)


def read(upload: Upload) -> Series | DataError:
    job = partial(upload.reader, upload.column, answers=upload.answers)
    return within_limits(job, len(upload.content))


def within_limits(job: Callable[[], Series], size: int) -> Series | DataError:
    pool = workers.SMALL_FILES if size <= SMALL_BYTES else workers.LARGE_FILES
    try:
        return pool.run(job, seconds=seconds_for(size))
    except DataError as error:
        return error.with_traceback(None)
    except workers.TooSlowError:
        return DataError(
            f"Reading was stopped after {seconds_for(size)} seconds, which is far longer than data "
            "of this size should take. A very large number of empty or formatted cells can "
            f"cause this. {_ADVICE}"
        )
    except workers.OutOfMemoryError:
        return DataError(
            "Reading was stopped, because it needs more than the 1 GB of memory that the "
            f"server allows. {_ADVICE}"
        )
    except workers.BusyError:
        return DataError("The server is too busy to read your data. Try again in a minute.")
    except workers.WorkerError as error:
        return DataError(
            f"Your data were not read. {error} Your settings are kept, so you can try again."
        )
