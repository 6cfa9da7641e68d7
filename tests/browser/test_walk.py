"""Every page of the site, with its folds open and its predictions answered: its layout at
several sizes, and axe."""

import shutil

import pytest
from playwright.sync_api import expect

from arma_lab.course import LESSONS
from arma_lab.figures import theme
from arma_lab.views.pages import PATHS
from tests.browser.audit import LAYOUT, axe_faults, layout_faults
from tests.site.built import built
from tools.file_server import serving

PATIENCE_MS = 180_000
LINKS = [
    *(f"{path or '.'}/" for path in PATHS),
    "./?phi=1.2&theta=0.3&n=x&notation=box-jenkins",
    "fit/?series=nile&d=1&p=0&q=1&constant=0",
    "practice/?kind=match&seed=1",
    "practice/?kind=mean&seed=1&count=2",
    "practice/?kind=name&seed=1&count=2&print=both",
]
# At the two smallest a table or a formula may scroll in its own box, as WCAG allows.
NARROW = ("clipped", "sideways")
ZOOMED, SMALLEST, PHONE, LAPTOP = (683, 384), (320, 568), (390, 844), (1366, 768)
SIZES = {LAPTOP: LAYOUT, ZOOMED: NARROW, SMALLEST: NARROW, PHONE: LAYOUT}
# Colours come from tokens, and a zoomed laptop has a phone's styles. So one page of each kind is
# enough for the second theme and the zoom, which redraw every plot.
SEEN_TWICE = {*LINKS} - {f"{lesson.path}/" for lesson in LESSONS} | {
    "autoregression/",
    "whole-analysis/",
}
GO = """(href) => {
    document.querySelector('main').insertAdjacentHTML('beforeend', '<i id=old></i>');
    history.pushState(null, '', href);
    dispatchEvent(new PopStateEvent('popstate'));
}"""
UNFINISHED = """#old, .still, .outdated, .grid:empty, main progress:not([value]),
    [data-mount^=card-]:empty, [data-mount=page-tools]:empty"""
# A menu lies over the page by design, so it stays shut.
OPEN_AND_ANSWER = """() => {
    for (const fold of document.querySelectorAll('main details:not(.menu)')) fold.open = true;
    for (const card of document.querySelectorAll('[data-prediction]'))
        card.querySelector('input[type=radio], button.primary')?.click();
}"""
DRAWN = """async () => {
    await document.fonts.ready;
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    const plots = [...document.querySelectorAll('.panel:not(.missing) .canvas')];
    return plots.every((plot) => !plot.checkVisibility()
        || plot.querySelector('svg')?.getAttribute('width') === String(plot.clientWidth));
}"""
HAS_INK = """(ink) => {
    const tick = document.querySelector('.arma-stage:not(.paper *) .xtick text');
    return !tick || getComputedStyle(tick).fill === ink;
}"""


@pytest.fixture(scope="module")
def page(browser):
    """One visit, so that Python starts once."""
    if not shutil.which("npm"):
        pytest.skip("the build needs npm")
    with (
        serving(built().parent) as root,
        browser.new_context(service_workers="block", reduced_motion="reduce") as context,
    ):
        page = context.new_page()
        page.goto(f"{root}/course/review/")
        page.locator("body[data-live]").wait_for(timeout=PATIENCE_MS)
        yield page


def resize(page, size):
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    assert any(page.evaluate(DRAWN) for _ in range(200)), "a plot was never drawn"
    page.evaluate("scrollTo(0, 0)")


def wait_for_none(page, selector):
    """It asks more often than `expect`, which would add a second to each page."""
    is_gone = "(selector) => !document.querySelector(selector)"
    page.wait_for_function(is_gone, arg=selector, polling=50, timeout=PATIENCE_MS)


def open_fully(page, link):
    page.evaluate(GO, link)
    wait_for_none(page, UNFINISHED)
    page.evaluate(OPEN_AND_ANSWER)
    wait_for_none(page, f"{UNFINISHED}, .veiled, [data-standing=loading]")


@pytest.mark.parametrize("link", LINKS)
def test_a_page_is_whole_at_every_size_and_passes_axe(page, link):
    # Each page starts at the size and in the theme at which the last one ended, to save a redraw.
    sizes = [*SIZES][:: -1 if page.viewport_size["width"] == PHONE[0] else 1]
    sizes = [size for size in sizes if size != ZOOMED or link in SEEN_TWICE]
    is_dark = page.evaluate("matchMedia('(prefers-color-scheme: dark)').matches")
    open_fully(page, link)
    faults = []
    for size in sizes:
        resize(page, size)
        # The wide tables of /fit scroll in their boxes on a phone.
        may_scroll = link.startswith("fit") and size == PHONE
        checks = [name for name in SIZES[size] if not (may_scroll and name == "scrolling")]
        found = layout_faults(page.locator("body"), checks)
        if size == LAPTOP:
            found += axe_faults(page)
        if size == LAPTOP and link in SEEN_TWICE:
            page.emulate_media(color_scheme="light" if is_dark else "dark")
            ink = theme.INK if is_dark else theme.DARK[theme.INK]
            page.wait_for_function(HAS_INK, arg=f"rgb{tuple(bytes.fromhex(ink[1:]))}")
            found += axe_faults(page, ["color-contrast", "link-in-text-block"])
        faults += [f"{size[0]} px, {fault}" for fault in found]
    expect(page.locator("h1")).to_have_count(1)
    has_a_headline = link == "start/" or "print=" in link
    assert page.title().startswith(page.locator("h1").text_content()) or has_a_headline
    assert not faults, "\n".join(faults)


SVG = '<svg width="200" height="60">{}</svg>'
PLANTED = [
    ("clipped", '<p style="width: 40px; overflow: hidden">Autocorrelation</p>'),
    ("clipped", '<p style="height: 8px; overflow: hidden">Lag</p>'),
    ("clipped", '<button style="width: 30px">Autocorrelation</button>'),
    ("clipped", SVG.format('<text x="170" y="20">Autocorrelation</text>')),
    (
        "clipped",
        SVG.format(
            '<clipPath id="scale"><rect width="50" height="60"/></clipPath>'
            '<g clip-path="url(#scale)"><text x="20" y="20">Autocorrelation</text></g>'
        ),
    ),
    ("overlapping", '<p style="margin: 0 0 -14px">One</p><math><mi>x</mi><mn>12</mn></math>'),
    ("overlapping", SVG.format('<text y="20">1990</text><text x="20" y="20">1995</text>')),
    ("rawLatex", r"<p>The weight $\phi_1$</p>"),
    ("rawLatex", r"<math><mi>\nosuch</mi></math>"),
    ("rawLatex", '<button aria-label="Raise y_{t-1}">+</button>'),
    ("sideways", '<p style="width: 3000px">Wide</p>'),
    ("scrolling", '<div style="width: 40px; overflow: auto">Autocorrelation</div>'),
]


@pytest.mark.parametrize(("check", "markup"), PLANTED)
def test_a_planted_fault_is_found_by_its_own_check_alone(student, check, markup):
    student.page.set_content(f"<!doctype html><h1>Sound</h1><p>Words, and more words.</p>{markup}")
    faults = layout_faults(student.page.locator("body"))
    assert {fault.partition(":")[0] for fault in faults} == {check}


def test_axe_finds_planted_faults(student):
    student.page.set_content('<h1>A</h1><h3 style="color: #bbb">Pale</h3><input>')
    rules = {fault.partition(":")[0] for fault in axe_faults(student.page)}
    assert rules >= {"color-contrast", "label", "heading-order", "html-has-lang"}
