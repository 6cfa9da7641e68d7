"""The reference page is made from these docstrings."""

import doctest
import inspect
import re

import pytest

from arma_lab import data

CALLABLES = [name for name in data.__all__ if name not in ("BUNDLED", "DataError")]


@pytest.mark.parametrize("name", CALLABLES)
def test_a_docstring_lists_the_parameters_in_order(name):
    export = getattr(data, name)
    section = inspect.getdoc(export).split("Parameters\n----------\n")[1].split("\n\n")[0]
    assert re.findall(r"^\w+", section, re.MULTILINE) == list(inspect.signature(export).parameters)


@pytest.mark.parametrize("module", ["bundled", "errors", "export", "reader", "timeline"])
def test_the_examples_run(module):
    failed, tried = doctest.testmod(getattr(data, module))
    assert tried
    assert not failed
