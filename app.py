"""The entry point: `streamlit run app.py`."""

import streamlit as st

from arma_lab.locations import SHELL
from arma_lab.server.routes import prepare_server, routes

prepare_server()
app = st.App(SHELL, routes=routes(st.get_option("server.baseUrlPath")))
