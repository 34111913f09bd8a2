"""The further periodic constraints that an instance lists."""

from collections.abc import Iterator

from ttapc.model.checker.violation import Violation, allowed
from ttapc.model.instance import EventName, Instance
from ttapc.model.timetable import Timetable


def check_activities(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    def time(name: EventName) -> int | None:
        side = name.event == "dep"
        entries = zip(instance.by_id[name.service].route, timetable.times[name.service], strict=True)
        return next(new[side] for stop, new in entries if stop.at == name.at and (stop.arr, stop.dep)[side] is not None)

    def words(name: EventName) -> str:
        return f"{name.service}'s {'arrival at' if name.event == 'arr' else 'departure from'} {instance.place(name.at)}"

    period = instance.period
    for activity in instance.activities:
        source, target = activity.source, activity.target
        start, end = time(source), time(target)
        if start is None or end is None:
            continue
        windows = ((low, high if low <= high else high + period) for low, high in activity.windows)
        if not any((end - start - low) % period <= high - low for low, high in windows):
            gap = end - start if instance.day else (end - start) % period
            found = f"{words(target)} is {instance.span(gap)} after {words(source)}"
            text = f"{activity.kind}: {found}; allowed is {allowed(instance, *activity.windows)}"
            yield Violation("activity", (source.service, target.service), (source.at, target.at), text)
