"""The default strategy beside the MIP, in clusters and over the whole network."""

from concurrent.futures import ThreadPoolExecutor
from statistics import geometric_mean

from cases import cases, parser
from timing import CLUSTERED_MIP, WHOLE_MIP, header, row, timed

options = parser(__doc__, 600)
options.add_argument("--whole", action="store_true", help="also run the MIP over the whole network")
options.add_argument("--jobs", type=int, default=1, help="MIP runs side by side; each uses one core")
arguments = options.parse_args()
rivals = {"Clustered MIP": CLUSTERED_MIP} | ({"Whole MIP": WHOLE_MIP} if arguments.whole else {})
limits = arguments.time_limit, arguments.repeats
named = list(cases(arguments))
own = [timed(case, *limits) for _, case in named]
with ThreadPoolExecutor(arguments.jobs) as pool:
    theirs = [[pool.submit(timed, [*case, *flags], *limits) for flags in rivals.values()] for _, case in named]
titles = (title for name in rivals for title in (name, "Ratio"))
header("Works", "Optimum", "First timetable", "Memory", "`optimal`", *titles)
ratios = []
for (name, _), ours, futures in zip(named, own, theirs, strict=True):
    mips = [future.result() for future in futures]
    if len({run.objective for run in (ours, *mips) if run.status == "optimal"}) > 1:
        raise SystemExit(f"{name}: the optima differ")
    ratios.append([mip.seconds / ours.seconds for mip in mips])
    cells = (cell for mip, ratio in zip(mips, ratios[-1], strict=True) for cell in (mip.cell, f"{ratio:.1f}"))
    row([name, ours.objective, f"{ours.first or 0:.1f} s", f"{ours.megabytes:.0f} MB", ours.cell, *cells])
means = (cell for column in zip(*ratios, strict=True) for cell in ("", f"**{geometric_mean(column):.1f}**"))
row(["Geometric mean", "", "", "", "", *means])
