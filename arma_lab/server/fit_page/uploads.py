"""Reading a visitor's file or paste: in a worker, with a deadline and a cap on memory."""

from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial

from arma_lab.data import DataError, Series
from arma_lab.server import workers

SMALL_BYTES = 100_000
LEAST_SECONDS = 2
MOST_SECONDS = 60
_BYTES_PER_SECOND = 20_000
_ADVICE = "Copy just the dates and the values that you need into a new file, and bring that."


@dataclass(frozen=True)
class Upload:
    """A visitor's file or paste, and their choices about it."""

    reader: Callable[..., Series]
    size: int
    column: str | None = None
    answers: Mapping[str, str] = field(default_factory=dict)

    @property
    def seconds(self) -> int:
        """The processor time that reading may take: several times an ordinary file's."""
        return min(LEAST_SECONDS + self.size // _BYTES_PER_SECOND, MOST_SECONDS)

    def read(self) -> Series | DataError:
        pool = workers.SMALL_FILES if self.size <= SMALL_BYTES else workers.LARGE_FILES
        try:
            job = partial(self.reader, self.column, answers=self.answers)
            return pool.run(job, seconds=self.seconds)
        except DataError as error:
            return error.with_traceback(None)
        except workers.TooSlowError:
            return DataError(
                f"Reading was stopped after {self.seconds} seconds, which is far longer than data "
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

    def start_reading(self) -> Future[Series | DataError]:
        """In a thread of its own, so that a rerun of the page neither loses nor repeats it."""
        thread = ThreadPoolExecutor(1)
        reading = thread.submit(self.read)
        thread.shutdown(wait=False)
        return reading
