"""A trip with frequencies, of which the works change only some runs."""

from collections.abc import Collection, Iterator
from itertools import groupby

from ttapc.formats.gtfs.day import Run, Timed
from ttapc.formats.gtfs.publishing.tables import Row, clock_text
from ttapc.formats.gtfs.stop_times import seconds_in


def lone_runs(timed: Timed, changed: Collection[Run]) -> Iterator[Run]:
    """Those that the changed runs part from all others of their hours. One run has no headway, so it gets times."""
    for trip in timed.templates.keys() & {run.trip for run in changed}:
        gone, runs = {run.start for run in changed if run.trip == trip}, {run.start: run for run in timed.runs(trip)}
        for starts in timed.templates[trip]:
            yield from (runs[own[0]] for own in _unbroken(starts, gone) if len(own) == 1 < len(starts))


def hours_without(row: Row, gone: Collection[int]) -> Iterator[Row]:
    """A row of frequencies, cut around these starts. Hours that end early end just after their last start."""
    starts = range(seconds_in(row["start_time"]), seconds_in(row["end_time"]), int(row["headway_secs"]))
    for own in _unbroken(starts, gone):
        end = row["end_time"] if own[-1] == starts[-1] else clock_text(own[-1] + 1)
        yield row | {"start_time": clock_text(own[0]), "end_time": end}


def _unbroken(starts: range, gone: Collection[int]) -> Iterator[list[int]]:
    return (list(group) for missing, group in groupby(starts, gone.__contains__) if not missing)
