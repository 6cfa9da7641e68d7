"""The entry point: `streamlit run app.py`."""

import streamlit as st

from arma_lab.locations import SHELL
from arma_lab.stage.routes import keep_uploads_in_memory, routes

keep_uploads_in_memory()
app = st.App(SHELL, routes=routes(st.get_option("server.baseUrlPath")))
