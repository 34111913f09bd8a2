"""What works that start and end do to one train: it is through before them, waits for their end, or suffers them."""

from collections.abc import Sequence

from ttapc.model.instance import Instance, section_key
from ttapc.model.network.lazy import Links
from ttapc.model.network.rules import Event, Rule, outside
from ttapc.model.works import Layout


def hindrances(instance: Instance, left: Layout, events: Sequence[Event], links: Links) -> tuple[list[Rule], set[int]]:
    """The rules for runs that may be during a closure or a speed limit, and the parts that cannot avoid a closure.

    A run that cannot avoid a speed limit gets a longer link instead.
    """
    rules, barred = list[Rule](), set[int]()
    for during, own, sections in left.phases:
        shut = {point for point, tracks in own.station_tracks.items() if not tracks}
        points = shut.union(*sections)
        for f in (f for f, event in enumerate(events) if event.point in points):
            event = events[f]
            if event.point in shut and not outside(events, f, f, (during[0] - 1, during[1])):
                barred.add(event.part)
            if event.kind != "arr" or (key := section_key(*links[f].place)) not in sections:
                continue
            run, spared, route = links[f], outside(events, f - 1, f, during), instance.services[event.service].route
            least, _ = own.run_window(instance, route[event.position - 1], route[event.position])
            low, high = run.windows[0]
            planned = event.time - events[f - 1].time
            slow = run._replace(options=(((f - 1, f, least - planned, high - planned),),), windows=((least, high),))
            if () in spared:
                continue
            closed = own.tracks[key] == 0 or least > high
            if closed and spared:
                rules.append(run._replace(kind="closure", options=spared, during=during))
            elif closed:
                barred.add(event.part)
            elif least > low and spared:
                rules.append(slow._replace(kind="slow run", options=slow.options + spared, during=during))
            elif least > low:
                links[f] = slow._replace(during=during)
    return rules, barred
