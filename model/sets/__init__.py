"""The sets of a stock, read off clock times.

`needs` counts those that a plan takes, and `duties` follows each through a timetable. `extra` says where and how fast
an extra train may run, and `sides` where closures confine a set.
"""
