"""GTFS feeds, read and written.

Read `feed` (its tables), `calendar`, `catalogue`, `stop_times` and `transfers`. `day` joins them into one day's runs,
`trains` finds the trains and ties in those, and `importer` makes the instance; `service_days` makes one for each date.
`publishing/` writes feeds, and `exporter` is the plainest way into it.
"""
