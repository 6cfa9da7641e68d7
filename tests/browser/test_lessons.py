import re

import pytest
from playwright.sync_api import expect

from arma_lab.course import LESSONS
from arma_lab.course.check import topics_of
from arma_lab.course.document import Prediction


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_a_lesson_opens_cold_follows_a_drag_loads_its_predictions_and_leads_on(student, lesson):
    page = student.page
    student.open(f"/{lesson.path}")
    expect(page.get_by_role("heading", name=lesson.title, exact=True)).to_be_visible()
    stages = page.locator(".arma-stage:not([data-check] *)")
    expect(stages).to_have_count(len(lesson.scenes))
    for panel in stages.first.locator("[data-panel]").all():
        expect(panel).to_be_in_viewport(ratio=1)

    # The steps of the guided analysis have only choices.
    for stage in stages.filter(has=page.locator(on_show := 'input[type="range"]:visible')).all():
        slider = stage.locator(on_show).first
        slider.scroll_into_view_if_needed()
        grid = stage.locator(".grid")
        before, url = grid.inner_html(), page.url
        thumb = slider.evaluate("s => (s.value - s.min) / (s.max - s.min)")
        end = 0.62 if thumb < 0.5 else 0.38
        student.drag(student.along(slider, 0.5), student.along(slider, end), release=False)
        student.until(lambda: grid.inner_html() != before)  # noqa: B023
        page.mouse.up()
        student.until(lambda: page.url != url)  # noqa: B023
        student.settle()

    for prediction in lesson.text.find(Prediction):
        card = page.locator(f'[data-prediction="{prediction.key}"]')
        expect(card.locator(".verdict")).to_have_count(0)
        card.locator("input, button.primary").last.click()
        expect(card.locator(".verdict")).to_have_text(re.compile("Right|Not quite"))
        student.expect_scene_in_link(prediction.scene, prediction.query)
        student.settle()
    for prediction in lesson.text.find(Prediction):
        student.expect_standing(prediction.key, "asked")
    expect(page.get_by_role("alert")).to_have_count(0)
    assert "$" not in page.get_by_test_id("stMain").inner_text()

    expect(page.locator("[data-check] [data-question]")).to_have_count(len(topics_of(lesson)))

    later = (each for each in LESSONS[LESSONS.index(lesson) + 1 :])
    following = next((each for each in later if each.is_core == lesson.is_core), None)
    page.get_by_role("link", name="Next: ").click()
    expect(page.locator("h1")).to_have_text(following.title if following else "Fit a series")


def test_scenes_of_a_lesson_share_the_links_model_and_pass_it_on(student):
    student.open("/impulse-response?phi=0.5,0.3")
    expect(student.text("steps")).to_contain_text("0.3775")
    student.type("phi2", "0")
    expect(student.text("steps")).to_contain_text("0.0625")
    student.page.get_by_role("link", name="Open this model in the Explorer").click()
    expect(student.panel("spectrum")).to_be_attached()
    student.expect_box("phi2", "0")


def test_a_scene_with_its_own_model_keeps_it_in_the_link(student):
    student.open("/roots?phi=abc&future.phi=4&future.n=0")
    expect(student.text("twin")).to_contain_text("0.0625")
    expect(student.page.get_by_role("alert")).to_contain_text(["“abc”", "future.n"])
    expect(student.page.get_by_role("alert")).to_have_count(2)


def test_a_link_from_the_first_release_opens_on_its_scene_uncovered(student):
    student.open("/forecasting?phi=0.5&seed=3")
    expect(student.panel("series")).to_be_in_viewport(ratio=1)
    expect(student.page.locator('[data-scene="forecasting"] .grid')).to_have_css("opacity", "1")
    student.expect_box("phi1", "0.5")
    student.page.get_by_role("link", name="Open this model in the Explorer").click()
    expect(student.page.locator('[data-scene="explorer"]')).to_be_visible()
    student.expect_link(phi="0.5", seed="3")


def test_the_quiet_menu_shares_a_link_that_opens_on_its_scene(student):
    student.open("/arma")
    scene = student.page.locator('[data-scene="arma-imitating"]')
    expect(scene.get_by_role("button", name="Share")).to_be_hidden()
    scene.get_by_text("Present or share").click()
    scene.get_by_role("button", name="Share").click()
    student.page.goto(student.page.get_by_role("textbox", name="link").input_value())
    expect(student.panel("long-ma")).to_be_in_viewport(ratio=1)


