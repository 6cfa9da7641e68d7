"""Runs before every page: the navigation, the notation, and the style that all pages share."""

import streamlit as st

from arma_lab.formulas import notation
from arma_lab.locations import WEB
from arma_lab.server import address, navigation, notation_menu

# Before the navigation, or the sidebar may be drawn at its default width and keep it.
st.set_page_config(
    page_icon=str(WEB / "app" / "icon.svg"), layout="wide", initial_sidebar_state=228
)
page = st.navigation(navigation.menu(), expanded=True)
st.set_page_config(page_title=f"{page.title} · ARMA Lab")
st.logo(str(WEB / "app" / "logo.svg"))
st.html(WEB / "app" / "shell.css")
address.enter_page(page.url_path)
with notation.using(notation_menu.show()):
    page.run()
