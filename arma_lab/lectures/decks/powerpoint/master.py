"""Our own template: a 16:9 master with the show's colours, and a layout for each of its slides."""

import io
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from xml.etree.ElementTree import Element

from arma_lab.export.slide import HEIGHT, WIDTH, Box
from arma_lab.figures import theme
from arma_lab.lectures.decks.powerpoint import text
from arma_lab.lectures.decks.powerpoint.ooxml import (
    LANGUAGE,
    PIXEL,
    SCHEMAS,
    colour,
    el,
    fill,
    frame,
    outline,
    serialised,
)
from arma_lab.lectures.decks.powerpoint.runs import SMALLEST, Type, size_for
from arma_lab.lectures.decks.powerpoint.shapes import Shape, slide_number

STACKED = "Words above a Figure"
"""The name of a layout that other templates lack."""
_NAME = "ARMA Lab"
_COLOURS = {
    "dk1": theme.INK,
    "lt1": "#ffffff",
    "dk2": "#58606d",
    "lt2": "#f3f5f8",
    "accent1": theme.THEORY,
    "accent2": theme.SAMPLE,
    "accent3": theme.AR,
    "accent4": theme.MA,
    "accent5": theme.SHOCK,
    "accent6": theme.FIRST,
    "hlink": theme.THEORY,
    "folHlink": theme.AR,
}
"""The accents are the colours of the figures' marks."""
_TITLE, _BODY = Box(26, 14, 1254, 56), Box(53, 83, 1227, 680)
_FOOTER, _NUMBER = Box(26, 684, 1100, 716), Box(1134, 684, 1254, 716)
_WORDS = Type(size_for(34), colour="tx1", font="+mn-lt")
_FIRST_ID = 2**31
"""Masters and layouts are numbered from here."""
_PRESENTATION = "application/vnd.openxmlformats-officedocument.presentationml"


def template() -> bytes:
    """A presentation with no slides."""
    layouts = {f"slideLayouts/slideLayout{n}.xml": each for n, each in enumerate(_layouts(), 1)}
    master, look = "slideMasters/slideMaster1.xml", "theme/theme1.xml"
    styles = el("a:tblStyleLst", **{"def": "{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}"})
    parts: dict[str, tuple[str, Element, list[str]]] = {
        master: ("slideMaster", _master(len(layouts)), [*layouts, look]),
        look: ("theme", _theme(), []),
        "presProps.xml": ("presProps", el("p:presentationPr"), []),
        "viewProps.xml": ("viewProps", el("p:viewPr"), []),
        "tableStyles.xml": ("tableStyles", styles, []),
    }
    parts["presentation.xml"] = ("presentation.main", _presentation(), [*parts])
    parts |= {name: ("slideLayout", layout, [master]) for name, layout in layouts.items()}
    files = {"_rels/.rels": _relationships([("officeDocument", "presentation.xml")])}
    types = [el("Default", Extension="rels", ContentType=_media_type("rels"))]
    for name, (kind, root, targets) in parts.items():
        folder, _, file = f"ppt/{name}".rpartition("/")
        files[f"ppt/{name}"] = root
        files[f"{folder}/_rels/{file}.rels"] = _relationships((parts[t][0], t) for t in targets)
        types.append(el("Override", PartName=f"/ppt/{name}", ContentType=_media_type(kind)))
    files["[Content_Types].xml"] = el(
        "Types", *types, xmlns=f"{SCHEMAS}/package/2006/content-types"
    )
    with zipfile.ZipFile(output := io.BytesIO(), "w") as package:
        for name, root in files.items():
            declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
            package.writestr(name, declaration + serialised(root))
    return output.getvalue()


def _media_type(kind: str) -> str:
    return {
        "rels": "application/vnd.openxmlformats-package.relationships+xml",
        "theme": "application/vnd.openxmlformats-officedocument.theme+xml",
    }.get(kind, f"{_PRESENTATION}.{kind}+xml")


def _relationships(targets: Iterable[tuple[str, str]]) -> Element:
    kinds = f"{SCHEMAS}/officeDocument/2006/relationships"
    each = (
        el("Relationship", Id=f"rId{n}", Type=f"{kinds}/{kind}", Target=f"/ppt/{name}")
        for n, (kind, name) in enumerate(targets, 1)
    )
    return el("Relationships", *each, xmlns=f"{SCHEMAS}/package/2006/relationships")


def _presentation() -> Element:
    return el(
        "p:presentation",
        el("p:sldMasterIdLst", el("p:sldMasterId", id=_FIRST_ID, r_id="rId1")),
        el("p:sldSz", cx=WIDTH * PIXEL, cy=HEIGHT * PIXEL),
        el("p:notesSz", cx=720 * PIXEL, cy=960 * PIXEL),
        _plain_style("p:defaultTextStyle"),
    )


def _plain_style(tag: str) -> Element:
    language = el("a:defPPr", el("a:defRPr", lang=LANGUAGE))
    return el(tag, language, _level(replace(_WORDS, size=size_for(26))))


def _level(look: Type, align: str = "l") -> Element:
    return el(
        "a:lvl1pPr", el("a:buNone"), look.properties("a:defRPr"), marL=0, indent=0, algn=align
    )


