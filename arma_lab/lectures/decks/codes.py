"""QR codes for the live view of a slide."""

import io
from urllib.parse import urlsplit

import segno

from arma_lab.lectures.lecture import Slide
from arma_lab.lectures.views import link_to
from arma_lab.scenes import links
from arma_lab.scenes.parsing import InputError, quoted

_LONGEST = 1200
"""A longer link gives a code too fine to scan from a seat."""


def checked_base(base: str) -> str:
    try:
        parts = urlsplit(base.strip())
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.netloc:
        raise InputError(
            "A QR code needs the app's address, such as https://example.edu/arma, not "
            f"{quoted(base)}."
        )
    return f"{parts.scheme}://{parts.netloc}{parts.path.rstrip('/')}"


def live_link(slide: Slide, base: str) -> str:
    """With the slide's covers on. Nothing if there is no base, no view or too long a link."""
    if not base or not slide.view:
        return ""
    query = {k: v for k, v in slide.view.query.items() if k not in links.NOTATION_KEYS}
    query |= slide.view.present | links.write_notation(slide.view.notation)
    link = base + link_to(slide.view.path, query)
    return link if len(link) <= _LONGEST else ""


def as_png(link: str) -> bytes:
    segno.make_qr(link, error="L").save(file := io.BytesIO(), kind="png", scale=8, border=3)
    return file.getvalue()


def as_svg_address(link: str) -> str:
    return str(segno.make_qr(link, error="L").svg_data_uri(light="white", omitsize=True, border=3))
