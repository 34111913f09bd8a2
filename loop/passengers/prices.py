"""The passengers' loss in the search's own terms: prices of parts, of shifts, and of missed connections.

They guide the proposals, and prove nothing.
"""

import random
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations, pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from ttapc.loop.clock import Clock
from ttapc.loop.passengers.judge import Judge
from ttapc.loop.tuning import Tuning
from ttapc.model.journeys.loss import loads
from ttapc.model.journeys.routing import NONE, Real
from ttapc.model.network.adjustment import Adjustment
from ttapc.model.network.rules import Event, Fact, Network, Quota, Way
from ttapc.model.network.timetables import changed_times


class _Flows(NamedTuple):
    """By stop: the passengers who end and start there, and half of what those on board would lose without the train.

    Each of the `transfers` from stop to stop has its price, and its ticks to spare.
    """

    ending: Real
    starting: Real
    riding: Real
    transfers: dict[tuple[int, int], tuple[float, int]]


class Prices:
    """What a part is worth depends on the others that run, so sets of parts have prices too."""

    def __init__(self, judge: Judge, tuning: Tuning, clock: Clock) -> None:
        network, count, plan = judge.network, judge.count, judge.plan
        self._judge, self._network, self._count, self._tuning = judge, network, count, tuning
        self._stop, self._barred = judge.stop, network.barred
        self._event = {(stop, network.events[e].kind): e for e, stop in enumerate(self._stop) if stop >= 0}
        contested = {part for number in plan.rules for part in network.rules[number].parts}
        contested.update(part for short in plan.quotas for part in short.parts)
        self._trains = plan.services.union(network.parts[part].service for part in contested)
        near = [self._stop[e] for part in contested | self._barred for e in network.parts[part].events[::2]]
        self._sample = count.sampled(np.array(near, np.int64), tuning.sampled_targets)
        self._estimate = cache(lambda parts: self._lost(Adjustment(self._barred | parts)))
        self._flows = lru_cache(8)(self._flows_without)
        self._steps = cache(lambda part: set(pairwise(network.way([part]))))
        self._usual = self._flows(self._barred)
        self._alone: dict[int, float] = {}
        self._together: dict[frozenset[int], float] = {}
        self._factors: dict[int, float] = {}
        self._learnt: list[Adjustment] = []
        for part in (part for part in self._free(network.candidates) if not clock()):  # leaving it off forgoes its gain
            gain = self._estimate(frozenset()) - self._lost(Adjustment(self._barred, extra=frozenset([part])))
            self._together[frozenset([part])] = gain
        self._measure(self._free(contested), clock)

    def learn(self, adjustment: Adjustment, clock: Clock) -> None:
        """What its cancellations cost beyond their prices is charged when they all come again.

        The prices of each train's shifts move towards what these truly cost.
        """
        if adjustment in self._learnt:
            return
        self._learnt.append(adjustment)
        network, groups = self._network, list[set[int]]()
        self._trains |= adjustment.changed_services(network)
        self._measure(parts := self._free(adjustment.cancelled), clock)
        for part in parts:
            near = [group for group in groups if any(self._rivals(part, other) for other in group)]
            groups = [group for group in groups if group not in near] + [{part}.union(*near)]
        for group in (frozenset(group) for group in groups if len(group) > 2 and not clock()):
            self._charge(group)
        priced, lost = self.network(adjustment, inf, None), self._lost(adjustment)
        cost, most = adjustment.cost(priced), self._tuning.most_correction
        for train in sorted({network.events[e].service for e in adjustment.shifts}):
            others = {e: shift for e, shift in adjustment.shifts.items() if network.events[e].service != train}
            rest = replace(adjustment, shifts=others)
            if (paid := cost - rest.cost(priced)) > self._tuning.least_price * lost and not clock():
                ratio = min(max((lost - self._lost(rest)) / paid, 1 / most), most)
                self._factors[train] = self._factors.get(train, 1) * ratio**self._tuning.learning_rate

    def network(self, around: Adjustment, held: float, chance: random.Random | None) -> Network:
        """Shifts are priced by who rides `around` these cancellations. From the `held` price on, parts keep to it."""
        network, least = self._network, self._tuning.least_price * self._judge.lost
        weight, least_rate = self._tuning.cost_weight, self._tuning.least_rate
        noise = defaultdict[object, float](lambda: chance.lognormvariate(0, self._tuning.price_noise) if chance else 1)
        flows, tick = self._flows(around.cancelled), self._count.tick
        factors = [self._factors.get(train, 1) * noise["train", train] for train in range(len(network.service_parts))]
        rates = {"arr": flows.ending * tick, "dep": flows.starting * tick}
        quotas = [quota for quota in network.quotas if quota.kind != "hop"]
        quotas = [quota if quota.price is None else quota._replace(price=quota.price * weight) for quota in quotas]
        for (off, on), (price, slack) in flows.transfers.items():
            arrival, departure = self._event[off, "arr"], self._event[on, "dep"]
            a, d = network.events[arrival], network.events[departure]
            if slack >= (span := a.reach + d.reach):
                continue
            if price > least and not self._trains.isdisjoint((a.service, d.service)):
                price *= factors[a.service] * factors[d.service]
                quotas.append(self._connection(arrival, departure, slack, price))
            else:  # spread over the shifts that would break it
                rates["arr"][off] += price / span * (1 - slack / span)
                rates["dep"][on] += price / span * (1 - slack / span)
        settled = {n for n in range(len(network.parts)) if self._price(n) >= held}
        groups = {group: price * noise[group] for group, price in self._together.items() if price > least}
        for tried in self._learnt if 0 < held < inf else ():  # so that other minor parts get their turn
            minor = frozenset(self._free(tried.cancelled - settled))
            groups[minor] = max(groups.get(minor, 0), held)
        quotas += [self._one_runs(group, price) for group, price in groups.items() if not group <= settled]

        def timed(event: Event, stop: int) -> Event:
            rate = float(rates[event.kind][stop]) * factors[event.service] if stop >= 0 else 0
            late, early = event.late * weight, event.early * weight
            late, early = (late + rate, early) if event.kind == "arr" else (late, early + rate)
            return event._replace(late=max(round(late, 2), least_rate), early=max(round(early, 2), least_rate))

        idle = around.on(network).cancelled
        parts = [
            part._replace(
                cost=0 if not held else round(self._price(n) * noise[n] + part.cost * weight, 1),
                required=part.required or n in self._judge.kept or (n in settled and n not in idle),
                barred=part.barred or (n in settled and n in idle),
                extra=part.extra and round(part.extra * weight, 1),
            )
            for n, part in enumerate(network.parts)
        ]
        return replace(
            network,
            events=list(map(timed, network.events, self._stop)),
            parts=parts,
            quotas=quotas,
            ways_out={e: way._replace(price=round(way.price * weight, 1)) for e, way in network.ways_out.items()},
        )

    def _price(self, part: int) -> float:
        if part in self._alone or part in self._barred:
            return self._alone.get(part, 0)
        stops = (self._stop[e] for e in self._network.parts[part].events[::2])
        return float(max((self._usual.riding[stop] for stop in stops if stop >= 0), default=0))

    def _flows_without(self, cancelled: frozenset[int]) -> _Flows:
        """The cancelled parts keep their usual passengers, in case they come back."""
        count, loss = self._count, self._judge.loss(Adjustment(cancelled), with_legs=True)
        (journey, board, alight, missed), passengers = legs, _ = loss.rides
        size, stops = len(count.routes), loss.stops
        stake = passengers * np.minimum(missed * count.tick, count.give_up)
        # A bus is timed to the trains, so to change to or from one counts as the end or the start of a journey.
        by_train, every = board < size, len(stops.arr)
        changes = np.append((journey[1:] == journey[:-1]) & by_train[1:] & by_train[:-1], False)[: len(journey)]
        off, on, prices = legs.transfers(stake)
        columns = (own.tolist() for own in (off, on, prices, count.slack(stops, off, on)))
        transfers = {(a, d): (price, spare) for a, d, price, spare in zip(*columns, strict=True) if max(a, d) < size}
        ending = np.bincount(alight, np.where(changes, 0, passengers), every)[:size]
        starting = np.bincount(board, np.where(np.roll(changes, 1), 0, passengers), every)[:size]
        if cancelled != self._barred:
            usual, no_arrival, no_departure = self._usual, stops.arr[:size] == NONE, stops.dep[:size] == NONE
            ending = np.where(no_arrival, usual.ending, ending)
            starting = np.where(no_departure, usual.starting, starting)
            transfers |= {(a, d): own for (a, d), own in usual.transfers.items() if no_arrival[a] or no_departure[d]}
        return _Flows(ending.astype(float), starting.astype(float), loads(legs, stake / 2, every), transfers)

    def _connection(self, arrival: int, departure: int, slack: int, price: float) -> Quota:
        a, d = self._network.events[arrival], self._network.events[departure]
        parts = tuple(dict.fromkeys((a.part, d.part)))
        made = Way(parts, bounds=((arrival, departure, -slack, a.reach + d.reach),))
        fact = Fact((made, *(Way(cancelled=(part,)) for part in parts)), parts, (arrival, departure))
        return Quota("passengers", (fact,), 1, (a.point,), round(price, 1) or 0.1)

    def _one_runs(self, group: frozenset[int], price: float) -> Quota:
        facts = (Fact((Way((part,)),), (part,), (self._network.parts[part].events[0],)) for part in sorted(group))
        return Quota("passengers", tuple(facts), 1, self._network.part_ends(min(group)), round(price, 1))

    def _free(self, parts: Collection[int]) -> list[int]:
        """Those that carry passengers, and that the search may cancel or keep."""
        every = ((number, self._network.parts[number]) for number in sorted(parts))
        return [n for n, part in every if not part.barred and not part.required and self._stop[part.events[0]] >= 0]

    def _measure(self, parts: Collection[int], clock: Clock) -> None:
        for part in (part for part in parts if part not in self._alone and not clock()):
            self._alone[part] = max(self._estimate(frozenset([part])) - self._estimate(frozenset()), 0)
        for pair in (pair for pair in combinations(parts, 2) if not clock() and self._rivals(*pair)):
            self._charge(frozenset(pair))

    def _charge(self, group: frozenset[int]) -> None:
        if group not in self._together:
            priced = sum(map(self._price, group)) + sum(p for own, p in self._together.items() if own < group)
            self._together[group] = max(self._estimate(group) - self._estimate(frozenset()) - priced, 0)

    def _rivals(self, part: int, other: int) -> bool:
        """Whether the one can take the other's passengers: it goes the same way, at about that time."""
        network = self._network
        first, second = (network.events[network.parts[own].events[0]].time for own in (part, other))
        near = abs(network.time.offset(first, second)) <= self._count.give_up * network.minute
        return near and not self._steps(part).isdisjoint(self._steps(other))

    def _lost(self, adjustment: Adjustment) -> float:
        return self._sample.judged(changed_times(self._network, adjustment)).minutes