def _theme() -> Element:
    def thrice(tag: str, node: Element) -> Element:
        return el(tag, node, node, node)

    faces = el("a:latin", typeface="Arial"), el("a:ea", typeface=""), el("a:cs", typeface="")
    colours = (el(f"a:{role}", colour(value)) for role, value in _COLOURS.items())
    formats = (
        thrice("a:fillStyleLst", fill("phClr")),
        thrice("a:lnStyleLst", el("a:ln", fill("phClr"), w=PIXEL)),
        thrice("a:effectStyleLst", el("a:effectStyle", el("a:effectLst"))),
        thrice("a:bgFillStyleLst", fill("phClr")),
    )
    elements = el(
        "a:themeElements",
        el("a:clrScheme", *colours, name=_NAME),
        el("a:fontScheme", el("a:majorFont", *faces), el("a:minorFont", *faces), name=_NAME),
        el("a:fmtScheme", *formats, name=_NAME),
    )
    return el("a:theme", elements, el("a:objectDefaults"), el("a:extraClrSchemeLst"), name=_NAME)


def _tree(shapes: Iterable[Element]) -> Element:
    names = el("p:nvGrpSpPr", el("p:cNvPr", id=1, name=""), el("p:cNvGrpSpPr"), el("p:nvPr"))
    return el("p:spTree", names, el("p:grpSpPr"), *shapes)


def _prompt(words: str) -> list[Element]:
    return [el("a:p", text.run(words, Type()))]


def _master(layouts: int) -> Element:
    small, square = Type(SMALLEST, colour="tx2"), [outline()]
    footer = Shape(4, "Footer", _FOOTER, {"type": "ftr", "sz": "quarter", "idx": "3"})
    number = Shape(5, "Slide Number", _NUMBER, {"type": "sldNum", "sz": "quarter", "idx": "4"})
    shapes = [
        Shape(2, "Title", _TITLE, {"type": "title"}).text(
            _prompt("Title"), frame(anchor="ctr"), look=square
        ),
        Shape(3, "Text", _BODY, {"type": "body", "idx": "1"}).text(
            _prompt("Text"), frame(), look=square
        ),
        footer.text([el("a:p")], frame(anchor="ctr"), [_level(small)], square),
        number.text([slide_number("‹#›")], frame(anchor="ctr"), [_level(small, "r")], square),
    ]
    roles = {"bg1": "lt1", "tx1": "dk1", "bg2": "lt2", "tx2": "dk2"}
    roles |= {role: role for role in _COLOURS if role not in roles.values()}
    ids = (el("p:sldLayoutId", id=_FIRST_ID + n, r_id=f"rId{n}") for n in range(1, layouts + 1))
    title = Type(size_for(35), is_bold=True, colour="accent1", font="+mj-lt")
    return el(
        "p:sldMaster",
        el("p:cSld", el("p:bg", el("p:bgRef", colour("bg1"), idx=1001)), _tree(shapes)),
        el("p:clrMap", **roles),
        el("p:sldLayoutIdLst", *ids),
        el(
            "p:txStyles",
            el("p:titleStyle", _level(title)),
            el("p:bodyStyle", *text.list_levels(_WORDS, gap=55)),
            _plain_style("p:otherStyle"),
        ),
    )


def _layouts() -> Iterator[Element]:
    title = Shape(2, "Title", Box(100, 70, 1180, 290), {"type": "ctrTitle"})
    aims = Shape(3, "Subtitle", Box(100, 336, 1180, 680), {"type": "subTitle", "idx": "1"})
    large = Type(size_for(62), is_bold=True, colour="tx1")
    cover = [
        title.text(_prompt("Title"), frame(anchor="b"), [_level(large)]),
        aims.text(_prompt("Subtitle"), None, [_level(Type(size_for(28)))]),
        Shape(4, "Rule", Box(100, 310, 1180, 310)).rule("accent1", 4),
    ]
    yield _layout("Title Slide", "title", cover)
    yield _layout("Title and Content", "obj", _contents([None]))
    halves = [Box(26, 66, 520, 680), Box(544, 66, 1254, 680)]
    yield _layout("Two Content", "twoObj", _contents(halves))
    yield _layout(STACKED, None, _contents([Box(26, 66, 1254, 160), Box(26, 166, 1254, 680)]))
    yield _layout("Title Only", "titleOnly", _contents([]))


def _layout(name: str, kind: str | None, shapes: Iterable[Element]) -> Element:
    colours = el("p:clrMapOvr", el("a:masterClrMapping"))
    return el("p:sldLayout", el("p:cSld", _tree(shapes), name=name), colours, type=kind, preserve=1)


def _contents(boxes: Sequence[Box | None]) -> Iterator[Element]:
    ids = count(2)
    yield Shape(next(ids), "Title", None, {"type": "title"}).text(_prompt("Title"))
    for index, box in enumerate(boxes, 1):
        levels = text.list_levels(Type(size_for(26))) if box else []
        content = Shape(next(ids), f"Content {index}", box, {"idx": str(index)})
        yield content.text(_prompt("Text"), None, levels)
    footer = {"type": "ftr", "sz": "quarter", "idx": "11"}
    yield Shape(next(ids), "Footer", None, footer).text([el("a:p")])
    number = {"type": "sldNum", "sz": "quarter", "idx": "12"}
    yield Shape(next(ids), "Slide Number", None, number).text([slide_number("‹#›")])
