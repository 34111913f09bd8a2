"""How a timetable uses each station, beside how the plan does."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ttapc.model.checker.occupation import Stay, fullest, overlapping, stays
from ttapc.model.instance import Instance, StationWork
from ttapc.model.names import listed, plural
from ttapc.model.time import Window
from ttapc.model.timetable import Timetable
from ttapc.model.travel.passengers import disturbed
from ttapc.model.words.changes.extra_stops import ExtraStop
from ttapc.model.works import before_works, describe_work, layout
from ttapc.report.findings.assignment import Assignment, assign
from ttapc.report.findings.day import around

_SPARE_TRACKS = 3  # how many more are tried, where the count's tracks allow no fixed assignment


@dataclass(frozen=True)
class StationUse:
    """`tracks` is what the works leave; None where none are counted."""

    instance: Instance
    point: str
    tracks: int | None
    planned: Sequence[Stay]
    stays: Sequence[Stay]
    extra: frozenset[tuple[str, int]]
    """The services that make an extra stop, and when it starts."""
    hours: Window | None = None
    """Of a day, those in which something changes here. It has only their `stays`."""

    @property
    def name(self) -> str:
        return self.instance.place(self.point)

    @cached_property
    def peak(self) -> int:
        return len(fullest(self.stays, self.instance.period)[1])

    @cached_property
    def planned_peak(self) -> int:
        return len(fullest(self.planned, self.instance.period)[1])

    @property
    def out_of_use(self) -> int:
        return max((self.instance.points[self.point].tracks or 0) - (self.tracks or 0), 0)

    @cached_property
    def stopping(self) -> set[str]:
        """The services that the plan has stop here, however briefly, unless the works forbid that."""
        services = (self.instance.by_id[stay.service] for stay in self.stays if all(w.stop for w in self.works))
        return {s.id for s in services if any(stop.at == self.point and not stop.passing for stop in s.route)}

    @cached_property
    def assignment(self) -> Assignment:
        """To the station's tracks, or to as few as are found where none are counted."""
        least = max(self.peak, 1)
        for tracks in range(least, least + _SPARE_TRACKS + 1) if self.tracks is None else (self.tracks,):
            if (found := assign([*self.stays, *self.taken(tracks)], self.instance.period, tracks)).verdict == "fixed":
                break
        return found

    def taken(self, tracks: int) -> list[Stay]:
        """A stay for each of so many tracks that a timed work takes, between any two changes in their number."""
        first, last = self.hours or self.instance.extent
        taking = ((work.window, work.tracks) for work in self.works if work.window and work.tracks is not None)
        timed = [(max(start, first), min(end, last), left) for (start, end), left in taking]
        found = []
        for a, b in pairwise(sorted({time for work in timed for time in work[:2]})):
            left = min((left for start, end, left in timed if start <= a and b <= end), default=tracks)
            found += [Stay("", None, a, b - a, 0)] * (tracks - left)
        return found

    @property
    def rise(self) -> str:
        return f"{self.name} {self.peak} (plan {self.planned_peak})"

    @property
    def load(self) -> str:
        if not self.stays:
            return "no train comes here"
        tracks = "tracks not counted" if self.tracks is None else plural(self.tracks, "track")
        return f"up to {plural(self.peak, 'train')} at once (plan {self.planned_peak}), {tracks}"

    @property
    def unassigned(self) -> str:
        """Why the chart has no tracks; empty if it has."""
        if self.assignment.verdict == "fixed":
            return ""
        if long := [stay.name for stay in self.stays if stay.length + stay.clearance > self.instance.period]:
            return f"No fixed assignment exists: a track is held for more than a period by {listed(long)}."
        tracks = plural(max(self.peak, 1) + _SPARE_TRACKS if self.tracks is None else self.tracks, "track")
        if self.assignment.verdict == "unknown":
            return f"No fixed assignment to {tracks} was found, but the search was cut short: one may exist."
        fits = self.tracks is None or self.peak <= self.tracks
        why = ": the trains fit, but only if some change tracks from one period to the next" if fits else ""
        return f"No fixed assignment to {tracks} exists{why}."

    @cached_property
    def works(self) -> list[StationWork]:
        return [work for work in self.instance.works if isinstance(work, StationWork) and work.at == self.point]

    @cached_property
    def new_turns(self) -> set[tuple[str, str | None]]:
        return _turns(self.stays) - _turns(self.planned)

    @cached_property
    def news(self) -> list[str]:
        """What changes here beyond times and cancelled calls."""
        planned = overlapping(self.planned, self.hours, self.instance.period)
        found = {
            "new turnarounds": self.new_turns,
            "fewer turnarounds": len(_turns(self.stays)) < len(_turns(planned)),
            "extra stops": self.extra,
            "more trains at once": self.peak > self.planned_peak,
        }
        works = [f"works{describe_work(self.instance, work).removeprefix(self.name)}" for work in self.works]
        return works + [what for what, so in found.items() if so]

    @property
    def rank(self) -> tuple[bool, bool, bool, int, str]:
        """Least for the station that a planner would look at first."""
        return not self.works, not self.new_turns, not self.extra, -len(self.news), self.name


