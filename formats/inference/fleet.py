"""The sets of a day: which series share a stock, where its depots are, and how many sets each holds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from ttapc.formats.inference.draft import Assumptions, Draft, Notify, some, unique
from ttapc.formats.inference.overrides import StatedSets
from ttapc.model.checker import planned_timetable
from ttapc.model.errors import Fault, InputError
from ttapc.model.instance import Depot, Instance, Service, section_key
from ttapc.model.names import plural
from ttapc.model.timetable import PieceEnd, stabling, unpaired_ends

_Key = tuple[str, str]


def share_stocks(days: Sequence[Draft], assumptions: Assumptions, stated: StatedSets, notify: Notify) -> None:
    """Gives each series one stock for all these days, since a set that works it today is still there tomorrow."""
    if days[0].day and assumptions.stock != "uncounted":
        inferred = {series for day in days for series in day.owners}.difference(stated.stocks)
        services = [service for day in days for service in day.services if service.series in inferred]
        linked = {series for day in days for series in _in_blocks(day)}
        owners = {series: owner for day in days for series, owner in day.owners.items() if series not in linked}
        stocks = _stocks(services, owners if assumptions.stock == "shared" else {}, notify)
        for day in days:
            day.services = restocked(day.services, stocks)
    for day in days:
        day.services = restocked(day.services, stated.stocks)


def _in_blocks(day: Draft) -> set[str | None]:
    names = {name for link in day.links for name in link}
    return {service.series for service in day.services if service.id in names}


def restocked(services: Sequence[Service], stocks: Mapping[str, str]) -> list[Service]:
    """`stocks` is by series."""
    return [replace(s, stock=stocks.get(s.series or s.id, s.stock)) for s in services]


def _stocks(services: Sequence[Service], owners: Mapping[str, tuple[str, str]], notify: Notify) -> dict[str, str]:
    """By series. Trains that nothing comes back for, even in a shared stock, still get none."""
    sharing, known = defaultdict[object, set[str]](set), defaultdict[str, set[str | None]](set)
    for service in services:
        known[series := service.series or service.id].add(service.stock)
        sharing[service.stock or (series,)].add(series)
        for a, b in pairwise(service.route) if series in owners else ():
            sharing[owners[series], section_key(a.at, b.at)].add(series)
    groups: list[set[str]] = []
    for group in sharing.values():
        joined = group.union(*(own for own in groups if group & own))
        groups = [*(own for own in groups if group.isdisjoint(own)), joined]
    found, taken = dict[str, str](), {name for names in known.values() for name in names if name}
    shared = []
    for members in sorted(map(sorted, groups), key=lambda members: (-len(members), members)):
        own = {name for series in members for name in known[series]}
        if len(own) > 1 and members[0] in owners:
            found |= dict.fromkeys(members, name := unique(owners[members[0]][0], taken))
            shared.append(f"{name} ({some(members, 5)})")
        elif names := own - {None}:
            found |= dict.fromkeys(members, min(map(str, names)))
    if shared:
        notify(
            f"Assumed that series which share a section share a stock: {some(shared, 4)}. "
            "--stock series or --infrastructure overrules this."
        )
    return found


def with_depots(days: Sequence[Instance], stated: StatedSets | None = None) -> list[Instance]:
    """A depot is wherever a set does not turn on one of these days. It holds the most that any of them takes out."""
    stated = stated or StatedSets()
    rows = stated.depots_of(days)
    gone = {key for key, row in rows.items() if not row.exists}
    days = [_opened(day, gone) for day in days]
    places = sorted({end.terminus for day in days for end in _loose(day)}.union(rows) - gone)
    empty = [replace(day, depots=tuple(Depot(*key, 0) for key in places)) for day in days]
    moves = [{d.key: own for d, own in stabling(day, planned_timetable(day)).items()} for day in empty]
    depots = []
    for key in places:
        lowest = min((move for own in moves for move in own[key]), key=lambda move: move.sets, default=None)
        need, sets = max(-lowest.sets, 0) if lowest else 0, rows[key].sets if key in rows else None
        if lowest and sets is not None and sets < need:
            cause = (
                f"the depot at {days[0].place(key[0])} has {plural(sets, 'set')} of {key[1]}, but the plan needs "
                f"{need} there by the time {lowest.end.service.id} leaves at {days[0].clock(lowest.time)}"
            )
            raise InputError(Fault(cause, stated.file, rows[key].line, f"give at least {need}, or leave 'sets' empty"))
        depots.append(Depot(*key, need, assumed={"sets": need}) if sets is None else Depot(*key, sets))
    found = []
    for day, own in zip(days, moves, strict=True):
        stocks, gained = {s.stock for s in day.services}, {key: m[-1].sets for key, m in own.items() if m}
        at_night = (replace(d, end=d.sets + gained[d.key]) if gained.get(d.key) else d for d in depots)
        found.append(replace(day, depots=tuple(depot for depot in at_night if depot.stock in stocks)))
    return found


def _loose(day: Instance) -> Iterator[PieceEnd]:
    return (end for end in unpaired_ends(day, planned_timetable(day)) if end.needs_partner)


def _opened(day: Instance, places: Collection[_Key]) -> Instance:
    """With no depot at these places, a set that does not turn there comes from outside the instance, or leaves it."""
    services = dict(day.by_id)
    for end in (end for end in (_loose(day) if places else ()) if end.terminus in places):
        route = list(services[end.service.id].route)
        route[end.position] = route[end.position]._replace(open=True)
        services[end.service.id] = replace(end.service, route=tuple(route))
    return replace(day, services=tuple(services.values()))


def assumed_depots(days: Sequence[Instance]) -> Iterator[str]:
    depots, place = {depot.key: depot for day in days for depot in day.depots}.values(), days[0].place
    assumed = Counter[str]()
    for depot in (depot for depot in depots if depot.assumed):
        assumed[place(depot.at)] += depot.sets
    if each := [f"{name} {sets}" for name, sets in assumed.most_common()]:
        yield (
            f"Assumed a depot wherever a set stands for longer than a turn, with the fewest sets that the plan needs: "
            f"{some(each)}. That makes {plural(sum(depot.sets for depot in depots), 'set')} in all. "
            "--infrastructure overrules this, and --stock uncounted leaves the sets uncounted."
        )
    if uneven := dict.fromkeys(place(d.at) for day in days for d in day.depots if d.wanted != d.sets):
        yield f"The plan ends the day with more or fewer sets than it began with at {some(uneven)}; that costs nothing."
