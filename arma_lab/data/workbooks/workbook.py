"""An .xlsx workbook to rows of text, so that it takes the same path as a CSV file."""

import datetime as dt

from arma_lab.data.choices import Choices
from arma_lab.data.errors import DataError, listed
from arma_lab.data.rows import Row
from arma_lab.data.text.cells import tidy
from arma_lab.data.text.decoding import not_a_table
from arma_lab.data.workbooks.package import Attributes, Package, local, too_intricate
from arma_lab.data.workbooks.sheets import Book

_MOST_SHEETS = 500
# Excel itself allows about 250 number formats, of 255 characters each.
_MOST_FORMATS = 2_000
_EPOCHS = {False: dt.datetime(1899, 12, 30), True: dt.datetime(1904, 1, 1)}


def read_sheets(content: bytes, choices: Choices) -> dict[str, list[Row]]:
    """The visible sheets, by name."""
    try:
        return _load(Package(content), choices)
    except DataError:
        raise
    except Exception as error:  # zipfile, zlib and expat each fail in many ways of their own.
        raise not_a_table("a damaged workbook or zip archive") from error


def _load(package: Package, choices: Choices) -> dict[str, list[Row]]:
    main = dict(package.links("").values()).get("officeDocument", "xl/workbook.xml")
    links = package.links(main)
    sheets, from_1904 = _contents(package, main)
    book, shared = Book(package, _EPOCHS[from_1904]), dict(links.values())
    if (part := shared.get("sharedStrings", "xl/sharedStrings.xml")) in package:
        book.strings = _strings(package, part)
    if (part := shared.get("styles", "xl/styles.xml")) in package:
        book.clocks = _clock_styles(package, part)
    found, hidden = {}, []
    for sheet in sheets:
        form, part = links.get(sheet.get("id", ""), ("", ""))
        if sheet.get("state", "visible") != "visible":
            hidden.append(sheet["name"])
        elif form == "worksheet" and part in package:
            found[sheet["name"]] = book.rows(part)
    if hidden:
        choices.note(f"Hidden sheets were left out: {listed(hidden)}.")
    return found


def _contents(package: Package, part: str) -> tuple[list[Attributes], bool]:
    """The sheets, and whether the workbook counts its days from 1904."""
    sheets: list[Attributes] = []
    settings: Attributes = {}

    def start(tag: str, attributes: Attributes) -> None:
        if local(tag) == "workbookPr":
            settings.update(attributes)
        elif local(tag) == "sheet":
            sheets.append({local(key): value for key, value in attributes.items()})
            if len(sheets) > _MOST_SHEETS:
                raise too_intricate()

    package.parse(part, start)
    return sheets, settings.get("date1904") in ("1", "true")


def _strings(package: Package, part: str) -> list[str]:
    strings: list[str] = []
    pieces: list[str] = []
    in_text = spoken = False

    def start(tag: str, _: Attributes) -> None:
        nonlocal in_text, spoken
        tag = local(tag) if ":" in tag else tag
        spoken |= tag == "rPh"  # The pronunciation of a Japanese name follows it.
        in_text = tag == "t" and not spoken

    def text(piece: str) -> None:
        if in_text:
            pieces.append(piece)

    def end(tag: str) -> None:
        nonlocal in_text, spoken
        in_text = False
        if tag == "si" or tag.endswith(":si"):
            strings.append(tidy("".join(pieces)).strip() if pieces else "")
            pieces.clear()
            spoken = False

    package.parse(part, start, text, end)
    return strings


def _clock_styles(package: Package, part: str) -> dict[str, bool]:
    """The styles that show a number as a time, and whether that is a duration."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format

    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    styles: list[str] = []
    section = ""

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal section
        tag = local(tag) if ":" in tag else tag
        if tag == "xf":
            if section == "cellXfs":
                styles.append(attributes.get("numFmtId", "0"))
        elif tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            codes[attributes["numFmtId"]] = attributes["formatCode"][:255]

    package.parse(part, start)
    used = set(styles) & set(codes)
    if len(used) > _MOST_FORMATS:
        raise too_intricate()
    timed = {each: is_timedelta_format(codes[each]) for each in used if is_date_format(codes[each])}
    return {str(index): timed[each] for index, each in enumerate(styles) if each in timed}
