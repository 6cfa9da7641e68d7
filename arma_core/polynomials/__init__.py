"""Lag polynomials in exact arithmetic: their roots, their factors, and what cancels."""
