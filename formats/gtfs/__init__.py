"""GTFS feeds, read and written.

Read `feed` (its tables), `calendar`, `catalogue` and `stop_times`; then `importer`, which joins them, and `exporter`.
"""
