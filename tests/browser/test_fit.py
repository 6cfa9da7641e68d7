import codecs
import csv
import io

import pytest
from playwright.sync_api import expect

from arma_core import ARMA
from tests.browser.student import Student, query_of
from tools import launch

VALUES = ARMA(0.6, c=8).simulate(60).round(2)
NAME = "=A1 <img src=x> $a$ **b**"


def upload(student, text, name="mine.csv"):
    content = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    student.page.locator('input[type="file"]').set_input_files(content)


def two_columns():
    rows = [f"{1951 + t};{v};{-v}".replace(".", ",") for t, v in enumerate(VALUES)]
    return "\n".join([f"year;{NAME};other", *rows])


def choose(student, label, option):
    student.page.get_by_role("combobox", name=label).select_option(label=option)


def test_the_loop_from_a_bundled_series_to_the_explorer(student):
    student.open("/fit?series=elnino")
    student.press("Take a seasonal difference")
    expect(student.text("calm")).to_be_visible()
    student.expect_link(seasonal="1", season="12", constant="auto")
    before = student.drawing("acf")
    student.type("phi1", "0.9")
    student.until(lambda: student.drawing("acf") != before)
    student.page.get_by_text("How other orders score").click()
    student.page.locator('[data-table="bic"] button[title^="ARIMA(1,0,0)"]').click()
    student.expect_link(p="1", q="0", sp="2", sq="0", constant="0", phi="0.9")
    expect(student.text("ljung-box")).to_contain_text("21 degrees of freedom")
    expect(student.page.locator('[data-table="bic"]')).to_be_visible()
    marks = student.panel("residual-qq").locator(".trace")
    expect(marks).to_have_count(0)
    student.page.get_by_text("Are the shocks Gaussian?").click()
    expect(marks.first).to_be_visible()
    expect(student.panel("forecast")).to_contain_text("ARIMA(1,0,0)(2,1,0)[12] forecast")
    assert not query_of(student.page.url).keys() & {"acf", "pacf", "count"}
    student.settle()
    student.page.get_by_role("link", name="Open this model in the Explorer").click()
    expect(student.text("summary")).to_contain_text("This is an ARIMA(1,0,0)(2,1,0)[12]")


def test_the_airline_passengers_reach_the_airline_model_unaided(student):
    student.open("/fit?series=nile")
    choose(student, "Choose a series", "Airline passengers, 1949–1960")
    expect(student.panel("forecast")).to_contain_text("ARIMA(0,1,1)(0,1,1)[12] forecast")
    spoken = student.page.locator("[data-speech]")
    expect(spoken).to_have_text("Fitted: ARIMA(0,1,1)(0,1,1), period 12.")
    student.expect_link(log="1", d="1", seasonal="1", season="12", constant="auto")
    expect(student.text("ljung-box")).to_contain_text("22 degrees of freedom")
    student.page.locator('[data-switch="constant"]').click()
    expect(student.panel("forecast")).to_contain_text("with drift")
    student.expect_link(constant="1", q="1", sq="1")


def test_a_link_without_constant_keeps_its_drift_and_is_offered_the_search(student):
    student.open("/fit?series=nile&d=1")
    expect(student.panel("forecast")).to_contain_text("ARIMA(1,1,1) forecast, with drift")
    student.settle()
    assert query_of(student.page.url) == {"series": "nile", "d": "1"}
    student.type("h", "5")
    student.expect_link(h="5", p="1", q="1", constant="1")
    student.press("Search for the best model")
    expect(student.text("drift")).to_contain_text("The model has no drift")
    student.expect_link(d="1", constant="auto")


def test_presented_a_step_shows_its_verdict_and_any_evidence_that_the_link_names(student):
    link = "/fit?series=nile&p=1&q=0&constant=1&present=1&scene=fit-check"
    student.open(link)
    expect(student.text("ljung-box")).to_be_visible()
    expect(student.panel("residual-qq")).to_have_count(0)
    student.open(f"{link}&panels=residual-qq")
    expect(student.panel("residual-qq")).to_be_visible()


