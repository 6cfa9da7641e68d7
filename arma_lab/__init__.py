"""Everything between the mathematics in arma_core and a page."""
