"""When trains that may not be cancelled cannot run.

Read `case` (the instance as the planner overrules it), `dead_ends` (which trains are stuck), `rerouting` (new paths
for them), `advice` (the ways out, in words) and `outcomes`, which puts them together.
"""
