"""The search box, on both hosts."""

import re
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.student import query_of
from tests.site.built import built
from tests.site.hosts import hosting
from tools.launch import LAPTOP

PATIENCE_MS = 180_000
PHONE = {"width": 390, "height": 844}
# What a student might type, and the page to which the first result leads.
FIRST = {
    "stationarity condition": "autoregression|roots|reference",
    "backshift": "roots",
    "SARIMA": "seasonality",
    "innovations": "white-noise",
    "correlogram": "first-look",
    "portmanteau": "residuals",
    "psi weights": "impulse-response",
    "auto.arima": "choosing-orders|fit",
    "Schwarz": "choosing-orders",
    "prediction interval": "first-forecast",
    "dicky fuller": "unit-root-tests",
    "I(1)": "roots|unit-roots",
    "review": "review",
}


@pytest.fixture(scope="module")
def site():
    if not shutil.which("npm"):
        pytest.skip("the build needs npm")
    with hosting(built()) as host:
        yield host.address


@pytest.fixture
def page(browser):
    with browser.new_context(viewport=LAPTOP) as context:
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
    assert not errors


@pytest.fixture(params=["address", "site"], ids=["app", "site"])
def visit(request, page):
    """Opens a page. The site's Python never arrives, since the search must not need it."""
    root = request.getfixturevalue(request.param)
    page.route("**/pyodide.asm.wasm", lambda _: None)

    def opening(path, query=""):
        page.goto(f"{root}/{path}{'/' * bool(path and request.param == 'site')}{query}")
        box_of(page).wait_for(state="attached", timeout=PATIENCE_MS)

    return opening


def box_of(page):
    return page.locator('input[type="search"]')


def found(page, query):
    box_of(page).fill(query)
    expect(status_of(page)).to_contain_text(re.compile(r"\d results?|Nothing"))
    return page.get_by_role("search").get_by_role("link")


def status_of(page):
    return page.get_by_role("search").get_by_role("status")


def test_other_books_words_lead_to_our_lessons_and_nothing_is_fetched_before_use(page, visit):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    visit("reference")
    assert [url.split("/")[-1] for url in requests if "/search" in url] == ["box.js"]
    for query, paths in FIRST.items():
        expect(found(page, query).first).to_have_attribute("href", re.compile(rf"/({paths})\b"))
    assert sum(url.endswith("search.json") for url in requests) == 1
    expect(found(page, "backshift").first).to_contain_text(
        re.compile(r"Lag operator.*Term · Lesson \d+.*Our word for “backshift”")
    )
    expect(found(page, "<b>qqq</b> zzz xxx yyy")).to_have_count(0)
    expect(status_of(page)).to_contain_text("Nothing was found for “<b>qqq</b> zzz xxx yyy”")


def test_by_keyboard_a_result_opens_at_its_place_in_the_same_notation(page, visit):
    visit("start", "?notation=box-jenkins")
    page.evaluate("window.sameVisit = true")
    link = found(page, "bartlett formula").filter(has_text="Formula ·").first
    assert query_of(link.get_attribute("href")) == {"notation": "box-jenkins"}
    for _ in range(5):
        if not link.evaluate("link => link === document.activeElement"):
            page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    entry = page.locator(".entries li:focus")
    expect(entry).to_contain_text("Bartlett")
    expect(entry).to_be_in_viewport(ratio=0.9)
    expect(status_of(page)).to_be_hidden()
    assert query_of(page.url) == {"notation": "box-jenkins"}

    # To a fold on another page, and then within that page.
    fold = found(page, "folded note proof").first
    place = page.locator("#" + fold.get_attribute("href").partition("#")[2])
    page.keyboard.press("Enter")
    for _ in range(2):
        expect(place).to_have_attribute("open", "")
        expect(place).to_be_in_viewport()
        place.locator("summary").first.click()
        page.locator("h1").scroll_into_view_if_needed()
        found(page, "folded note proof").first.click()
    assert page.evaluate("window.sameVisit")

    found(page, "shock")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Escape")
    expect(status_of(page)).to_be_hidden()
    expect(box_of(page)).to_be_focused()


def test_it_covers_nothing_fits_a_phone_and_passes_axe_in_both_themes(page, visit):
    visit("")
    box, stage = box_of(page).bounding_box(), page.locator(".arma-page").bounding_box()
    assert box["x"] + box["width"] < stage["x"]
    assert (
        box["y"] + box["height"]
        <= page.get_by_role("navigation").get_by_role("link", name="Start here").bounding_box()["y"]
    )
    page.set_viewport_size(PHONE)
    visit("")
    box_of(page).click()
    found(page, "ar1")
    panel = page.locator(".arma-search .results")
    expect(panel).to_be_in_viewport(ratio=1)
    assert panel.evaluate("panel => panel.scrollWidth <= panel.clientWidth")
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        paper = {"dark": "rgb(18, 22, 29)", "light": "rgb(255, 255, 255)"}[scheme]
        expect(panel).to_have_css("background-color", paper)
        assert Axe().run(page, context=".arma-search").response["violations"] == []
    page.emulate_media(media="print")
    expect(box_of(page)).to_be_hidden()


def test_it_stays_out_of_present_mode_and_embedded_pages(page, address, site):
    for link, sign in (("/?present=1", ".presenting"), ("/reference?embed=true", ".entries")):
        page.goto(address + link)
        expect(page.locator(sign).first).to_be_visible()
        expect(box_of(page)).to_be_hidden()
    page.goto(f"{site}/missing")
    page.set_content(f'<iframe src="{site}/?present=1" width=900 height=500></iframe>')
    frame = page.frame_locator("iframe")
    expect(frame.get_by_role("button", name="Start this figure")).to_be_visible()
    expect(box_of(frame)).to_be_hidden()


def test_a_formula_is_in_the_notation_in_force_and_a_lost_index_is_fetched_again(page, address):
    page.route("**/search.json", lambda route: route.abort())
    page.goto(f"{address}/reference?notation=box-jenkins")
    box_of(page).click()
    expect(status_of(page)).to_contain_text("could not be loaded")
    page.unroute_all()
    formula = found(page, "backshift").first.locator(".formula").first
    expect(formula).to_have_attribute("data-latex", re.compile("^B"))


def test_the_site_searches_offline_though_it_never_has_before(page, site):
    page.goto(f"{site}/start/")
    page.wait_for_function("navigator.serviceWorker.controller", timeout=PATIENCE_MS)
    page.context.set_offline(True)
    page.goto(f"{site}/reference/?notation=box-jenkins")
    found(page, "backshift").first.click()
    expect(page.locator("h1")).to_contain_text("Roots")
    page.locator("body[data-live]").wait_for(timeout=PATIENCE_MS)
    expect(page.locator(".outdated")).to_have_count(0)
    assert query_of(page.url)["notation"] == "box-jenkins"
    expect(page.locator("strong", has_text=re.compile("^lag operator")).first).to_be_attached()
    expect(page.locator("#" + page.url.partition("#")[2])).to_be_in_viewport()
    page.goto(f"{site}/?present=1")
    expect(page.locator(".presenting")).to_be_visible(timeout=PATIENCE_MS)
    expect(box_of(page)).to_be_hidden()
