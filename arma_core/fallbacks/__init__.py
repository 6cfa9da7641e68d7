"""NumPy in place of SciPy's routines, for a Python that has no SciPy.

Each takes only the arguments that the core passes. NumPy's calls cost more than its arithmetic, so
the long recursions move a block of dates at a time, for many models at once.
"""
