import pytest
from playwright.sync_api import expect

from tests.browser.student import Student
from tools import launch

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    if not launch.chromium_path():
        pytest.skip("Chromium was not found, so the browser tests did not run (set CHROMIUM)")
    with launch.chromium() as chromium:
        yield chromium


@pytest.fixture
def student(browser, address):
    """Every test also fails on a script error, a traceback or a request to another host."""
    context = browser.new_context(viewport=launch.LAPTOP, has_touch=True)
    visitor = Student(context.new_page(), address)
    errors, requests = [], []
    visitor.page.on("pageerror", lambda error: errors.append(error))
    context.on("request", lambda request: requests.append(request.url))
    yield visitor
    tracebacks = visitor.page.get_by_test_id("stException").count()
    context.close()
    assert not errors
    assert not tracebacks
    assert not [url for url in requests if url.startswith("http") and "//127.0.0.1:" not in url]
