"""The network as seen from an edited timetable, in which the least cost is the least change to it."""

from dataclasses import replace

from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import MIDNIGHT, End, Event, Network, Option, Quota, Rule
from ttapc.model.network.stations import with_stations
from ttapc.model.network.timetables import as_adjustment, as_timetable
from ttapc.model.timetable import Edited, Timetable

_OWN_HAND = 1000  # what the planner set counts for so many times what they only left as it was
_LEAST_RATE, _LEAST_COST = 0.01, 10


class Centred:
    """In its `network`, a shift is one from the edited time. Unless `strict`, a cancelled part may run again."""

    def __init__(self, plain: Network, edited: Edited, strict: bool = True) -> None:
        own, old = as_adjustment(plain, edited.timetable), plain.events
        self._moved = moved = {e: max(-old[e].reach, min(shift, old[e].reach)) for e, shift in own.shifts.items()}
        moved |= {e: 0 for part in own.extra for e in plain.parts[part].events if e not in moved}
        self.start, off = replace(own, shifts={}, extra=frozenset()), own.on(plain).cancelled
        places = ((plain.service_id(event.service), event.position, event.kind) for event in old)
        touched = {e for e, place in enumerate(places) if place in edited.touched and old[e].service >= 0}
        events = list(old) if plain.anchored else [*old, Event.midnight()]
        for e, event in enumerate(old):
            shift, weight = moved.get(e, 0), _OWN_HAND if e in touched else 1
            rate = max(event.late, _LEAST_RATE / plain.minute) * weight
            events[e] = event._replace(time=event.time + shift, reach=event.reach + abs(shift), late=rate, early=rate)
        parts, rules = list(plain.parts), list(map(self._rule, plain.rules))
        for number, part in enumerate(parts):
            if number in off:
                parts[number] = part._replace(cost=0, barred=part.barred or (strict and not part.required))
            else:
                weight = 1 if touched.isdisjoint(part.events) else _OWN_HAND
                parts[number] = part._replace(cost=max(part.cost, _LEAST_COST) * weight, extra=None)
            if shifted := tuple(e for e in part.events if moved.get(e)):
                window = tuple((MIDNIGHT, e, -old[e].reach, old[e].reach) for e in shifted)
                rules.append(self._rule(Rule("window", (number,), (window,), shifted, (), ())))

        def ends(side: tuple[End, ...]) -> tuple[End, ...]:
            return side if plain.time.wraps else tuple(sorted(side, key=lambda end: events[end.event].time))

        instance, links = plain.instance, {f: self._rule(link) for f, link in plain.links.items()}
        wider = replace(instance, rules=replace(instance.rules, max_deviation=2 * instance.rules.max_deviation))
        termini = [t._replace(arrivals=ends(t.arrivals), departures=ends(t.departures)) for t in plain.termini]
        quotas = [self._quota(quota) for quota in plain.quotas if quota.price is None]
        ways_out = {e: way._replace(price=0) if e in own.unpaired else way for e, way in plain.ways_out.items()}
        network = Network(wider, events, parts, plain.service_parts, links, rules, termini, ways_out=ways_out)
        self.network = with_stations(replace(network, quotas=quotas), plain.layout)

    def timetable(self, adjustment: Adjustment) -> Timetable:
        """A train without a shift would otherwise get its planned times."""
        shifts = {**dict.fromkeys(self._moved, 0), **adjustment.shifts}
        return as_timetable(self.network, replace(adjustment, shifts=shifts))

    def _option(self, option: Option) -> Option:
        gaps = (self._moved.get(f, 0) - self._moved.get(e, 0) for e, f, _, _ in option)
        return tuple((e, f, low - gap, high - gap) for (e, f, low, high), gap in zip(option, gaps, strict=True))

    def _rule(self, rule: Rule) -> Rule:
        return rule._replace(options=tuple(map(self._option, rule.options)))

    def _quota(self, quota: Quota) -> Quota:
        facts = (f._replace(ways=tuple(w._replace(bounds=self._option(w.bounds)) for w in f.ways)) for f in quota.facts)
        return quota._replace(facts=tuple(facts))
