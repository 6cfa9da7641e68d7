"""The built site, under a sub-path of a plain file server."""

import gzip
import json
import shutil

import numpy as np
import pytest
from playwright.sync_api import expect

from arma_lab import cli
from arma_lab.course.catalogue import SCENES
from arma_lab.course.practice import sets
from arma_lab.scenes import frame
from arma_lab.views.pages import PATHS
from tests.browser.student import Student
from tests.browser.test_lectures import give_the_week
from tests.browser.test_practice import finish_a_set
from tests.browser.test_predictions import keep_replies_over_their_models
from tests.lectures.samples import WEEK
from tools.file_server import serving

pytestmark = pytest.mark.skipif(not shutil.which("npm"), reason="the build needs npm")
PATIENCE_MS = 180_000
FRAME = """async (body) => {
    const { src } = document.querySelector('script[type=module]');
    const python = await import(src.replace('app.js', 'python.js'));
    return (await python.call('frame', body)).text;
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("public")
    (root / "week.md").write_text(WEEK, encoding="utf-8")
    cli.main(["site", "-o", str(root / "course"), "--lecture", str(root / "week.md")])
    return root / "course"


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


@pytest.mark.parametrize("name", SCENES)
def test_a_scene_has_the_same_frame_in_both_runtimes(visit, name):
    ours = frame.as_text(SCENES[name], SCENES[name].read({}).value)
    theirs = visit.page.evaluate(FRAME, json.dumps({"scene": name}))
    assert json.loads(theirs)["widgets"] == json.loads(ours)["widgets"]
    # Those scenes search for a best fit, and a search stops where rounding lets it.
    slack = 1e-2 if name.startswith(("estimat", "wold-approximating")) else 1e-6
    np.testing.assert_allclose(numbers(theirs), numbers(ours), rtol=slack, atol=slack)


def test_every_page_opens_at_a_phones_width_with_no_second_start(visit):
    visit.page.set_viewport_size({"width": 390, "height": 800})
    visit.page.evaluate("window.sameVisit = true")
    for path in PATHS:
        follow(visit, f"{path or '.'}/")
        expect(visit.page.locator("main h1")).to_have_count(1)
        expect(visit.page.locator("[data-mount]:empty:not([data-mount=page-tools])")).to_have_count(
            0
        )
        assert visit.page.evaluate("document.documentElement.scrollWidth") <= 390, path
        expect(visit.page.get_by_role("alert")).to_have_count(0)
    assert visit.page.evaluate("window.sameVisit")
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


def test_a_prediction_a_practice_question_and_a_lecture(visit):
    follow(visit, "seasonality/")
    expect(visit.page.locator('[data-scene="seasonality"]')).to_contain_class("veiled")
    visit.page.locator('[data-prediction="season-spikes"] input').last.click()
    expect(visit.page.locator('[data-scene="seasonality"]')).not_to_contain_class("veiled")
    follow(visit, "practice/?kind=mean&seed=7")
    visit.page.locator("form input").fill(str(sets.question("mean", 7, 1).parts[0].answer))
    visit.press("Check")
    expect(visit.page.get_by_text("Correct.")).to_be_visible()
    follow(visit, "start/")
    expect(visit.page.get_by_text("solved 1 practice question")).to_be_visible()
    follow(visit, "lecture/?name=week")
    give_the_week(visit)
    visit.page.keyboard.press("Escape")


def test_a_reply_stands_over_its_own_model_and_a_set_ends(visit):
    def open_lesson(query):
        # A bare link from another page would bring back the address that was left.
        follow(visit, "impulse-response/?seed=0")
        follow(visit, f"impulse-response/{query}")

    keep_replies_over_their_models(visit, open_lesson)
    finish_a_set(visit, lambda query: follow(visit, f"practice/{query}"))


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
