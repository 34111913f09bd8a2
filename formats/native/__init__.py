"""ttapc's own files.

Read `schema` (the keys), then the readers `instance`, `services` and `works`; `dump` writes what they read. `solution`
and `formula_map` are the files that a run and `compile` leave.
"""
