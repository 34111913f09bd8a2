"""Grids of solver runs.

Read `plan` (the grid) and `job`, `runner`, `supervisor` (one job's limits) and `worker` (one job, with its `usage`),
then `results` and `formulas`.
"""
