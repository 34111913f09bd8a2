"""Explanations as data, and their sentences. The questions that need a solver are in `loop/explain/`.

Read `explanation` (the data), then `works` (what they do to a train) and `touched` (which series they reach). `quotas`,
`stock` and `sentences` put one rule or part in railway words, and `conflicts` a set of rules that cannot all hold, with
its `assumptions`; `sites` groups those. `changes/` says why a timetable changes a train. `wishes` and `premises` say
what a timetable was asked for, and what it rests on.
"""
