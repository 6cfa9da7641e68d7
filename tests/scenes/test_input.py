import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arma_core import ARMA
from arma_lab.course.explorer import EXPLORER
from arma_lab.scenes.parsing import InputError
from tests.course.views import edited, settings_of


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,5", 0.5),
        ("−0.5", -0.5),
        (".5", 0.5),
        ("5e-1", 0.5),
        (" – 0,25 ", -0.25),
        ("2/5", 0.4),
        ("+1.", 1),
    ],
)
def test_typed_numbers(text, value):
    assert edited("explorer", "phi=0.1,0.2", values={"phi1": text})["phi"] == (value, 0.2)


@pytest.mark.parametrize("text", ["10,000", "10 000", "1e4", "10000.0"])
def test_typed_whole_numbers(text):
    assert edited("explorer", "", values={"n": text})["n"] == 10_000


@pytest.mark.parametrize(
    "text", ["", "abc", "nan", "inf", "1e999", "1/0", "1_0", "0.5.5", "1,2,3", "1001"]
)
def test_a_bad_typed_value_is_named_with_the_limit(text):
    with pytest.raises(InputError, match=r"theta1 .* −1,000 to 1,000") as caught:
        edited("explorer", "", values={"theta1": text})
    assert f"“{text}”" in str(caught.value)


@pytest.mark.parametrize(
    ("key", "text", "named", "limit"),
    [
        ("phi", "abc", "abc", "1,000"),
        ("phi", "nan", "nan", "1,000"),
        ("phi", "0.5,,0.3", "phi2", "1,000"),
        ("phi", ",".join(["0.1"] * 500), "500 coefficients", "limit is 8"),
        ("phi", "1e-310", "1e-310", "1e-300"),
        ("phi", "9" * 100_000, "999…", "1,000"),
        ("sigma2", "-1", "-1", "0.000001"),
        ("n", "1e12", "1e12", "10,000"),
        ("n", "20.5", "20.5", "whole number"),
        ("lags", "101", "101", "100"),
        ("seed", "-1", "-1", "4,294,967,295"),
        ("band", "wide", "wide", "bartlett"),
        ("inverse", "maybe", "maybe", "0 or 1"),
        ("pin", "0.5", "0.5", "phi;theta;sigma2;c"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_link_names_the_value_and_keeps_the_rest(key, text, named, limit):
    settings, (problem,) = EXPLORER.read({key: text, "c": "3"})
    assert named in problem
    assert limit in problem
    assert len(problem) < 200
    assert settings == settings_of("explorer", "c=3")


def test_one_polynomial_alone_means_that_the_other_is_empty():
    assert settings_of("explorer", "phi=0.5").model == ARMA(0.5)
    assert settings_of("explorer", "theta=0.5&utm_source=x").model == ARMA(theta=0.5)
    assert settings_of("explorer", "phi=").model == ARMA()


def test_changing_an_order_keeps_the_coefficients_that_remain():
    assert edited("explorer", "phi=0.5,0.3", values={"p": "4"})["phi"] == (0.5, 0.3, 0, 0)
    assert edited("explorer", "phi=0.5,0.3", values={"p": "1"})["phi"] == (0.5,)
    with pytest.raises(InputError, match="0 to 8"):
        edited("explorer", "", values={"q": "9"})


@pytest.mark.parametrize("order", range(1, 9))
def test_sliders_reach_past_every_causal_model(order):
    _, *sliders = EXPLORER.controls[0].widgets((0.0,) * order)
    assert len(sliders) == order
    for k, slider in enumerate(sliders, start=1):
        assert slider["min"] < -math.comb(order, k) < math.comb(order, k) < slider["max"]


@given(st.lists(st.floats(-1000, 1000).filter(lambda v: not 0 < abs(v) < 1e-300), max_size=8))
def test_a_link_holds_coefficients_exactly(phi):
    text = EXPLORER.controls[0].write(tuple(phi))
    assert settings_of("explorer", f"phi={text}")["phi"] == tuple(phi)


@given(st.dictionaries(st.sampled_from([c.key for c in EXPLORER.controls]), st.text(max_size=12)))
def test_any_text_in_a_link_is_used_or_reported(link):
    settings, problems = EXPLORER.read(link)
    assert len(problems) <= len(link)
    assert EXPLORER.read(EXPLORER.write(settings)) == (settings, [])
