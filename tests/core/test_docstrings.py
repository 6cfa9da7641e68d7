"""Each export, and each public member of one, explains itself with an example that runs."""

import dataclasses
import doctest
import re

import numpy as np
import pytest

import arma_core
from tools import reference

EXPORTS = [entry for entry in reference.entries("arma_core") if entry.name != "__version__"]
ENTRIES = [entry for export in EXPORTS for entry in (export, *export.members)]
each_entry = pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)


def described_names(doc):
    section = re.search(r"^(?:Parameters|Attributes):\n((?:    .*\n)+)", doc, re.MULTILINE)
    return re.findall(r"^    (\w+): \S", section[1], re.MULTILINE) if section else []


def test_inherited_and_cached_members_are_among_the_entries():
    wanted = {"ARMA.acf", "ARMA.mean", "ARMA.with_density", "ARMA.__add__", "Fit.summary", "Floats"}
    assert wanted <= {entry.name for entry in ENTRIES}


@each_entry
def test_it_opens_with_a_sentence_and_describes_each_parameter(entry):
    assert entry.doc.partition("\n\n")[0].endswith((".", "?"))
    names = [argument.partition("=")[0] for argument in entry.arguments or () if argument != "*"]
    if dataclasses.is_dataclass(value := getattr(arma_core, entry.name, None)):
        names = [field.name for field in dataclasses.fields(value) if field.name[0] != "_"]
    assert described_names(entry.doc) == names


@each_entry
def test_its_example_runs(entry):
    names = {name: getattr(arma_core, name) for name in arma_core.__all__} | {"np": np}
    example = doctest.DocTestParser().get_doctest(entry.doc, names, entry.name, None, 0)
    assert any(step.want for step in example.examples)
    report = []
    failed, _ = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert not failed, "".join(report)
