"""Exchanging timetables with other programs: what the commands and the server share of `importing` and `exporting`.

To publish one solution on dates, read `carrying` and then `publishing`.
"""
