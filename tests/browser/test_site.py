"""The built site, under a sub-path of a plain file server: what is its own, and that the rest is
the same as in the app."""

import gzip
import json
import shutil
from contextlib import suppress
from difflib import unified_diff
from functools import partial
from urllib.parse import parse_qsl

import numpy as np
import pytest
from playwright.sync_api import expect

from arma_lab.course.catalogue import SCENES
from arma_lab.course.practice import sets
from arma_lab.formulas import notation
from arma_lab.scenes import frame, links
from arma_lab.scenes.view import Edit
from arma_lab.views.pages import PATHS
from tests.browser import checking
from tests.browser.audit import layout_faults
from tests.browser.student import Student
from tests.site.built import built
from tools.file_server import serving

pytestmark = pytest.mark.skipif(not shutil.which("npm"), reason="the build needs npm")
PATIENCE_MS = 180_000
FRAME = """async (body) => {
    const { src } = document.querySelector('script[type=module]');
    const python = await import(src.replace('app.js', 'python.js'));
    return (await python.call('frame', body)).text;
}"""
GO = """(href) => {
    document.querySelector('.arma-page').insertAdjacentHTML('beforeend', '<i id=old></i>');
    history.pushState(null, '', href);
    dispatchEvent(new PopStateEvent('popstate'));
}"""
PHONE = {"width": 390, "height": 844}
LINKS = [
    *(path for path in PATHS if path not in ("fit", "practice")),
    "?phi=1.2&theta=0.3&n=x&notation=box-jenkins",
    "roots?phi=0.9&future.phi=3&notation=shumway-stoffer",
    "roots?present=1&scene=roots&panels=roots,wrong",
    "fit?series=nile&d=1&p=0&q=1&constant=0",
    "lecture?lesson=roots",
    "practice?kind=match&seed=1",
    "practice?kind=mixed&seed=7&version=2&count=3&number=2&notation=box-jenkins",
    "practice?kind=name&seed=1&count=2&print=both",
    "practice?kind=mean&seed=1&count=2&number=end",
]
# A host's own notes, addresses, counts of progress and drawn checks are left out. So are plots,
# whose ticks follow their width, and code and later decimals, which follow the rounding.
WORDS_AND_CONTROLS = """(root) => {
    const page = root.cloneNode(true);
    for (const own of page.querySelectorAll('[data-host], .canvas, .arma-record, .quiz, pre'))
        own.remove();
    const controls = [...page.querySelectorAll('a, button, input, select, summary')];
    const name = (each) => each.ariaLabel ?? each.textContent;
    return {
        words: page.textContent.replace(/(\\.\\d{3})\\d+/g, '$1').split(/\\s+/),
        controls: controls.map((each) => [each.tagName, each.type, name(each), each.disabled]),
        values: [...root.querySelectorAll('.arma-stage input')].map((each) => each.value),
    };
}"""


@pytest.fixture(scope="module")
def folder():
    return built()


@pytest.fixture(scope="module")
def site(folder):
    with serving(folder.parent) as root:
        yield f"{root}/course"


@pytest.fixture(scope="module")
def visit(browser, site):
    """One visit, so that Python starts once."""
    context, faults = browser.new_context(viewport={"width": 1280, "height": 720}), []
    visitor = Student(context.new_page(), site)
    visitor.page.on("pageerror", lambda error: faults.append(str(error)))
    context.on(
        "request", lambda r: r.url.startswith((site, "data:", "blob:")) or faults.append(r.url)
    )
    visitor.open("/start/")
    wait_until_live(visitor)
    yield visitor
    context.close()
    assert faults == []


@pytest.fixture(scope="module")
def in_the_app(browser, address):
    with browser.new_context(viewport=PHONE) as context:
        visitor = Student(context.new_page(), address)
        visitor.open("/")
        yield visitor


def wait_until_live(visitor):
    visitor.page.locator("body[data-live]").wait_for(timeout=PATIENCE_MS)


def follow(visitor, link):
    """As a click on a link in the page does."""
    visitor.page.evaluate(
        """(href) => {
            document.querySelector('main').insertAdjacentHTML('beforeend', '<i id=old></i>');
            document.body.appendChild(Object.assign(document.createElement('a'), { href })).click();
        }""",
        link,
    )
    expect(visitor.page.locator("#old")).to_have_count(0, timeout=PATIENCE_MS)


def numbers(text):
    figures = [block["figure"] for block in json.loads(text)["blocks"] if block.get("figure")]
    return np.array([v for f in figures for t in f["data"] for v in (*t["x"], *t["y"])], float)


