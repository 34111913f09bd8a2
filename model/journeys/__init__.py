"""A timetable as passengers meet it.

Read `trips` (what they are told) and `buses`, which take their times from `roads` and their trains from `meeting`. With
a demand, `routing` finds their journeys, and `loss` counts what they lose. `estimate` makes a demand if there is none.
"""
