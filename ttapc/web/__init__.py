"""`ttapc serve`: planning in the browser, on the Python API and the report's drawings.

`folder` is what is kept on disk. `forms` reads what a planner enters; `uploads`, `corrections`, `edits` with `works`,
`changes` (to times), `runs` and `downloads` act on it, the slow ones as `tasks` in child processes, and `history`
undoes. `dates/` has the two longer jobs. `answers` reads timetables back, `views` fills the templates, and `wording`
puts fields in place of flags. `app` has the addresses, `requests` what they share, `guard` says who may ask, and
`server` listens.
"""
