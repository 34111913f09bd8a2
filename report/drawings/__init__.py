"""Pictures, as SVG.

Read `svg` (the elements), `axis` (the period) and `works` (their marks). Then any of `chart`, `network_map`,
`occupation`, and `diagram` with the `corridor` that it runs along.
"""
