"""Answering exercises, and handing a set to a class."""

import csv
import re
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from arma_lab.course.practice import sets
from arma_lab.course.practice.draws import LATEST_VERSION
from tests.browser.student import query_of


def start(student, query):
    student.page.goto(f"{student.address}/practice?{query}")
    expect(student.page.get_by_role("button", name="Next question")).to_be_visible()
    student.settle()


def answer(student, *replies):
    boxes = student.page.locator(".practice form").get_by_role("textbox")
    expect(boxes).to_have_count(len(replies))
    for index, reply in enumerate(replies):
        boxes.nth(index).press("Control+a")
        boxes.nth(index).press_sequentially(reply, delay=20)
    boxes.last.press("Enter")


def exported(student, title):
    student.page.get_by_text("Share or export").click()
    student.press("Export")
    with student.page.expect_download() as download:
        student.press(f"{title} as CSV")
    lines = download.value.path().read_text(encoding="utf-8-sig").splitlines()
    return download.value.suggested_filename, list(csv.DictReader(lines))


def verdicts(student):
    return student.page.locator(".verdict")


def sees(student, words):
    expect(student.page.locator(".arma-page")).to_contain_text(words)


def test_it_opens_on_naming_a_model_with_a_seed_of_its_own(student):
    student.open("/practice")
    student.until(lambda: "seed" in query_of(student.page.url))
    expect(student.panel("acf")).to_be_visible()
    expect(student.panel("pacf")).to_be_visible()
    seed, first = query_of(student.page.url)["seed"], student.drawing("acf")
    student.press("Check")
    expect(student.page.get_by_role("alert")).to_contain_text("Choose an answer")
    student.expect_link(version=str(LATEST_VERSION))
    right = sets.question("name", int(seed), 1, LATEST_VERSION).parts[0].answer
    student.page.locator(".practice form").get_by_text(right, exact=True).click()
    student.press("Check")
    sees(student, "Solved 1 of 1, 1 at the first try.")
    student.press("Next question")
    student.expect_link(seed=seed, number="2", version=str(LATEST_VERSION))
    student.until(lambda: student.drawing("acf") != first)
    expect(student.page.get_by_text("Worked solution")).to_have_count(0)


def test_a_link_with_no_version_keeps_its_questions_until_a_new_set(student):
    start(student, "kind=match&seed=1&number=9")
    student.press("Next question")
    sees(student, "Question 10")
    student.press("Show the solution")
    sees(student, "Answer: the root −1.333")  # φ = −0.75
    assert "version" not in query_of(student.page.url)
    student.press("New set")
    student.expect_link(version=str(LATEST_VERSION), number="1")


def test_an_unknown_version_is_explained_above_a_working_page(student):
    start(student, "kind=twin&seed=1&version=99")
    expect(student.page.get_by_role("alert")).to_contain_text("newer release")
    sees(student, "This model is not invertible")


def test_back_gets_past_the_bare_address_and_sharing_from_it_names_the_set(student):
    student.open("/practice")
    student.until(lambda: "seed" in query_of(student.page.url))
    named = query_of(student.page.url)
    student.page.go_back()
    student.wait_for_plots()
    student.settle()
    assert not query_of(student.page.url)
    student.page.get_by_text("Share or export").click()
    student.press("Share")
    link = student.page.get_by_role("dialog").get_by_role("textbox").first
    expect(link).to_have_value(re.compile("seed="))
    assert query_of(link.input_value()) == named


def test_an_answer_worked_from_a_rounded_one_is_correct(student):
    start(student, "kind=moments&seed=0&number=2")
    answer(student, "17.08", "15.16")  # 0.8 · 17.08 + 0.5 · 3, where γ₁ = 15.167
    expect(verdicts(student)).to_have_text(["Right.", "Right, from your rounding."])
    sees(student, "as you rounded it")


