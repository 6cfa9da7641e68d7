"""What is the site's own in /fit: a second Python, and data that never leave the browser."""

import io
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect

from arma_core import ARMA, fit
from tests.browser.student import Student
from tests.browser.test_fit import choose
from tests.site.built import built
from tools import launch
from tools.file_server import serving

pytestmark = pytest.mark.skipif(not shutil.which("npm"), reason="the build needs npm")
PATIENCE = {"timeout": 180_000}
HAS_THE_READER = """async () => {
    const { files, bundles } = await (await fetch("build.json")).json();
    const kept = await caches.match(`${document.baseURI}kept/${files[bundles.reader].stamp}`);
    return Boolean(kept && navigator.serviceWorker.controller);
}"""
VALUES = [None if t in (7, 30) else v for t, v in enumerate(ARMA(0.6, c=8).simulate(60).round(2))]


def workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in [("year", "kettles"), *enumerate(VALUES, 1951)]:
        book.active.append(row)
    book.save(content)
    return {"name": "mine.xlsx", "mimeType": "application/zip", "buffer": content.getvalue()}


def test_offline_a_student_goes_from_a_workbook_to_a_report_and_stops_a_search(browser):
    with serving(built().parent) as root, browser.new_context(viewport=launch.LAPTOP) as context:
        student, faults = Student(context.new_page(), f"{root}/course"), []
        student.page.on("pageerror", lambda error: faults.append(str(error)))
        context.on("request", lambda request: request.method == "GET" or faults.append(request.url))
        student.page.set_default_timeout(PATIENCE["timeout"])
        student.page.goto(f"{student.address}/fit/?series=upload&d=0&p=1&q=0&constant=1")
        student.until(lambda: student.page.evaluate(HAS_THE_READER), seconds=180)
        context.set_offline(True)
        student.page.reload()
        student.page.locator('input[type="file"]').set_input_files(workbook())
        expect(student.text("trial")).to_be_visible(**PATIENCE)
        loglik = f"log-likelihood −{-fit(VALUES, 1, 0).loglik:.2f}"
        expect(student.page.locator('[data-table="coefficients"]')).to_contain_text(loglik)
        with student.page.expect_download() as download:
            student.press("Report to hand in (HTML)")
        assert loglik in download.value.path().read_text(encoding="utf-8")

        choose(student, "Choose a series", "Airline passengers, 1949–1960")
        student.press("Stop, and use the best so far")
        student.press("Carry on fitting")
        airline = "ARIMA(0,1,1)(0,1,1)[12] forecast"
        expect(student.panel("forecast")).to_contain_text(airline, **PATIENCE)
        assert not faults
