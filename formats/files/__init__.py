"""Reading and writing files of any format, with faults that name their line.

Read `text` (bytes to text) and `archive` (zips); then `document` (YAML and JSON) and `fields` (typed values on those);
and `output` (files that appear together or not at all). For tables: `words`, `cells`, `grids` (a file's cells),
`header`, `delimited` (the rows), `sites` (rows about lines and stations) and `calls` (rows of trains).
"""
