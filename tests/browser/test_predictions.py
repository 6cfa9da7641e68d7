"""Questions that cover their scenes, drawings, and processes that play."""

import pytest
from playwright.sync_api import expect

from tests.browser.student import Student


def card(student, key):
    return student.page.locator(f'[data-prediction="{key}"]')


def scene(student, name):
    return student.page.locator(f'[data-scene="{name}"]')


def test_the_scene_stays_covered_until_it_shows_the_model_that_was_asked_about(student):
    student.open("/invertibility?recover.theta=0.5&scene=invert-inflation")
    below, held = scene(student, "invert-recovering"), []
    expect(below.locator(".grid")).to_have_css("opacity", "0")
    assert "error" not in student.readable(below)
    student.page.route("**/api/frame", lambda route: held.append(route))
    card(student, "recover").get_by_text("It dies out").click()
    expect(card(student, "recover")).to_contain_text("Not quite.")
    student.until(lambda: held)
    expect(below.locator(".grid")).to_have_css("opacity", "0")
    held[0].continue_()
    expect(below.locator(".grid")).to_have_css("opacity", "1")
    expect(below).to_contain_text("never dies out")
    assert "error" in student.readable(below)
    student.page.wait_for_timeout(1000)  # the scene would have spoken by now
    expect(student.page.locator("[data-speech]")).to_have_text("Not quite.")
    student.expect_link(**{"recover.theta": "1"})


def test_a_reply_stands_over_its_own_model_or_says_that_it_does_not(student):
    asked = {"one-shock": "impulse-response", "total": "impulse-cumulative"}

    def open_page(query):
        student.open(f"/impulse-response{query}")

    def phi(key):
        return scene(student, asked[key]).locator('[data-box="phi1"]')

    def expect_both_models():
        student.expect_scene_in_link("impulse-response", "phi=0.5&size=4")
        student.expect_scene_in_link("impulse-cumulative", "phi=0.8")
        for key, value in (("one-shock", "0.5"), ("total", "0.8")):
            student.expect_standing(key, "asked")
            expect(phi(key)).to_have_value(value)

    open_page("")
    for key in asked:
        card(student, key).get_by_role("radio").first.click()
    expect_both_models()
    open_page("?notation=box-jenkins")
    expect_both_models()

    height = card(student, "one-shock").bounding_box()["height"]
    phi("one-shock").fill("0.2")
    phi("one-shock").press("Enter")
    expect(card(student, "one-shock")).to_contain_text("no longer has")
    assert card(student, "one-shock").bounding_box()["height"] == height
    student.expect_link(phi="0.2", asked="total")
    expect(scene(student, "impulse-forms").locator('[data-box="phi1"]')).to_have_value("0.2")
    card(student, "one-shock").get_by_role("button", name="model again").click()
    expect_both_models()

    open_page("?phi=0.3")
    for key in asked:
        student.expect_standing(key, "other")
        expect(phi(key)).to_have_value("0.3")


def test_two_answers_that_outrun_the_server_both_keep_their_models(student, browser):
    # A page of its own, since a socket's route cannot be taken off again.
    with browser.new_context() as context:
        slow, held = Student(context.new_page(), student.address), None

        def connect(socket):
            def pass_on(message):
                socket.send(message) if held is None else held.append((socket, message))

            socket.connect_to_server().on_message(pass_on)

        slow.page.route_web_socket("**/_stcore/stream", connect)
        slow.open("/roots")
        expect(scene(slow, "roots-future").locator(".veil")).to_be_visible()
        slow.settle()
        held = []
        for key in ("which-causal", "future-acf"):
            card(slow, key).get_by_role("radio").first.click()
            slow.expect_standing(key, "asked")
            slow.page.wait_for_timeout(500)
        while held:
            socket, message = held.pop(0)
            socket.send(message)
        held = None
        slow.expect_link(asked="which-causal", **{"future.phi": "2"})


