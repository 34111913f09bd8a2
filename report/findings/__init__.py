"""What a solution means, worked out once for every way of showing it.

Read `summary`, then its parts: `passengers`, `journeys`, `stations` with `assignment`, `day` and `sets`.
`verdict` sums up. For the notice, `calls` says what changes at each station, and `ways` what to take.
"""