@pytest.mark.parametrize("is_moved", [False, True], ids=["usual", "moved"])
@pytest.mark.parametrize("name", SCENES)
def test_a_scene_has_the_same_frame_in_both_runtimes(visit, name, is_moved):
    scene, display = SCENES[name], {"notation": "box-jenkins"} if is_moved else {}
    with notation.using(links.read_notation(display).value):
        settings = scene.read({}).value
        if is_moved:
            preset = [*scene.presets.values(), ""][-bool(scene.presets) - 1]
            settings = scene.apply(settings, Edit(dict(parse_qsl(preset, keep_blank_values=True))))
            sliders = [each for each in scene.widgets(settings) if each["kind"] == "slider"]
            for each in sliders[:1]:
                steps = round(0.6 * (each["max"] - each["min"]) / each["step"])
                value = (
                    each["max"] if each.get("logarithmic") else each["min"] + steps * each["step"]
                )
                settings = scene.apply(settings, Edit({each["key"]: f"{value:.6g}"}))
        request = {"scene": name, "settings": scene.write(settings), "display": display}
        ours = frame.as_text(scene, scene.read(request["settings"]).value)
    theirs = visit.page.evaluate(FRAME, json.dumps(request))
    assert json.loads(theirs)["widgets"] == json.loads(ours)["widgets"]
    # Those scenes search for a best fit, and a search stops where rounding lets it.
    slack = 1e-2 if name.startswith(("estimat", "wold-approximating")) else 1e-6
    np.testing.assert_allclose(numbers(theirs), numbers(ours), rtol=slack, atol=slack)


def test_a_check_is_marked_in_the_browser_and_the_review_leads_back_to_a_section(visit):
    page = visit.page
    follow(visit, "first-look/")
    checking.new_questions(page)
    checking.answer(page, wrongly=(0, 1))
    follow(visit, "review/")
    expect(page.get_by_role("row", name="What is a time series?")).to_contain_text("Not yet")
    link = page.get_by_text("Read again").get_by_role("link").last
    fragment = link.get_attribute("href").partition("#")[2]
    link.click()
    expect(page.locator(f"#{fragment}")).to_be_in_viewport()
    page.evaluate("localStorage.clear()")


@pytest.mark.parametrize("link", LINKS)
def test_a_page_has_the_same_words_and_controls_on_both_hosts_and_fits_a_phone(
    visit, in_the_app, link
):
    path, _, query = link.partition("?")
    query = query if "notation" in query else f"{query}&notation=hamilton"  # not the last one
    visit.page.set_viewport_size(PHONE)
    for host, href in ((in_the_app, path or "./"), (visit, f"{path or '.'}/")):
        host.page.evaluate(GO, f"{href}?{query}")
    roots = [host.page.locator(".arma-page") for host in (in_the_app, visit)]
    for host in (in_the_app, visit):
        expect(host.page.locator("#old")).to_have_count(0, timeout=PATIENCE_MS)
        expect(host.page.locator(".arma-page [data-mount=page-tools] > *")).to_be_attached()
        expect(host.page.locator(".arma-page progress")).to_have_count(0, timeout=PATIENCE_MS)
        may_be_empty = (
            "[data-mount=faults], [data-mount=progress], [data-mount^=fit-][data-keys='']"
        )
        expect(host.page.locator(f"[data-mount]:empty:not({may_be_empty})")).to_have_count(0)
        expect(host.page.locator(".grid:empty, .arma-editor .tools:empty")).to_have_count(
            0, timeout=PATIENCE_MS
        )
    app, site = (partial(root.evaluate, WORDS_AND_CONTROLS) for root in roots)
    with suppress(AssertionError):  # the next line says what differs
        visit.until(lambda: app() == site(), seconds=2)
    for part, own in app().items():
        changes = " ".join(unified_diff([*map(str, own)], [*map(str, site()[part])], n=4))
        assert not changes, changes
    assert app()["controls"]
    assert not layout_faults(roots[0], ["sideways"])  # test_walk.py has the site's layout
    visit.page.set_viewport_size({"width": 1280, "height": 720})


def test_a_drag_the_notation_sharing_and_present_mode(visit):
    follow(visit, "./?phi=0.5&n=x")
    expect(visit.page.get_by_role("alert")).to_contain_text("In the link, n must be a whole number")
    visit.wait_for_plots()
    visit.drag(visit.pixel(2), visit.pixel(1.25))
    visit.until(lambda: 0.75 < visit.shown_phi() < 0.85)
    visit.expect_link(phi=visit.box("phi1").input_value(), n="200")
    visit.page.get_by_text("Notation", exact=True).click()
    visit.page.get_by_label("Textbook").select_option("box-jenkins")
    expect(visit.text("equation")).to_contain_text("B")
    visit.press("Share")
    expect(visit.page.get_by_label("link", exact=True)).to_contain_text("notation=box-jenkins")
    visit.press("Close")
    visit.press("Present")
    expect(visit.page.locator(".presenting [data-panel]")).to_have_count(5)
    visit.page.keyboard.press("Escape")
    expect(visit.panel("spectrum")).to_be_visible()
    visit.page.get_by_label("Textbook").select_option("hamilton")


