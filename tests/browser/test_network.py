"""A slow network, a busy server and a restart."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.browser.student import Student
from tools import launch


def test_answers_that_arrive_out_of_order_still_end_on_the_last_value(student):
    student.open("/?phi=0")
    student.page.evaluate("""() => {
        const direct = fetch;
        let count = 0;
        window.fetch = async (url, options) => {
            const delay = String(url).endsWith("/frame") ? [400, 100, 250][count++ % 3] : 0;
            const response = await direct(url, options);
            await new Promise((done) => setTimeout(done, delay));
            return response;
        };
    }""")
    track = student.slider("phi1")
    student.page.mouse.move(*student.along(track, 0.5))
    student.page.mouse.down()
    for step in range(25):
        student.page.mouse.move(*student.along(track, 0.5 + step / 100))
        student.page.wait_for_timeout(40)
    last = student.box("phi1").input_value()
    student.page.mouse.up()
    student.expect_link(phi=last)
    student.page.wait_for_timeout(500)
    assert student.shown_phi() == float(last) > 0.6


def test_a_shed_frame_is_asked_for_again_without_a_fuss(student):
    student.open("/?phi=0.5")
    busy = {"status": 503, "json": {"problem": "busy"}}
    student.page.route("**/api/frame", lambda route: route.fulfill(**busy), times=3)
    student.type("phi1", "0.25")
    student.expect_link(phi="0.25")
    assert student.shown_phi() == 0.25
    expect(student.page.get_by_role("alert")).to_have_count(0)


def test_a_restart_in_mid_drag_is_announced_and_keeps_the_model(browser):
    page = browser.new_page(viewport=launch.LAPTOP)
    with launch.server() as address:
        student = Student(page, address)
        student.open("/?phi=0.5&theta=0.3")
        track = student.slider("phi1")
        student.drag(student.along(track, 0.65), student.along(track, 0.4), release=False)
    page.mouse.move(*student.along(track, 0.3), steps=3)
    expect(page.get_by_role("alert")).to_contain_text("not answering")
    last = student.box("phi1").input_value()
    page.mouse.up()
    with launch.server(port=urlsplit(address).port):
        student.until(lambda: f"phi={last}&" in page.url, seconds=90)
        student.expect_link(theta="0.3")
        expect(page.get_by_role("alert")).to_have_count(0)
        assert abs(student.shown_phi() - float(last) - 0.3) < 1e-9
        student.type("theta1", "0.1")
        student.expect_link(phi=last, theta="0.1")
    page.close()
