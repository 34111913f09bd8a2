"""What the works do to one train: where they bar it, and how much they slow it."""

from collections.abc import Iterable, Sequence

from ttapc.model.instance import Work, section_key
from ttapc.model.names import listed
from ttapc.model.network.adjustment import holds
from ttapc.model.network.rules import Network, outside
from ttapc.model.works import Layout, closed_paths, describe_time, work_sections


def closed_stretch(network: Network, left: Layout, parts: Iterable[int]) -> str:
    """The closed stretches that these consecutive parts use; empty if there is none."""
    return listed(network.instance.place(*path) for path in closed_paths(left, network.way(list(parts))))


def closure(network: Network, left: Layout, parts: Sequence[int]) -> tuple[str, str] | None:
    """Where the works bar these consecutive parts, and a clause that says how."""
    instance = network.instance
    points = dict.fromkeys(network.events[e].point for part in parts for e in network.parts[part].events)
    if stretch := closed_stretch(network, left, parts):
        return stretch, f"{stretch} {'are' if len(closed_paths(left, network.way(parts))) > 1 else 'is'} closed"
    if shut := [instance.place(point) for point in points if left.station_tracks.get(point) == 0]:
        return listed(shut), f"{listed(shut)} {'is' if len(shut) == 1 else 'are'} closed"
    route = instance.services[network.parts[parts[0]].service].route
    for e in network.parts[parts[0]].events[0], network.parts[parts[-1]].events[-1]:
        if left.bars(network.stop(e)) and network.events[e].position in (0, len(route) - 1):
            where = instance.place(network.events[e].point)
            return where, no_ends(where)
    events = [e for part in parts for e in network.parts[part].events]
    for during, own, _ in left.phases:
        runs = (f for f in events[1::2] if not outside(network.events, f - 1, f, during))
        stays = (e for e in events if not outside(network.events, e, e, (during[0] - 1, during[1])))
        barred = any(own.tracks[section_key(*network.links[f].place)] == 0 for f in runs)
        barred |= any(own.station_tracks.get(network.events[e].point) == 0 for e in stays)
        if barred and (found := closure(network, own, parts)):
            return found[0], found[1] + describe_time(instance, during)
    return None


def no_ends(where: str) -> str:
    return f"trains may not start or end at {where}"


def slow_places(network: Network, services: Iterable[int]) -> list[str]:
    """The works that slow trains, where one of these services cannot keep a planned running time."""
    instance = network.instance
    links = (network.links[e] for service in services for e in network.service_events(service)[1::2])
    late = {section_key(*k.place) for k in links if not holds(k.options, {}) and not network.parts[k.parts[0]].barred}
    slow = (work for work in instance.works if isinstance(work, Work) and (work.speed or work.extra_run))
    places = (instance.place(*work.between) for work in slow if late.intersection(work_sections(instance, work)))
    return list(dict.fromkeys(places))


def slowing(network: Network, left: Layout, events: Iterable[int]) -> tuple[str, str] | None:
    """Where and by how much the works make the runs that end in these events, of one train, longer than planned."""
    instance, lost, path = network.instance, 0, list[str]()
    for e in sorted(events) if left.slow or left.phases else ():
        if (event := network.events[e]).kind == "arr":
            before, stop = instance.services[event.service].route[event.position - 1 : event.position + 1]
            usual = max(event.time - (before.dep or 0), instance.run_window(before, stop)[0])
            timed = (own for (start, end), own, _ in left.phases if event.time > start and (before.dep or 0) < end)
            if (more := max(own.run_window(instance, before, stop)[0] for own in (left, *timed)) - usual) > 0:
                lost += more
                path += before.at, stop.at
    return (instance.place(*dict.fromkeys(path)), instance.span(lost)) if lost else None
