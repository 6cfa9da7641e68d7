"""Arrays in, Plotly figure dicts out, in one theme."""
