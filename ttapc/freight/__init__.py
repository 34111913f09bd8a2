"""When trains that may not be cancelled cannot run.

Read `dead_ends` with `sets` (which trains are stuck), `rerouting` (new paths), `advice` (the ways out, in words),
then `outcomes`.
"""
