"""A list of works. Read `shifts` (the ways to do one), `guesses` (a price without a job) and `apart` (works that cut
each other's diversion). The `search` moves works by those guesses and prices what it ends up with, and `proof` goes
through all choices of a small list. `advice` says what was found.
"""
