"""A timetable as passengers meet it.

Read `trips` (what they are told) and `buses`. With a demand, `routing` finds their journeys, and `loss` counts what
they lose. `estimate` makes a demand where there is none.
"""
