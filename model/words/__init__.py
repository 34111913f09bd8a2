"""Explanations as data, and their sentences. The questions that need a solver are in `loop/explain/`.

Read `explanation` (the data), then `works` (what they do to a train), `quotas` and `sentences` (one rule or part in
railway words), and `conflicts` (a set of rules that cannot all hold). Last comes `reasons` (why a timetable cancels or
moves a train), with `tracks` (where none would be free) and `extra_stops`.
"""
