"""A notation changes what is marked and nothing else, and a slip in a mark is an error."""

import pytest

from arma_lab.formulas import typeset
from arma_lab.formulas.notation import PRESETS, RESERVED, MarkError, Notation, notated, using

BOX_JENKINS = PRESETS["box-jenkins"][1]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"-2 \log L + 2k", r"-2 \log L + 2k"),
        (r"(1 - Ⓛ^{12}) \log L_t", r"(1 - B^{12}) \log L_t"),
        (r"ε_t < \varepsilon", r"a_t < \varepsilon"),
    ],
)
def test_only_what_is_marked_changes(source, expected):
    with using(BOX_JENKINS):
        assert typeset.latex(source) == expected


@pytest.mark.parametrize("show", [notated, typeset.notated_text, typeset.to_html, typeset.latex])
@pytest.mark.parametrize(
    "slip", ["⟦sgin¦a¦b⟧", "⟦sign¦a⟧", "⟦sign¦a¦b¦c⟧", "⟦sign¦a¦b", "a¦b⟧", "$ⓛ y$", "$Ⓑ$", "1 ⊗ θ"]
)
def test_an_unknown_mark_is_an_error(show, slip):
    with pytest.raises(MarkError):
        show(slip)


def test_a_users_text_may_hold_any_mark():
    with using(BOX_JENKINS):
        assert typeset.to_html(typeset.literal(RESERVED)) == RESERVED


@pytest.mark.parametrize(
    ("chosen", "whose"), [(BOX_JENKINS, "the Box–Jenkins"), (Notation(lag="B"), "your own")]
)
def test_the_textbook_is_named(chosen, whose):
    with using(chosen):
        assert typeset.notated_text("⟦textbook⟧ notation") == f"{whose} notation"
