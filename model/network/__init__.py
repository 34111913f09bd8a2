"""The rules derived from an instance, which every strategy, encoder and explanation reads.

Read `rules` (their shapes), `derive` (where they come from), `adjustment` (a change to the plan, and what it breaks),
`scope` (a piece that can be solved alone) and `split` (the same network with every part standing alone).
"""
