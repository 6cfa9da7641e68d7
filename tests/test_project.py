"""What a release says about itself, and what its wheel carries."""

import email
import re
import subprocess
import sys
import zipfile

import pytest

import arma_core
import arma_lab
from arma_lab.data import BUNDLED
from tools.launch import CHECKOUT


def text_of(name):
    return (CHECKOUT / name).read_text(encoding="utf-8")


def python(*arguments):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=CHECKOUT, check=True, capture_output=True, text=True).stdout


CITATION = dict(re.findall(r"^([\w-]+): (.+)$", text_of("CITATION.cff"), re.MULTILINE))
VERSION = CITATION["version"]
DIST_INFO = f"arma_lab-{VERSION}.dist-info"


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    python("-m", "hatchling", "build", "-t", "wheel", "-d", folder)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as archive:
        yield archive


def test_the_packages_and_the_command_have_the_version_that_is_cited():
    assert arma_core.__version__ == arma_lab.__version__ == VERSION
    assert python("-m", "arma_lab", "--version") == f"arma-lab {VERSION}\n"


def test_the_version_costs_nothing_until_it_is_asked_for():
    script = "import sys, arma_lab.cli, arma_lab.data; print('scipy' in sys.modules)"
    assert python("-c", script) == "False\n"
    assert not hasattr(arma_lab, "__author__")


def test_the_wheel_agrees_with_the_citation(wheel):
    metadata = email.message_from_bytes(wheel.read(f"{DIST_INFO}/METADATA"))
    assert metadata["Version"] == VERSION
    assert metadata["License-Expression"] == CITATION["license"] == "MIT"
    assert f"- name: {metadata['Author']}\n" in text_of("CITATION.cff")
    assert re.search(rf"Copyright \(c\) [\d-]+ {metadata['Author']}\n", text_of("LICENSE"))


@pytest.mark.parametrize("name", ["LICENSE", "CREDITS.md"])
def test_the_wheel_carries_a_licence_file(wheel, name):
    assert wheel.read(f"{DIST_INFO}/licenses/{name}") == (CHECKOUT / name).read_bytes()


def test_the_wheel_marks_both_packages_as_typed(wheel):
    assert {"arma_core/py.typed", "arma_lab/py.typed"} <= set(wheel.namelist())


def test_every_bundled_series_is_credited():
    assert re.findall(r"^\| `(\w+)` \|", text_of("CREDITS.md"), re.MULTILINE) == list(BUNDLED)
