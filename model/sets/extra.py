"""Where an extra train may start, run and end, and how fast. The plan's own trains say so."""

from collections import defaultdict
from dataclasses import replace
from itertools import count, pairwise
from math import ceil

from ttapc.model.instance import NEVER, Instance, SectionKey, Service, Stop, section_key
from ttapc.model.timetable import Timetable
from ttapc.model.travel.passengers import stations
from ttapc.model.works import as_candidate, before_works


class Speeds:
    """The quickest planned runs on each section, by the ends at which the train stands."""

    def __init__(self, instance: Instance) -> None:
        self._instance, plan = instance, before_works(instance).services
        self.stocks = {service.stock for service in plan if service.stock is not None}
        self._termini = {(service.route[i].at, service.stock) for service in plan for i in (0, -1)}
        self.stations = stations(before_works(instance), public=True)
        self._runs = defaultdict[tuple[SectionKey, str | None], dict[frozenset[str], int]](dict)
        """By section and stock, where None stands for any passenger train."""
        for service in plan:
            for a, b in pairwise(service.route):
                least = instance.run_window(a, b)[0]
                self._note(a, b, service.stock or "", least)
                if service.kind == "passenger":  # a held train's least run is 0, which is no speed for other stocks
                    self._note(a, b, None, least or b.time - (a.dep or 0))

    def _note(self, a: Stop, b: Stop, stock: str | None, least: int) -> None:
        known, stands = self._runs[section_key(a.at, b.at), stock], _stands(a, b)
        known[stands] = min(least, known.get(stands, least))

    def may_end(self, point: str, stock: str | None) -> bool:
        """Or start."""
        key = point, stock
        return self._instance.points[point].turning or key in self._termini or key in self._instance.depot_at

    def least(self, stock: str | None, a: str, b: str, stands: frozenset[str], kind: str = "deadhead") -> int | None:
        """The quickest run for a train that stands at these of the two points; None where it may not run."""
        known = self._runs.get((section_key(a, b), stock or ""))
        if not known and kind == "passenger":
            known = self._runs.get((section_key(a, b), None))
        if not known:
            return None
        penalty = self._instance.rules.stop_penalty
        return min(least + ceil(penalty * len(stands - theirs) / 2) for theirs, least in known.items())

    def least_between(self, service: Service, a: Stop, b: Stop) -> int | None:
        return self.least(service.stock, a.at, b.at, _stands(a, b), service.kind)

    def as_extra(self, service: Service) -> Service:
        """From a train with places and times. Works slow it down from its quickest runs, and moving it is free.

        Where it stands away from stations, it only waits.
        """
        route = [service.route[0]]
        for a, b in pairwise(service.route):
            planned = b.time - (a.dep or 0)
            waits = service.kind == "passenger" and b.dep is not None and not b.passing and b.at not in self.stations
            least, limit = min(planned, self.least_between(service, a, b) or 0), NEVER if waits else None
            route.append(b._replace(min_run=least, pickup=limit, drop_off=limit))
        costs = replace(self._instance.costs[service.kind], late=0, early=0)
        own = replace(service, route=tuple(route), costs=costs, own_costs=frozenset(("late", "early")), extra=True)
        return as_candidate(own, service.replaces)


def with_final_times(instance: Instance, timetable: Timetable) -> Timetable:
    """Of the extra trains that were offered, it keeps those that run, and numbers them in the order of their times."""
    taken = {service.id for service in instance.services if not service.extra}
    free = (name for number in count(1) if (name := f"E{number}") not in taken)
    leaves = {s.id: time for s in timetable.extra if (time := timetable.times[s.id][0][1]) is not None}
    running = sorted((s for s in timetable.extra if s.id in leaves), key=lambda service: leaves[service.id])
    names = {s.id: next(free) if s.kind == "deadhead" else s.id for s in running}
    extra = tuple(replace(s.later(leaves[s.id] - s.route[0].time), id=names[s.id]) for s in running)
    times = {name: own for name, own in timetable.times.items() if name in taken} | {s.id: s.times for s in extra}
    turns = (
        turn._replace(source=names.get(turn.source, turn.source), target=names.get(turn.target, turn.target))
        for turn in timetable.turnarounds
    )
    return Timetable(times, tuple(turns), extra)


def _stands(a: Stop, b: Stop) -> frozenset[str]:
    return frozenset(stop.at for stop in (a, b) if not stop.passing)
