"""Tables as planners save them.

Read `words`, `cells` and `grids` (a file's cells); then `header` and `delimited` (the rows); and last `sites` (rows
about lines and stations) and `calls` (rows of trains).
"""
