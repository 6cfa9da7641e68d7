"""Imports point one way, and every module is held to it."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from tools.launch import CHECKOUT

# From the bottom up. A layer imports those listed before it, and its own libraries.
LAYERS = {
    "arma_core": ["numpy", "scipy"],
    "arma_lab": [],
    "arma_lab.locations": [],
    "arma_lab.data": ["numpy", "charset_normalizer", "openpyxl"],
    "arma_lab.formulas": ["numpy", "latex2mathml"],
    "arma_lab.figures": ["numpy"],
    "arma_lab.scenes": ["numpy", "isal", "orjson"],
    "arma_lab.course": ["numpy"],
    "arma_lab.export": ["numpy", "choreographer", "kaleido", "PIL", "plotly", "pypdf"],
    "arma_lab.lectures": ["markdown_it", "PIL", "pptx", "pypdf", "segno"],
    "arma_lab.views": ["markdown_it", "numpy", "segno"],
    "arma_lab.site": [],
    "arma_lab.server.workers": [],
    "arma_lab.server": ["numpy", "plotly", "starlette", "streamlit", "uvicorn"],
    "arma_lab.cli": [],
    "arma_lab.__main__": [],
    "app": ["streamlit"],
    # No Streamlit, so that a page cannot show a formula that skips the formatter.
    "pages": [],
}
STAND_ALONE = ("arma_lab.data", "arma_lab.server.workers")
# The reader's own parts, from the bottom up. Its other modules lie below them all.
READER = ("text", "dates", "tables", "workbooks", "reader", "bundled", "")
# Addresses from the first release, which only forward.
OLD_ADDRESSES = {"arma_lab.scenes.catalogue", "arma_lab.scenes.explorer"}

SOURCES = ("app.py", "arma_core/**/*.py", "arma_lab/**/*.py", "pages/**/*.py")
FILES = [path for pattern in SOURCES for path in CHECKOUT.glob(pattern)]
MODULES = {
    ".".join(path.relative_to(CHECKOUT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in FILES
}


def imports(path):
    """Imports inside functions and under TYPE_CHECKING count too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in MODULES else node.module for name in names)


IMPORTS = {module: set(imports(path)) for module, path in MODULES.items()}


def layer_of(module):
    return max((layer for layer in LAYERS if f"{module}.".startswith(f"{layer}.")), key=len)


def height_in_reader(module):
    part = f"{module}.".split(".")[2]
    return READER.index(part) if part in READER else -1


def may_import(layer, name):
    if name in OLD_ADDRESSES:
        return False
    if name not in MODULES:
        return name.partition(".")[0] in (*LAYERS[layer], *sys.stdlib_module_names)
    order = list(LAYERS)
    lowest = order.index(layer) if layer in STAND_ALONE else 0
    return layer_of(name) in order[lowest : order.index(layer) + 1]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_what_lies_below_it(layer):
    modules = [name for name in MODULES.keys() - OLD_ADDRESSES if layer_of(name) == layer]
    assert modules
    assert not [(m, name) for m in modules for name in IMPORTS[m] if not may_import(layer, name)]


def test_a_part_of_the_reader_imports_only_what_lies_below_it():
    own = {name for name in MODULES if f"{name}.".startswith("arma_lab.data.")}
    pairs = [(module, name) for module in own for name in IMPORTS[module] & own]
    assert not [(m, name) for m, name in pairs if height_in_reader(name) > height_in_reader(m)]


def test_a_new_module_must_join_a_layer():
    loose = {module for module in MODULES if layer_of(module) == "arma_lab"}
    assert loose == {"arma_lab"}


def test_no_modules_import_each_other():
    graph = {module: names & MODULES.keys() for module, names in IMPORTS.items()}
    assert set(TopologicalSorter(graph).static_order()) == MODULES.keys()


def test_the_course_and_its_exports_work_without_streamlit():
    program = (
        "import sys; sys.modules['streamlit'] = None\n"
        "from arma_lab.course import LESSONS\n"
        "titles = {lesson.path: lesson.title for lesson in LESSONS}\n"
        "print(titles['roots'], 'numpy' in sys.modules, sep='|')\n"
        "from arma_lab.export import panel_csv\n"
        "from arma_lab.scenes.catalogue import SCENES\n"
        "from arma_lab.scenes.explorer import EXPLORER\n"
        "print(panel_csv(SCENES['explorer'], EXPLORER.read({'phi': '0.5'})[0], 'irf'))\n"
    )
    run = subprocess.run([sys.executable, "-c", program], cwd=CHECKOUT, capture_output=True)
    assert not run.stderr
    first, _, *rows = run.stdout.decode().splitlines()
    assert first == "Roots and the unit circle|False"
    assert [float(row.split(",")[1]) for row in rows[:3]] == [1, 0.5, 0.25]
