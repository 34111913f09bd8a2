"""The default strategy beside the MIP, in clusters and over the whole network."""

from statistics import geometric_mean

from cases import cases, parser
from timing import CLUSTERED_MIP, WHOLE_MIP, header, row, timed

options = parser(__doc__, 600)
options.add_argument("--whole", action="store_true", help="also run the MIP over the whole network")
arguments = options.parse_args()
rivals = {"Clustered MIP": CLUSTERED_MIP} | ({"Whole MIP": WHOLE_MIP} if arguments.whole else {})
header(
    "Works",
    "Optimum",
    "First timetable",
    "Memory",
    "`optimal`",
    *(title for name in rivals for title in (name, "Ratio")),
)
ratios = []
for name, case in cases(arguments):
    ours, *mips = (timed([*case, *flags], arguments.time_limit, arguments.repeats) for flags in ((), *rivals.values()))
    if len({run.objective for run in (ours, *mips) if run.status == "optimal"}) > 1:
        raise SystemExit(f"{name}: the optima differ")
    ratios.append([mip.seconds / ours.seconds for mip in mips])
    theirs = (cell for mip, ratio in zip(mips, ratios[-1], strict=True) for cell in (mip.cell, f"{ratio:.1f}"))
    row([name, ours.objective, f"{ours.first or 0:.1f} s", f"{ours.megabytes:.0f} MB", ours.cell, *theirs])
means = (cell for column in zip(*ratios, strict=True) for cell in ("", f"**{geometric_mean(column):.1f}**"))
row(["Geometric mean", "", "", "", "", *means])
