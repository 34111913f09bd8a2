"""The planner's API. After `reading` a problem, `solving` takes it to a `result`; `explaining` says why.

A solve has `options`, and runs one of the `strategies` on the `solvers`. `editing` and `counting` serve both.
"""
