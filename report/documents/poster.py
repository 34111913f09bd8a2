"""One station's part of the notice, in passengers' words."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from ttapc.model.journeys.trips import Journey
from ttapc.model.names import listed
from ttapc.report.findings.calls import Call, Calls, boards
from ttapc.report.findings.ways import Ride, Way

_MANY = 4  # so many trains with the same story share a line
_Advice = Sequence[tuple[list[str], Way | None]]
_Moment = tuple[str, int]


class Line(NamedTuple):
    train: str
    planned: str
    now: list[str]


class Part(NamedTuple):
    """What holds at a station on some dates. `needs` are the times without trains."""

    tables: dict[str, list[Line]]
    needs: list[str]
    buses: list[Line]
    station: str = ""


@dataclass(frozen=True)
class Posters:
    """`clock` gives a time of the service day as a station shows it. `numbers` has the public ones, by id."""

    calls: Calls
    place: Callable[[str], str]
    clock: Callable[[str, int], str]
    numbers: Mapping[str, str]

    def parts(self) -> list[Part]:
        calls = self.calls
        by_bus = (at for at, rides in calls.runs.items() if any(not r.journey.series and boards(r) for r in rides))
        changed = (at for own in (calls.departures, calls.arrivals) for at in own if own[at])
        return [self._part(at) for at in sorted({*changed, *by_bus}, key=lambda at: (self.place(at), at))]

    def _part(self, at: str) -> Part:
        destinations = defaultdict(list)
        for call in sorted(self.calls.departures[at], key=lambda call: call.usual.visits[0].dep):
            destinations[call.usual.visits[-1].at].append(call)
        tables = {}
        for end, own in destinations.items():
            last = self._last(at, end) if any(call.lost for call in own) else ()
            tables[f"Trains to {self.place(end)}"] = [*self._lines(own), *last]
        if arrivals := self.calls.arrivals[at]:
            tables["Trains that arrive here"] = list(self._arrivals(at, arrivals))
        buses = [self._bus(ride) for ride in self.calls.runs[at] if not ride.journey.series and boards(ride)]
        return Part(tables, [self._gap(at, *gap) for gap in self.calls.gaps(at)], buses, self.place(at))

    def _lines(self, calls: Sequence[Call]) -> Iterator[Line]:
        stories = defaultdict[object, list[tuple[Call, _Advice]]](list)
        for call in calls:
            advice = list(self.calls.instead(call))
            routes = ((*stops, way and self._route(way)) for stops, way in advice)
            stories[*(words for words, _ in self._news(call)), *routes].append((call, advice))
        groups = [group for own in stories.values() for group in ([own] if len(own) >= _MANY else [[o] for o in own])]
        for group in sorted(groups, key=lambda group: group[0][0].usual.visits[0].dep):
            own, advices = zip(*group, strict=True)
            usual, now = [call.usual for call in own], []
            for news in zip(*map(self._news, own), strict=True):
                times = self._times(moment for _, moment in news if moment)
                now.append(f"{news[0][0]} {times}".strip() + ".")
            planned = self._times(map(_leaves, usual))
            now += (self._advice(own[0], steps, planned) for steps in zip(*advices, strict=True))
            # The heading may be on the page before.
            end = self.place(usual[0].visits[-1].at)
            yield Line(f"{self._train(*(ride.journey for ride in usual))} to {end}", planned, now)

    def _news(self, call: Call) -> Iterator[tuple[str, _Moment | None]]:
        """Words, and the time that ends them."""
        usual, now = call
        if not now or call.added or not boards(now):
            yield "Cancelled at this station" if not now else "Extra train" if call.added else "Ends here", None
            return
        end, later = now.visits[-1].at, now.visits[0].dep - usual.visits[0].dep
        if later:
            yield f"Leaves {'later' if later > 0 else 'earlier'}, at", _leaves(now)
        if end != usual.visits[-1].at:
            yield f"Goes {'only as far as' if end in usual.stops else 'instead to'} {self.place(end)}", None
        on_the_way = usual.stops[: usual.stops.index(end)] if end in usual.stops else usual.stops
        if skipped := [stop for stop in call.lost if stop in on_the_way]:
            yield f"Does not call at {self._stops(usual, skipped)}", None
        if more := [stop for stop in now.stops[:-1] if stop not in usual.stops]:
            yield f"Also calls at {self._stops(now, more)}", None
        if call.late:
            yield f"Reaches {self.place(end)} later, at", _arrives(now)

    def _advice(self, call: Call, steps: _Advice, planned: str) -> str:
        """For trains with the same story, whose ways differ only in their times."""
        stops, way = steps[0]
        where = self._stops(call.usual, stops)
        if not way:
            return f"There is no later connection to {where}."
        if len(steps) == 1:
            return f"For {where}, take {self._way(way)}."
        ways = [own for _, own in steps if own]
        times = self._times(_leaves(own.rides[0]) for own in ways)
        minutes = sorted((own.rides[-1].visits[-1].arr - own.dep) // 60 for own in ways)
        takes = " to ".join(map(str, dict.fromkeys((minutes[0], minutes[-1]))))
        leave = "" if times == planned else f" Leave at {times}."
        return f"For {where}, take {self._route(way)} ({takes} minutes in all).{leave}"

    def _last(self, at: str, end: str) -> Iterator[Line]:
        direct = [ride for ride in self.calls.runs[at] if ride.journey.series and boards(ride) and end in ride.stops]
        way = self.calls.ways.last(at, end)
        if direct:
            yield Line("", "Last direct train", [f"Take {self._ride(direct[-1])} to {self.place(end)}."])
        if way and not (direct and direct[-1].visits[0].dep == way.dep):
            yield Line("", "Last journey", [f"Take {self._way(way)}."])

    def _arrivals(self, at: str, calls: Sequence[Call]) -> Iterator[Line]:
        stories = defaultdict(list)
        for call in sorted(calls, key=lambda call: call.usual.visits[0].arr):
            stories["Extra train" if call.added else "Arrives at" if call.now else "Does not arrive"].append(call)
        for words, own in stories.items():
            for group in [own] if len(own) >= _MANY else [[call] for call in own]:
                planned = self._times((at, call.usual.visits[0].arr) for call in group)
                now = self._times((at, call.now.visits[0].arr) for call in group if call.now and not call.added)
                train = self._train(*(call.usual.journey for call in group))
                yield Line(f"{train}, due here", planned, [f"{words} {now}".strip() + "."])

    def _bus(self, ride: Ride) -> Line:
        onward = ride.visits[1:]
        words = f"Bus to {listed(f'{self.place(stop.at)} ({self.clock(stop.at, stop.arr)})' for stop in onward)}."
        met = (
            train
            for visit in reversed(onward)
            for train in self.calls.runs[visit.at]
            if train.journey.name == ride.journey.meets and boards(train) and train.visits[0].dep >= visit.arr
        )
        if train := next(met, None):
            start, end = train.visits[0], train.visits[-1]
            where = "" if start.at == onward[-1].at else f" from {self.place(start.at)}"
            words += f" Meets {self._ride(train)}{where} to {self.place(end.at)}."
        return Line("", self.clock(*_leaves(ride)), [words])

    def _gap(self, at: str, start: int | None, end: int | None) -> str:
        after, before = (time is not None and self.clock(at, time) for time in (start, end))
        if after and before:
            return f"No train calls here between {after} and {before}."
        return f"No train calls here {f'after {after}' if after else f'before {before}' if before else 'all day'}."

    def _way(self, way: Way) -> str:
        legs = (
            f"{self._ride(ride)} to {self.place(ride.visits[-1].at)} (arrives {self.clock(*_arrives(ride))})"
            for ride in way.rides
        )
        return ", then ".join(legs)

    def _route(self, way: Way) -> str:
        return ", then ".join(f"the {_line(journey)} to {self.place(visits[-1].at)}" for journey, visits in way.rides)

    def _train(self, *journeys: Journey) -> str:
        if len(journeys) > 1:
            return listed(dict.fromkeys(f"{_line(journey)}s" for journey in journeys))
        number = journeys[0].series and self.numbers.get(journeys[0].name)
        return f"train {number}" if number else _line(journeys[0])

    def _ride(self, ride: Ride) -> str:
        return f"the {self.clock(*_leaves(ride))} {self._train(ride.journey)}"

    def _stops(self, ride: Ride, some: Container[str]) -> str:
        """Three or more in a row are named by their ends."""
        words = []
        for chosen, row in groupby(ride.stops, some.__contains__):
            names = list(map(self.place, row)) if chosen else []
            words += names if len(names) < 3 else [f"stops from {names[0]} to {names[-1]}"]
        return listed(words)

    def _times(self, moments: Iterable[_Moment]) -> str:
        """Many at even intervals are told by their ends."""
        left, words = list(dict.fromkeys(moments)), []
        while left:
            steps = (b - a for (_, a), (_, b) in pairwise(left))
            step, count = next(((step, len(list(run)) + 1) for step, run in groupby(steps)), (0, 1))
            count, first = count if count > _MANY and step > 0 else 1, self.clock(*left[0])
            until = self.clock(*left[count - 1])
            words.append(f"{first} and every {step // 60} minutes until {until}" if count > 1 else first)
            del left[:count]
        return ", ".join(words)


def _leaves(ride: Ride) -> _Moment:
    return ride.visits[0].at, ride.visits[0].dep


def _arrives(ride: Ride) -> _Moment:
    return ride.visits[-1].at, ride.visits[-1].arr


def _line(journey: Journey) -> str:
    """Some feeds name a line once for each way, as Yellow-N and Yellow-S. A train without one has its id there."""
    if journey.series in (None, journey.name):
        return "train" if journey.series else "bus"
    names = (re.sub("-[NSEW]$", "", name) for name in str(journey.series).split("/"))
    return f"{'/'.join(dict.fromkeys(names))} train"
