"""Present mode, sharing, notation and downloads."""

import csv
import io
import struct
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from arma_lab.course import LESSONS
from tests.browser.student import query_of

PROJECTOR = {"width": 1280, "height": 720}
OUT_OF_SIGHT = """() => [...document.querySelectorAll('.block, .widget, .bar > *, math')]
    .filter(node => {
        const box = node.getBoundingClientRect();
        const whole = document.querySelector('.arma-lecture, .presenting');
        const limit = (node.closest('.grid, .side') ?? whole).getBoundingClientRect();
        return box.height && (box.bottom > limit.bottom + 3 || box.right > limit.right + 3);
    }).map(node => node.outerHTML.slice(0, 80))"""


@pytest.fixture
def instructor(student):
    student.page.set_viewport_size(PROJECTOR)
    student.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    return student


def clipboard(visitor):
    return visitor.page.evaluate("navigator.clipboard.readText()")


def download(visitor, name):
    with visitor.page.expect_download() as saved:
        visitor.press(name)
    return saved.value


def test_presenting_from_the_button_to_the_exit(instructor):
    page = instructor.page
    instructor.open("/?phi=0.5")
    instructor.press("Present")
    expect(page.locator(".presenting [data-panel]")).to_have_count(5)
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Shift+ArrowRight")
    instructor.expect_link(phi="0.61", present="1")

    page.keyboard.press("3")
    expect(instructor.panel("acf").locator(".canvas")).to_be_hidden()
    instructor.expect_link(covered="acf")
    instructor.press("Reveal acf")
    expect(instructor.panel("acf").locator(".canvas")).to_be_visible()

    instructor.press("Choose…")
    page.get_by_role("dialog").get_by_label("Impulse response").uncheck()
    instructor.press("Close")
    instructor.expect_link(panels="equation,roots,series,acf,pacf")
    page.reload()
    expect(page.locator("[data-panel]")).to_have_count(4)

    instructor.wait_for_plots()
    instructor.press("Play")
    instructor.until(lambda: float(instructor.box("phi1").input_value()) > 0.8)
    instructor.press("Pause")
    instructor.expect_link(phi=instructor.box("phi1").input_value())
    page.keyboard.press("Escape")
    expect(instructor.panel("spectrum")).to_be_visible()
    assert "present" not in query_of(page.url)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_every_scene_fits_a_projector(instructor, lesson):
    instructor.open(f"/{lesson.path}?present=1")
    for scene in lesson.scenes:
        if len(lesson.scenes) > 1:
            instructor.page.get_by_label("Scene", exact=True).select_option(scene.name)
        instructor.page.locator(f'[data-scene="{scene.name}"] .trace').first.wait_for(
            state="attached"
        )
        assert instructor.page.evaluate(OUT_OF_SIGHT) == [], scene.name
    expect(instructor.page.locator("h1:not(.arma-unseen), .arma-page > .prose")).to_have_count(0)


def test_the_largest_model_fits_a_projector(instructor):
    instructor.open(
        f"/?present=1&phi={'0.11,' * 7}0.1&theta={'0.23,' * 7}0.1&c=1&notation=box-jenkins"
    )
    expect(instructor.slider("theta8")).to_be_in_viewport()
    assert instructor.page.evaluate(OUT_OF_SIGHT) == []


def test_a_link_chooses_panels_and_controls_and_a_stray_name_is_reported(instructor):
    instructor.open("/?present=1&panels=acf,wrong&controls=phi&coef=theta1&phi=0.5&theta=0.2")
    expect(instructor.page.get_by_role("alert")).to_contain_text("“wrong”")
    expect(instructor.page.locator("[data-panel]")).to_have_count(1)
    expect(instructor.page.locator('input[type="range"]')).to_have_count(2)
    instructor.page.keyboard.press("ArrowLeft")
    instructor.expect_link(phi="0.5", theta="0.19")


