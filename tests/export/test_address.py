"""Links under a folder, which may have the name of a page."""

import pytest

from arma_lab import cli
from arma_lab.course import LESSONS
from arma_lab.course.catalogue import scenes_at
from arma_lab.export.link import read_link
from arma_lab.scenes.parsing import InputError
from arma_lab.views import dialogs
from arma_lab.views.showing import Showing

HOST = "https://example.invalid"


def test_the_documented_folder_gives_the_explorer_and_a_remark(tmp_path, capsys):
    files = tmp_path / "under.csv", tmp_path / "root.csv"
    for base, file in zip((f"{HOST}/arma/", "/"), files, strict=True):
        cli.main(["export", f"{base}?phi=0.8&theta=0.4", "--panel", "series", "-o", str(file)])
    assert files[0].read_bytes() == files[1].read_bytes()
    (remark,) = capsys.readouterr().err.splitlines()
    assert "this is the Explorer. For the lesson, add scene=arma" in remark


@pytest.mark.parametrize(
    ("link", "panel", "slider", "path", "is_doubtful"),
    [
        (f"{HOST}/arma/", "", None, "", True),
        (f"{HOST}/apps/ARMA/?phi=0.8", "acf", None, "", True),
        ("/arma/?phi=0.8", "", None, "", True),
        (f"{HOST}/arma?phi=0.8", "series", None, "", True),
        (f"{HOST}/arma?phi=0.8", "", "n", "", True),
        (f"{HOST}/arma?phi=0.8&band=white", "", None, "", True),
        (f"{HOST}/arma?phi=0.8&panels=acf,pacf", "", None, "", True),
        (f"{HOST}/arma?phi=0.8&n=200", "acf", None, "arma", True),
        (f"{HOST}/arma/?scene=explorer", "", None, "", False),
        (f"{HOST}/arma/?phi=0.8&scene=arma", "", None, "arma", False),
        (f"{HOST}/arma/?long.count=3", "", None, "arma", False),
        (f"{HOST}/arma/", "long-ma", None, "arma", False),
        (f"{HOST}/arma/", "", "count", "arma", False),
        (f"{HOST}/arma/arma/?phi=0.8", "", None, "arma", False),
        (f"{HOST}/arma/roots/?phi=0.8", "", None, "roots", False),
        (f"{HOST}/roots/index.html?scene=roots", "", None, "roots", False),
        (f"{HOST}/index.html?phi=0.8", "", None, "", False),
        ("/arma?phi=0.8", "", None, "arma", False),
        (f"{HOST}/roots/?scene=explorer", "", None, "", False),
        (f"{HOST}/fit/?scene=explorer", "", None, "", False),
        (f"{HOST}/estimation/?phi=0.8&theta=0.4", "acf", None, "", True),
        (f"{HOST}/estimation/?phi=0.8&theta=0.4", "", None, "estimation", True),
        (f"{HOST}/seasonality/?phi=0.8", "acf", None, "", True),
        (f"{HOST}/seasonality/?ar=0.5&phi=0,0,0,0.8", "acf", None, "seasonality", False),
        (f"{HOST}/seasonality/", "", None, "seasonality", False),
        (f"{HOST}/seasonality?season=12", "", None, "seasonality", False),
        (f"{HOST}/first-look/?phi=0.8", "", None, "", True),
        (f"{HOST}/lecture/?phi=0.8", "", None, "", True),
        (f"{HOST}/arima/?phi=0.8", "", None, "", True),
    ],
)
def test_a_lesson_is_told_from_a_folder_of_its_name(link, panel, slider, path, is_doubtful):
    page = read_link(link, [panel] if panel else [], slider)
    assert (page.path, page.scenes, bool(page.remarks)) == (path, scenes_at(path), is_doubtful)


@pytest.mark.parametrize("link", ["/arima", f"{HOST}/root/", f"{HOST}/seasonalty?ar=0.5"])
def test_a_slip_is_still_refused(link):
    with pytest.raises(InputError, match="There is no page"):
        read_link(link)


@pytest.mark.parametrize("folder", ["", "/arma", "/estimation"])
@pytest.mark.parametrize("path", ["", *(lesson.path for lesson in LESSONS)])
def test_a_shared_link_says_which_scene_it_means(folder, path):
    scene = scenes_at(path)[0]
    for base in (f"{HOST}{folder}/{path}", f"{HOST}{folder}/{path}/"):
        shown = Showing(scene, scene.read({}).value)
        reply = dialogs.answer({"kind": "share", "base": base}, shown, path, {}, None)
        page = read_link(reply["link"])
        assert (page.find([], None)[0], page.remarks) == (scene, [])
