"""New paths for freight and deadhead trains. Nothing here needs a solver.

Read `routes` (which way), `traffic` (what is in the way), `slots` (at what times) and `proposals` (all three, for
several trains). `dropping` says which trains a solution may take out and put in, and `sentences` words a diversion.
"""
