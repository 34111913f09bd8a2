"""A few ways to give each of some trains a new path."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ttapc.model.diversions.routes import Route
from ttapc.model.diversions.slots import Slot, best_slot
from ttapc.model.diversions.traffic import Traffic
from ttapc.model.instance import Instance, Service
from ttapc.model.names import diverted_name
from ttapc.model.timetable import Diversion
from ttapc.model.works import layout

_ROUTES = 3


class Proposal(NamedTuple):
    """`own` is what the diverted trains lose, in minutes; `price` adds an estimate of what others do."""

    price: float
    own: float
    services: tuple[Service, ...]
    diversions: tuple[Diversion, ...]
    each: tuple[float, ...] = ()
    """The `own` minutes of each train."""


def proposals(
    instance: Instance,
    routes: Mapping[str, Sequence[Route]],
    absent: Collection[str],
    firm: Collection[str],
    halt: Callable[[], bool],
) -> list[Proposal]:
    """For the trains that have `routes`, the cheapest first. Fewer, but never none, if the time runs out.

    Each train takes its best path beside those placed before it. Then the order is reversed; then each train starts
    at another minute; and then each takes its second route.
    """
    empty = Traffic(instance, layout(instance), frozenset({*absent, *routes}), frozenset(firm))
    names = list(routes)
    ranked = {name: _ranked(empty, instance.by_id[name], routes[name], halt) for name in names}

    def place(order: Sequence[str], skip: int = 0, unlike: Mapping[str, Slot] | None = None) -> dict[str, Slot]:
        traffic, slots = empty, {}
        for name in order:
            old, start = instance.by_id[name], unlike[name].stops[0].dep if unlike else None
            choice = ranked[name][skip:] or ranked[name]
            slots[name] = min((best_slot(traffic, old, route, start) for route in choice), key=lambda slot: slot.price)
            traffic = traffic.with_train(replace(old, route=slots[name].stops))
        return slots

    found = [place(names)]
    if len(names) > 1 and not halt():
        found.append(place(names[::-1]))
    if not halt():
        found.append(place(names, unlike=found[0]))
    if any(len(own) > 1 for own in ranked.values()) and not halt():
        found.append(place(names, skip=1))
    distinct = {tuple(slots[name].stops for name in names): slots for slots in reversed(found)}
    made = (_proposal(instance, {n: slots[n] for n in names}) for slots in distinct.values())
    return sorted(made, key=lambda proposal: proposal[:2])


def _ranked(traffic: Traffic, service: Service, routes: Sequence[Route], halt: Callable[[], bool]) -> list[Route]:
    if halt():
        return [min(routes, key=lambda route: (len(route.reverses_at), sum(route.runs)))]
    return sorted(routes, key=lambda route: best_slot(traffic, service, route).price)[:_ROUTES]


def _proposal(instance: Instance, slots: Mapping[str, Slot]) -> Proposal:
    services, diversions = [], []
    for name, slot in slots.items():
        old, new = instance.by_id[name], diverted_name(instance, name)
        departure, known = old.route[0].dep or 0, {stop.at for stop in old.route}
        via = tuple(point for point in slot.route.points if point not in known)
        services.append(replace(old, id=new, route=slot.stops))
        duration = (old.route[-1].arr or 0) - departure
        diversions.append(Diversion(name, new, departure, duration, via, slot.route.reverses_at))
    price, own = sum(slot.price for slot in slots.values()), sum(slot.own for slot in slots.values())
    each = tuple(round(slot.own, 6) for slot in slots.values())
    return Proposal(round(price, 6), round(own, 6), tuple(services), tuple(diversions), each)
