"""Choosing when to do works. `planning` has `ttapc.when`, and `reading` gives it the days of a feed or an instance.

Read `days` (what works ask of each day, and which such problems are alike) with `passages` (the trains at a site),
then `prices` (a problem as a job) and `cheapest` (dropping choices by their bounds). One work goes on to `ranking`,
`free` and `advice`, and a list to `lists/`.
"""
