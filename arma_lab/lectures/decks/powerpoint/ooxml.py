"""Elements of Office's XML. PowerPoint refuses a file that departs from ECMA-376's order."""

from xml.etree.ElementTree import Element, tostring

from arma_lab.export.slide import Box

PIXEL = 9525
"""In Office's unit of length."""
LANGUAGE = "en-GB"
SCHEMAS = "http://schemas.openxmlformats.org"
EQUATIONS = "equations"
"""A second prefix for a14. LibreOffice knows “a14” by name, and would drop its equations."""
_OFFICE_2010 = "http://schemas.microsoft.com/office/drawing/2010/main"
_NAMESPACES = {
    "a": f"{SCHEMAS}/drawingml/2006/main",
    "a14": _OFFICE_2010,
    EQUATIONS: _OFFICE_2010,
    "m": f"{SCHEMAS}/officeDocument/2006/math",
    "mc": f"{SCHEMAS}/markup-compatibility/2006",
    "p": f"{SCHEMAS}/presentationml/2006/main",
    "r": f"{SCHEMAS}/officeDocument/2006/relationships",
}


def el(tag: str, /, *content: Element | str | None, **attributes: str | int | None) -> Element:
    """Tags keep their prefixes, and r_id stands for r:id. Whatever is None is left out."""
    given = {key.replace("_", ":"): str(v) for key, v in attributes.items() if v is not None}
    node = Element(tag, given)
    node.extend([each for each in content if isinstance(each, Element)])
    node.text = "".join(each for each in content if isinstance(each, str))
    return node


def serialised(root: Element) -> str:
    """With the namespaces that it uses."""
    names = {name for node in root.iter() for name in (node.tag, *node.attrib)}
    used = {name.partition(":")[0] for name in names if ":" in name}
    used |= {node.attrib["Requires"] for node in root.iter("mc:Choice")}
    declared = {f"xmlns:{each}": name for each, name in _NAMESPACES.items() if each in used}
    whole = Element(root.tag, declared | root.attrib)
    whole.text = root.text
    whole.extend(root)
    return tostring(whole, encoding="unicode")


def colour(name: str) -> Element:
    """One of the theme's, such as accent1, or #RRGGBB."""
    if name.startswith("#"):
        return el("a:srgbClr", val=name[1:].upper())
    return el("a:schemeClr", val=name)


def fill(name: str) -> Element:
    return el("a:solidFill", colour(name)) if name else el("a:noFill")


def placed(box: Box, tag: str = "a:xfrm") -> Element:
    width, height = (max(0, round(side * PIXEL)) for side in (box.width, box.height))
    corner = el("a:off", x=round(box.left * PIXEL), y=round(box.top * PIXEL))
    return el(tag, corner, el("a:ext", cx=width, cy=height))


def outline(kind: str = "rect", *adjustments: Element) -> Element:
    return el("a:prstGeom", el("a:avLst", *adjustments), prst=kind)


def frame(inset: float = 0, anchor: str = "t", wrap: str = "square") -> Element:
    """How a shape holds its text."""
    insets = dict.fromkeys(("lIns", "tIns", "rIns", "bIns"), round(inset * PIXEL))
    return el("a:bodyPr", el("a:noAutofit"), wrap=wrap, anchor=anchor, **insets)
