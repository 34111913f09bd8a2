"""New paths, which a search gets as candidates. Nothing here needs a solver.

Read `routes` (which way), `traffic` (what is in the way), `slots` (at what times) and `paths` (of an extra train).
Then the generators: `empty_runs`, `shuttles`, `through` (passenger trains round a closure) and `proposals` (freight).
`dropping` says which trains a solution may take out and put in, and `sentences` words a diversion.
"""
