"""Answering the questions of a check, rightly or wrongly."""

from playwright.sync_api import expect

from arma_lab.course import check
from tests.course.test_checks import right_replies, wrong_replies


def new_questions(page, name="New questions"):
    page.get_by_role("button", name=name).click(timeout=120_000)
    expect(page.locator("[data-question] h3").first).to_be_focused()
    expect(page.locator("[data-question][data-outcome]")).to_have_count(0)


def answer(page, *, wrongly=()):
    """Every question on show. `wrongly` has the places of those to miss."""
    for place, form in enumerate(page.locator("[data-question]").all()):
        topic = check.topics()[form.get_attribute("data-question")]
        question = topic.question(int(form.get_attribute("data-seed")))
        replies = (wrong_replies if place in wrongly else right_replies)(question)
        for index, reply in enumerate(replies):
            inputs = form.locator(f'input[name="{index}"]')
            if inputs.first.get_attribute("type") == "radio":
                inputs.nth(int(reply)).check()
            else:
                inputs.fill(reply)
        form.get_by_role("button", name="Mark my answer").click()
        expect(form).to_have_attribute("data-outcome", "wrong" if place in wrongly else "right")
        expect(form.locator(".send")).to_be_focused()
