"""Getting a frame drawn: from memory if anyone asked for it lately, and else by a worker."""

import threading
from collections import OrderedDict
from collections.abc import Hashable

from arma_lab.formulas import notation
from arma_lab.scenes import frame
from arma_lab.scenes.data import Data, dataset_key
from arma_lab.scenes.scene import Scene, Settings
from arma_lab.server import jobs, workers

MEMORY_BYTES = 24_000_000


class _Recent:
    """A class that starts from one link asks for the same few hundred frames."""

    def __init__(self) -> None:
        self._frames: OrderedDict[Hashable, bytes] = OrderedDict()
        self._size = 0
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> bytes | None:
        with self._lock:
            if key in self._frames:
                self._frames.move_to_end(key)
            return self._frames.get(key)

    def put(self, key: Hashable, packed: bytes) -> None:
        with self._lock:
            self._size += len(packed) - len(self._frames.get(key, b""))
            self._frames[key] = packed
            while self._size > MEMORY_BYTES:
                self._size -= len(self._frames.popitem(last=False)[1])


_RECENT = _Recent()


def remembered(scene: Scene, settings: Settings) -> bytes | None:
    """Only a frame without data is kept, since any other may show a visitor's series."""
    return _RECENT.get(_key(scene, settings))


def drawn(scene: Scene, settings: Settings, data: Data, patience: float | None = None) -> bytes:
    """The frame as gzipped JSON. Raises WorkerError, or BusyError after `patience` seconds."""
    if dataset_key(data):
        return frame.packed(scene, settings, data)
    if packed := remembered(scene, settings):
        return packed
    pool = workers.SLOW if scene.is_heavy(settings) else workers.QUICK
    job = scene.name, scene.write(settings), data, notation.current()
    packed = pool.run(jobs.packed_frame, *job, patience=patience)
    if data is None:
        _RECENT.put(_key(scene, settings), packed)
    return packed


def _key(scene: Scene, settings: Settings) -> Hashable:
    return scene.name, tuple(settings.values.values()), notation.current()
