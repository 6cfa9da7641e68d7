"""What `arma-lab site` does to a folder. The runtime is not fetched here."""

import pytest

from arma_lab import cli
from arma_lab.site import building, downloads


@pytest.fixture(autouse=True)
def no_download_of_numpy(monkeypatch):
    monkeypatch.setattr(downloads, "numpy", lambda _: downloads.Wheel("2.6.0", b"", "made up"))


def refusal(capsys, folder, *options):
    with pytest.raises(SystemExit, match="1"):
        cli.main(["site", "-o", str(folder), *options])
    return capsys.readouterr().err


def test_a_folder_that_it_did_not_make_is_left_alone(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert "not a site that arma-lab made" in refusal(capsys, tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == ["index.html"]


def test_a_rebuild_drops_its_own_old_files_and_keeps_the_owners(tmp_path, monkeypatch):
    for files in ({"assets/a/old.js": b"1", "index.html": b"1"}, {"index.html": b"2"}):
        monkeypatch.setattr(building, "site_files", lambda *_, own=files: own)
        building.build_site(tmp_path / "site")
        (tmp_path / "site" / "CNAME").touch()
    assert {file.name for file in tmp_path.rglob("*")} == {
        "site",
        "assets",
        "index.html",
        "CNAME",
        ".arma-lab-site",
    }
    assert (tmp_path / "site" / "index.html").read_text() == "2"


def test_with_no_npm_or_a_faulty_lecture_the_old_site_stays(tmp_path, capsys, monkeypatch):
    (site := tmp_path / "site").mkdir()
    (site / ".arma-lab-site").write_text("index.html")
    (site / "index.html").write_text("before")
    (tmp_path / "week.md").write_text("## A\n/roots?phi=x\n")
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("ARMA_LAB_CACHE", str(tmp_path / "cache"))
    assert "needs Node.js with npm" in refusal(capsys, site)
    assert "week.md: Line 2" in refusal(capsys, site, "--lecture", str(tmp_path / "week.md"))
    assert (site / "index.html").read_text() == "before"
