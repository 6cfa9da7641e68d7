import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    "query", ["", "?phi=" + "0.11," * 7 + "0.11&theta=" + "0.21," * 7 + "0.21"]
)
def test_controls_and_panels_fit_a_laptop_screen_and_the_circle_is_round(student, query):
    student.open(f"/{query}")
    panels = [student.panel(name) for name in ("roots", "series", "acf", "pacf", "irf")]
    for part in [*panels, *student.page.locator("[data-coef]").all()]:
        expect(part).to_be_in_viewport(ratio=1)
    circle = student.panel("roots").locator(".js-fill").bounding_box()
    assert circle["width"] == pytest.approx(circle["height"], abs=1)


def test_a_cold_link_sets_every_control(student):
    student.open("/?phi=0.123,0&sigma2=2&c=1&n=50&lags=5&seed=7")
    for key, text in {"phi1": "0.123", "phi2": "0", "q": "0", "sigma2": "2", "seed": "7"}.items():
        student.expect_box(key, text)
    expect(student.slider("phi1")).to_have_value("0.123")
    assert len(student.values("series", "sample")) == 50
    assert student.values("acf", "theory") == pytest.approx([0.123**k for k in range(1, 6)])


def test_reload_other_pages_and_the_back_button_lose_nothing(student):
    student.open("/?phi=0.5")
    student.press("Pin")
    student.type("phi1", "−0,25")
    student.page.get_by_label("Show inverse roots").check()
    view = {"phi": "-0.25", "pin": "0.5;;1;0", "inverse": "1"}
    student.expect_link(**view)
    student.page.reload()
    student.expect_box("phi1", "-0.25")
    student.go_to("Common factors")
    student.expect_box("phi1", "1.2")
    student.go_to("Explorer")
    student.expect_link(**view)
    expect(student.panel("roots")).to_contain_text("Inverse roots")
    student.type("phi1", "0.9")
    student.expect_link(phi="0.9")
    student.page.go_back()
    student.expect_box("phi1", "-0.25")


def test_orders_presets_roots_and_new_samples(student):
    student.open()
    student.page.get_by_label("Preset").select_option("Random walk")
    student.expect_link(phi="1", theta="")
    student.press("Raise the MA order q")
    student.press("Raise the MA order q")
    student.press("New sample")
    student.expect_link(theta="0,0", seed="1")
    student.press("+ AR root")
    student.expect_link(phi="1.5,-0.5")
    student.press("Remove the AR root 1")
    student.expect_link(phi="0.5")
    student.until(lambda: student.drawing("acf"))


def test_a_bad_link_gets_a_message_above_a_working_page(student):
    student.open("/?phi=<img src=x>$a$&n=1e12&c=3")
    alerts = student.page.get_by_role("alert")
    expect(alerts).to_contain_text(["<img src=x>$a$", "10,000, not “1e12”"])
    student.expect_box("c", "3")
    student.type("phi1", "0.3")
    student.expect_link(phi="0.3,-0.45", c="3", n="200")
    expect(alerts).to_have_count(0)


def test_a_bad_typed_value_loses_nothing(student):
    student.open("/?phi=0.5&n=300")
    student.type("n", "1e12")
    expect(student.page.get_by_role("alert")).to_contain_text("10,000, not “1e12”")
    student.expect_box("n", "300")
    student.expect_link(phi="0.5", n="300")
    expect(student.page.get_by_role("alert")).to_be_visible()


def test_hovering_after_a_change_shows_the_new_number(student):
    student.open("/?phi=0.5")
    student.type("phi1", "0.625")
    student.expect_link(phi="0.625")
    x, y = student.along(student.panel("irf").locator(".point").nth(1), 0.5)
    student.page.mouse.move(x, y + 20)
    student.page.mouse.move(x, y, steps=5)
    expect(student.panel("irf").locator(".hovertext")).to_contain_text("0.625")