def test_a_slip_then_a_hint_then_the_solution_in_the_links_notation(student):
    # y_t = a_t + 4 a_{t−1} with σ² = 4, whose twin has 1 − θB with θ = −1/4, and σ² = 64.
    start(student, "kind=twin&seed=1&notation=box-jenkins")
    answer(student, "<b>", "64")
    expect(student.page.get_by_role("alert")).to_contain_text("not “<b>”")
    expect(student.page.get_by_text("Hint.")).to_have_count(0)
    answer(student, "7", "7")
    expect(verdicts(student)).to_have_text(["Not quite."] * 2)
    sees(student, "Hint.")
    answer(student, "0,25", "64")
    first, second = student.page.locator(".answers input").all()
    expect(student.page.locator("[data-speech]")).to_have_text(
        "Not quite, 1 of 2 right: getting the sign of θ wrong."
    )
    expect(first).to_have_accessible_description(re.compile(r"^Not quite\. Getting the sign of θ"))
    expect(first).to_have_attribute("aria-invalid", "true")
    expect(second).to_have_attribute("aria-invalid", "false")
    expect(second).to_be_focused()
    first.press("1")
    expect(verdicts(student)).to_have_text(["Right."])
    expect(student.page.get_by_text("Worked solution")).to_have_count(0)
    answer(student, "-1/4", "64")
    expect(verdicts(student)).to_have_text(["Right."] * 2)
    sees(student, "Worked solution")
    sees(student, "Solved 1 of 1, 0 at the first try.")
    student.press("Next question")
    student.expect_link(number="2", notation="box-jenkins")


def test_a_set_ends_with_its_score(student):
    page = student.page

    def open_page(query):
        page.goto(f"{student.address}/practice{query}")

    open_page("?kind=mean&seed=7&version=2&count=3&number=3")
    page.locator(".practice form input").fill(str(sets.question("mean", 7, 3, 2).parts[0].answer))
    student.press("Check")
    expect(page.get_by_text("That was the last question")).to_contain_text("1 of 3 solved")
    student.press("Finish the set")
    expect(page.get_by_text("Not tried: questions 1 and 2.")).to_be_visible()
    expect(page.get_by_role("heading", name="The end of the set")).to_be_focused()
    expect(page.get_by_role("button", name="Question 3: solved at the first try")).to_be_visible()
    student.expect_link(number="end")
    open_page("?" + urlsplit(page.url).query)
    expect(page.get_by_text("Your score: 1 of 3 solved")).to_be_visible()
    student.press("Go back to question 1")
    expect(page.get_by_role("heading", name="Question 1 of 3")).to_be_visible()


def test_replies_marks_and_the_focus_stay_while_a_student_looks_ahead(student):
    start(student, "kind=twin&seed=1")
    answer(student, "7", "7")
    sees(student, "Not quite.")
    student.press("Next question")
    sees(student, "Question 2")
    expect(verdicts(student)).to_have_count(0)
    expect(student.page.get_by_role("button", name="Next question")).to_be_focused()
    student.page.go_back()
    sees(student, "Not quite.")
    expect(student.page.locator(".practice form input").first).to_have_value("7")
    student.page.get_by_label("Kind of question").select_option(label=sets.TITLES["mean"])
    student.expect_link(kind="mean", seed="1", number="1")
    student.page.get_by_role("link", name="All kinds").click()
    student.page.get_by_role("link", name=sets.TITLES["wold"]).click()
    student.expect_link(kind="wold")
    heading = student.page.get_by_role("heading", name="Question 1")
    expect(heading).to_be_focused()
    expect(heading).to_be_in_viewport()


