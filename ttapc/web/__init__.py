"""`ttapc serve`: planning in the browser, on the Python API and the report's drawings.

`folder` is what is kept on disk. `forms` reads what a planner enters; `uploads`, `edits`, `changes` (to times),
`runs` and `downloads` act on it, the slow ones as `tasks` in child processes, and `history` undoes.
`answers` reads timetables back and `views` fills the templates.
`app` has the addresses, `guard` says who may ask, and `server` listens.
"""
