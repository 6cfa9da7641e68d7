"""Numbers and models as text, and the one formatter that every formula passes through."""
