"""Hard cases: the timetable after ten seconds and at the end, the bound, and what a second core gives."""

from cases import cases, parser
from timing import EARLY_SECONDS, header, row, timed

arguments = parser(__doc__, 60).parse_args()
header("Works", f"After {EARLY_SECONDS} s", "At the end", "Bound", "Two cores", "One core", "Ratio")
for name, case in cases(arguments):
    two = timed([*case, "--threads", 2], arguments.time_limit, arguments.repeats)
    times = [f"{two.seconds:.1f} s", "", ""]
    if two.status == "optimal":
        one = timed([*case, "--threads", 1], 3 * arguments.time_limit, arguments.repeats)
        times[1:] = one.cell, f"{one.seconds / two.seconds:.2f}"
    row([name, two.early, two.objective, two.proof, *times])
