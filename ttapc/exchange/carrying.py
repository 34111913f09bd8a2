"""A solution, carried over to a feed's own days. Those have every train, and may have more stations."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ttapc.formats.inference import unique
from ttapc.formats.inference.routes import Lines
from ttapc.formats.inference.unrolling import unrolled
from ttapc.model.checker import planned_timetable
from ttapc.model.dates import Adjusted
from ttapc.model.instance import Instance, Service, StationWork, Times, Work
from ttapc.model.timetable import Pattern, Timetable, Turnaround, planned_times
from ttapc.model.works import services_through, swapped, with_replaced, work_path


class Carried:
    """A train of the feed repeats one of the instance if it makes the same calls at the same times."""

    def __init__(self, instance: Instance, timetable: Timetable, lines: Lines) -> None:
        self._instance, self._timetable, self._lines = instance, timetable, lines
        self._extra = [s for s in instance.services if s.id in instance.added or s.kind != "passenger"]
        planned = (s for s in with_replaced(instance).services if s not in self._extra and not s.optional)
        self._models = {self._calls(s): s for s in planned}

    @property
    def works(self) -> list[Work | StationWork]:
        """Each keeps to its path, whatever other ways the feed has. Without any, idle ones mark what changes."""
        instance, times = with_replaced(self._instance), self._timetable.times
        changed = (s for s in instance.services if times.get(s.id) != planned_times(s) or s.id in instance.added)
        works = instance.works or dict.fromkeys(Work((s.route[0].at, s.route[1].at), None) for s in changed)
        paths = ((work, tuple(work_path(instance, work)[1:-1])) for work in works)
        return [replace(work, via=via) if isinstance(work, Work) else work for work, via in paths]

    def lacking(self, day: Instance) -> list[str]:
        """The passenger trains of the instance that the day does not have."""
        found = set(map(self._calls, day.services))
        return [model.id for calls, model in self._models.items() if calls not in found]

    def as_it_is(self, day: Instance) -> Adjusted:
        """A day's timetable. A train that the instance lacks runs as planned.

        The depots hold only for a day with just the instance's trains.
        """
        pairs, names = dict(self._repeats(day)), set(day.by_id)
        depots = self._instance.depots if pairs.keys() == names and not self.lacking(day) else ()
        gone = [name for name, model in pairs.items() if model.id not in self._timetable.times]
        day = replace(day, services=tuple(self._adopted(s, pairs[s.id]) if s.id in pairs else s for s in day.services))
        extra = [self._threaded(model, names) for model in self._extra]
        pairs |= {service.id: model for service, model in zip(extra, self._extra, strict=True)}
        day = swapped(replace(day, activities=(), works=tuple(self.works), depots=depots), gone, extra)
        day = self.with_replacement(day)
        own = {model.id: day.by_id[name] for name, model in pairs.items() if name not in gone}
        plan = planned_timetable(replace(day, services=tuple(s for s in day.services if s.id not in pairs)))
        times = {service.id: self._times(pairs[service.id], service) for service in own.values()}

        def end(name: str, position: int) -> tuple[str, int]:
            return own[name].id, _positions(self._instance.by_id[name], own[name]).get(position, 0)

        made = (turn for turn in self._timetable.turnarounds if turn.source in own and turn.target in own)
        turns = (Turnaround(turn.at, *end(*turn[1:3]), *end(*turn[3:])) for turn in made)
        return Adjusted(day, Timetable({**plan.times, **times}, (*plan.turnarounds, *turns)))

    def as_a_pattern(self, day: Instance) -> tuple[Instance, Pattern | None]:
        """A period's. Trains are taken out and put in as in that period, while the works last."""
        instance, pairs, spells = self._instance, dict(self._repeats(day)), {work.window for work in day.works}
        passing = {s.id for work in day.works for s in services_through(day, work, work.window)}
        passing.update(s.id for s in day.services for w in spells if not w or w[0] <= s.route[0].time < w[1])
        gone = [name for name, model in pairs.items() if model.id in instance.removed and name in passing]
        extra, names, (first, last) = list[Service](), set(day.by_id), day.extent
        for start, end in sorted(during or (first, last) for during in spells) if self._extra else ():
            if min(end, last) - max(start, first) >= instance.period:
                own = replace(instance, services=tuple(self._extra), activities=())
                for service in unrolled(own, max(start, first), min(end, last)).services:
                    extra.append(self._threaded(service, names))
                    pairs[extra[-1].id] = instance.by_id[service.id.rpartition("-")[0]]
        services = (self._adopted(s, pairs[s.id]) if s.id in pairs else s for s in day.services)
        day = swapped(replace(day, services=tuple(services)), gone, extra)
        day = replace(day, added=tuple(name for name in day.added if pairs[name].id in instance.added))
        held = ((day.by_id[name], model) for name, model in pairs.items() if model.id in self._timetable.times)
        times = {service.id: self._times(model, service) for service, model in held}
        return day, Pattern(times, instance.period) if times else None

    def with_replacement(self, day: Instance) -> Instance:
        """For the buses and the feed: with what the planner stated, and the day's trains that diversions replace."""
        instance, pairs = self._instance, dict(self._repeats(day))
        diverted = {self._calls(model): model.replaces for model in self._extra if model.replaces}

        def named(service: Service) -> Service:
            if service.id in pairs:
                return replace(service, series=pairs[service.id].series)
            old = diverted.get(self._calls(service), ())
            starts = ((name, day.by_id[name].route[0].time) for name, model in pairs.items() if model.id in old)
            near = (name for name, start in starts if abs(start - service.route[0].time) < instance.period / 2)
            return replace(service, replaces=tuple(near))

        return replace(day, services=tuple(map(named, day.services)), replacement=instance.replacement)

    def _threaded(self, service: Service, names: set[str]) -> Service:
        return replace(self._lines.threaded(service), id=unique(service.id, names), replaces=())

    def _calls(self, service: Service) -> tuple[tuple[str, int], ...]:
        """With the times from its start, which lies within the period."""
        lap = self._instance.time.lap(service.route[0].time)
        return tuple((stop.at, stop.time - lap) for stop in service.route if not stop.passing)

    def _repeats(self, day: Instance) -> Iterator[tuple[str, Service]]:
        """Guests from other days, whose times are fixed, repeat nothing."""
        for service in day.services:
            if not service.route[0].fixed and (model := self._models.get(self._calls(service))):
                yield service.id, model

    def _adopted(self, service: Service, model: Service) -> Service:
        """With what the instance says of its train, but for the times. A day also knows its stock."""
        route, day = list(service.route), self._instance.day
        for i, k in _positions(model, service).items():
            stop, own = model.route[i], route[k]
            route[k] = stop._replace(arr=own.arr, dep=own.dep, open=stop.open if day else own.open)
        return replace(service, route=tuple(route), costs=model.costs, stock=(model if day else service).stock)

    def _times(self, model: Service, service: Service) -> Times:
        """Each event moves as the model's does. At a station that the model lacks, it moves as the one before."""
        shifts = [
            [None if new is None else new - (old or 0) for old, new in zip(*both, strict=True)]
            for both in zip(planned_times(model), self._timetable.times[model.id], strict=True)
        ]
        known: Mapping[int, int] = {k: i for i, k in _positions(model, service).items()}
        times, later = [], None
        for k, (arr, dep) in enumerate(planned_times(service)):
            late, later = shifts[known[k]] if k in known else (later, later)
            times.append((_moved(arr, late), _moved(dep, later)))
        return tuple(times)


def _positions(model: Service, service: Service) -> dict[int, int]:
    """From the one's route to the other's."""
    found, points, start = {}, [stop.at for stop in service.route], 0
    for i, stop in enumerate(model.route):
        if stop.at in points[start:]:
            found[i] = points.index(stop.at, start)
            start = found[i] + 1
    return found


def _moved(time: int | None, shift: int | None) -> int | None:
    return None if time is None or shift is None else time + shift
