"""What each technique gives: the default strategy with one of them switched off."""

from statistics import geometric_mean

from cases import cases, parser
from timing import header, row, timed

VARIANTS = {
    "All on": (),
    "No SAT": ("--without", "sat"),
    "No LP": ("--strategy", "maxsat"),
    "No duals": ("--without", "duals"),
    "No clusters": ("--without", "clusters"),
    "Whole fleets": ("--without", "parts"),
    "No lazy rules": ("--without", "lazy-rules"),
}

arguments = parser(__doc__, 20).parse_args()
header("Works", *VARIANTS)
table = []
for name, case in cases(arguments):
    table.append([timed([*case, *flags], arguments.time_limit, arguments.repeats) for flags in VARIANTS.values()])
    row([name, *(run.cell for run in table[-1])])
slowdowns = []
for column in zip(*table, strict=True):
    ratio = geometric_mean(run.seconds / runs[0].seconds for run, runs in zip(column, table, strict=True))
    slowdowns.append(f"**{'' if all(run.status == 'optimal' for run in column) else 'over '}{ratio:.1f}**")
row(["Slower by", *slowdowns])
