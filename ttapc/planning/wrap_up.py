"""How long it will take to check an answer and to write it with its report, so that a run can stop in time."""

from dataclasses import replace
from math import inf
from time import perf_counter

from ttapc.formats.spreadsheet import timetable_csv
from ttapc.model.instance import Instance
from ttapc.model.timetable import Timetable, planned_times
from ttapc.model.works import work_path

# For each stop, in times of writing its row of the timetable. Trains that pass the works are drawn and explained too,
# and those of counted sets are followed through their duties and depots.
_ANY_TRAIN, _AT_WORKS, _COUNTED = 5, 50, 25
_SAMPLE_TRAINS, _SAMPLES = 100, 2


def wrap_up_seconds(instance: Instance) -> float:
    """A few rows are written to learn how fast this machine is."""
    worked = {point for work in instance.works for point in work_path(instance, work)}
    rows = sum(
        len(own.route) * (_ANY_TRAIN if worked.isdisjoint(own.points) else _AT_WORKS) for own in instance.services
    )
    rows += sum(len(own.route) * _COUNTED for own in instance.services if own.stock in instance.counted)
    sample, seconds = replace(instance, services=instance.services[:_SAMPLE_TRAINS]), inf
    timetable = Timetable({service.id: planned_times(service) for service in sample.services})
    for _ in range(_SAMPLES):
        began = perf_counter()
        timetable_csv(sample, timetable)
        seconds = min(seconds, perf_counter() - began)
    return seconds * rows / max(sum(len(service.route) for service in sample.services), 1)
