"""The trains that pass a site of works."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from ttapc.model.instance import Instance, SectionKey, Service, StationWork, Work, section_key
from ttapc.model.works import work_sections


class Passage(NamedTuple):
    """A train is at the site from route position `first` to `last`, and from when it `enters` until it `leaves`."""

    service: Service
    first: int
    last: int
    enters: int
    leaves: int

    def held(self, plan: Instance) -> tuple[int, int]:
        """For how long it may hold a track there: its set can stand at either end for a turnaround."""
        first, last = self.service.route[self.first], self.service.route[self.last]
        room = plan.rules.headway + plan.clearance(last.at)
        before = plan.turn_window(first.at)[1] if first.arr is None else self.enters - first.arr
        after = plan.turn_window(last.at)[1] if last.dep is None else last.dep - self.leaves
        return self.enters - before - room, self.leaves + after + room


def passages(plan: Instance, work: Work | StationWork) -> list[Passage]:
    """In order of time. Optional trains are among them."""
    if isinstance(work, StationWork):
        found = (own for service in plan.services for own in _at_station(service, work.at))
    else:
        sections = set(work_sections(plan, work))
        found = (own for service in plan.services for own in _along(service, sections))
    return sorted(found, key=lambda own: own.enters)


def _at_station(service: Service, station: str) -> Iterator[Passage]:
    stops = ((i, stop) for i, stop in enumerate(service.route) if stop.at == station)
    return (Passage(service, i, i, stop.time, stop.dep or stop.time) for i, stop in stops)


def _along(service: Service, sections: set[SectionKey]) -> Iterator[Passage]:
    route, inside = service.route, [section_key(*step) in sections for step in pairwise(service.points)]
    for runs in (list(own) for within, own in groupby(range(len(inside)), inside.__getitem__) if within):
        yield Passage(service, runs[0], runs[-1] + 1, route[runs[0]].dep or 0, route[runs[-1] + 1].time)