def test_sharing_gives_the_view_as_a_link_a_code_and_an_iframe(instructor, address):
    instructor.open("/roots?phi=0.5&notation=box-jenkins")
    instructor.type("phi1", "0.7")
    instructor.page.locator('[data-scene="roots"] .menu summary').click()
    instructor.press("Share")
    dialog = instructor.page.get_by_role("dialog")
    expect(dialog).to_contain_text("works only on this computer")
    assert dialog.get_by_alt_text("QR code").evaluate("image => image.decode().then(() => true)")
    instructor.press("Copy link")
    link = clipboard(instructor)
    assert link.startswith(f"{address}/roots?")
    assert {"phi": "0.7", "notation": "box-jenkins"}.items() <= query_of(link).items()
    instructor.press("Copy iframe")
    instructor.page.set_content(clipboard(instructor))
    expect(instructor.page.frame_locator("iframe").locator('[data-box="phi1"]')).to_have_value(
        "0.7"
    )


def test_a_notation_changes_what_is_shown_and_follows_the_visitor(instructor):
    page = instructor.page
    instructor.open("/?phi=0.5&theta=0.4&c=1")
    acf = instructor.values("acf", "theory")
    page.get_by_role("button", name="Notation").click()
    page.get_by_text("Box–Jenkins").click()
    instructor.expect_box("theta1", "-0.4")
    instructor.expect_box("mu", "2")
    expect(instructor.text("equation")).to_contain_text("0.5B")
    instructor.expect_link(theta="0.4", notation="box-jenkins")
    assert instructor.values("acf", "theory") == acf
    page.keyboard.press("Escape")
    instructor.type("theta1", "0.3")
    instructor.expect_link(theta="-0.3")
    instructor.go_to("Moving averages")
    expect(page.locator("h1")).to_have_text("Moving averages")
    instructor.expect_link(notation="box-jenkins")


def test_a_panel_downloads_as_svg_png_and_csv(instructor):
    instructor.open("/?phi=0.5")
    instructor.press("Export")
    svg = ElementTree.parse(download(instructor, "ACF as SVG").path()).getroot()
    assert (svg.get("width"), svg.get("height")) == ("1280", "720")
    assert "0.5" in "".join(svg.itertext())
    png = download(instructor, "ACF as PNG").path().read_bytes()
    assert (png[1:4], struct.unpack(">II", png[16:24])) == (b"PNG", (3840, 2160))
    text = download(instructor, "ACF as CSV").path().read_text(encoding="utf-8-sig")
    theory = {int(row["lag"]): float(row["theory"]) for row in csv.DictReader(io.StringIO(text))}
    assert [theory[lag] for lag in (1, 2, 3)] == [0.5, 0.25, 0.125]


def test_the_interactive_slide_downloads_and_opens_offline(instructor, tmp_path):
    instructor.open("/?phi=0.123")
    instructor.press("Export")
    download(instructor, "Interactive slide").save_as(tmp_path / "slide.html")
    instructor.page.context.set_offline(True)
    instructor.page.goto((tmp_path / "slide.html").as_uri())
    instructor.wait_for_plots()
    expect(instructor.slider("phi1")).to_have_value("0.123")
    expect(instructor.page.locator("[data-panel]")).to_have_count(5)


def test_formulas_copy_as_latex_and_the_view_as_python(instructor):
    instructor.open("/?phi=0.5")
    instructor.text("equation").locator(".formula").first.click()
    expect(instructor.page.get_by_text("Copied as LaTeX")).to_be_visible()
    assert clipboard(instructor) == r"y_t = 0.5\,y_{t-1} + \varepsilon _{t}"
    instructor.press("Export")
    instructor.press("Copy Python")
    assert "ARMA(phi=(0.5,)" in clipboard(instructor)
    instructor.page.goto(f"{instructor.address}/reference")
    instructor.page.locator(".arma-notice").wait_for(state="attached")
    instructor.page.locator(".displayed .formula").first.click()
    instructor.until(lambda: clipboard(instructor).strip().startswith(r"y_t = c + \varphi"))


def test_a_hidden_panel_keeps_its_results_out_of_its_title(student):
    student.open("/?phi=0.5&present=1&covered=series")
    title = student.panel("series").locator(".title")
    expect(title).to_have_text("Simulated path", use_inner_text=True)
    student.press("Reveal series")
    expect(title).to_contain_text("variance 1.33", use_inner_text=True)
