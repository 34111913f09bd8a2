"""Tables as planners save them.

Read `words`, `units` (what a heading states), `cells` and `grids` (a file's cells); then `header` and `delimited` (the
rows); and last `sites` (rows about lines and stations), `calls` (rows of trains), `weekdays` and `axes` (of a matrix).
"""
