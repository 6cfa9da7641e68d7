"""One browser and one tab serve every test in a process. A warm tab opens a page in a third of the
time, since it has compiled Streamlit and plotly.js already."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.student import Student
from tools import launch

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def tab(tmp_path_factory):
    if not launch.chromium_path():
        pytest.skip("Chromium was not found, so the browser tests did not run (set CHROMIUM)")
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=launch.chromium_path(),
            args=launch.QUIET,
            viewport=launch.LAPTOP,
            has_touch=True,
        )
        yield context.pages[0]
        context.close()


@pytest.fixture(scope="session")
def browser(tab):
    """For a test that needs a visitor with no history."""
    return tab.context.browser


@pytest.fixture
def student(tab, address):
    """Every test also fails on a script error, a traceback or a request to another host."""
    errors, requests = [], []
    listeners = [
        (tab, "pageerror", lambda error: errors.append(error)),
        (tab.context, "request", lambda request: requests.append(request.url)),
    ]
    for source, event, listener in listeners:
        source.on(event, listener)
    yield Student(tab, address)
    tracebacks = tab.get_by_test_id("stException").count()
    for source, event, listener in listeners:
        source.remove_listener(event, listener)
    _as_new(tab)
    assert not errors
    assert not tracebacks
    assert not [url for url in requests if url.startswith("http") and "//127.0.0.1:" not in url]


def _as_new(tab):
    tab.mouse.up()
    tab.unroute_all(behavior="ignoreErrors")
    if tab.url.startswith("http"):
        tab.evaluate("localStorage.clear(); sessionStorage.clear()")
        tab.evaluate("void indexedDB.deleteDatabase('arma-lab-pictures')")
    tab.goto("about:blank")
    for other in tab.context.pages[1:]:
        other.close()
    tab.context.set_offline(False)
    tab.context.clear_permissions()
    tab.emulate_media(
        media="null", color_scheme="light", reduced_motion="null", forced_colors="null"
    )
    tab.set_viewport_size(launch.LAPTOP)
    tab.set_default_timeout(30_000)
