"""Stations: their tracks, turning on the running line, and those where no train may stop."""

from collections.abc import Iterator

from ttapc.model.checker.occupation import Stay, blocked, loads, overlapping, present, stays
from ttapc.model.checker.violation import Violation
from ttapc.model.instance import Instance, Service, Times
from ttapc.model.names import listed, plural
from ttapc.model.timetable import Timetable
from ttapc.model.works import Layout, describe_time


def check_visits(instance: Instance, left: Layout, service: Service, times: Times) -> Iterator[Violation]:
    for stop, (arr, dep) in zip(service.route, times, strict=True):
        if left.station_tracks.get(stop.at) == 0 and (arr, dep) != (None, None):
            text = f"{service.id} enters {instance.place(stop.at)}, which is closed"
            yield Violation("closed", (service.id,), (stop.at,), text)
        elif (arr is None) != (dep is None) and left.bars(stop):
            text = f"{service.id} {'starts' if arr is None else 'ends'} at {instance.place(stop.at)}"
            yield Violation("no stop", (service.id,), (stop.at,), f"{text}, where no train may stop")


def check_halts(instance: Instance, left: Layout, timetable: Timetable) -> Iterator[Violation]:
    def there(stay: Stay) -> str:
        return "–".join(dict.fromkeys(map(instance.clock, (stay.start, stay.start + stay.length))))

    turning = {turn.at for turn in timetable.turnarounds}
    halts = [halt for halt in left.running_lines(instance) if halt[0] in turning]
    held = stays(instance, timetable, {point for point, _, _ in halts})
    for point, line, during in halts:
        own = overlapping([stay._replace(clearance=0) for stay in held[point]], during, instance.period)
        for stay, other in blocked(own, line, instance.period):
            second = "the same train of the next period" if other is stay else f"{other.name} ({there(other)})"
            turn = f"{stay.service} turns into {stay.turns_into} at {instance.place(point)} ({there(stay)})"
            text = f"{turn}, where it stands on the single track, while {second} is there too"
            names = stay.service, stay.turns_into, other.service, other.turns_into
            yield Violation("running line", tuple(dict.fromkeys(filter(None, names))), (point,), text)


def check_station_tracks(instance: Instance, left: Layout, timetable: Timetable) -> Iterator[Violation]:
    """One for each largest crowd. The count rises only when a stay starts."""
    held = stays(instance, timetable, {point for point, _, _ in left.counts()})
    for point, tracks, during in left.counts():
        # A closed station is closed to a train that passes in no time too.
        own = held[point] if tracks else [stay._replace(clearance=max(stay.clearance, 1)) for stay in held[point]]
        own, when = overlapping(own, during, instance.period), describe_time(instance, during)
        crowds = {m: present(own, m, instance.period) for m, n in loads(own, instance.period).items() if n > tracks}
        for moment, crowd in crowds.items():
            if not any(set(crowd) < set(other) for other in crowds.values()):
                room = f"{instance.place(point)} has {plural(tracks, 'track')}{when}"
                need = f"these {len(crowd)} trains need one: {listed(stay.name for stay in crowd)}"
                text = f"{room}; at {instance.clock(moment)} {need}"
                if not tracks:
                    text = f"{instance.place(point)} is closed{when}; at {instance.clock(moment)} it has "
                    text += listed(stay.name for stay in crowd)
                services = dict.fromkeys(name for stay in crowd for name in (stay.service, stay.turns_into) if name)
                yield Violation("station tracks", tuple(services), (point,), text)
