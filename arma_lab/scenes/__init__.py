"""Scenes: pure functions from settings to a view. Nothing here knows of Streamlit."""
