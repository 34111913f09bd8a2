"""The questions about works that need a solver. Their sentences are in `model/words/`.

Read `conflicts` (why trains cannot all run), `repairs` (the least that mends it) and `sites` (both, for each site).
"""
