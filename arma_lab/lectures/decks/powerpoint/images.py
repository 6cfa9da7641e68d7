"""Pictures as PowerPoint needs them."""

import io
from dataclasses import dataclass

from PIL import ExifTags, Image, ImageOps

from arma_lab.export.slide import Box
from arma_lab.lectures.decks.shots import Shot
from arma_lab.scenes.parsing import InputError, quoted


@dataclass(frozen=True)
class Picture:
    content: bytes
    proportion: float
    """Its width over its height."""

    def within(self, box: Box, *, is_centred: bool = True) -> Box:
        width = min(box.width, box.height * self.proportion)
        left = box.left + is_centred * (box.width - width) / 2
        return Box(left, box.top, left + width, box.top + width / self.proportion)


def own(name: str, content: bytes) -> Picture:
    """A lecturer's, turned as a browser would turn a photograph. Raises InputError."""
    try:
        image: Image.Image = Image.open(io.BytesIO(content))
        image.load()
        kind = image.format
        if kind == "MPO" or image.getexif().get(ExifTags.Base.Orientation, 1) != 1:
            image = ImageOps.exif_transpose(image)
            image.save(file := io.BytesIO(), "PNG" if kind == "PNG" else "JPEG", quality=92)
            content = file.getvalue()
    except Exception:  # each of Pillow's readers has errors of its own
        raise InputError(f"The picture {quoted(name)} is damaged. Save it again.") from None
    return Picture(content, image.width / image.height)


def cut(shot: Shot, box: Box) -> Picture:
    """The part of it that lay in this box."""
    whole = shot.box
    if box == whole:
        return Picture(shot.content, whole.width / whole.height)
    image = Image.open(io.BytesIO(shot.content))
    scale = image.width / whole.width
    left, right = (round(scale * (x - whole.left)) for x in (box.left, box.right))
    top, bottom = (round(scale * (y - whole.top)) for y in (box.top, box.bottom))
    part = image.crop((left, top, max(right, left + 1), max(bottom, top + 1)))
    part.save(file := io.BytesIO(), "PNG")
    return Picture(file.getvalue(), part.width / part.height)
