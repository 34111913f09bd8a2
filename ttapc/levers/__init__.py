"""What would help: the few things that a planner can change, each priced by a checked timetable.

Read `candidates` (what is worth a try) with `replacing` (shuttles, thinnings and diversions), `search` (the tries, and
what of each was needed) and `words`. The change itself is in `model/levers.py`.
"""

from ttapc.levers.search import Lever, Levers, find_levers, levers_for, quick_levers
from ttapc.model.levers import Change

__all__ = ["Change", "Lever", "Levers", "find_levers", "levers_for", "quick_levers"]
