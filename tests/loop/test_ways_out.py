"""The searches and encodings know nothing of kinds of way out: they agree on made-up ones that only a network states."""

import random
from dataclasses import replace

import pytest

from support.effort import BY_CORES, BY_SWEEP, some
from support.random_instances import day_document, instance_of, random_instance
from ttapc.backends.embedded import Embedded
from ttapc.backends.rc2 import Rc2
from ttapc.loop.clock import Clock
from ttapc.loop.clusters import is_valid
from ttapc.loop.maxsat import solve_by_maxsat
from ttapc.loop.mip import solve_by_mip
from ttapc.loop.optimal import solve_optimally
from ttapc.loop.settings import Settings
from ttapc.loop.tracker import Infeasible, Tracker
from ttapc.model.network.conflicts import conflicts_of_plan
from ttapc.model.network.derive import derive
from ttapc.model.network.rules import Fact, Quota, Way, WayOut


def with_sidings(network, rng):
    """Half of the termini get a free siding, from which no more sets come than go in, or each has a price."""
    ways_out, quotas = {}, list(network.quotas)
    for number, terminus in enumerate(network.termini):
        arrivals, departures = terminus.arrivals, terminus.departures
        if departures and rng.random() < 0.5:
            ways_out |= {end.event: WayOut("siding", 0) for end in terminus.ends}
            ways = [(end, Way(unpaired=(end.event,))) for end in arrivals]
            ways += [(end, Way(paired=(end.event,))) for end in departures]
            facts = tuple(Fact((way,), (end.part,), (end.event,), number) for end, way in ways)
            quotas.append(Quota("siding", facts, len(departures), (terminus.point,), rng.choice([None, 3])))
    return replace(network, ways_out=ways_out, quotas=quotas, stations={}, halts={})


def optimum(network, search):
    tracker = Tracker(network, Clock(20))
    try:
        search(tracker)
    except Infeasible:
        return None
    assert tracker.within(0) and tracker.bound < tracker.cost + network.tolerance
    assert is_valid(network, tracker.best, conflicts_of_plan(network))
    return round(tracker.cost, 6)


@pytest.mark.parametrize("day", [False, True])
def test_the_strategies_agree_on_sidings(day):
    mattered = 0
    for seed in some(range(90)):
        plain = derive(instance_of(day_document(seed, tiny=True)) if day else random_instance(seed, tiny=True))
        network = with_sidings(plain, random.Random(seed))
        whole = Settings(without=frozenset(["clusters"]))
        found = {
            optimum(network, search)
            for search in (
                lambda tracker: solve_by_mip(tracker, tracker.network, whole),  # noqa: B023
                lambda tracker: solve_by_mip(tracker, tracker.network, Settings()),
                lambda tracker: solve_by_maxsat(tracker, Rc2(), Settings()),
                lambda tracker: solve_optimally(tracker, Embedded(), Settings(tuning=BY_CORES)),
                lambda tracker: solve_optimally(tracker, Embedded(), Settings(tuning=BY_SWEEP)),
            )
        }
        assert len(found) == 1, seed
        usual = replace(plain, stations={}, halts={})
        mattered += found != {optimum(usual, lambda tracker: solve_by_maxsat(tracker, Rc2(), Settings()))}
    assert mattered >= 3
