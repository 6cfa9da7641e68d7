"""From a link to files on disk."""

import io
import os
import secrets
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from pypdf import PdfWriter

from arma_lab.export.animation import animation
from arma_lab.export.images import images
from arma_lab.export.interactive import interactive_slide
from arma_lab.export.link import read_link
from arma_lab.export.selection import Lineup
from arma_lab.export.slide import panels_figure
from arma_lab.export.tables import panels_csv
from arma_lab.formulas import notation
from arma_lab.scenes.links import listed
from arma_lab.scenes.parsing import InputError, quoted

IMAGE_KINDS = ("svg", "png", "pdf")
KINDS = ("html", *IMAGE_KINDS, "csv", "gif")


def export(
    link: str, target: Path | Sequence[Path], panels: Sequence[str] = (), sweep: str | None = None
) -> list[str]:
    """Write each file as its suffix asks, and return any remarks on the link.

    Raises InputError or OSError, and then an existing file is as it was.
    """
    kinds = {
        path: checked_kind(path, KINDS)
        for path in ([target] if isinstance(target, Path) else target)
    }
    if sweep and not {"html", "gif"} & {*kinds.values()}:
        given = " or .".join(dict.fromkeys(kinds.values()))
        raise InputError(f"--sweep needs an .html or a .gif file, not .{given}.")
    page = read_link(link, panels, sweep)
    sweep = sweep or page.query.get("coef")
    with notation.using(page.notation):
        names = listed(*panels) or page.panels()
        scene, settings = page.find(names, sweep)
        data = page.data.get(scene.name)
        lineup = Lineup.of(page.query)
        if panels and set(names) <= set(lineup.covered):  # asking for it by name uncovers it
            lineup = replace(lineup, covered=tuple(set(lineup.covered) - set(names)))
        contents: dict[str, bytes] = {}
        if "html" in kinds.values():
            contents["html"] = interactive_slide(
                scene, settings, names, sweep, data, lineup
            ).encode()
        if "csv" in kinds.values():
            contents["csv"] = panels_csv(scene, settings, names, data).encode()
        if "gif" in kinds.values():
            contents["gif"] = animation(scene, settings, names, sweep, data, lineup)
        if pictured := [kind for kind in IMAGE_KINDS if kind in kinds.values()]:
            asked, answered = (
                panels_figure(scene, settings, names, data, each)
                for each in (lineup, Lineup(lineup.shown))
            )
            has_answer = "pdf" in pictured and asked != answered
            files = images(
                [*((asked, kind) for kind in pictured), *[(answered, "pdf")] * has_answer]
            )
            contents |= zip(pictured, files, strict=False)
            if has_answer:
                contents["pdf"] = _one_after_another(contents["pdf"], files[-1])
    replace_files({path: contents[kind] for path, kind in kinds.items()})
    return page.remarks


def _one_after_another(*files: bytes) -> bytes:
    """With the first one's title and description, which give away nothing that it covers."""
    writer = PdfWriter(clone_from=io.BytesIO(files[0]))
    for file in files[1:]:
        writer.append(io.BytesIO(file))
    writer.write(output := io.BytesIO())
    return output.getvalue()


def checked_kind(target: Path, kinds: Sequence[str]) -> str:
    kind = target.suffix.lower().removeprefix(".")
    if kind not in kinds:
        raise InputError(f"{quoted(target.name)} must end in one of .{', .'.join(kinds)}.")
    if not target.parent.is_dir():
        raise InputError(f"There is no folder {target.parent}.")
    if target.is_dir():
        raise InputError(f"{target} is a folder, not a file.")
    return kind


def replace_files(contents: Mapping[Path, bytes]) -> None:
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
