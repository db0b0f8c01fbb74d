"""Measures paths between two variables, and shortest paths."""
