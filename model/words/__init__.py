"""Explanations as data, and their sentences. The questions that need a solver are in `loop/explain/`.

Read `explanation` (the data), then `works` (what they do to a train) and `touched` (which series they reach). `quotas`,
`stock` and `sentences` put one rule or part in railway words, and `conflicts` a set of rules that cannot all hold, with
its `assumptions`; `sites` groups those. Last come `reasons` (why a timetable cancels a train) and `moves` (why it moves
one), with `tracks` (where none would be free) and `extra_stops`, and `accounts`, which has both for one service.
`wishes` and `premises` say what a timetable was asked for, and what it rests on.
"""
