"""The parts of the fitting page that need Streamlit: uploads, progress and downloads."""
