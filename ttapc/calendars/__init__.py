"""A dated list of works, planned from end to end. `planning` has `ttapc.calendar`, and `season` its steps.

For a feed or a day, read `reading` (which days the works touch), `dates` (what each has to solve) with `guests`
(the trains of the days around it) and `sets/` (the nights between), then `day_jobs` and `day_report`. For a period,
read `spells` (the stretches of time with the same works), `period_jobs` and `period_report`. `folder` knows the files.
"""
