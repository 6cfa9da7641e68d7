import io
import re
import shutil
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from PIL import Image
from pypdf import PdfReader

from arma_lab import cli
from arma_lab.export import images
from tests.export.reading import figure_of
from tools import launch

needs_chromium = pytest.mark.skipif(
    not launch.chromium_path(), reason="Chromium was not found (set CHROMIUM)"
)


def exported(target, link, *options):
    cli.main(["export", link, *options, "-o", str(target)])
    return target.read_bytes()


def refusal(capsys, target, link, *options):
    """The message. The file that was there must be untouched, and alone."""
    target.write_text("before")
    with pytest.raises(SystemExit) as stop:
        exported(target, link, *options)
    assert stop.value.code == 1
    assert target.read_text() == "before"
    assert list(target.parent.iterdir()) == [target]
    message = capsys.readouterr().err
    assert message.count("\n") == 1
    return message


@pytest.mark.parametrize(
    "link",
    [
        "phi=0.5",
        "?phi=1/2",
        "/?phi=0.5&present=1&covered=acf",
        "localhost:8501?phi=0.5",
        "https://example.invalid/apps/arma/?n=50&amp;phi=0.5#top",
        "http://[::1]:8501/arma/acf-pacf/?phi=0.5&notation=box-jenkins",
        "acf-pacf?phi=0.5",
    ],
)
def test_any_spelling_of_a_link_gives_its_model(link, tmp_path):
    assert b"\n2,0.25," in exported(tmp_path / "a.CSV", link, "--panel", "acf")


def test_a_panel_is_found_among_a_lessons_scenes(tmp_path):
    target = tmp_path / "a.csv"
    assert b"\n-1,-0.25\n" in exported(target, "/roots?phi=0.5&future.phi=4", "--panel=two-sided")
    link = "/autoregression?ar2.phi=0.5,0&scene=ar-triangle&panels=acf"
    assert b"\n2,0.25," in exported(target, link)


def test_a_fit_link_gives_its_forecast_or_any_other_panel(tmp_path):
    target = tmp_path / "a.csv"
    assert b",450.42" in exported(target, "/fit?series=airline")
    link = "/fit?series=nile&d=1&p=0&q=1"
    assert b",794.96" in exported(target, link, "--panel=forecast")
    assert b",798.36" in exported(target, f"{link}&constant=0", "--panel=forecast")
    assert b"normal quantile" in exported(target, link, "--panel=residual-qq")


def test_present_keys_choose_the_panels_and_the_slider(tmp_path):
    link = "/?phi=0.5&theta=0.2&n=10&present=1&panels=equation,acf,pacf&coef=theta1"
    page = exported(tmp_path / "a.html", link).decode()
    assert re.findall(r'<section data-panel="(\w+)"', page) == ["acf", "pacf"]
    assert 'data-coef="theta1"' in page


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("a.csv", "/?phi=abc", "phi1 must be a number"),
        ("a.csv", "/roots?future.n=1", "future.n must be"),
        ("a.csv", "/?notation=mine", "“mine”"),
        ("a.csv", "/roots?scene=none", "scene takes roots, "),
        ("a.csv", "/?phi=1 --panel acf", "unit root"),
        ("a.csv", "/acf-pacf?phi=1 --panel collected", "unit root"),
        ("a.csv", "/ --panel afc", "no panel “afc”. Panels: roots, "),
        ("a.csv", "/?panels=acf,afc", "no panel “afc”"),
        ("a.csv", "/roots --panel roots,two-sided", "No one scene"),
        ("a.csv", "https://example.invalid/rots?phi=1", "no page “rots”"),
        ("a.csv", "/fit?series=upload", "only for a bundled series"),
        ("a.csv", "/fit?series=nile&p=x", "p must be"),
        ("a.csv", "/fit?series=gdp&log=1", "Logs need values above 0"),
        ("a.csv", "/app/practice/", "/practice"),
        ("a.csv", "/ --sweep phi1", ".html"),
        ("a.html", "/ --sweep phi9", "no slider “phi9”"),
        ("a.jpg", "/", ".html, .svg, .png, .pdf, .csv"),
    ],
)
def test_a_refusal_names_its_cause(name, arguments, cause, tmp_path, capsys):
    assert cause in refusal(capsys, tmp_path / name, *arguments.split())


def test_a_missing_folder_and_an_unknown_key_are_named(tmp_path, capsys):
    with pytest.raises(SystemExit):
        exported(tmp_path / "none" / "a.csv", "/")
    assert "no folder" in capsys.readouterr().err
    exported(tmp_path / "a.csv", "/?phi1=0.5")
    assert "“phi1”" in capsys.readouterr().err


