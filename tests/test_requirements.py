"""What we import is what we declare."""

import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.server.test_private_parts import PARTS
from tests.test_architecture import imports
from tools.launch import CHECKOUT

PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
OURS = {"arma_core", "arma_lab", "benchmarks", "tests", "tools"}


def declared(*extras):
    lines = (CHECKOUT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    lines += [line for extra in extras for line in PROJECT["optional-dependencies"][extra]]
    found = [Requirement(text) for line in lines if (text := line.partition("#")[0].strip())]
    return {canonicalize_name(each.name): each for each in found}


@pytest.mark.parametrize(
    ("patterns", "extras"),
    [
        (["app.py", "pages/*.py", "arma_core/**/*.py", "arma_lab/**/*.py"], ["export"]),
        (["tests/**/*.py", "tools/*.py", "benchmarks/*.py"], ["export", "test"]),
    ],
    ids=["product", "tests"],
)
def test_every_imported_package_is_declared(patterns, extras):
    providers, names = packages_distributions(), declared(*extras).keys()
    users = {
        name.partition(".")[0]: str(path.relative_to(CHECKOUT))
        for pattern in patterns
        for path in CHECKOUT.glob(pattern)
        for name in imports(path)
    }
    assert "numpy" in users
    undeclared = {
        module: user
        for module, user in users.items()
        if module not in OURS | sys.stdlib_module_names
        and not names & set(map(canonicalize_name, providers.get(module, [module])))
    }
    assert not undeclared


def test_a_package_whose_private_parts_we_use_has_an_upper_bound():
    requirements = declared("export")
    for name in {"plotly", *(part.replace(":", ".").partition(".")[0] for _, part, _ in PARTS)}:
        assert "<" in {each.operator for each in requirements[name].specifier}, name


@pytest.mark.parametrize(
    ("system", "machine", "wanted"),
    [("win32", "ARM64", False), ("win32", "AMD64", True), ("darwin", "arm64", True)],
)
def test_isal_is_asked_for_only_where_it_has_a_wheel(system, machine, wanted):
    marker = declared()["isal"].marker
    assert marker.evaluate({"sys_platform": system, "platform_machine": machine}) == wanted
