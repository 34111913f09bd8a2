"""An adjusted timetable for passengers.

Read `hours` (when it holds) and `tables`. `replacing` finds what is left of the feed's own trips, and `like` writes
that feed again with them changed. `calls`, `blocks`, `frequencies`, `headsigns`, `shapes` and `links` each make one
thing about the new trips true.
"""
