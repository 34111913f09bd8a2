"""Branch and bound on folded parts."""

import logging
import random

import pytest

import ttapc
from support.effort import some
from support.lines import line, train
from support.random_instances import day_document, instance_of, random_instance
from ttapc.loop.mip import MipProgram, mip_steps
from ttapc.loop.mip.folding import EARLY, LATE, Chains
from ttapc.model.network.adjustment import holds
from ttapc.model.network.derive import derive
from ttapc.model.network.scope import whole


def meeting(cancel=1000, **more):
    """Two trains with many stops, which meet on one section in the middle."""
    stops, costs = "ABCDEFGH", {"cancel": cancel}

    def route(points, start):
        inner = (f"{point} {start + 5 * i - 2} {start + 5 * i}" for i, point in enumerate(points[1:-1], 1))
        return ", ".join([f"{points[0]} {start}", *inner, f"{points[-1]} {start + 5 * len(points) - 7}"])

    trains = train("East", route(stops, 0), costs=costs), train("West", route(stops[::-1], 1), costs=costs)
    return line(*trains, stations=stops, works=[{"between": ["D", "E"], "tracks": 1}], **more)


def techniques(caplog, instance, **options):
    with caplog.at_level(logging.INFO, "ttapc.search"):
        caplog.clear()
        result = ttapc.solve(instance, threads=1, **options)
    return result, {record.args[2] for record in caplog.records}


def test_only_the_events_of_a_rule_have_columns_and_the_others_still_cost():
    network = derive(instance := meeting())
    program, (*_, last) = MipProgram(network, whole(network)), mip_steps(network, whole(network), None, 0)
    assert len(program.shifts.columns) == 4 and len(last.found.shifts) > 4
    assert last.cost == pytest.approx(last.found.cost(network)) == ttapc.solve(instance, strategy="maxsat").objective


@pytest.mark.parametrize("seed", some(range(30)))
def test_a_folded_chain_costs_what_its_unfolded_times_do(seed):
    rng, compared = random.Random(seed), 0
    network = derive(instance_of(day_document(seed, False)) if seed % 2 else random_instance(seed))
    chains = Chains(network)
    for chain in {chains[e] for part in network.parts for e in part.events}:
        kept, shifts = sorted(rng.sample(chain.events, rng.randint(1, min(len(chain.events), 3)))), {}
        for before, event in zip([None, *kept], kept, strict=False):
            low, high = chain.windows[event]
            if before is not None:
                least, most = (shifts[before] + ticks for ticks in chain.leeway(before, event))
                low, high = max(low, least), min(high, most)
            shifts[event] = rng.randint(low, high)
        others, sign = dict(chain.unfolded(kept, shifts)), {LATE: 1, EARLY: -1}
        rates = chain.rates(kept).items()
        folded = sum(rate * max(0, *(sign[p.side] * shifts[p.event] - p.slack for p in own)) for own, rate in rates)
        assert folded == pytest.approx(
            sum(max(d * network.events[e].late, -d * network.events[e].early) for e, d in others.items())
        )
        assert all(holds(network.links[e].options, shifts | others) for e in chain.events[1:])
        assert all(abs(shift) <= network.events[e].reach for e, shift in others.items())
        compared += 1
    assert compared


def test_pure_retiming_branches_at_once_unless_a_solver_is_named(caplog):
    instance = meeting(cancel=None)
    (branched, used), (named, by_sat) = techniques(caplog, instance), techniques(caplog, instance, backend="glucose4")
    assert "mip" in used and "benders" not in used and "mip" not in by_sat
    assert branched.status == named.status == "optimal" and branched.objective == named.objective > 0


def test_a_day_is_proved_by_branching_and_says_so(examples, caplog):
    day = ttapc.read("commuter.yaml", "commuter-works.yaml")
    (branched, used), (named, by_sat) = techniques(caplog, day), techniques(caplog, day, backend="glucose4")
    assert "mip" in used - by_sat and branched.objective == named.objective
    assert "branch and bound" in branched.solution.solvers.keys() - named.solution.solvers.keys()
