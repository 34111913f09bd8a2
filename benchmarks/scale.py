"""The same works in made-up networks of one and ten times the size."""

from cases import made_up
from timing import header, row, timed

import ttapc

header("Events", "Sites", "Optimum", "Whole run", "Beyond the run without works", "Memory")
for lines in (24, 240):
    idle = None
    for sites in (0, 1, 3, 10):
        with made_up(lines, sites) as path:
            run = timed([path], 120, repeats=3)
            events = sum(2 * len(service.route) - 2 for service in ttapc.read(path).services)
        idle = idle or run
        beyond = f"{run.seconds - idle.seconds:.1f} s"
        row([f"{events:,}", sites, run.objective, run.cell, beyond, f"{run.megabytes:.0f} MB"])
