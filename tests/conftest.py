import pytest
from hypothesis import settings

from tests.rscript import NO_R
from tools import launch

settings.register_profile("repeatable", derandomize=True, deadline=None, max_examples=60)
settings.load_profile("repeatable")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail on a skip, unless it needs R")


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if hasattr(session.config, "workerinput"):  # the process that collects the reports decides
        return
    # R is only an oracle, and too large to install for each run.
    skipped = [each for each in reporter.stats.get("skipped", ()) if NO_R not in str(each.longrepr)]
    if session.config.getoption("--no-skips") and skipped:
        reporter.write_line("\nTests were skipped, which --no-skips does not allow.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def address():
    """The app, started as the README says for Windows."""
    with launch.server() as url:
        yield url