class Stations:
    def __init__(self, instance: Instance, plan: Timetable, timetable: Timetable, extra: Sequence[ExtraStop]) -> None:
        self._instance, self._tracks = instance, layout(instance).station_tracks
        self._sides = (before_works(instance), plan), (instance, timetable)
        self._worked = {work.at for work in instance.works if isinstance(work, StationWork)}
        points = self._worked.union(turn.at for turn in set(plan.turnarounds) ^ set(timetable.turnarounds))
        for service in disturbed(instance, timetable.times):
            points.update(service.points)
        in_order = [point for point in instance.points if point in points]
        self._planned, self._stays = (stays(*side, in_order) for side in self._sides)
        self._extra = [
            (stop.at, stop.service, instance.time.moment(timetable.times[stop.service][stop.position][0] or 0))
            for stop in extra
        ]

    def at(self, point: str) -> StationUse:
        extra = frozenset((service, start) for at, service, start in self._extra if at == point)
        instance = self._instance
        sides = (self._planned, self._stays) if point in self._stays else [stays(*s, [point]) for s in self._sides]
        use = StationUse(instance, point, self._tracks.get(point), sides[0][point], sides[1][point], extra)
        if not instance.day:
            return use
        times = [time for stay in set(use.stays) ^ set(use.planned) for time in (stay.start, stay.start + stay.length)]
        hours = around(instance, [*times, *(time for work in use.works for time in work.window or instance.extent)])
        return replace(use, stays=overlapping(use.stays, hours, use.instance.period), hours=hours)

    @cached_property
    def changed(self) -> list[StationUse]:
        """By rank. Without the junctions, where all trains pass and no tracks are counted."""
        instance = self._instance
        stopping = {stop.at for service in instance.services for stop in service.route if not stop.passing}
        stopping.update(self._tracks, (point for point, own in self._stays.items() if any(stay.length for stay in own)))
        changed = (
            point for point in stopping & self._stays.keys() if set(self._stays[point]) != set(self._planned[point])
        )
        shown = self._worked.union(changed)
        return sorted((self.at(point) for point in self._stays if point in shown), key=lambda use: use.rank)

    @cached_property
    def crowded(self) -> list[StationUse]:
        """Those that hold more trains at once than they ever do in the plan, the largest rise first."""
        fuller = (use for use in self.changed if use.peak > use.planned_peak)
        return sorted(fuller, key=lambda use: (use.planned_peak - use.peak, -use.peak, use.name))

    @property
    def advice(self) -> str:
        uncounted = sum(use.tracks is None for use in self.crowded)
        where = "there" if uncounted == len(self.crowded) else f"at {uncounted} of these"
        return f"No tracks are counted {where}; use --detailed to limit them." if uncounted else ""


def _turns(own: Sequence[Stay]) -> set[tuple[str, str | None]]:
    return {(stay.service, stay.turns_into) for stay in own if stay.turns_into is not None}
