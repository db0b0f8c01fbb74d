"""The stores that the benchmark installs, loads and serves."""
