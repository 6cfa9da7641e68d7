"""What openpyxl writes into a workbook is what the reader finds there."""

import io
import zipfile
from datetime import date, datetime, time

import pytest
from numpy import nan
from numpy.testing import assert_array_equal
from openpyxl import Workbook
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from arma_lab.data import DataError, read_bytes
from tests.data.workbooks.raw import column, workbook


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
@pytest.mark.parametrize("iso", [False, True])
@pytest.mark.parametrize("code", ["yyyy-mm-dd", "mm-dd-yy", "[$-409]d\\-mmm\\-yy;@"])
def test_dates_and_times_of_day(epoch, iso, code):
    book = Workbook(iso_dates=iso)
    book.epoch = epoch
    book.active.append(["Day", "Clock", "x"])
    for hour, value in ((9, 1e-7), (10, "#N/A"), (11, -2.5), (12, 12345678901)):
        book.active.append([date(2024, 2, 29), time(hour), value])
        book.active.cell(book.active.max_row, 1).number_format = code
        book.active.cell(book.active.max_row, 3).number_format = '0.0 "days"'
    series = read_bytes(saved(book), "book.xlsx")
    assert_array_equal(series.values, [1e-7, nan, -2.5, 12345678901])
    assert series.timeline.labels[::3] == ("2024-02-29 09:00", "2024-02-29 12:00")


def test_the_first_months_of_1900_and_a_hidden_sheet():
    book = Workbook()
    for month in (1, 2, 3, 4):
        book.active.append([datetime(1900, month, 1), month**2])
    book.create_sheet("Working").sheet_state = "hidden"
    series = read_bytes(saved(book), "book.xlsx")
    assert series.timeline.labels == ("1900-01", "1900-02", "1900-03", "1900-04")
    assert "Hidden sheets were left out: “Working”." in series.notes


def test_formulas_rich_text_and_cells_without_an_address():
    name = "<si><r><t>Net</t></r><r><t> sales</t></r><rPh><t>x</t></rPh></si>"
    rows = '<row><c/><c t="s"><v>0</v></c></row>'
    rows += "<row>\n <c/>\n <c>\n <f>1+2</f>\n <v>3</v>\n </c>\n</row>"
    rows += '<row><c r="A3"/><c t="inlineStr"><is><t>5</t></is></c></row>'
    rows += '<row><c r="B4" t="str"><f>A1</f><v>4</v></c></row>'
    series = read_bytes(workbook(rows, strings=name), "book.xlsx")
    assert (series.name, series.values.tolist()) == ("Net sales", [3, 5, 4])


def test_xml_entities_are_refused():
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook(column([3, 1, 2])))) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, b'<!DOCTYPE x [<!ENTITY a "b">]>' + part)
    with pytest.raises(DataError, match="entities"):
        read_bytes(packed.getvalue(), "book.xlsx")
