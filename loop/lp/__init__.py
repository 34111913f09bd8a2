"""The cheapest times for given choices.

Read `highs` (the solver), `retiming` (the LP) and `duals` (which choices its cost is charged to).
`bottleneck` and `station` are other LPs, which give bounds where trains must be counted.
"""
