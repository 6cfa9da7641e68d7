"""What a visitor sees when a worker is killed in the middle of a job, or a reading overruns."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_fit import two_columns, upload
from tools import launch

# Each worker of the test's server logs its jobs, and obeys a file that has a job's name.
SABOTAGE = """
import os, pathlib, pickle, signal, sys, time

def load(stream, load=pickle.load):
    job = load(stream)
    order = pathlib.Path(__file__).with_name(getattr(job.function, "func", job.function).__name__)
    with order.with_suffix(".log").open("a") as log:
        log.write("x")
    while (word := order.read_text() if order.exists() else "") == "wait":
        time.sleep(0.02)
    if word == "die once":
        order.unlink()
    if word.startswith("die"):
        os.kill(os.getpid(), signal.SIGTERM)
    return job._replace(function=sum, arguments=(range(10**15),)) if word == "spin" else job

if "arma_lab.server.workers" in sys.orig_argv:
    pickle.load = load
    os.nice = int  # at the lowest priority, a fit on a busy machine would hardly move
"""
PATIENCE_MS = 120_000
DIED = "stopped again on a second try"


class Saboteur:
    def __init__(self, folder):
        self.folder = folder

    def order(self, job, word):
        (self.folder / f"{job}.log").write_text("")
        (self.folder / "part").write_text(word)
        (self.folder / "part").replace(self.folder / job)

    def relent(self, job):
        (self.folder / "part").write_text("")
        (self.folder / "part").replace(self.folder / job)

    def tries(self, job):
        return len((self.folder / f"{job}.log").read_text())


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    (folder / "sitecustomize.py").write_text(SABOTAGE)
    return folder


@pytest.fixture(scope="module")
def address(folder):
    with launch.server(environment={"PYTHONPATH": str(folder)}) as url:
        yield url


@pytest.fixture(autouse=True)
def patience(student):
    """After a death the next job waits for a new worker, which a busy machine is slow to start."""
    student.page.set_default_timeout(PATIENCE_MS)
    expect.set_options(timeout=PATIENCE_MS)
    yield
    expect.set_options(timeout=20_000)


@pytest.fixture
def saboteur(folder):
    saboteur = Saboteur(folder)
    yield saboteur
    for log in folder.glob("*.log"):
        saboteur.relent(log.stem)


def expect_alert(student, words):
    alerts = student.page.get_by_role("alert")
    expect(alerts.filter(has_text=words).first).to_be_visible()


def test_one_death_goes_unnoticed(student, saboteur):
    student.open("/?phi=0.51")
    saboteur.order("packed_frame", "die once")
    student.type("phi1", "0.26")
    student.until(lambda: student.shown_phi() == 0.26, seconds=120)
    assert saboteur.tries("packed_frame") >= 2
    expect(student.page.get_by_role("alert")).to_have_count(0)


def test_a_change_that_cannot_be_drawn_keeps_the_model(student, saboteur):
    student.open("/?phi=0.52&theta=0.3")
    saboteur.order("packed_frame", "die")
    student.type("phi1", "0.27")
    expect_alert(student, DIED)
    student.expect_link(theta="0.3")
    saboteur.relent("packed_frame")
    student.type("phi1", "0.28")
    student.until(lambda: "phi=0.28&theta=0.3" in student.page.url, seconds=120)
    expect(student.page.get_by_role("alert")).to_have_count(0)


@pytest.mark.parametrize("query", ["phi=0.53", "phi=0.54&present=1"])
def test_a_link_that_cannot_be_drawn_keeps_its_controls(student, saboteur, query):
    saboteur.order("packed_frame", "die")
    student.page.goto(f"{student.address}/?{query}")
    expect_alert(student, DIED)
    student.expect_box("phi1", query[4:8])
    saboteur.relent("packed_frame")
    student.press("Try again")
    student.wait_for_plots()
    assert student.shown_phi() == float(query[4:8])
    expect(student.page.get_by_role("alert")).to_have_count(0)


def test_an_export_that_fails_says_so_in_its_dialog(student, saboteur):
    student.open("/?phi=0.55")
    saboteur.order("_slide", "die")
    student.press("Export")
    student.press("Interactive slide")
    expect_alert(student, DIED)
    student.expect_link(phi="0.55")


@pytest.mark.parametrize("job", ["grid_fits", "one_fit"])
def test_a_fit_that_fails_keeps_the_upload_and_the_settings(student, saboteur, job):
    student.page.goto(f"{student.address}/fit?series=upload&p=1&q=0&h=7")
    saboteur.order(job, "die")
    upload(student, two_columns())
    expect_alert(student, DIED)
    assert saboteur.tries(job) == 2
    saboteur.relent(job)
    student.press("Try again")
    expect(student.panel("forecast")).to_contain_text("AR(1) forecast")
    student.expect_link(series="upload", p="1", h="7")
    expect(student.page.get_by_role("alert")).to_have_count(0)


def test_a_search_can_be_stopped_and_carried_on(student, saboteur):
    saboteur.order("search_steps", "wait")
    student.page.goto(f"{student.address}/fit?series=airline&last=120")
    student.press("Stop, and use the best so far")
    expect(student.panel("forecast")).to_contain_text("ARIMA(0,1,0)(0,1,0)[12] forecast")
    saboteur.relent("search_steps")
    student.press("Carry on fitting")
    expect(student.panel("forecast")).to_contain_text("ARIMA(0,1,1)(0,1,1)[12] forecast")


@pytest.mark.parametrize(
    ("word", "message", "tries"), [("die", DIED, 2), ("spin", "stopped after 2 seconds", 1)]
)
def test_a_reading_that_fails_loses_nothing_and_is_not_repeated(
    student, saboteur, word, message, tries
):
    student.open("/fit?series=nile&d=1")
    saboteur.order("read_bytes", word)
    upload(student, two_columns())
    expect_alert(student, message)
    student.type("from", "1901")
    expect(student.text("summary")).to_contain_text("70 values")
    student.expect_link(series="nile", d="1")
    assert saboteur.tries("read_bytes") == tries


def test_a_rerun_during_a_reading_neither_loses_nor_repeats_it(student, saboteur):
    student.open("/fit?series=nile")
    saboteur.order("read_bytes", "wait")
    upload(student, two_columns())
    expect(student.page.get_by_text("Reading…")).to_be_visible()
    student.go_to("Explorer")
    expect(student.panel("irf")).to_be_visible()
    student.go_to("Fit a series")
    saboteur.relent("read_bytes")
    expect(student.text("summary")).to_contain_text("60 values")
    assert saboteur.tries("read_bytes") == 1
