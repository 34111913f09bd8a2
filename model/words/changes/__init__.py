"""Why a timetable changes a train.

Read `reasons` (why it is cancelled) and `moves` (why it is moved), with `tracks` (where none would be free),
`sets` (where none is left) and `extra_stops`. `accounts` has both for one service.
"""
