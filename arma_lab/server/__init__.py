"""All of Streamlit, the routes, the workers, and every patch to another package."""
