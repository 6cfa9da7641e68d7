"""Writes a picture's title and description into its file.

web/tools/labelling.js does the same for the files that a browser draws.
"""

import io
import re
import struct
import zlib

from pypdf import PdfWriter

from arma_lab.export.alternative import Alternative
from arma_lab.export.markup import escaped

_PNG_HEAD = 33
"""The signature and the header chunk, which must come first."""
_SVG_START = re.compile(rb"<svg\b([^>]*)>")


def labelled(file: bytes, kind: str, words: Alternative) -> bytes:
    """`kind` is "svg", "png" or "pdf"."""
    title, description = words["title"], words["description"]
    if kind == "png":
        chunks = _text_chunk("Title", title) + _text_chunk("Description", description)
        return file[:_PNG_HEAD] + chunks + file[_PNG_HEAD:]
    if kind == "svg":
        parts = f"<title>{escaped(title)}</title><desc>{escaped(description)}</desc>".encode()
        return _SVG_START.sub(lambda tag: b'<svg%s role="img">%s' % (tag[1], parts), file, count=1)
    writer = PdfWriter(clone_from=io.BytesIO(file))
    writer.add_metadata({"/Title": title, "/Subject": description})
    writer.write(output := io.BytesIO())
    return output.getvalue()


def _text_chunk(key: str, text: str) -> bytes:
    """The zeros say that it is not compressed, and names no language."""
    chunk = f"iTXt{key}\0\0\0\0\0{text}".encode()
    return struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
