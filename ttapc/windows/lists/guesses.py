"""A price without a job: each train that works hinder counts once, and the prices that are known set the scale."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cache
from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from ttapc.model.instance import Instance, StationWork
from ttapc.model.works import work_path
from ttapc.windows.days import Days, Possession, Problem, Site, Times
from ttapc.windows.lists.shifts import Costs
from ttapc.windows.passages import Passage

Part = tuple[str, int]
"""A train, and the route position at which one of its parts starts."""
_NO_WAY = 1e5  # for a train that may not be cancelled
_NUISANCE = 0.001  # in minutes of delay, for any train that passes: of two free windows, the quieter is the safer
_ROUNDS = 3


class Hit(NamedTuple):
    """Works that last into this time cost the part about so much."""

    part: Part
    enters: int
    leaves: int
    cost: float


class Guesses:
    """A part that several works hinder costs only what the worst does. That is what puts one in another's shadow."""

    def __init__(self, days: Days) -> None:
        self._days, self._scale = days, defaultdict[Site, float](lambda: 1)
        self.hits = cache(self._hits)

    def __call__(self, problem: Problem) -> float:
        return sum(self.by_part(*problem).values())

    def by_part(self, day: date, possessions: Iterable[Possession]) -> dict[Part, float]:
        costs = dict[Part, float]()
        for own in possessions:
            scale = self._scale[own.site]
            for part, enters, leaves, cost in self.hits(day, own.site):
                if enters < own.end and leaves > own.start:
                    costs[part] = max(costs.get(part, 0), scale * cost)
        return costs

    def added(self, others: Problem, site: Site, starts: Times, ends: Times) -> Costs:
        """To the others' price, by each of these windows."""
        paid, hits, scale = self.by_part(*others), self.hits(others.day, site), self._scale[site]
        costs = np.array([max(scale * hit.cost - paid.get(hit.part, 0), 0) for hit in hits])

        def up_to(times: Sequence[int], moments: Times) -> Costs:
            order = np.argsort(times).astype(int)
            sums: Costs = np.append(0, costs[order].cumsum())[np.searchsorted(np.array(times)[order], moments, "right")]
            return sums

        entered, left = up_to([hit.enters for hit in hits], ends - 1), up_to([hit.leaves for hit in hits], starts)
        return np.maximum(entered - left, 0)

    def learn(self, prices: Mapping[Problem, float]) -> None:
        """Each site is scaled by how its share of the known prices compares with its share of their guesses."""
        for _ in range(_ROUNDS):
            found, guessed, one_hit = (
                defaultdict[Site, float](float),
                defaultdict[Site, float](float),
                dict[Site, float](),
            )
            for problem, price in prices.items():
                alone = {own: self(Problem(problem.day, frozenset([own]))) for own in problem.possessions}
                for own in (own for own in alone if alone[own] and price < inf):
                    share = alone[own] / sum(alone.values())
                    found[own.site] += share * price
                    guessed[own.site] += share * self(problem)
                    one_hit[own.site] = self._scale[own.site] * max(
                        hit.cost for hit in self.hits(problem.day, own.site)
                    )
            for site in found:  # with one hit more on both sides, so that a few free windows do not make all look free
                self._scale[site] *= (found[site] + min(one_hit[site], 1)) / (guessed[site] + min(one_hit[site], 1))

    def _hits(self, day: date, site: Site) -> list[Hit]:
        plan = self._days.plans[day]
        every = [own for own in self._days.passages(day, site) if not own.service.optional]
        found = list(_hits(plan, site, every))
        return [hit._replace(leaves=max(hit.leaves, hit.enters + 1)) for hit in found]


def _hits(plan: Instance, site: Site, every: Sequence[Passage]) -> Iterator[Hit]:
    cut_off = plan.costs["passenger"].cut_off
    for own, delay in zip(every, _delays(plan, site, every), strict=True):
        service = own.service
        touches = own.first == own.last  # a station belongs to the parts on both sides
        parts = [(a, b) for a, b in pairwise(plan.cuts(service)) if a - touches < own.last and b + touches > own.first]
        for first, last in parts:
            if site.tracks == 0:
                hops = sum(stop.public for stop in service.route[first:last])
                cost = (
                    _NO_WAY if service.costs.cancel is None else plan.cancelling(service, first, last) + cut_off * hops
                )
            elif isinstance(site, StationWork) and not site.stop and service.route[own.first].public:
                cost = 1 + cut_off
            else:
                cost = (delay + _NUISANCE) * service.costs.late * len(service.route) / len(parts)
            yield Hit((service.id, first), own.enters, own.leaves, cost)


def _delays(plan: Instance, site: Site, every: Sequence[Passage]) -> list[float]:
    """In minutes: half the time for which a train is in the way of others, and one more if it is slowed."""
    order = {point: number for number, point in enumerate(work_path(plan, site))}
    up = [order[own.service.points[own.first]] < order[own.service.points[own.last]] for own in every]
    at_station, slowed = (
        isinstance(site, StationWork),
        not isinstance(site, StationWork) and (site.speed or site.extra_run),
    )
    delays, rivals = [1.0 if slowed else 0.0] * len(every), Counter[int]()
    overlaps = defaultdict[int, float](float)
    for i, own in enumerate(every if site.tracks else ()):
        for j in range(i + 1, len(every)):
            if (overlap := own.leaves + plan.rules.crossing - every[j].enters) <= 0:
                break
            for number in (i, j) if at_station or up[i] != up[j] else ():
                rivals[number] += 1
                overlaps[number] += plan.minutes(overlap) / 2
    return [delay + (overlaps[i] if rivals[i] >= (site.tracks or 1) else 0) for i, delay in enumerate(delays)]
