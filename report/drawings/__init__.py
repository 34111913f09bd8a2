"""Pictures, as SVG.

Read `svg` (the elements), then any of `chart`, `network_map`, and `diagram` with the `corridor` that it runs along.
"""
