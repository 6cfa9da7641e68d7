"""The paths that programs rely on stay."""

from importlib import import_module

import pytest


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
