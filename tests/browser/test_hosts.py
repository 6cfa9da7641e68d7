"""The built site where lecturers put it, and as they put a new build there."""

import gzip
import io
import json
import shutil
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

from arma_lab.course.catalogue import SCENES
from arma_lab.site.toolbox import digest
from tests.lectures.samples import WEEK
from tests.site.built import built
from tests.site.hosts import NGINX, hosting, stock_nginx

pytestmark = pytest.mark.skipif(not shutil.which("npm"), reason="the build needs npm")
PATIENCE_MS = 180_000
PYTHON = "await import(document.querySelector('[type=module]').src.replace('app.js', 'python.js'))"
PHI = '[data-scene="roots"] [data-box="phi1"]'
SAMPLE = ["explorer", *list(SCENES)[::8]]
NEXT_WEEK = WEEK.replace("# ", "# Revised: ", 1)
READER = """
def answer(kind, body, progress=None):
    import charset_normalizer, io, json, openpyxl
    while kind == "endless":
        progress("1")
        __import__("time").sleep(0.05)
    book, text = map(bytes, json.loads(body))
    cell = openpyxl.load_workbook(io.BytesIO(book)).active["A1"].value
    return json.dumps([cell, str(charset_normalizer.from_bytes(text).best()), progress is None])
"""


@pytest.fixture
def page(browser):
    with browser.new_context() as context:
        strays = []
        context.on("request", lambda r: r.url.startswith("http") and strays.append(r.url))
        yield context.new_page()
    assert not [url for url in strays if not url.startswith("http://127.0.0.1:")]


def live(page):
    page.locator("body[data-live], body[data-failed]").wait_for(timeout=PATIENCE_MS)
    assert page.locator("#trouble").inner_text() == ""


def kept(page):
    page.wait_for_function("navigator.serviceWorker.controller", timeout=PATIENCE_MS)


def follow(page, path):
    page.locator(f'#menu a[href*="/{path}/"]').click()


def shows_its_link(page):
    live(page)
    expect(page.locator(PHI)).to_have_value("0.9")


@pytest.mark.skipif(not NGINX.exists(), reason="nginx is not installed")
def test_on_a_stock_nginx_and_then_offline_from_a_copy_of_the_memory(page, tmp_path):
    frames = f"""async (names) => {{
        const python = {PYTHON};
        return Promise.all(names.map((scene) => python.ask('frame', {{ scene }})));
    }}"""
    with stock_nginx(built(), tmp_path) as site:
        page.goto(f"{site}/roots?phi=0.9")
        shows_its_link(page)
        first = page.evaluate(frames, SAMPLE)
        kept(page)
    page.reload()
    shows_its_link(page)
    assert page.workers[0].evaluate("performance.getEntriesByName('recalled').length")
    assert page.evaluate(frames, SAMPLE) == first
    assert not [each for each in first if "problem" in each]


def test_with_no_directory_index_and_few_types_every_address_opens(page):
    with hosting(built(), has_index=False, untyped=(".mjs", ".wasm", ".json")) as host:
        page.goto(f"{host.address}/start/index.html")
        follow(page, "roots")
        live(page)
        page.locator(PHI).fill("0.9")
        page.keyboard.press("Enter")
        page.wait_for_url("**/roots/index.html?*phi=0.9*")
        (link := page.locator("main a.next")).hover()
        for address in (page.url, link.evaluate("link => link.href")):
            assert page.request.get(address).ok
        kept(page)


def test_a_host_that_drops_the_slash_works_at_every_visit(page):
    with hosting(built(), drops_slashes=True) as host:
        page.goto(f"{host.address}/roots/?phi=0.9")
        shows_its_link(page)
        kept(page)
        page.goto(f"{host.address}/roots?phi=0.9")
        shows_its_link(page)
        page.goto(f"{host.address}/")
        expect(page.locator('[data-panel="acf"]')).to_be_visible()
        page.goto(host.address)
        expect(page.locator('[data-panel="acf"]')).to_be_visible()


