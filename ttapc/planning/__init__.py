"""The planner's API: `reading` a problem, `solving` it on the `solvers` into a `result`, and `explaining`."""
