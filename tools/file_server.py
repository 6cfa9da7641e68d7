"""A plain file server on loopback, for trying the static site."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any


@contextmanager
def serving(folder: Path, sent: list[Path] | None = None) -> Iterator[str]:
    """Yields the address. Each file that goes out is added to `sent`."""

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_: Any, **__: Any) -> None:
            return

        def copyfile(self, source: Any, outputfile: Any) -> None:
            if sent is not None:
                sent.append(Path(source.name))
            super().copyfile(source, outputfile)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