def test_an_upload_is_shown_as_text_and_stays_with_its_visitor(student, browser):
    student.open("/fit")
    upload(student, two_columns())
    expect(student.panel("series").locator(".title")).to_have_text(NAME)
    expect(student.text("summary")).to_contain_text("60 values, 1951 to 2010")
    student.type("from", "1961")
    expect(student.text("summary")).to_contain_text("50 values, 1961 to 2010")
    expect(student.panel("forecast")).to_contain_text(NAME)
    student.settle()
    assert query_of(student.page.url) == {
        "series": "upload",
        "first": "11",
        "d": "0",
        "constant": "auto",
    }

    with student.page.expect_download() as download:
        student.press("Data and forecasts (CSV)")
    content = download.value.path().read_bytes()
    assert content.startswith(codecs.BOM_UTF8)
    header, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig")))
    assert header[1] == f"'{NAME}"
    assert [float(row[1]) for row in rows[:50]] == pytest.approx(VALUES[10:])

    other = browser.new_page()
    other.goto(student.page.url)
    expect(other.get_by_text("A link never holds your data")).to_be_visible()
    expect(other.locator("[data-panel]")).to_have_count(0)
    other.close()

    choose(student, "Column", "other")
    expect(student.panel("series").locator(".title")).to_have_text("other")
    student.expect_link(first="11")


def test_gaps_are_explained_and_the_sliders_still_move_the_theory(student):
    student.open("/fit")
    rows = [f"{1951 + t},{'NA' if t % 2 else v}" for t, v in enumerate(VALUES[:59])]
    upload(student, "\n".join(["year,v", *rows]))
    expect(student.text("acf-gaps")).to_contain_text("No bar at lags 1, 3, 5, 7 and 6 more")
    expect(student.text("pacf-gaps")).to_contain_text("No bars from lag 1 on")
    expect(student.text("ljung-box")).to_contain_text("lags with pairs")
    student.settle()
    before = student.drawing("acf")
    student.type("phi1", "0.9")
    student.until(lambda: student.drawing("acf") != before)
    expect(student.text("acf-gaps")).to_contain_text("No bar at lags 1, 3")


def test_a_bad_file_gets_a_message_and_loses_nothing(student):
    student.open("/fit?series=nile&d=1")
    upload(student, "just <b>words</b>\nand more words\n")
    expect(student.page.get_by_role("alert")).to_contain_text("no numbers")
    expect(student.panel("series")).to_contain_text("Nile")
    student.expect_link(series="nile", d="1")


def test_an_ambiguous_file_gets_a_question(student):
    student.open("/fit")
    upload(
        student, "year,v\n" + "".join(f"{2000 + t // 2},{v}\n" for t, v in enumerate(VALUES[:7]))
    )
    expect(student.page.get_by_role("alert")).to_contain_text("2000")
    student.page.get_by_role("combobox", name="Which is it?").select_option(index=1)
    expect(student.text("obstacle")).to_contain_text("too few values")


def test_pasted_numbers_and_a_sample_of_the_explorers_model(student):
    student.open("/?phi=-0.8&n=150")
    student.go_to("Fit a series")
    choose(student, "Choose a series", "A sample of the Explorer's model")
    expect(student.text("notes")).to_contain_text("AR(1) with φ = −0.8")
    expect(student.text("summary")).to_contain_text("150 values")
    paste = student.page.get_by_label("Or paste numbers")
    paste.fill(" ".join(map(str, VALUES)))
    paste.blur()
    expect(student.text("summary")).to_contain_text("60 values")


def test_a_large_upload_never_touches_the_disk(browser, tmp_path):
    """Python's audit hook reports each temporary file, even one that is unlinked at once."""
    (tmp_path / "sitecustomize.py").write_text(
        "import sys, tempfile\n"
        f"tempfile.tempdir = {str(tmp_path / 'spool')!r}\n"
        "def watch(event, arguments):\n"
        "    if event == 'open' and str(arguments[0]).startswith(tempfile.tempdir):\n"
        f"        open({str(tmp_path / 'spooled')!r}, 'w').close()\n"
        "sys.addaudithook(watch)\n"
    )
    (tmp_path / "spool").mkdir()
    with launch.server(environment={"PYTHONPATH": str(tmp_path)}) as address:
        student = Student(browser.new_page(), address)
        student.open("/fit?series=nile")
        (tmp_path / "spooled").unlink(missing_ok=True)
        upload(student, "# padding padding padding\n" * 60_000 + two_columns())
        expect(student.text("summary").first).to_contain_text("60 values")
        student.page.close()
    assert not (tmp_path / "spooled").exists()
