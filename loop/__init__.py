"""Strategies: which formula to ask about next, and what the answer means for the services.

At the top is what they share: `settings` with their `choices` and `tuning`, the `clock`, the `tracker` of timetables
and bounds, `clusters`, a `pool` of processes, the `log`, and for those that encode times, `oracle` and `near_plan`.
Each strategy has a room; start with `optimal/`.
`pesp` solves a problem without a plan.
"""
