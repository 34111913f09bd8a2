"""An adjusted timetable for passengers.

Read `hours` (when it holds) and `tables`. `replacing` finds what is left of the feed's own trips, `blocks` which set
works them, and `like` writes that feed again with them changed.
"""
