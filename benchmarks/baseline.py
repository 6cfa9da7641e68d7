"""The stock way to build the Explorer's five main panels: st.slider and st.plotly_chart."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from arma_core import ARMA, sample_acf, sample_pacf

phi1 = st.sidebar.slider("phi1", -2.5, 2.5, 0.75)
phi2 = st.sidebar.slider("phi2", -1.5, 1.5, -0.45)
theta1 = st.sidebar.slider("theta1", -1.5, 1.5, 0.4)

model = ARMA((phi1, phi2), (theta1,))
path = model.simulate(200)
circle = np.exp(1j * np.linspace(0, 2 * np.pi, 97))
roots = np.r_[model.ar_roots, model.ma_roots]
panels = [
    [
        go.Scatter(x=circle.real, y=circle.imag),
        go.Scatter(x=roots.real, y=roots.imag, mode="markers"),
    ],
    [go.Scatter(y=path)],
    [go.Bar(y=model.acf(20)), go.Bar(y=sample_acf(path, 20))],
    [go.Bar(y=model.pacf(20)), go.Bar(y=sample_pacf(path, 20))],
    [go.Bar(y=model.psi(20))],
]
for column, traces in zip([*st.columns(2), *st.columns(3)], panels, strict=True):
    column.plotly_chart(go.Figure(traces))
