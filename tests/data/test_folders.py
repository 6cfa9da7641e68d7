"""Imports within the reader point one way."""

import ast
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

import arma_lab.data

PACKAGE = Path(arma_lab.data.__file__).parent
# From the bottom up. A module imports only from its own layer and those before it.
LAYERS = [
    {
        "calendars",
        "choices",
        "errors",
        "export",
        "limits",
        "printing",
        "rows",
        "series",
        "timeline",
    },
    {"text"},
    {"dates"},
    {"tables"},
    {"workbooks"},
    {"bundled", "reader"},
    {"__init__"},
]
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path
    for path in PACKAGE.rglob("*.py")
}


def imported_names(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path.name} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def module_of(name):
    """The file of the reader that gives a dotted name."""
    parts = name.split(".")[2:]
    prefixes = [parts[:end] for end in range(len(parts), -1, -1)]
    files = (".".join(each) for prefix in prefixes for each in (prefix, [*prefix, "__init__"]))
    return next(file for file in files if file in MODULES)


def imported_by(module):
    names = imported_names(MODULES[module])
    return {module_of(name) for name in names if f"{name}.".startswith("arma_lab.data.")}


def layer(module):
    places = [place for place, names in enumerate(LAYERS) if module.split(".")[0] in names]
    assert places, f"{module} is in no layer"
    return places[0]


def test_no_module_imports_from_a_layer_above_it():
    upwards = [
        (module, other)
        for module in MODULES
        for other in imported_by(module) | {module}
        if layer(other) > layer(module)
    ]
    assert not upwards


def test_there_is_no_cycle():
    order = list(TopologicalSorter({each: imported_by(each) for each in MODULES}).static_order())
    assert order.index("text.cells") < order.index("tables.table") < order.index("reader")


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("bundled", ["BUNDLED", "Bundled"]),
        ("errors", ["DataError", "Question"]),
        ("export", ["for_spreadsheet", "safe_cell"]),
        ("reader", ["read_bytes", "read_series", "read_text"]),
        ("series", ["Series"]),
        ("timeline", ["Timeline"]),
    ],
)
def test_a_released_name_is_still_at_its_path(module, names):
    assert set(names) <= set(vars(import_module(f"arma_lab.data.{module}")))
