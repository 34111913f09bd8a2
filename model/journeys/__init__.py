"""A timetable as passengers meet it. Read `trips` (what they are told), then `buses`."""
