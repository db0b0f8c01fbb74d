"""Trivium's benchmark: data, workloads, peers and reports."""
