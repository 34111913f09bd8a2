"""Grids of solver runs."""
