"""Runs before every page: the navigation, and the style that all pages share."""

import streamlit as st

from arma_lab import navigation, notation_menu
from arma_lab.formulas import notation
from arma_lab.locations import PACKAGE
from arma_lab.stage import address

page = st.navigation(navigation.menu(), expanded=True)
st.set_page_config(
    page_title=f"{page.title} · ARMA Lab",
    page_icon=str(PACKAGE / "icon.svg"),
    layout="wide",
    initial_sidebar_state=228,
)
st.logo(str(PACKAGE / "logo.svg"))
st.html(PACKAGE / "shell.css")
address.enter_page(page.url_path)
with notation.using(notation_menu.show()):
    page.run()
