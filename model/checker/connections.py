"""The trains that `require` asks for."""

from collections.abc import Iterator

from ttapc.model.checker.violation import Violation
from ttapc.model.instance import Instance
from ttapc.model.names import plural
from ttapc.model.timetable import Timetable
from ttapc.model.travel.passengers import longest_gap, served
from ttapc.model.works import describe_time


def check_connections(instance: Instance, timetable: Timetable) -> Iterator[Violation]:
    for wish, trains in served(instance, timetable.times) if instance.require else ():
        way = "from {} to {}".format(*map(instance.place, wish.pair)) + describe_time(instance, wish.hours)
        who, gap = tuple(train.service for train in trains), longest_gap(instance, trains)
        if wish.cost is None and len(trains) < wish.trains:
            text = f"passengers have {plural(len(trains), 'train')} {way}; the requirement is {wish.trains}"
            yield Violation("require", who, wish.pair, text)
        if wish.max_gap is not None and gap is not None and gap > wish.max_gap:
            text = f"trains {way} leave up to {instance.span(gap)} apart; the limit is {instance.span(wish.max_gap)}"
            yield Violation("gap", who, wish.pair, text)
