"""Timetables in and out: `importers`, `export`, and the files to start from in `example`."""
