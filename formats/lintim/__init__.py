"""LinTim and TimPassLib folders, read and written.

Read `files`, then `importer` and `exporter`. `pesp` takes such a folder, or a PESPlib file, as plain PESP.
"""
