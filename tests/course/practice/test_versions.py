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
FINGERPRINTS = {sets.MIXED: ("356761e96b81", "2a556599dfbe")} | {
    key: prints
    for module in sets.kind_modules()
    for key, prints in getattr(module, "FINGERPRINTS", {}).items()
}


def fingerprint(kind, version):
    drawn = [sets.drawn(kind, seed, n, version)[1] for seed in (0, 2026) for n in range(1, 37)]
    return hashlib.sha256(repr(list(map(astuple, drawn))).encode()).hexdigest()[:12]


def opened(query):
    return Place.read(dict(parse_qsl(query)), spare_seed=9)


@pytest.mark.parametrize("kind", sets.TITLES)
def test_every_version_keeps_its_draws(kind):
    found = tuple(fingerprint(kind, version) for version in VERSIONS)
    assert kind in FINGERPRINTS, f"Add to the kind's file: FINGERPRINTS = { ({kind: found}) }"
    assert found == FINGERPRINTS[kind]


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
