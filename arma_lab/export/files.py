"""From a link to files on disk."""

import os
import secrets
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from arma_lab.export.images import images
from arma_lab.export.interactive import interactive_slide
from arma_lab.export.link import read_link
from arma_lab.export.slide import panels_figure
from arma_lab.export.tables import panels_csv
from arma_lab.formulas import notation
from arma_lab.scenes.links import listed
from arma_lab.scenes.parsing import InputError, quoted

IMAGE_KINDS = ("svg", "png", "pdf")
KINDS = ("html", *IMAGE_KINDS, "csv")


def export(
    link: str, target: Path | Sequence[Path], panels: Sequence[str] = (), sweep: str | None = None
) -> list[str]:
    """Write each file as its suffix asks, and return any remarks on the link.

    Raises InputError or OSError, and then an existing file is as it was.
    """
    kinds = {path: _kind(path) for path in ([target] if isinstance(target, Path) else target)}
    if sweep and "html" not in kinds.values():
        given = " or .".join(dict.fromkeys(kinds.values()))
        raise InputError(f"--sweep makes a slider, which needs an .html file, not .{given}.")
    page = read_link(link)
    sweep = sweep or page.query.get("coef")
    with notation.using(page.notation):
        names = listed(*panels) or page.panels()
        scene, settings = page.find(names, sweep)
        data = page.data.get(scene.name)
        contents: dict[str, bytes] = {}
        if "html" in kinds.values():
            contents["html"] = interactive_slide(scene, settings, names, sweep, data).encode()
        if "csv" in kinds.values():
            contents["csv"] = panels_csv(scene, settings, names, data).encode()
        if pictured := [kind for kind in IMAGE_KINDS if kind in kinds.values()]:
            figure = panels_figure(scene, settings, names, data)
            contents |= zip(pictured, images([(figure, kind) for kind in pictured]), strict=True)
    _replace({path: contents[kind] for path, kind in kinds.items()})
    return page.remarks


def _kind(target: Path) -> str:
    kind = target.suffix.lower().removeprefix(".")
    if kind not in KINDS:
        raise InputError(f"{quoted(target.name)} must end in one of .{', .'.join(KINDS)}.")
    if not target.parent.is_dir():
        raise InputError(f"There is no folder {target.parent}.")
    if target.is_dir():
        raise InputError(f"{target} is a folder, not a file.")
    return kind


def _replace(contents: Mapping[Path, bytes]) -> None:
    """All are written beside their targets before any takes its target's place."""
    real = {target: Path(os.path.realpath(target)) for target in contents}
    parts = {t: real[t].with_name(f".arma-lab-{secrets.token_hex(4)}.part") for t in contents}
    try:
        for target, part in parts.items():
            part.write_bytes(contents[target])
            if target.exists():
                shutil.copymode(target, part)
        for target, part in parts.items():
            part.replace(real[target])
    except OSError as error:
        error.filename = str(target)  # the user knows nothing of its part
        raise
    finally:
        for part in parts.values():
            part.unlink(missing_ok=True)
