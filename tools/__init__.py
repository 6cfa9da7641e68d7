"""Helpers for the tests, the benchmarks and the docs. The app does not use them."""
