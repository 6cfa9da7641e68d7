"""The practice page, in Streamlit."""
