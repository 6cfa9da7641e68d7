"""Imports point one way: pages → stage → scenes → figures → formulas → arma_core."""

import ast
import sys

import pytest

from tools.launch import CHECKOUT

CORE = ("arma_core", "numpy")
VIEWS = (*CORE, "arma_lab.formulas", "arma_lab.figures", "arma_lab.scenes")
WIDGETS = (*VIEWS, "arma_lab.lesson", "arma_lab.navigation", "arma_lab.stage", "streamlit")
MAY_IMPORT = {
    "arma_core": (*CORE, "scipy"),
    "arma_lab/formulas": (*CORE, "arma_lab.formulas", "latex2mathml"),
    "arma_lab/figures": (*CORE, "arma_lab.formulas", "arma_lab.figures"),
    "arma_lab/scenes": (
        *CORE,
        "arma_lab.formulas",
        "arma_lab.figures",
        "arma_lab.data",
        "arma_lab.scenes",
    ),
    "arma_lab/stage": (
        "arma_lab.formulas",
        "arma_lab.figures",
        "arma_lab.scenes",
        "arma_lab.stage",
        "arma_lab.export",
        "arma_lab.workers",
        "isal",
        "orjson",
        "plotly.offline",
        "segno",
        "starlette",
        "streamlit",
        "uvicorn",
    ),
    "arma_lab/workers": ("arma_lab.workers",),
    "arma_lab/data": ("numpy", "arma_lab.data", "charset_normalizer", "openpyxl"),
    "arma_lab/export": (
        *VIEWS,
        "arma_lab.data",
        "arma_lab.export",
        "choreographer",
        "kaleido",
        "plotly",
    ),
    "arma_lab/practice": (*VIEWS, "arma_lab.practice"),
    "arma_lab/practice/page": (*WIDGETS, "arma_lab.practice"),
    "arma_lab/workbench": (*WIDGETS, "arma_lab.data", "arma_lab.workbench", "arma_lab.workers"),
    # No Streamlit, so that a page cannot show a formula that skips the formatter.
    "pages": (
        "arma_lab.formulas.notation",
        "arma_lab.lesson",
        "arma_lab.practice.page",
        "arma_lab.scenes",
        "arma_lab.stage",
        "arma_lab.workbench",
    ),
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_layer_imports_only_what_lies_below_it(folder):
    inner = [CHECKOUT / other for other in MAY_IMPORT if other.startswith(f"{folder}/")]
    paths = [p for p in (CHECKOUT / folder).rglob("*.py") if not any(map(p.is_relative_to, inner))]
    assert paths
    allowed = tuple(f"{name}." for name in (*MAY_IMPORT[folder], *sys.stdlib_module_names))
    strays = [
        (p.name, name) for p in paths for name in imports(p) if not f"{name}.".startswith(allowed)
    ]
    assert not strays
