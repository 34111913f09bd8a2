"""Explanations as data, and their sentences. The questions that need a solver are in `loop/explain/`.

Read `explanation` (the data), `sentences` (one rule or part in railway words), `conflicts` (a set of rules that cannot
all hold) and `reasons` (why a timetable cancels or moves a train).
"""
