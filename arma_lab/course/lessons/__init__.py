"""The scenes of the lessons, one module a lesson."""
