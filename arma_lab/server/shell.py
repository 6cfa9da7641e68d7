"""Runs before every page: the navigation, the notation, and the style that all pages share."""

import streamlit as st

from arma_lab.formulas import notation
from arma_lab.locations import WEB
from arma_lab.scenes import links
from arma_lab.server import (
    address,
    component,
    elements,
    navigation,
    notation_menu,
    page_tools,
    workers,
)
from arma_lab.views import presenting, stages

# Before the navigation, or the sidebar may be drawn at its default width and keep it.
st.set_page_config(
    page_icon=str(WEB / "app" / "icon.svg"), layout="wide", initial_sidebar_state=228
)
page = st.navigation(navigation.menu(), expanded=True)
st.set_page_config(page_title=f"{page.title} · ARMA Lab")
st.logo(str(WEB / "app" / "logo.svg"))
st.html(WEB / "app" / "shell.css")
address.enter_page(page.url_path)
scene, problems = presenting.presented(page.url_path, st.query_params.to_dict())
chosen, faults = notation_menu.show()
is_projected = page.url_path == "practice" and links.read_present(st.query_params.to_dict()).value
with notation.using(chosen):
    page_tools.prepare(page.url_path, is_presented=scene is not None, is_projected=is_projected)
    if scene:
        component.present(scene, problems + faults)
    else:
        for problem in problems + faults:
            elements.alert(stages.explained(problem))
        try:
            page.run()
        except workers.WorkerError as error:
            elements.alert(f"This step was not finished. {error} Your data and settings are kept.")
            st.button("Try again")
