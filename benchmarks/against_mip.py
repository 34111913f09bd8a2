"""The default strategy beside the MIP, in clusters and over the whole network."""

from statistics import geometric_mean

from cases import cases, parser
from timing import CLUSTERED_MIP, WHOLE_MIP, header, row, timed

arguments = parser(__doc__, 600).parse_args()
header("Works", "Optimum", "First timetable", "Memory", "`optimal`", "Clustered MIP", "Ratio", "Whole MIP", "Ratio")
ratios = []
for name, case in cases(arguments):
    ours, *mips = (
        timed([*case, *flags], arguments.time_limit, arguments.repeats) for flags in ((), CLUSTERED_MIP, WHOLE_MIP)
    )
    if len({run.objective for run in (ours, *mips) if run.status == "optimal"}) > 1:
        raise SystemExit(f"{name}: the optima differ")
    ratios.append([mip.seconds / ours.seconds for mip in mips])
    theirs = (cell for mip, ratio in zip(mips, ratios[-1], strict=True) for cell in (mip.cell, f"{ratio:.1f}"))
    row([name, ours.objective, f"{ours.first or 0:.1f} s", f"{ours.megabytes:.0f} MB", ours.cell, *theirs])
clustered, whole = (f"**{geometric_mean(column):.1f}**" for column in zip(*ratios, strict=True))
row(["Geometric mean", "", "", "", "", "", clustered, "", whole])
