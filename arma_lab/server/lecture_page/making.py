"""The worker's side of making a deck."""

import io
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context

from arma_lab.formulas import notation
from arma_lab.formulas.notation import Notation
from arma_lab.lectures import pictures

_POLL_SECONDS = 0.3


def steps(
    text: str, name: str, template: bytes | None, base: str, chosen: Notation, own: dict[str, bytes]
) -> Iterator[float | tuple[str, bytes]]:
    """The share that is done, again and again, and at last the file's name and content."""
    from arma_lab.lectures.decks import building  # slow to import, and few visitors need it

    shares = [0.0]
    with notation.using(chosen), ThreadPoolExecutor(1) as thread:
        context, options = copy_context(), building.Options(template, base, pictures.uploaded(own))
        work = thread.submit(
            lambda: context.run(building.deck_files, text, name, options, shares.append)
        )
        while not wait([work], _POLL_SECONDS).done:
            yield shares[-1]
    files, _ = work.result()
    if not name.endswith(".tex"):
        yield name, files[name]
        return
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for each, content in files.items():
            archive.writestr(each, content)
    yield f"{name.removesuffix('.tex')}.zip", packed.getvalue()