def test_a_term_explains_itself_on_hover_focus_and_tap(student):
    student.open("/moving-average")
    page, term = student.page, student.page.locator('[data-term="shock"]').first
    for show in (term.hover, term.focus, term.tap):
        expect(page.get_by_role("tooltip")).to_have_count(0)
        show()
        expect(page.get_by_role("tooltip")).to_contain_text("One value of white noise")
        expect(page.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
        page.keyboard.press("Escape")


def test_our_own_fonts_draw_phi_as_one_loop_in_labels_formulas_and_plots(student):
    student.open("/sampling")
    page = student.page
    scene = '[data-scene="sampling-bias"]'
    page.locator(f"{scene} .xtitle").last.wait_for(state="attached")
    page.evaluate("document.fonts.ready")
    devtools = page.context.new_cdp_session(page)
    for domain in ("DOM", "CSS"):
        devtools.send(f"{domain}.enable")
    root = devtools.send("DOM.getDocument")["root"]["nodeId"]
    for selector, family in (
        (f"{scene} .label", "ARMA Phi"),
        (f"{scene} [data-panel=bias] .xtitle", "ARMA Phi"),
        ("[data-prediction=bias] mi", "ARMA Math"),
    ):
        node = devtools.send("DOM.querySelector", {"nodeId": root, "selector": selector})
        fonts = devtools.send("CSS.getPlatformFontsForNode", node)["fonts"]
        assert [font["familyName"] for font in fonts] == [family], selector


def test_dragging_the_triangles_point_and_the_forecast_origin(student):
    student.open("/autoregression?ar2.phi=0,0.5")
    point = student.page.locator('[data-handle="move-point"]')
    point.scroll_into_view_if_needed()
    x, y = student.along(point, 0.5)
    student.drag((x, y), (x, y + 85))
    expect(student.page.locator('[data-scene="ar-triangle"]')).to_contain_text("The period is 4,")
    student.open("/forecasting?phi=1")
    x, y = student.along(student.page.locator('[data-handle="move-origin"]'), 0.5)
    student.drag((x, y), (0, y))
    student.expect_link(origin="1")


def test_a_heavy_simulation_waits_for_the_release_and_shows_progress(student):
    student.open("/sampling?phi=0.5&n=5000&draws=200")
    held = []
    student.page.route("**/api/frame", lambda route: held.append(route))
    slider = student.slider("phi1")
    student.drag(student.along(slider, 0.65), student.along(slider, 0.3), release=False)
    expect(student.page.get_by_text("redrawn when you let go")).to_be_visible()
    assert not held
    student.page.mouse.up()
    expect(student.page.locator(".arma-stage progress")).to_be_visible()
    held[0].continue_()
    student.expect_link(phi=slider.input_value())
    expect(student.page.locator(".arma-stage progress")).to_have_count(0)


def test_prose_has_a_maths_font_whose_brackets_stretch_and_sections_have_links(student):
    student.open("/forecasting#route-3-use-exactly-what-you-have")
    expect(student.page.get_by_role("heading", name="Use exactly")).to_be_in_viewport()
    table = student.page.locator(".prose mtable").first
    bracket = table.locator("xpath=preceding-sibling::*")
    student.until(lambda: bracket.bounding_box()["height"] > 0.9 * table.bounding_box()["height"])


def test_the_reference_leads_to_every_lesson(student):
    student.page.goto(f"{student.address}/reference")
    main = student.page.get_by_test_id("stMain")
    for lesson in LESSONS:
        expect(main.get_by_role("link", name=lesson.title).first).to_be_attached()
    main.get_by_role("link", name="Forecasting").first.click()
    expect(student.panel("series")).to_contain_text("Fan chart")


def test_the_sums_lesson_opens_the_sum_in_the_explorer(student):
    student.open("/sums?phi=0.8&phi_w=0.3")
    student.page.get_by_role("link", name="Open this model in the Explorer").click()
    student.expect_link(phi="1.1,-0.24")


def test_the_ticks_of_a_large_level_are_whole(student):
    student.open("/forecasting?phi=0.6&c=4000")
    panel = student.panel("series")
    ticks = panel.locator(".ytick text:visible")
    expect(ticks.filter(has_text="10,000")).to_have_count(1)
    edge = panel.locator(".main-svg").first.bounding_box()["x"]
    student.until(lambda: min(tick.bounding_box()["x"] for tick in ticks.all()) >= edge - 1)
