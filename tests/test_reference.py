import inspect
import re

from tools import reference


def test_the_reference_is_current():
    assert reference.PAGE.read_text(encoding="utf-8") == reference.page(), "run `make reference`"


def test_each_name_in_an_index_leads_to_an_entry_of_its_own():
    page = reference.page()
    indexed = re.findall(r"\[`(\w+)`\]\(#([\w.-]+)\)", page)
    found = re.findall(r'<a id="([\w.-]+)"></a>\n\n### `(\w+)', page)
    assert indexed == [(name, anchor) for anchor, name in found]
    assert len({anchor.lower() for anchor, _ in found}) == len(found)
    assert {"ARMA", "fit", "Fit", "read_series", "panel_csv"} <= {name for name, _ in indexed}


def test_a_signature_shows_defaults_and_what_goes_by_keyword():
    assert "#### `ARMA.simulate(n, seed=0, *, paths=None)`" in reference.page()


def test_a_docstring_becomes_markdown():
    doc = """The sum of y_{t−1} and `a*b`, if 0<i.

        y_t = x_t

    Parameters:
        first: One line
            and another: the last.
        second: Short.

    Example:
        Before it.

        >>> print("a\\n\\nb")
        a
        <BLANKLINE>
        b
    """
    assert reference.markdown(inspect.cleandoc(doc)) == (
        "The sum of y\\_{t−1} and `a*b`, if 0\\<i.\n\n"
        "```text\ny_t = x_t\n```\n\n"
        "*Parameters:*\n\n"
        "- `first`: One line\n  and another: the last.\n- `second`: Short.\n\n"
        "*Example:*\n\nBefore it.\n\n"
        '```pycon\n>>> print("a\\n\\nb")\na\n\nb\n```'
    )
