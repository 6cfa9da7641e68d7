"""The way in for a new student, and what the browser remembers of them."""

import json
import re

import pytest
from playwright.sync_api import expect

from arma_lab.course import LESSONS

KEY = "arma-lab-progress"
# As docs/progress.md gives it. A later release must still read this.
VERSION_1 = {
    "version": 1,
    "lessons": {"first-look": True},
    "predictions": {"walk": 1, "ma-acf": [0.65, 0.35, 0, 0, 0]},
    "practice": {"lag/7/2": {"1": {"misses": 1, "solved": True, "revealed": False}}},
}
DAMAGED = [
    "{",
    "null",
    "[]",
    '{"version": 1}',
    json.dumps(VERSION_1 | {"predictions": {"walk": "x"}}),
]


def store(student, text):
    student.page.goto(f"{student.address}/_stcore/health")
    student.page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, text])


def stored(student):
    return student.page.evaluate("key => localStorage.getItem(key)", KEY)


def test_a_new_visitor_is_pointed_to_the_start_once_and_finds_three_doors(student):
    page = student.page
    student.open("/?notation=box-jenkins")
    strip, stage = (page.locator(each).bounding_box() for each in (".arma-welcome", ".arma-stage"))
    assert strip["y"] + strip["height"] <= stage["y"]
    expect(page.locator('[data-panel="acf"]')).to_be_in_viewport(ratio=1)
    page.get_by_role("link", name="New to time series? Start here").click()
    student.expect_link(notation="box-jenkins")
    student.wait_for_plots()
    before = student.drawing("series")
    student.slider("memory1").press("PageUp")
    student.until(lambda: student.drawing("series") != before)
    for door, landmark in (
        ("Begin with lesson 1", '[data-scene="first-look"]'),
        ("Teach a class", ".arma-editor"),
        ("Explore any model", '[data-scene="explorer"]:not(.presenting)'),
    ):
        student.open("/start")
        expect(page.get_by_role("link", name="Begin with")).to_be_in_viewport(ratio=1)
        page.get_by_role("link", name=door).click()
        expect(page.locator(landmark)).to_be_visible()
    student.open("/")
    expect(page.locator(".arma-welcome")).to_have_count(0)


def test_what_was_read_and_predicted_survives_until_it_is_cleared(student):
    page = student.page
    store(student, json.dumps(VERSION_1))
    student.open("/first-look")
    page.get_by_text("Clearly negative").click()
    student.open("/first-look")
    expect(page.get_by_role("radio", name="Clearly negative")).to_be_checked()
    expect(page.locator(".veiled")).to_have_attribute("data-scene", "first-acf")
    links = page.get_by_test_id("stSidebarNav").get_by_role("link")
    expect(links.filter(has_text="What is a time series?")).to_have_accessible_name(
        re.compile(r"\? ?read$")
    )
    now = json.loads(stored(student))
    assert (now["lessons"], now["practice"]) == (VERSION_1["lessons"], VERSION_1["practice"])
    assert VERSION_1["predictions"].items() < now["predictions"].items()

    student.open("/start")
    expect(page.get_by_text(f"passed 0 of {len(LESSONS)} lessons, made 3 of")).to_contain_text(
        "read 1 lesson"
    )
    expect(page.locator('[data-lesson="first-look"] .mark')).to_have_text("Read · Next")
    student.press("Clear my progress")
    student.press("Keep it")
    assert stored(student)
    student.press("Clear my progress")
    student.press("Yes, clear it")
    expect(page.locator('[data-lesson="first-look"] .mark')).to_have_text("Next")
    expect(page.get_by_role("button", name="Clear my progress")).to_have_count(0)
    assert stored(student) is None


def test_a_returning_student_is_led_to_the_first_lesson_not_passed(student):
    passed = {"passed": True, "right": 4, "of": 4, "tries": 1}
    checks = {"checks": {"first-look": passed, "moving-average": passed}}
    store(student, json.dumps(VERSION_1 | checks | {"version": 2, "missed": {}, "mistakes": {}}))
    student.open("/start")
    expect(student.page.locator(".mark:not(:empty)")).to_have_text(["✓ Passed", "Next", "✓ Passed"])
    student.page.get_by_role("link", name="Go on with “White noise").click()
    student.page.wait_for_url("**/white-noise*")


def test_practice_survives_a_reload(student):
    page = student.page
    store(student, json.dumps(VERSION_1))
    page.goto(f"{student.address}/practice?kind=lag&seed=7&version=2&number=2")
    expect(page.get_by_text("Solved 1 of 1, 0 at the first try.")).to_be_visible()
    student.press("Show the solution")
    student.until(lambda: "2" in json.loads(stored(student))["practice"]["lag/7/2"])
    page.reload()
    expect(page.get_by_text("Solved 1 of 2, 0 at the first try.")).to_be_visible()
    expect(page.get_by_text("Worked solution")).to_be_visible()
    student.open("/start")
    expect(page.get_by_text("made 2 of")).to_contain_text("solved 1 practice question.")


@pytest.mark.parametrize("text", DAMAGED)
def test_damaged_progress_is_ignored_with_a_note(student, text):
    store(student, text)
    student.open("/start")
    expect(student.page.get_by_text("could not be read, so it is ignored")).to_be_visible()
    expect(student.page.locator(".mark:not(:empty)")).to_have_text(["Next"])


def test_progress_from_a_later_version_is_ignored_and_left_as_it_is(student):
    later = json.dumps(VERSION_1 | {"version": 3})
    store(student, later)
    student.open("/white-noise")
    expect(student.page.get_by_text("comes from a later version")).to_be_visible()
    question = student.page.locator('[data-prediction="walk"]')
    expect(question.locator(".verdict")).to_have_count(0)
    question.get_by_role("radio").first.click()
    student.expect_link(date="100")
    assert stored(student) == later
