"""Wider windows, and the thesis's feedback loop beside the optimum."""

from cases import cases, parser
from timing import header, row, timed

options = parser(__doc__, 60)
options.add_argument("--deviations", type=float, nargs="+", default=[5])
arguments = options.parse_args()
header("Works", "Deviation", "Optimum", "`optimal`", "Feedback's objective", "`feedback`")
for name, case in cases(arguments):
    for minutes in arguments.deviations:
        flags = [*case, "--max-deviation", minutes, "--strategy"]
        best, loop = (timed([*flags, s], arguments.time_limit, arguments.repeats) for s in ("optimal", "feedback"))
        row([name, f"{minutes:g}", best.objective, best.cell, loop.objective, f"{loop.seconds:.1f} s"])
