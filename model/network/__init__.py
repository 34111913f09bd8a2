"""The rules derived from an instance, which every strategy, encoder and explanation reads.

Read `rules` (their two shapes) and `derive`, with `stations`, `depots`, `connections` and `braking` for the quotas,
and `lazy` for the rules that are derived only when asked for.
Then `adjustment` (a change to the plan), `turning`, `quotas` and `conflicts` (what follows from one), and
`timetables`. Last come `scope` (a piece that can be solved alone) and `split` (the same network with every part
standing alone). `spread` prices one shift along its train, for the bounds.
"""
