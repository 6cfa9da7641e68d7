"""Every format, for every panel. A browser draws one panel of each kind of mark."""

import csv
import io
import json
import re
from typing import get_args

import pytest
from PIL import Image
from pypdf import PdfReader

from arma_lab import cli
from arma_lab.course import LESSONS
from arma_lab.course.catalogue import SCENES
from arma_lab.export import animation, files, images, interactive
from arma_lab.export.link import read_link
from arma_lab.export.selection import panels_of
from arma_lab.figures import Mark
from tests.course.views import settings_of
from tests.export.reading import frames_of
from tools import launch

PAGES = [
    "/?phi=0.5&pin=0.3;;1;0",
    "/?theta=-0.4&d=1&stheta=-0.6&sd=1",
    "/fit?series=nile&p=1&q=0&held=5",
    *(f"/{lesson.path}?" for lesson in LESSONS),
]


@pytest.fixture(autouse=True)
def few_frames(monkeypatch):
    """The link's value and both ends, where a coefficient's model has lost its moments."""
    monkeypatch.setattr(animation, "_FRAMES", 1)
    monkeypatch.setattr(interactive, "_MOST_FRAMES", 3)
    monkeypatch.setattr("plotly.offline.get_plotlyjs", lambda: "")


def panels_at(link):
    page = read_link(link)
    for scene in page.scenes:
        for panel in panels_of(page.view(scene, page.settings(scene))).values():
            yield f"{link}&scene={scene.name}", panel


def in_every_format(link, panel, folder):
    targets = {kind: folder / f"a.{kind}" for kind in files.KINDS}
    outputs = [f"--output={target}" for target in targets.values()]
    cli.main(["export", link, "--panel", panel.name, *outputs])
    return {kind: target.read_bytes() for kind, target in targets.items()}


def draw_with(monkeypatch, draw):
    for module in (files, animation):
        monkeypatch.setattr(module, "images", lambda wanted, **_: [draw(*each) for each in wanted])


def record_figures(monkeypatch):
    """Each figure and format that is asked of the browser, which is never started."""
    wanted = []
    Image.new("RGB", (1, 1)).save(blank := io.BytesIO(), "PNG")
    draw_with(monkeypatch, lambda *order: wanted.append(order) or blank.getvalue())
    return wanted


def plots_of(figure):
    layout = figure["layout"]
    return [layout[key]["domain"] for key in layout if "axis" in key and "domain" in layout[key]]


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES)
def test_every_panel_gets_as_far_as_the_browser(page, tmp_path, monkeypatch):
    wanted = record_figures(monkeypatch)
    for link, panel in panels_at(page):
        wanted.clear()
        made = in_every_format(link, panel, tmp_path)
        header, *rows = csv.reader(io.StringIO(made["csv"].decode()))
        assert {len(row) for row in rows} == {len(header)}
        assert any("marks" in f["panels"][0] for f in frames_of(made["html"].decode()).values())
        assert made["gif"].startswith(b"GIF89a")
        assert [kind for figure, kind in wanted[-3:] if figure["data"]] == ["svg", "png", "pdf"]
        for figure, _ in wanted:
            json.dumps(figure, allow_nan=False)
            assert all(0 <= low < high <= 1 for low, high in plots_of(figure))


@pytest.mark.slow
@pytest.mark.skipif(not launch.chromium_path(), reason="Chromium was not found (set CHROMIUM)")
def test_one_browser_draws_every_kind_of_mark_in_every_format(tmp_path, monkeypatch):
    def kinds(panel):
        return {type(panel.figure), *map(type, panel.figure.marks), panel.figure.y.log}

    everything, chosen = [each for page in PAGES for each in panels_at(page)], []
    lacking = set().union(*(kinds(panel) for _, panel in everything))
    assert lacking >= set(get_args(Mark))
    while lacking:
        chosen.append(max(everything, key=lambda each: len(kinds(each[1]) & lacking)))
        lacking -= kinds(chosen[-1][1])
    wanted = record_figures(monkeypatch)
    for link, panel in chosen:
        in_every_format(link, panel, tmp_path)
    orders = {json.dumps(order): order for order in wanted}
    drawn = dict(zip(orders, images.images([*orders.values()], scale=1), strict=True))
    draw_with(monkeypatch, lambda *order: drawn[json.dumps(order)])
    for link, panel in chosen:
        made = in_every_format(link, panel, tmp_path)
        assert re.search(rb'<g class="trace ', made["svg"])
        assert len(PdfReader(io.BytesIO(made["pdf"])).pages) == 1
        for kind in ("png", "gif"):
            picture = Image.open(io.BytesIO(made[kind]))
            assert (picture.format.lower(), picture.size) == (kind, (1280, 720))
            assert len(picture.convert("RGB").getcolors(2**24)) > 20


def gif_frames(query, panels):
    return animation.frames(SCENES["explorer"], settings_of("explorer", query), panels, "phi1")


@pytest.mark.parametrize("query", ["phi=0.5", "phi=1"])
def test_a_gif_runs_from_end_to_end_and_explains_a_panel_that_is_missing(query, monkeypatch):
    monkeypatch.setattr(animation, "_FRAMES", 8)
    frames = gif_frames(query, ["acf"])
    titles = (re.search(r"= (\S+)</b>", frame["layout"]["title"]["text"]) for frame in frames)
    values = [float(title[1].replace("−", "-")) for title in titles]
    assert (values[0], values[-1]) == (-1.5, 1.5)
    for phi, frame in zip(values, frames, strict=True):
        if abs(phi) < 1:
            assert frame["data"][-1]["y"][:2] == pytest.approx([phi, phi**2], abs=1e-4)
        else:
            assert not frame["data"]
            assert " ACF" in frame["layout"]["annotations"][-1]["text"]


def test_a_plot_keeps_its_place_when_the_one_before_it_goes_missing():
    frames = gif_frames("phi=0.5", ["acf", "irf"])
    assert [len(plots_of(frame)) for frame in frames] == [2, 4, 2]
    assert len({str(plots_of(frame)[-2:]) for frame in frames}) == 1


def test_a_view_with_no_slider_gives_a_still(tmp_path, monkeypatch):
    wanted = record_figures(monkeypatch)
    link, panel = next(panels_at("/fit?series=nile&p=1&q=0"))
    page = in_every_format(link, panel, tmp_path)["html"].decode()
    assert (len(wanted), len(frames_of(page))) == (1 + len(files.IMAGE_KINDS), 1)
    assert 'class="sweep" hidden' in page