def test_a_student_may_skip_the_question_or_just_move_a_slider(student):
    student.open("/cycles")
    scene(student, "cycles-triangle").get_by_role("button", name="Skip the question").click()
    student.expect_link(**{"triangle.phi": "0.75,-0.95"})
    scene(student, "ar-yule-walker").locator('[data-coef="phi1"]').press("ArrowLeft")
    expect(student.page.locator(".veiled")).to_have_count(2)
    expect(student.page.locator(".veiled").first).to_have_attribute("data-scene", "cycles-powers")
    expect(card(student, "triangle").locator(".verdict")).to_have_count(0)


def test_the_arrows_move_among_the_options_without_answering(student):
    student.open("/autoregression")
    card(student, "ar-mean").get_by_role("radio").first.focus()
    for _ in range(2):
        student.page.keyboard.press("ArrowDown")
    expect(card(student, "ar-mean").locator(".verdict")).to_have_count(0)
    student.page.keyboard.press("Space")
    expect(card(student, "ar-mean")).to_contain_text("Right.")


def test_bars_are_drawn_by_hand_and_by_keyboard_and_the_truth_is_laid_over_them(student):
    student.open("/moving-average")
    sketch = card(student, "ma-acf")
    bars = sketch.get_by_role("slider")
    bars.first.scroll_into_view_if_needed()
    x, y = student.along(bars.first, 0.5)
    student.drag((x, y), (x + 200, y - 54))
    for _ in range(7):
        bars.nth(1).press("ArrowUp")
    guess = [float(bar.get_attribute("aria-valuenow")) for bar in bars.all()]
    assert guess == pytest.approx([2 / 3, 0.35, 0, 0, 0], abs=0.08)
    expect(sketch.locator(".trace")).to_have_count(0)

    sketch.get_by_role("button", name="Check my drawing").click()
    expect(sketch).to_contain_text("That is the shape.")
    truth = sketch.locator(".js-plotly-plot").evaluate("plot => plot.data.at(-1).y")
    assert truth == pytest.approx([2 / 3, 1 / 3, 0, 0, 0], abs=1e-3)
    expect(sketch.locator(".guess path")).to_be_visible()
    student.expect_link(theta="1,1")

    student.page.reload()
    sketch.get_by_role("button", name="Draw again").click()
    assert [float(bar.get_attribute("aria-valuenow")) for bar in bars.all()] == guess


def test_a_process_plays_pauses_and_steps(student):
    student.open("/autoregression?build.time=2")
    building = scene(student, "ar-building")
    time = building.locator('[data-box="time"]')

    def press(name):
        building.get_by_role("button", name=name, exact=True).click()

    press("Play")
    student.until(lambda: int(time.input_value()) >= 4)
    press("Pause")
    reached = int(time.input_value())
    student.expect_link(**{"build.time": str(reached)})
    for name in ("Step", "Step", "Back"):
        press(name)
    student.expect_link(**{"build.time": str(reached + 1)})
    student.until(lambda: len(student.values("built", "")) == reached + 1)


def test_with_reduced_motion_it_jumps_instead_of_playing(student):
    student.page.emulate_media(reduced_motion="reduce")
    student.open("/first-look")
    first, frames = scene(student, "first-look"), []
    student.page.route("**/api/frame", lambda route: (frames.append(route), route.continue_()))
    expect(student.page.get_by_role("button", name="Play")).to_have_count(0)
    first.get_by_role("button", name="To the end").click()
    student.expect_link(shuffled="100")
    assert len(frames) == 1


def test_the_axes_hold_still_in_a_drag_and_adjust_on_release(student):
    student.open("/?phi=0.2&theta=")
    axis = student.panel("series").locator(".yaxislayer-above")
    before, slider = axis.text_content(), student.slider("phi1")
    student.drag(student.along(slider, 0.57), student.along(slider, 0.9), release=False)
    expect(student.text("summary")).to_contain_text("explodes")
    assert axis.text_content() == before
    student.page.mouse.up()
    expect(axis).not_to_have_text(before)
