"""The minutes that passengers lose under the least cost, and under the search for their least loss."""

from pathlib import Path
from statistics import geometric_mean
from time import perf_counter

from cases import cases, parser
from timing import header, row, timed

import ttapc
from ttapc.model.journeys.loss import Count
from ttapc.model.timetable import planned_times

options = parser(__doc__, 60)
options.add_argument("--demand", type=Path, default="estimate")
options.add_argument("--reroute", action="store_true")
arguments = options.parse_args()
header("Works", "Least cost", "Least loss", "Change", "Lower bound", "Cost", "Time")
ratios = []
for name, case in cases(arguments):
    case = [*case, "--demand", arguments.demand, *(["--reroute"] if arguments.reroute else [])]
    costs, own = (timed([*case, "--objective", word], arguments.time_limit) for word in ("costs", "passengers"))
    if costs.lost and own.lost:
        ratios.append(own.lost / costs.lost)
        lost = (f"{minutes:,.0f}" for minutes in (costs.lost, own.lost, own.least_lost))
        cost, change = f"{costs.objective:,.0f} → {own.objective:,.0f}", f"{ratios[-1] - 1:+.0%}"
        row([name, next(lost), next(lost), change, next(lost), cost, f"{own.seconds:.0f} s"])
row(["Geometric mean", "", "", f"**{geometric_mean(ratios) - 1:+.0%}**", "", "", ""])

if arguments.network:
    instance = ttapc.read(arguments.network, demand=arguments.demand)
    moments = [perf_counter()]
    count = Count(instance, instance.demand)
    moments.append(perf_counter())
    count({s.id: planned_times(s.later(10)) for s in count.services[:: len(count.services) // 3]}, with_legs=False)
    whole, again = moments[1] - moments[0], perf_counter() - moments[1]
    print(f"Counting the plan takes {whole:.2f} s, and again after a few trains move {again / whole:.0%} of that.")
