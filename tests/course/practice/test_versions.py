"""A link that was handed out keeps its questions.

The expected values here are records of what was drawn, and no oracle. If one changes, links already
handed out change too: add a version instead.
"""

import hashlib
from dataclasses import astuple
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from arma_lab.course.practice import sets
from arma_lab.course.practice.draws import LATEST_VERSION, VERSIONS
from arma_lab.course.practice.place import Place
from tests.course.practice.record import line

# Written by `line` in the release that had only version 1.
VERSION_1 = Path(__file__).with_name("version_1.txt").read_text(encoding="utf-8").splitlines()
FINGERPRINTS = {
    "name": ("d87f6c4528e5", "d87f6c4528e5"),
    "causal": ("7e8486c786ab", "7e8486c786ab"),
    "match": ("fd805d50fd76", "3061f4cd1df9"),
    "mean": ("85fa0aad898c", "4e3cb566aebb"),
    "moments": ("0f52b320efa6", "0f52b320efa6"),
    "psi": ("4aa9900fd8e8", "4aa9900fd8e8"),
    "twin": ("9bba3bcd8479", "9bba3bcd8479"),
    "cancel": ("8cf3bf596e35", "8cf3bf596e35"),
    "sum": ("5d123052a96b", "5d123052a96b"),
    "forecast": ("254524fad1d2", "254524fad1d2"),
    "stationary": ("abbd6814d69a", "abbd6814d69a"),
    "band": ("c079ec279311", "31a596dd471c"),
    "mixed": ("356761e96b81", "2a556599dfbe"),
    "lag": ("b415ac9cdb29", "b415ac9cdb29"),
    "ma-moments": ("c4b09ba88f11", "c4b09ba88f11"),
    "ar-moments": ("dcc081c34190", "6614ff807bd2"),
    "ar-roots": ("46ea29baf911", "46ea29baf911"),
    "estimate": ("d7f68990508d", "d7f68990508d"),
    "criteria": ("1f58ccbe4726", "1f58ccbe4726"),
    "arima": ("dceda4caa79a", "dceda4caa79a"),
    "two-tests": ("217475cacc59", "217475cacc59"),
    "seasonal-acf": ("3c1ed11001ef", "3c1ed11001ef"),
    "seasonal-forecast": ("6d269d78e503", "6d269d78e503"),
}


def fingerprint(kind, version):
    drawn = [sets.drawn(kind, seed, n, version)[1] for seed in (0, 2026) for n in range(1, 37)]
    return hashlib.sha256(repr(list(map(astuple, drawn))).encode()).hexdigest()[:12]


def opened(query):
    return Place.read(dict(parse_qsl(query)), spare_seed=9)


@pytest.mark.parametrize("kind", sets.TITLES)
def test_every_version_keeps_its_draws(kind):
    assert tuple(fingerprint(kind, version) for version in VERSIONS) == FINGERPRINTS[kind]


@pytest.mark.parametrize("kind", dict.fromkeys(row.split()[0] for row in VERSION_1))
def test_a_link_with_no_version_has_the_models_and_answers_that_it_had(kind):
    rows = [row.split(": ", 1) for row in VERSION_1 if row.startswith(f"{kind} ")]
    assert len(rows) == 36
    for name, recorded in rows:
        place, _ = opened("kind={}&seed={}&number={}".format(*name.split()))
        assert line(*sets.drawn(place.kind, place.seed, place.number, place.version)) == recorded


@pytest.mark.parametrize(
    ("query", "version"),
    [
        ("seed=7", 1),
        ("kind=sum&seed=7", 1),
        ("kind=mixed&seed=7&count=12&notation=box-jenkins", 1),
        ("kind=match&seed=7&number=3&try.phi=0.5", 1),
        ("kind=sum&seed=7&number=1&count=5&print=both", 1),
        ("seed=7&version=1", 1),
        ("version=1", 1),
        ("seed=7&version=2", 2),
        ("", LATEST_VERSION),
        ("kind=twin", LATEST_VERSION),
    ],
)
def test_a_link_has_a_version_and_passes_it_on(query, version):
    place, problems = opened(query)
    assert (place.version, problems) == (version, [])
    for link in (place.link(), place.for_class(), place.set_keys()):
        again, _ = Place.read(link, spare_seed=0)
        assert (again.seed, again.version) == (place.seed, version)


def test_a_sheet_names_its_version_as_a_link_does():
    assert [Place(7, version=version).set_name for version in (1, 2)] == ["7", "7, version 2"]


@pytest.mark.parametrize("text", ["0", "99", "two", "1.5"])
def test_an_unknown_version_is_named_and_the_rest_of_the_link_applies(text):
    place, (problem,) = opened(f"kind=twin&seed=7&count=5&version={text}")
    assert place == Place(7, "twin", count=5, version=LATEST_VERSION)
    assert f"version must be 1 or 2, not “{text}”" in problem
    assert "may not be the ones you were set" in problem


def test_a_program_cannot_ask_for_an_unknown_version():
    with pytest.raises(ValueError, match="version"):
        sets.question("name", 0, 1, LATEST_VERSION + 1)
