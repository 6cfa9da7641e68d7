import numpy as np
import pytest

from arma_core import ARMA
from arma_lab.course.catalogue import SCENES
from arma_lab.export import sweep, sweepable
from arma_lab.formulas import notation
from arma_lab.scenes.parsing import InputError
from tests.course.views import settings_of
from tests.export.reading import bare, frames_of, slide_of

SWEPT = [
    name
    for name, scene in SCENES.items()
    if sweepable(scene, settings_of(name)) and name != "wold-approximating"  # it is slow
]


def test_frames_pass_through_the_unit_roots_on_still_axes_and_shocks():
    page = slide_of("phi=0.123&n=30", ["series", "acf"])
    frames = frames_of(page)
    assert 'data-coef="phi1" aria-label="φ₁" min="-1.5" max="1.5" step="any" value="0.123"' in page
    assert frames[0.123]["panels"][1]["marks"]["theory"][:2] == pytest.approx([0.123, 0.123**2])
    assert all("unit root" in frames[value]["panels"][1]["note"] for value in (-1, 1))
    assert all(f["panels"][0]["axes"] == frames[0]["panels"][0]["axes"] for f in frames.values())
    for phi in (-0.5, 0.9):
        y = np.array(frames[phi]["panels"][0]["marks"]["sample"])
        assert y[1:] - phi * y[:-1] == pytest.approx(ARMA().shocks(30)[1:])


def test_the_slider_follows_the_sign_of_the_notation():
    with notation.using(notation.PRESETS["box-jenkins"][1]):
        page = slide_of("theta=0.4&n=10", ["irf"])
    assert 'value="-0.4"' in page
    frame = frames_of(page)[0.5]
    assert frame["panels"][0]["marks"]["ψ"][1] == -0.5
    assert "at−0.5at−1" in bare(frame["model"][0])


def test_the_slider_is_chosen_or_refused():
    scene, settings = SCENES["explorer"], settings_of("explorer", "phi=&theta=")
    assert sweepable(scene, settings)[0] == ("sigma2", "σ²")
    assert sweep.slider(scene, settings, None)["key"] == "sigma2"
    with pytest.raises(InputError, match=r"no slider “phi1”\. Sliders: sigma2, c, n, lags"):
        slide_of("phi=&theta=", [], "phi1")


@pytest.mark.parametrize("seed", range(10))
def test_stops_are_few_and_start_at_the_links_value(seed):
    rng = np.random.default_rng(seed)
    phi = (rng.normal(size=rng.integers(1, 9)) * 10.0 ** rng.integers(-3, 3)).tolist()
    scene, settings = SCENES["explorer"], settings_of("explorer", f"phi={str(phi)[1:-1]}")
    for k, value in enumerate(phi, start=1):
        stops = sweep.stops(sweep.slider(scene, settings, f"phi{k}"))
        assert stops[0] == value
        assert {-1, 0, 1} <= set(stops)
        assert 20 < len(stops) <= 160


def test_a_budget_leaves_fewer_frames_that_still_span_the_slider(monkeypatch):
    monkeypatch.setattr(sweep, "MOST_POINTS", 10_000)
    values = list(frames_of(slide_of("phi=0.5&n=10000", ["series"])))
    assert (values[0], values[-1]) == (-1.5, 1.5)
    assert 0.5 in values
    assert len(values) < 30


@pytest.mark.parametrize("name", SWEPT)
def test_every_scene_sweeps_to_both_ends(name, monkeypatch):
    monkeypatch.setattr(sweep, "MOST_POINTS", 0)
    frames = frames_of(slide_of("", [], scene=name))
    assert len(frames) >= 3
    assert all(p["note"] or p["marks"] for frame in frames.values() for p in frame["panels"])
