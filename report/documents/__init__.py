"""Files to send round.

Read `html` (the templates), then `page` (the report), `notice` with `poster`, `study` and `workbook`.
"""
