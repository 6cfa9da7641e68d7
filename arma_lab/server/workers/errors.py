"""Why a job gave no answer."""


class BusyError(Exception):
    """No worker came free in time, or the machine had no time for the one that did."""


class WorkerError(Exception):
    """A job cost its worker. The message is for a visitor."""


class WorkerDiedError(WorkerError):
    def __init__(self) -> None:
        super().__init__(
            "The program on the server that was working on this stopped unexpectedly, and "
            "stopped again on a second try. The server may be short of memory."
        )


class TooSlowError(WorkerError):
    def __init__(self) -> None:
        super().__init__("This took longer than the server allows, so it was stopped.")


class OutOfMemoryError(WorkerError):
    def __init__(self) -> None:
        super().__init__("This needs more memory than the server can give it, so it was stopped.")
