"""Shuttles, thinnings and diversions as levers. Each cancels more, so it is judged by passengers' time and by sets."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from ttapc.model.diversions.paths import Paths
from ttapc.model.diversions.through import detour
from ttapc.model.instance import Divert, Instance, Service, Shuttle, Thin
from ttapc.model.levers import Change
from ttapc.model.names import plural
from ttapc.model.network.rules import Network
from ttapc.model.replacing import applies, open_times, to_divert
from ttapc.model.sets.duties import pieces
from ttapc.model.timetable import Solution, Timetable, cancellations
from ttapc.model.travel.passengers import planned_services
from ttapc.model.words.tolls import hours
from ttapc.model.works import layout
from ttapc.report.findings.summary import Summary

_WORTH_TELLING = 0.02  # of the minutes that passengers lose
_ROUND_MINUTES = 5


def shuttles(instance: Instance, cut: Sequence[Service]) -> list[Change]:
    """On each side of a closure, for the commonest piece and as often as trains run there. The shorter side first."""
    left, found = layout(instance), defaultdict[str, list[tuple[str, int, int]]](list)
    for service in cut:
        own = list(pieces(service, Timetable({service.id: open_times(instance, left, service)})))
        for _, first, last, departure, arrival in own[1:]:
            found[service.route[first].at].append((service.route[last].at, departure, arrival - departure))
    taken = {point for wish in instance.replacement if isinstance(wish, Shuttle) for point in wish.between}
    changes = []
    for start, trips in sorted(found.items(), key=lambda item: item[1][0][2]):
        [(end, _)] = Counter(end for end, _, _ in trips).most_common(1)
        every = _headway(instance, [departure for _, departure, _ in trips])
        if every and start not in taken and start != end:
            changes.append(Change(shuttle=((start, end, instance.minutes(every)),)))
    return changes


def thinnings(instance: Instance, timetable: Timetable) -> list[Change]:
    """To half as many trains, for the series that lose most."""
    losing = Counter(
        service.series for service, *_ in cancellations(instance, timetable) if service.kind == "passenger"
    )
    taken, changes = {wish.series for wish in instance.replacement if isinstance(wish, Thin)}, []
    for series in (series for series, _ in losing.most_common() if series and series not in taken):
        runs = defaultdict[tuple[str, str], list[int]](list)
        for a, b in (run for s in planned_services(instance) if s.series == series for run in pairwise(s.route)):
            if applies(instance, Thin(series, 0), a.dep or 0):
                runs[a.at, b.at].append(a.dep or 0)
        if len(times := max(runs.values(), key=len, default=[])) > 1 and (every := _headway(instance, times)):
            changes.append(Change(thin=((series, instance.minutes(2 * every)),)))
    return changes


def diversions(instance: Instance, cut: Sequence[Service]) -> list[Change]:
    """By the quickest way round, with a call at its busiest station. First where that is short beside the route."""
    calls = Counter(stop.at for service in planned_services(instance) for stop in service.route if stop.public)
    taken, paths = {wish.series for wish in instance.replacement if isinstance(wish, Divert)}, Paths(instance)
    found: list[tuple[float, str, str]] = []
    for series in sorted({service.series for service in cut if service.series} - taken):
        wish = Divert(series, ())
        if (own := next(to_divert(instance, wish), None)) and (way := detour(instance, paths, wish, *own)):
            found += ((len(way.points) / len(own[0].route), series, via) for via in _busiest(calls, own[0], way.points))
    return [Change(divert=((series, (via,)),)) for _, series, via in sorted(found)]


def _busiest(calls: Counter[str], service: Service, points: Sequence[str]) -> Iterator[str]:
    if new := [point for point in points if point not in {stop.at for stop in service.route}]:
        yield max(new, key=calls.__getitem__)


def _headway(instance: Instance, times: Sequence[int]) -> int:
    """In ticks that a planner would state; 0 if there are none."""
    if not instance.day:
        every, rest = divmod(instance.period, len(times))
        return 0 if rest else every
    step, gaps = round(_ROUND_MINUTES / instance.resolution), [b - a for a, b in pairwise(sorted(times))]
    return round(median_low(gaps) / step) * step if gaps else 0


class Gain(NamedTuple):
    """The minutes that passengers lose with buses, before and after, and how many sets fewer it takes."""

    lost: tuple[float, float]
    sets: int
    estimated: bool

    def counts(self, change: Change) -> bool:
        """Only a thinning is meant to save sets at the passengers' expense."""
        before, after = self.lost
        harmless = bool(change.thin) or after < before * (1 + _WORTH_TELLING)
        return after < before * (1 - _WORTH_TELLING) or (self.sets > 0 and harmless)

    def __str__(self) -> str:
        saved, whole = self.lost[0] - self.lost[1], hours(self.lost[0])
        time = f"saves {hours(saved)} of {whole}" if saved >= 0 else f"adds {hours(-saved)} to the {whole}"
        sets = (
            f", and takes {plural(abs(self.sets), 'set')} {'fewer' if self.sets > 0 else 'more'}" if self.sets else ""
        )
        return f"{time} passenger-hours lost{' by an estimated demand' if self.estimated else ''}{sets}"


class Scales:
    """Weighs other timetables against the one in hand."""

    def __init__(self, network: Network, base: Solution) -> None:
        self._base = Summary(network, base)

    def gain(self, other: Summary) -> Gain:
        sets = [sum(fleet.needed - fleet.planned for fleet in own.sets.fleets) for own in (self._base, other)]
        return Gain((self._lost_before, self._lost(other)), sets[0] - sets[1], self._base.instance.demand is None)

    @cached_property
    def _with_demand(self) -> Instance:
        from ttapc.model.journeys.estimate import with_some_demand

        return with_some_demand(self._base.instance)

    @cached_property
    def _lost_before(self) -> float:
        return self._lost(self._base)

    def _lost(self, summary: Summary) -> float:
        from ttapc.model.journeys.loss import count_of

        instance = replace(summary.instance, demand=self._with_demand.demand)
        return count_of(instance).with_buses(summary.solution.timetable)
