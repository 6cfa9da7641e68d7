"""Only a passed check earns a tick, and the review page shows what became of it."""

import json

from playwright.sync_api import expect

from tests.browser import checking
from tests.browser.test_progress import VERSION_1, store, stored


def ticks(student, name):
    return student.page.get_by_test_id("stSidebarNav").get_by_role("link", name=name)


def test_scrolling_earns_nothing_a_miss_leads_to_its_section_and_a_pass_earns_the_tick(student):
    page = student.page
    student.open("/moving-average")
    page.get_by_role("link", name="Back to the route").scroll_into_view_if_needed()
    checking.new_questions(page)
    assert stored(student) is None

    checking.answer(page, wrongly=(0, 1))
    expect(page.locator("[data-check] .score")).to_contain_text("Not yet")
    missed = page.locator("[data-question]").first
    link = missed.get_by_text("Read again").get_by_role("link")
    section = page.locator("#" + link.get_attribute("href").partition("#")[2])
    link.click()
    expect(section).to_be_in_viewport()
    student.press("Back to the question")
    expect(missed).to_be_in_viewport()
    expect(ticks(student, "passed")).to_have_count(0)

    checking.new_questions(page)
    checking.answer(page)
    expect(page.locator("[data-check] .score")).to_contain_text("Passed")
    expect(ticks(student, "passed")).to_contain_text("Moving averages")
    student.go_to("Review")
    expect(page.get_by_role("row", name="Moving averages")).to_contain_text("in 2 tries")


def test_what_was_missed_is_reviewed_printed_and_taken_to_another_browser(student, tmp_path):
    page = student.page
    store(student, json.dumps(VERSION_1))
    page.goto(f"{student.address}/practice?kind=psi&seed=1&version=2")
    for index in range(3):
        page.locator("form input").nth(index).fill("77")
    student.press("Check")
    expect(page.locator(".verdict")).to_have_text(["Not quite."] * 3)
    student.go_to("Review")
    expect(page.get_by_role("row", name="What is a time series?")).to_contain_text("Read")
    expect(page.get_by_text("Read again where your last answer was wrong")).to_be_visible()

    checking.new_questions(page, "Start a review set")
    expect(page.locator('[data-question="psi"]')).to_have_count(1)
    checking.answer(page)
    expect(page.get_by_text("Read again where your last answer was wrong")).to_have_count(0)

    page.emulate_media(media="print")
    expect(page.locator("[data-question]").first).to_be_hidden()
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(page.get_by_role("row", name="What is a time series?")).to_be_visible()
    page.emulate_media(media="screen")

    saved, file = stored(student), tmp_path / "progress.json"
    with page.expect_download() as download:
        student.press("Save my progress to a file")
    download.value.save_as(file)
    page.evaluate("localStorage.clear()")
    page.reload()
    picker = page.get_by_label("Load progress from a file")
    cut = {"name": "<b>cut.json", "mimeType": "text/plain", "buffer": file.read_bytes()[:-5]}
    picker.set_input_files(cut)
    expect(page.get_by_role("alert")).to_contain_text("“<b>cut.json” was not loaded. It is damaged")
    assert stored(student) is None
    picker.set_input_files(file)
    expect(page.get_by_role("row", name="What is a time series?")).to_contain_text("Read")
    assert json.loads(stored(student)) == json.loads(saved)


def test_a_link_from_the_review_lands_on_its_section(student):
    page = student.page
    mistakes = {"Reading noise as signal": {"count": 2, "topic": "acf-pacf/2"}}
    record = VERSION_1 | {"version": 2, "checks": {}, "missed": {}, "mistakes": mistakes}
    store(student, json.dumps(record))
    page.goto(f"{student.address}/review")
    link = page.get_by_role("row", name="Reading noise as signal").get_by_role("link")
    fragment = link.get_attribute("href").partition("#")[2]
    link.click()
    expect(page.locator(f"#{fragment}")).to_be_in_viewport()


def test_a_link_to_a_scene_that_has_moved_still_opens_on_it(student):
    student.open("/autoregression?scene=ar-triangle&ar2.phi=1,-0.5")
    scene = student.page.locator('[data-scene="ar-triangle"]')
    expect(scene.locator("[data-panel]").first).to_be_in_viewport()
    expect(scene.locator('[data-box="phi2"]')).to_have_value("-0.5")
