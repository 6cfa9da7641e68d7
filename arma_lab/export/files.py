"""From a link to a file on disk."""

import os
import secrets
import shutil
from collections.abc import Sequence
from pathlib import Path

from arma_lab.export.images import image
from arma_lab.export.interactive import interactive_slide
from arma_lab.export.link import read_link
from arma_lab.export.slide import panels_figure
from arma_lab.export.tables import panels_csv
from arma_lab.formulas import notation
from arma_lab.scenes.links import listed
from arma_lab.scenes.parsing import InputError, quoted

KINDS = ("html", "svg", "png", "pdf", "csv")


def export(
    link: str, target: Path, panels: Sequence[str] = (), sweep: str | None = None
) -> list[str]:
    """Write the file that the suffix asks for, and return any remarks on the link.

    Raises InputError or OSError, and then an existing file is as it was.
    """
    kind = target.suffix.lower().removeprefix(".")
    if kind not in KINDS:
        raise InputError(f"{quoted(target.name)} must end in one of .{', .'.join(KINDS)}.")
    if not target.parent.is_dir():
        raise InputError(f"There is no folder {target.parent}.")
    if target.is_dir():
        raise InputError(f"{target} is a folder, not a file.")
    if sweep and kind != "html":
        raise InputError(f"--sweep makes a slider, which needs an .html file, not .{kind}.")
    page = read_link(link)
    sweep = sweep or page.query.get("coef")
    with notation.using(page.notation):
        names = listed(*panels) or page.panels()
        scene, settings = page.find(names, sweep)
        if kind == "html":
            content = interactive_slide(scene, settings, names, sweep).encode()
        elif kind == "csv":
            content = panels_csv(scene, settings, names).encode()
        else:
            content = image(panels_figure(scene, settings, names), kind)
    _replace(Path(os.path.realpath(target)), content)
    return page.remarks


def _replace(target: Path, content: bytes) -> None:
    part = target.with_name(f".arma-lab-{secrets.token_hex(4)}.part")
    try:
        part.write_bytes(content)
        if target.exists():
            shutil.copymode(target, part)
        part.replace(target)
    finally:
        part.unlink(missing_ok=True)
