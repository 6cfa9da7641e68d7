"""The page on which a series is fitted."""
