"""Trivium beside the fastest right peer of each query, and beside itself."""