def test_roots_are_dragged_or_keyed_onto_a_target(student):
    student.open("/practice?kind=match&seed=1")  # 1 + z + 0.6z², from a start at ±i/√0.3
    student.settle()
    student.drag(student.pixel(0.3**-0.5 * 1j), student.pixel(-0.8333 + 0.986j))
    student.until(lambda: "try.phi" in query_of(student.page.url))
    student.press("Check")
    expect(verdicts(student)).to_have_text("Right.")
    student.press("Next question")
    sees(student, "an invertible MA(1)")
    student.until(lambda: "try.phi" not in query_of(student.page.url))
    handle = student.panel("roots").get_by_role("button", name=re.compile("^MA root"))
    before = "The largest gap is 0.088."  # 0.8/1.64 against 0.4
    expect(student.text("summary")).to_have_text(before)
    handle.press("ArrowLeft")
    expect(student.text("summary")).not_to_have_text(before)
    student.until(lambda: "try.theta" in query_of(student.page.url))
    student.press("Start again")
    expect(student.text("summary")).to_have_text(before)


def test_a_figure_is_exported_without_its_answer(student):
    student.open("/practice?kind=match&seed=1")  # φ = (−1, −0.6), so ρ₁ = φ₁/(1 − φ₂)
    name, rows = exported(student, "ACF")
    assert name == "practice-match-acf.csv"
    assert float(rows[0]["target"]) == pytest.approx(-1 / 1.6)
    assert float(rows[0]["your model"]) == 0

    student.open("/practice?kind=name&seed=1")  # an MA(2)
    name, rows = exported(student, "ACF")
    assert name == "practice-acf.csv"
    assert [row["lag"] for row in rows if float(row["ACF"])] == ["1", "2"]
    with student.page.expect_download() as download:
        student.press("PACF as SVG")
    drawing = download.value.path().read_text(encoding="utf-8")
    assert not re.search("MA|ε", " ".join(re.findall(">([^<]+)<", drawing)))
    expect(student.page.get_by_role("button", name="Copy LaTeX")).to_have_count(0)


def test_a_lesson_leads_to_its_kind_and_the_class_link_holds_the_set(student):
    student.open("/invertibility?notation=box-jenkins")
    student.page.get_by_role("link", name="Practise: Find the invertible twin").click()
    sees(student, "This model is not invertible")
    student.until(lambda: "seed" in query_of(student.page.url))
    seed = query_of(student.page.url)["seed"]
    student.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    student.page.get_by_text("For a class").click()
    student.page.get_by_label("Questions", exact=True).select_option(label="12")
    expect(student.page.get_by_label("Link for the class")).to_have_value(re.compile("count=12"))
    student.press("Copy the link")
    expect(student.page.get_by_text("Copied.")).to_be_visible()
    link = student.page.evaluate("navigator.clipboard.readText()")
    assert link.startswith(f"{student.address}/practice?")
    assert query_of(link) == {
        "kind": "twin",
        "seed": seed,
        "version": str(LATEST_VERSION),
        "count": "12",
        "notation": "box-jenkins",
    }
    student.press("Sheet to print")
    sees(student, f"set {seed}, version {LATEST_VERSION}")
    student.press("Back to practice")
    sees(student, "Question 1")


def test_the_key_prints_on_pages_of_its_own_or_not_at_all(student):
    pages = {}
    for what in ("sheet", "key", "both"):
        student.page.goto(f"{student.address}/practice?kind=name&seed=1&count=1&print={what}")
        sees(student, "Answer key" if what == "key" else "Name:")
        expect(student.page.get_by_text("· set 1")).to_have_count(int(what != "sheet"))
        student.settle()
        expect(student.page.locator(".js-plotly-plot")).to_have_count(0 if what == "key" else 2)
        expect(student.page.get_by_text("Answer: MA(2)")).to_have_count(int(what != "sheet"))
        pages[what] = len(re.findall(rb"/Type /Page\b", student.page.pdf()))
    assert pages == {"sheet": 1, "key": 1, "both": 2}
    student.page.emulate_media(media="print")
    expect(student.page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(student.page.get_by_role("button", name="Print", exact=True)).to_be_hidden()
