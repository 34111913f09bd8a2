"""`ttapc report`."""

from itertools import cycle
from pathlib import Path
from typing import Annotated

from ttapc.cli import options as o
from ttapc.cli.console import BAD_INPUT, leave, say, wrote
from ttapc.cli.works import DemandFlags

_AGAINST_HELP = "Another solution, to set beside the first; may be repeated."
_AGAINST_WORKS_HELP = "Its works, if it does not record them: one file for all, or one for each."


@o.with_flags
def report(
    instance: o.InstanceFile,
    solution: o.SolutionFile,
    against: Annotated[list[Path] | None, o.flag(o.COMPARISON, "SOLUTION", _AGAINST_HELP)] = None,
    against_works: Annotated[list[Path] | None, o.flag(o.COMPARISON, "FILE", _AGAINST_WORKS_HELP)] = None,
    corridor: o.Corridors = None,
    out: Annotated[Path | None, o.flag(o.OUTPUT, "DIR", "The folder to write to; by default the solution's.")] = None,
    *,
    flags: DemandFlags,
) -> None:
    """Make report.html and its diagrams from a stored solution.

    Unless works are given, those that the solution records are used.
    """
    from ttapc.formats.files.output import require_writable
    from ttapc.formats.native.solution import read_course, records_works
    from ttapc.planning.editing import record_of
    from ttapc.planning.reading import read
    from ttapc.planning.result import REPORT, SEARCH, SOLUTION, write_folder
    from ttapc.report.documents.page import report_files
    from ttapc.report.findings.summary import Summary

    others, their_works = against or [], against_works or []
    if len(their_works) not in (0, len(others)) and not (others and len(their_works) == 1):
        counts = f"{len(their_works)} --against-works for {len(others)} --against"
        leave(BAD_INPUT, f"error: {counts}; give one works file for all of them, or one for each")
    plan, folder = read(instance), out or solution.parent
    require_writable([folder / REPORT], [instance, solution, flags.works, flags.demand, *others, *their_works])
    loaded = [(solution, flags.stored(plan, solution, to_read=True))]
    for other, own in zip(others, cycle(their_works or [None])):
        shared = own is None and not ((record := record_of(other, plan)) and records_works(record))
        separate = DemandFlags(own, detailed=flags.detailed and own is not None, demand=flags.demand)
        loaded.append((other, (flags if shared else separate).stored(plan, other, to_read=True)))
    sides = []
    for path, (problem, found) in loaded:
        course = read_course(path.with_name(SEARCH)) if path.with_name(SEARCH).is_file() else []
        course = course if course and course[-1].best == found.minimised else []  # it may be another run's
        title = str(path.parent if path.name == SOLUTION and path.parent.name else path)
        sides.append(Summary.of(problem, found, course, title if others else ""))
    written = write_folder(folder, report_files(sides, o.corridors_of(plan, corridor)))
    say(wrote(written))
