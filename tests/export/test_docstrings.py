"""The reference page is made from these docstrings."""

import doctest
import inspect
import re

import pytest

from arma_lab import export

every_function = pytest.mark.parametrize(
    "function", [getattr(export, name) for name in export.__all__], ids=export.__all__
)


@every_function
def test_a_docstring_lists_the_parameters_in_order(function):
    section = inspect.getdoc(function).split("Parameters:\n")[1].split("\n\n")[0]
    listed = re.findall(r"^    (\w+):", section, re.MULTILINE)
    assert listed == list(inspect.signature(function).parameters)


@every_function
def test_its_example_runs(function):
    failed, tried = doctest.testmod(inspect.getmodule(function))
    assert tried
    assert not failed