def test_pages_come_back_as_they_were_left_with_no_second_start(visit):
    visit.page.evaluate("window.sameVisit = true")
    menu = visit.page.get_by_role("navigation", name="Pages")
    follow(visit, "./?phi=0.4&notation=box-jenkins")
    menu.get_by_role("link", name="Common factors").click()
    visit.expect_box("phi1", "1.2")
    visit.expect_link(notation="box-jenkins")
    menu.get_by_role("link", name="Explorer").click()
    visit.expect_box("phi1", "0.4")
    visit.page.go_back()
    visit.expect_box("phi1", "1.2")
    assert visit.page.evaluate("window.sameVisit")


def test_an_answer_is_marked_and_the_sites_own_lecture_is_given(visit):
    follow(visit, "practice/?kind=mean&seed=7&notation=hamilton")
    visit.page.locator("form input").fill(str(sets.question("mean", 7, 1).parts[0].answer))
    visit.press("Check")
    expect(visit.page.locator(".verdict")).to_have_text("Right.")
    follow(visit, "lecture/?name=week")
    expect(visit.page.locator('[data-slide="1"] [data-panel="series"]')).to_be_visible()
    visit.page.keyboard.press("Escape")
    expect(visit.page.locator(".arma-thumbnail[data-drawn]")).to_have_count(3)


def test_the_sites_own_lecture_has_its_picture_and_so_has_a_copy_of_it(visit):
    width = "img => img.decode().then(() => img.naturalWidth)"
    follow(visit, "start/")
    follow(visit, "lecture/?name=garden")
    assert visit.page.get_by_alt_text("Grass").evaluate(width) == 160
    visit.page.keyboard.press("Escape")
    visit.press("Add these slides to my lecture")
    visit.page.get_by_label("Title of slide 1").wait_for()
    visit.press("Present")
    assert visit.page.get_by_alt_text("Grass").evaluate(width) == 160
    visit.page.keyboard.press("Escape")


def test_a_worker_that_dies_is_restarted_with_the_settings_kept(visit):
    follow(visit, "./?phi=0.3&theta=0.2")
    visit.wait_for_plots()
    visit.page.workers[0].evaluate("setTimeout(close)")
    visit.type("phi1", "0.6")
    visit.until(lambda: abs(visit.shown_phi() - 0.8) < 1e-6, seconds=120)
    visit.expect_link(phi="0.6", theta="0.2")


def test_offline_a_link_shows_its_own_settings_and_never_the_usual_ones(visit):
    visit.page.wait_for_function("navigator.serviceWorker.controller", timeout=PATIENCE_MS)
    visit.page.context.set_offline(True)
    visit.page.goto(f"{visit.address}/roots?phi=0.9")
    expect(visit.page.locator('[data-mount="roots"] .still')).to_be_hidden()
    wait_until_live(visit)
    expect(visit.page.locator('[data-scene="roots"] [data-box="phi1"]')).to_have_value("0.9")
    visit.page.context.set_offline(False)


def test_a_gesture_before_python_is_not_lost(browser, site):
    with browser.new_context(service_workers="block") as context:
        visitor, held = Student(context.new_page(), site), []
        context.route("**/course.zip", lambda route: held.append(route))
        visitor.open("/")
        visitor.type("phi1", "0.1")
        visitor.until(lambda: held)
        expect(visitor.page.locator("body[data-live]")).to_have_count(0)
        held[0].continue_()
        wait_until_live(visitor)
        visitor.expect_link(phi="0.1,-0.45")


@pytest.mark.parametrize("fault", ["no script", "no WebAssembly", "pyodide.asm.wasm", "as a file"])
def test_without_python_the_text_and_first_frames_show_with_a_message(browser, site, folder, fault):
    with browser.new_context(java_script_enabled=fault != "no script") as context:
        context.route(f"**/{fault}", lambda route: route.abort())
        if fault == "no WebAssembly":
            context.add_init_script("delete window.WebAssembly")
        page = context.new_page()
        page.goto(
            (folder / "roots" / "index.html").as_uri() if fault == "as a file" else f"{site}/roots/"
        )
        expect(page.locator("#trouble .arma-alert")).to_be_visible()
        expect(page.get_by_text("The sunspots have risen and fallen")).to_be_visible()
        expect(page.locator('[data-mount="roots-sunspots"] svg').first).to_be_visible()


def test_the_whole_site_is_at_most_15_mb_compressed(folder):
    files = (file for file in folder.rglob("*") if file.is_file())
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) <= 15e6
