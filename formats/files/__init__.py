"""Reading and writing files of any format, with faults that name their line.

Read `text` (bytes to text) and `archive` (zips); then `document` (YAML and JSON) and `fields` (typed values on those);
and `output` (files that appear together or not at all). `tables/` reads CSV files and workbooks.
"""
