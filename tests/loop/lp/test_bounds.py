"""The bounds that count trains, held against proved optima."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import ttapc
from support.effort import some
from support.lines import line, train
from support.random_instances import instance_of, random_document
from ttapc.compiler.constraint import Constraint, Timed
from ttapc.compiler.skeleton import Skeleton
from ttapc.loop.lp.bottleneck import Bottleneck
from ttapc.loop.lp.retiming import Retiming
from ttapc.loop.lp.station import count_station
from ttapc.model.network.derive import derive
from ttapc.model.network.scope import whole
from ttapc.model.network.split import by_parts
from ttapc.model.network.spread import spread
from ttapc.model.network.timetables import as_adjustment


def solved(instance):
    result = ttapc.solve(instance, strategy="maxsat")
    return by_parts(result.network), result


def bound(program, *levels):
    assert list(program.solve(*levels))
    return program.bound


def test_a_single_track_holds_only_so_many_trains():
    services = [train(f"E{i}", f"A {10 * i}, B {10 * i + 9}") for i in range(6)]
    services += [train(f"W{i}", f"B {10 * i + 5}, A {10 * i + 14}") for i in range(6)]
    instance = line(*services, works=[{"between": ["A", "B"], "tracks": 1}], rules={"max_deviation": 1})
    network, result = solved(instance)
    program = Bottleneck(network, whole(network), ("A", "B"), dict.fromkeys(range(len(network.parts)), 1))
    assert result.objective == 600 and bound(program) == pytest.approx(600, rel=1e-3)
    assert bound(program, 0, 5) == float("inf") and bound(program, 8, 8) == pytest.approx(800, rel=1e-3)


def test_a_full_station_costs_the_shifts_that_make_room():
    services = [train("S", "A 0, B 5 8, C 13"), train("T", "C 2, B 7 10, A 15")]
    instance = line(*services, works=[{"at": "B", "tracks": 1}])
    network, result = solved(instance)
    counted = count_station(network, "B", range(len(network.parts)), 90)
    assert 0 < result.objective * 0.99 < counted.least <= result.objective


@pytest.mark.parametrize("seeds", [range(first, first + 60) for first in some(range(0, 240, 60))])
def test_neither_bound_passes_the_optimum(seeds):
    met = Counter()
    for seed in seeds:
        instance = instance_of(random_document(seed, seed % 2 == 0, detailed=True))
        instance = replace(instance, rules=replace(instance.rules, max_deviation=min(instance.rules.max_deviation, 3)))
        network, result = solved(instance)
        if result.solution is None:
            continue
        best, parts = as_adjustment(result.network, result.solution.timetable), range(len(network.parts))
        cost = best.own_cost(network) + 1e-6
        for place in {rule.place for rule in network.rules if rule.kind == "single track" and len(rule.place) == 2}:
            program = Bottleneck(network, whole(network), place, dict.fromkeys(parts, 1))
            assert bound(program) <= bound(program, *[len(best.cancelled)] * 2) + 1e-6 <= cost + 1e-6, seed
            met["track"] += program.bound > 0
        forced = sum(part.cost for part in network.parts if part.barred)
        for point in network.stations:
            least = count_station(network, point, parts, cost - forced + 5).least
            assert forced + least <= cost, seed
            met["station"] += least > 0
    assert met["track"] and met["station"]


def test_a_shift_spreads_at_each_events_own_rate():
    network = derive(line(train("S", "A 0, B 5 6, C 11")))
    rates = zip(network.events, (1, 0, 0, 7), strict=True)
    network = replace(network, events=[event._replace(late=rate, early=2 * rate) for event, rate in rates])
    shifts, left = np.array([30]), 30 + sum(network.leeway(event)[0] for event in (1, 2, 3))
    assert left > 0 and spread(network, 0, network.train(0), shifts).tolist() == [30 + 7 * left]
    assert spread(network, 3, network.train(0), -shifts, side=1).tolist() == [30 * 14]


def test_a_row_of_the_lp_waits_for_all_of_its_guards():
    network = derive(line(train("S", "A 0, B 5")))
    skeleton = Skeleton(network)
    constraints, guards = skeleton.extend(whole(network)), tuple(skeleton.pool.new() for _ in range(6))
    retiming = Retiming(skeleton)
    retiming.extend([*constraints, Constraint("headway", (0,), (), [], [Timed(guards, (0, 1, 1, 1))])])
    model = list(range(1, skeleton.pool.top + 1))
    assert retiming.price(retiming.truth(model)) > 0 == retiming.price(retiming.truth([*model[:-1], -model[-1]]))
