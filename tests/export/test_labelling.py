"""Pictures carry their description."""

import io
from xml.etree.ElementTree import fromstring

from PIL import Image
from pypdf import PdfReader, PdfWriter

from arma_lab.course.catalogue import SCENES
from arma_lab.export.labelling import labelled
from arma_lab.export.selection import Lineup
from arma_lab.export.slide import panels_figure
from tests.course.views import settings_of

WORDS = {"title": "ψ & π", "description": r"φ < 1, and \1 is only text."}


def description(lineup):
    settings = settings_of("explorer", "phi=0.8&theta=")
    figure = panels_figure(SCENES["explorer"], settings, ["acf", "roots"], None, lineup)
    return figure["layout"]["meta"]["description"]


def test_a_slide_is_described_except_for_what_is_covered():
    assert "_(t−1)" in description(Lineup())
    assert "0.8 at 1, 0.64 at 2" in description(Lineup())
    hidden = description(Lineup(covered=("acf", "equation")))
    assert "1.25" in hidden
    assert "0.8" not in hidden


def test_a_png_holds_the_words():
    Image.new("RGB", (2, 2)).save(file := io.BytesIO(), "PNG")
    image = Image.open(io.BytesIO(labelled(file.getvalue(), "png", WORDS)))
    assert [image.text["Title"], image.text["Description"]] == [*WORDS.values()]


def test_an_svg_holds_the_words():
    root = fromstring(labelled(b'<svg width="2"><svg/></svg>', "svg", WORDS))
    assert root.attrib == {"width": "2", "role": "img"}
    assert [root.findtext("title"), root.findtext("desc")] == [*WORDS.values()]


def test_a_pdf_holds_the_words():
    writer = PdfWriter()
    writer.add_blank_page(16, 9)
    writer.write(file := io.BytesIO())
    reader = PdfReader(io.BytesIO(labelled(file.getvalue(), "pdf", WORDS)))
    assert [reader.metadata.title, reader.metadata.subject] == [*WORDS.values()]
    assert len(reader.pages) == 1
