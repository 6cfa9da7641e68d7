"""The notation of a page: read from its address, and changed in the sidebar."""

from dataclasses import asdict, replace

import streamlit as st

from arma_lab.formulas.notation import CHOICES, PRESETS, Notation
from arma_lab.scenes.links import NOTATION_KEYS, read_notation, write_notation
from arma_lab.server import address


def show() -> tuple[Notation, list[str]]:
    """The notation in force, and a message for each value that was refused."""
    chosen, problems = read_notation(st.query_params.to_dict())
    preset = next((key for key, (_, each) in PRESETS.items() if each == chosen), None)
    name = PRESETS[preset][0] if preset else "your own"
    with st.sidebar.popover(f"Notation: {name}", width="stretch", key="notation-menu"):
        _choice("preset", "Textbook", {key: name for key, (name, _) in PRESETS.items()}, preset)
        for field, word in asdict(chosen).items():
            _choice(field, *CHOICES[field], word)
    return chosen, problems


def _choice(field: str, label: str, options: dict[str, str], word: str | None) -> None:
    key = f"notation-{field}"
    st.session_state[key] = word
    st.radio(
        label,
        list(options),
        index=None,
        format_func=options.__getitem__,
        key=key,
        horizontal=True,
        on_change=_change,
        args=(field,),
    )


def _change(field: str) -> None:
    before, word = (
        read_notation(st.query_params.to_dict())[0],
        st.session_state[f"notation-{field}"],
    )
    after = PRESETS[word][1] if field == "preset" else replace(before, **{field: word})
    # A scene's own switch would otherwise go on overruling the new choice.
    overruling = ["inverse"] if after.roots != before.roots else []
    address.replace([*NOTATION_KEYS, *overruling], write_notation(after))
