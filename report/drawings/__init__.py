"""Pictures, as SVG.

Read `svg` (the elements), `axis` (the period) and `works` (their marks). Then any of `chart`, `occupation`,
`duties`, `network_map` on `positions`, and `diagram` with its `corridor`, `frame` and `brackets`.

No drawing needs a style sheet or a script. `templates/zoom.js` says which marks let a page zoom one.
"""