def halved(content):
    return content[: len(content) // 2]


@pytest.mark.parametrize(
    ("habits", "cause"),
    [
        ({"instead": {"first.js": halved}}, "first.js was refused or cut off"),
        ({"instead": {"app.js": lambda _: b""}}, "app.js arrived cut off"),
        ({"instead": {"place.js": 403}}, "refused place.js, with status 403"),
        ({"instead": {"stage.js": halved}}, "stage.js arrived cut off"),
        ({"instead": {"plotly.min.js": halved}}, "plotly.min.js arrived cut off"),
        ({"instead": {"worker.js": lambda _: b""}}, "worker.js arrived cut off"),
        ({"instead": {"numpy.zip": 404}}, "no file numpy.zip"),
        ({"instead": {".wasm": halved}}, "pyodide.asm.wasm arrived cut off"),
        ({"instead": {"build.json": halved}}, "build.json arrived cut off"),
        ({"untyped": (".js",)}, "as application/octet-stream"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_does_not_arrive_is_named(page, habits, cause):
    with hosting(built(), **habits) as host:
        page.goto(f"{host.address}/roots/")
        expect(page.locator("#trouble [role=alert]")).to_contain_text(cause)


def test_a_new_build_is_taken_up_whole_at_the_next_navigation(page):
    with hosting(built()) as host:
        page.goto(f"{host.address}/lecture/")
        live(page)
        kept(page)
        assert not [name for name in host.sent if name.endswith("reader.zip")]
        files = (built() / name for name in host.sent)
        assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 15e6
        page.evaluate("window.sameVisit = true")

        # In mid-upload a new tab has the old build, with none of the new.
        host.folder, host.instead = built(NEXT_WEEK), {"lectures.zip": halved}
        host.sent.clear()
        (other := page.context.new_page()).goto(page.url)
        live(other)
        expect(other.locator("main")).not_to_contain_text("Revised")

        host.instead = {}
        other.reload()
        expect(other.locator("main")).to_contain_text("Revised")
        other.close()
        changed = {name.split("/")[-1] if "assets" in name else name for name in host.sent}
        assert changed - {"offline.js"} == {"build.json", "lecture/index.html", "lectures.zip"}

        assert page.evaluate("window.sameVisit")
        follow(page, "lecture")
        expect(page.locator("main")).to_contain_text("Revised")
        live(page)


def test_a_first_visit_in_mid_upload_says_so_and_keeps_nothing(page):
    old = (built() / "lecture" / "index.html").read_bytes()
    with hosting(built(NEXT_WEEK), instead={"lecture/index.html": lambda _: old}) as host:
        page.goto(f"{host.address}/lecture/")
        expect(page.locator("#trouble [role=alert]")).to_contain_text("from two builds")
        host.instead = {}
        page.reload()
        expect(page.locator("main")).to_contain_text("Revised")


def test_a_course_inherits_the_first_releases_progress_under_its_own_key(page):
    saved = json.dumps(
        {"version": 1, "lessons": {"roots": True}, "predictions": {}, "practice": {}}
    )
    with hosting(built()) as host:
        page.goto(f"{host.address}/icon.svg")
        page.evaluate("text => localStorage.setItem('arma-lab-progress', text)", saved)
        page.goto(f"{host.address}/start/")
        expect(page.get_by_text("You have also read 1 lesson")).to_be_visible()
        assert page.evaluate("localStorage.getItem('arma-lab-progress /course/')") == saved


def test_of_five_embedded_figures_only_the_one_that_is_used_starts_python(page):
    with hosting(built()) as host:
        frame = f'<iframe src="{host.address}/roots/?phi=0.9&present=1&scene=roots" width=900 '
        page.goto(f"{host.address}/missing")
        page.set_content(f"{frame}height=500></iframe>" * 5)
        for each in page.main_frame.child_frames:
            expect(each.get_by_role("button", name="Start this figure")).to_be_visible()
        assert not [name for name in host.sent if name.endswith((".wasm", ".zip"))]
        used = page.main_frame.child_frames[0]
        used.get_by_role("button", name="Start this figure").click()
        shows_its_link(used)
        assert len(page.workers) == 1


def test_a_second_python_has_its_bundle_offline_reports_progress_and_stops(page, tmp_path):
    site = shutil.copytree(built(), tmp_path / "course")
    answer_with(site, READER)
    book, text = openpyxl.Workbook(), "год;продажи в тысячах рублей за каждый месяц\n" * 5
    book.active["A1"] = 4.5
    book.save(saved := io.BytesIO())
    files = [list(saved.getvalue()), list(text.encode("cp1251"))]
    read = "files => second.ask('read', files)"
    with hosting(site) as host:
        page.goto(f"{host.address}/reference/")
        live(page)
        kept(page)
        page.evaluate(f"async () => {{ window.second = ({PYTHON}).another(['reader']) }}")
        assert page.evaluate(read, files) == [4.5, text, True]
    assert page.evaluate("second.ask('endless', {}, second.stop)")["isStopped"]
    assert page.evaluate(read, files) == [4.5, text, True]


def answer_with(site, source):
    """Puts `source` in the place of the worker's `answer`, by a module that Python finds first."""
    build = json.loads((site / "build.json").read_text())
    name = build["archives"][-1]
    with zipfile.ZipFile(inner := io.BytesIO(), "w") as archive:
        archive.writestr("arma_lab/site/worker.py", source)
    with zipfile.ZipFile(site / name, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("inner.zip", inner.getvalue())
    content = (site / name).read_bytes()
    build["files"][name] = {"stamp": digest(content)[:16], "size": len(content)}
    (site / "build.json").write_text(json.dumps(build))
