"""Once a visitor's session is gone, no object in the server or a worker holds their data."""

import itertools
import json
import shutil
import time
from pathlib import Path

import psutil
from playwright.sync_api import expect

from arma_core import ARMA
from tests.browser.student import Student
from tests.browser.test_fit import upload
from tools import launch

VALUES = (8_317_255 + ARMA(0.6, sigma2=4).simulate(137)).round(3).tolist()
WORDS = ["quokka", "wombat", "831725", "8,317,25", "137 values"]

_questions = itertools.count()


def found_in_memory(folder):
    """What each process that runs the probe holds of the visitor's data."""
    question = folder / f"{next(_questions)}.question"
    (folder / "part").write_text(json.dumps([WORDS, VALUES[:3]]))
    (folder / "part").replace(question)
    while True:
        answers = [question.with_suffix(f".{pid}") for pid in probed(folder)]
        if all(answer.exists() for answer in answers):
            question.rename(question.with_suffix(".asked"))
            return [json.loads(answer.read_text()) for answer in answers]
        time.sleep(0.1)


def probed(folder):
    for process in psutil.Process().children(recursive=True):
        try:
            if str(folder) in process.environ().get("PYTHONPATH", ""):
                yield process.pid
        except psutil.Error:
            continue


def test_a_visitors_values_and_names_go_with_their_session(browser, tmp_path):
    shutil.copy(Path(__file__).with_name("heap_probe.py"), tmp_path / "sitecustomize.py")
    environment = {"PYTHONPATH": str(tmp_path), "STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
    with launch.server(environment=environment) as address:
        student = Student(browser.new_page(viewport=launch.LAPTOP), address)
        student.page.goto(f"{address}/fit?series=paste")
        paste = student.page.get_by_label("Or paste numbers")
        paste.fill(" ".join(map(str, VALUES[:100])))
        paste.blur()
        expect(student.panel("holdout")).to_be_attached(timeout=120_000)
        rows = (f"{1851 + t},{value}" for t, value in enumerate(VALUES))
        upload(student, "\n".join(["year,quokka", *rows]), "wombat.csv")
        expect(student.panel("forecast")).to_contain_text("quokka", timeout=120_000)
        student.type("phi1", "0.4")
        student.expect_link(phi="0.4")
        student.settle()
        student.page.get_by_text("Present or share").first.click()
        student.press("Export")
        with student.page.expect_download():
            student.page.get_by_role("button", name="as SVG").first.click()
        student.press("Close")
        with student.page.expect_download():
            student.press("Data and forecasts (CSV)")
        server, *workers = sorted(found_in_memory(tmp_path), key=len, reverse=True)
        assert server
        assert len(workers) >= 5
        assert not any(workers)

        student.page.close()
        for _ in range(8):
            # Streamlit drops an expired session when it next files one away.
            other = Student(browser.new_page(), address)
            other.open("/")
            other.page.close()
            if not any(held := found_in_memory(tmp_path)):
                break
        assert not any(held), held
