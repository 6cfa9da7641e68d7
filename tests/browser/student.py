"""What a student does in the browser, and what they see."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from arma_lab.course.catalogue import SCENES
from arma_lab.scenes import links

PLOT = "(name) => document.querySelector(`[data-panel=${name}] .js-plotly-plot`)"


def query_of(url):
    return dict(parse_qsl(urlsplit(url).query, keep_blank_values=True))


class Student:
    def __init__(self, page, address):
        self.page, self.address = page, address

    def open(self, path="/"):
        self.page.goto(self.address + path)
        self.wait_for_plots()

    def wait_for_plots(self):
        self.page.locator("[data-panel] .trace path").first.wait_for(state="attached")

    def panel(self, name):
        return self.page.locator(f'[data-panel="{name}"]')

    def text(self, name):
        return self.page.locator(f'[data-text="{name}"]').first

    def slider(self, key):
        return self.page.locator(f'input[type="range"][data-coef="{key}"]').first

    def box(self, key):
        return self.page.locator(f'[data-box="{key}"]').first

    def type(self, key, text):
        self.box(key).fill(text)
        self.box(key).press("Enter")

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def go_to(self, title):
        self.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()

    def drawing(self, name):
        """The marks as drawn, not the data behind them."""
        return self.panel(name).evaluate(
            """panel => [...panel.querySelectorAll('.trace path')]
                .map(path => path.getAttribute('d') + path.getAttribute('transform')).join()"""
        )

    def values(self, panel, trace):
        script = f"([panel, trace]) => ({PLOT})(panel).data.find(each => each.name === trace).y"
        return self.page.evaluate(script, [panel, trace])

    def shown_phi(self):
        """The coefficient of the AR(1) on show, which is its first impulse response."""
        return self.values("irf", "ψ")[1]

    def readable(self, node):
        """The text that a screen reader would find there."""
        return node.evaluate(
            """node => [...node.querySelectorAll('p')]
                .filter(line => !line.closest('[inert]')).map(line => line.textContent).join(' ')"""
        )

    def pixel(self, point, panel="roots"):
        """Where a point of the complex plane is on screen, judged by the circle as drawn."""
        box = (
            self.panel(panel)
            .locator(".js-fill")
            .first.evaluate("path => path.getBoundingClientRect().toJSON()")
        )
        point, radius = complex(point), box["width"] / 2
        return box["x"] + radius * (1 + point.real), box["y"] + radius * (1 - point.imag)

    def along(self, control, fraction):
        box = control.bounding_box()
        return box["x"] + fraction * box["width"], box["y"] + box["height"] / 2

    def drag(self, start, end, *, release=True):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=8)
        if release:
            self.page.mouse.up()

    def settle(self):
        """Wait for the rerun that follows a release."""
        idle = self.page.locator('[data-testid="stApp"][data-test-script-state="notRunning"]')
        idle.wait_for()
        self.page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")

    def expect_link(self, **expected):
        self.until(
            lambda: expected.items() <= query_of(self.page.url).items(), lambda: self.page.url
        )

    def expect_scene_in_link(self, name, query):
        """That the address opens this scene as `query` does, by whichever keys."""
        scene, wanted = SCENES[name], query_of(f"?{query}")

        def written():
            return scene.write(links.read_settings(scene, query_of(self.page.url)).value)

        self.until(lambda: wanted.items() <= written().items(), lambda: self.page.url)

    def expect_standing(self, prediction, standing):
        note = self.page.locator(f'[data-prediction="{prediction}"] .standing')
        expect(note).to_have_attribute("data-standing", standing, timeout=60_000)

    def expect_box(self, key, text):
        expect(self.box(key)).to_have_value(text)

    def until(self, condition, describe=lambda: "the page never got there", seconds=20):
        for _ in range(20 * seconds):
            if condition():
                return
            self.page.wait_for_timeout(50)
        raise AssertionError(describe())
