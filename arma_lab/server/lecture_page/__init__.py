"""The page on which a lecture is prepared and given."""
