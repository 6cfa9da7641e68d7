import re

import pytest
from playwright.sync_api import expect

from arma_lab.scenes.catalogue import LESSONS


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.path)
def test_a_lesson_opens_cold_follows_a_drag_and_leads_to_the_explorer(student, lesson):
    page = student.page
    student.open(f"/{lesson.path}?seed=3")
    expect(page.get_by_role("heading", name=lesson.title, exact=True)).to_be_visible()
    stages = page.locator(".arma-stage")
    expect(stages).to_have_count(len(lesson.scenes))
    for panel in stages.first.locator("[data-panel]").all():
        expect(panel).to_be_in_viewport(ratio=1)

    for stage in stages.all():
        slider = stage.locator('input[type="range"]').first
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

    cards = page.locator('[class*="st-key-card-"]').all()
    assert cards
    for card in cards:
        expect(card).not_to_contain_text(re.compile(r"Yes\.|Not quite\."))
        card.get_by_test_id("stRadio").locator("label").last.click()
        expect(card).to_contain_text(re.compile(r"Yes\.|Not quite\."))
    expect(page.locator(".katex-error")).to_have_count(0)
    expect(page.get_by_role("alert")).to_have_count(0)
    assert "$" not in page.get_by_test_id("stMain").inner_text()

    page.get_by_role("link", name="Open this model in the Explorer").click()
    student.expect_link(seed="3")
    expect(page.locator('[data-scene="explorer"]')).to_be_visible()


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
