"""Exercises that check themselves. Only `page` uses Streamlit."""