def test_a_write_that_fails_leaves_the_old_file(tmp_path, capsys, monkeypatch):
    def half(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", half)
    assert "No space" in refusal(capsys, tmp_path / "a.csv", "/")


def test_several_files_are_written_together_or_not_at_all(tmp_path, capsys, monkeypatch):
    table, slide = tmp_path / "a.csv", tmp_path / "a.html"
    options = ("/?phi=0.5", "--panel", "acf", "--sweep", "n", "-o", str(slide))
    write = Path.write_bytes

    def fails_on_the_table(path, content):
        if content.startswith(b"lag,"):
            raise OSError(28, "No space left on device")
        write(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", fails_on_the_table)
        assert f"Cannot write {table}: No space" in refusal(capsys, table, *options)
    assert b"\n2,0.25," in exported(table, *options)
    assert 'data-coef="n"' in slide.read_text(encoding="utf-8")


def test_it_says_what_to_install(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("CHROMIUM", str(tmp_path / "none"))
    assert "Install Chromium" in refusal(capsys, tmp_path / "a.png", "/")
    monkeypatch.setattr(images, "find_spec", lambda name: None)
    assert 'pip install ".[export]"' in refusal(capsys, tmp_path / "a.png", "/")


@pytest.mark.skipif(
    not shutil.which("false"), reason="There is no `false` to stand in for a browser"
)
def test_a_browser_that_fails_is_reported(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("CHROMIUM", "false")
    assert "could not draw the .svg" in refusal(capsys, tmp_path / "a.svg", "/")


@pytest.mark.skipif(not shutil.which("sh"), reason="There is no shell to stand in for a browser")
@pytest.mark.parametrize("ending", ["its own limit", "Ctrl+C"])
def test_a_browser_that_hangs_is_ended(ending, tmp_path, capsys, monkeypatch):
    browser, record, scratch = tmp_path / "browser", tmp_path / "pid", tmp_path / "scratch"
    browser.write_text(
        f"#!/bin/sh\necho $$ > '{record}~'\nmv '{record}~' '{record}'\nexec sleep 300"
    )
    browser.chmod(0o755)
    scratch.mkdir()
    monkeypatch.setenv("CHROMIUM", str(browser))
    monkeypatch.setenv("TMPDIR", str(scratch))
    wait = subprocess.Popen.wait

    def interrupted(process, timeout=None):
        monkeypatch.setattr(subprocess.Popen, "wait", wait)
        while not record.exists() and process.poll() is None:
            time.sleep(0.05)
        raise KeyboardInterrupt

    if ending == "Ctrl+C":
        monkeypatch.setattr(subprocess.Popen, "wait", interrupted)
    else:
        monkeypatch.setattr(images, "MOST_SECONDS", 6)
    with pytest.raises(SystemExit):
        exported(tmp_path / "a.svg", "/", "--panel", "acf")
    assert ("Stopped" if ending == "Ctrl+C" else "did not answer") in capsys.readouterr().err
    assert not list(scratch.iterdir())
    # On a busy machine the limit may pass before the browser starts.
    with suppress(FileNotFoundError, psutil.NoSuchProcess):
        process = psutil.Process(int(record.read_text()))
        for _ in range(600):
            if process.status() == psutil.STATUS_ZOMBIE:
                return
            time.sleep(0.05)
        process.kill()
        pytest.fail("The browser was left running")


@pytest.fixture
def browser_starts(tmp_path, monkeypatch):
    """A file that gains a line each time that Chromium is started."""
    if not shutil.which("sh"):
        pytest.skip("There is no shell to count with")
    browser, record = tmp_path / "browser", tmp_path / "starts"
    browser.write_text(f"#!/bin/sh\necho >> '{record}'\nexec '{launch.chromium_path()}' \"$@\"")
    browser.chmod(0o755)
    monkeypatch.setenv("CHROMIUM", str(browser))
    return record


@pytest.mark.slow
@needs_chromium
def test_images_are_slides_from_one_browser(tmp_path, browser_starts):
    png, pdf = tmp_path / "a.png", tmp_path / "a.pdf"
    link = ("/?phi=0.625", "--panel", "acf", "-o", str(png), "-o", str(pdf))
    assert b"0.625" in exported(tmp_path / "a.svg", *link)
    assert Image.open(io.BytesIO(png.read_bytes())).size == (3840, 2160)
    assert [list(page.mediabox) for page in PdfReader(pdf).pages] == [[0, 0, 960, 540]]
    assert "0.625 at 1" in PdfReader(pdf).metadata.subject
    assert "0.625 at 1" in Image.open(io.BytesIO(png.read_bytes())).text["Description"]
    assert b"/Subtype /Image" not in pdf.read_bytes()
    assert browser_starts.read_text() == "\n"


@pytest.mark.slow
@needs_chromium
def test_different_slides_come_back_in_their_order(browser_starts):
    phis = [f"0.{k}123" for k in range(1, 5)]
    files = images.images([(figure_of(f"phi={phi}", "irf"), "svg") for phi in phis])
    assert [re.search(rb"\b0\.\d123\b", file)[0].decode() for file in files] == phis
    assert images.images([]) == []
    assert browser_starts.read_text() == "\n"
