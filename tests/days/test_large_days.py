"""Work that grows with what the works touch, and a time limit that holds for the whole run."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

import ttapc
from support.effort import slow, some
from support.journeys import with_random_demand
from support.random_instances import day_document, instance_of
from ttapc.instances.generator import generate
from ttapc.loop.clock import Clock, time_left
from ttapc.loop.settings import Settings
from ttapc.model.journeys import distances
from ttapc.model.journeys.loss import Count
from ttapc.model.network import tracks
from ttapc.model.network.conflicts import conflicts_of_change, conflicts_of_plan, conflicts_since
from ttapc.model.network.derive import derive
from ttapc.model.network.split import by_parts
from ttapc.model.network.timetables import as_adjustment
from ttapc.planning.options import Options
from ttapc.planning.solving import Run
from ttapc.planning.wrap_up import wrap_up_seconds


def test_a_search_derives_few_of_a_days_headways(monkeypatch):
    hour = generate(4, 1)
    day = ttapc.unroll(hour, "05:00", "20:00")
    day, derived, rule = replace(day, works=(replace(hour.works[0], start=6000, end=6600),)), [], tracks._rule
    monkeypatch.setattr(tracks, "_rule", lambda *arguments: derived.append(1) or rule(*arguments))
    result = ttapc.solve(day, threads=1)
    assert result.objective > 0 and 0 < len(derived) < len(result.network.rules) / 5


@pytest.mark.parametrize("seed", some(range(24)))
def test_lazy_tables_hold_what_a_full_scan_finds(seed):
    lazy = derive(instance_of(day_document(seed, False)))
    full = replace(lazy, rules=list(lazy.rules), links=dict(lazy.links))
    assert conflicts_of_plan(lazy) == conflicts_of_plan(full)
    assert conflicts_of_plan(by_parts(lazy)) == conflicts_of_plan(by_parts(full))
    assert [lazy.rules_at[e] for e in range(len(lazy.events))] == full.rules_at
    assert list(pickle.loads(pickle.dumps(by_parts(lazy))).rules) == list(by_parts(full).rules)


@slow
def test_a_change_is_checked_where_it_differs_with_the_same_verdict():
    verdicts = []
    for seed in some(range(1, 90)):
        if (result := ttapc.solve(instance_of(day_document(seed, False)), threads=1, gap=0.5)).solution:
            network = result.network
            best, plan = as_adjustment(network, result.solution.timetable), conflicts_of_plan(network)
            for part in best.changed_parts(network) - network.barred:
                other = best.without(network, {part})
                verdicts.append(bool(conflicts_since(network, best, other)))
                assert verdicts[-1] == bool(conflicts_of_change(network, other, plan))
                assert other.gain_over(network, best) == pytest.approx(best.cost(network) - other.cost(network))
    assert set(verdicts) == {True, False}


def test_the_sweep_over_a_days_graph_counts_as_dijkstra_does(examples, monkeypatch):
    day = with_random_demand(ttapc.read("commuter.yaml", "commuter-works.yaml"), 1)
    times = ttapc.solve(day, objective="costs").solution.timetable.times
    usual = Count(day, day.demand)
    totals = usual(times, whole=True).totals
    monkeypatch.setattr(distances, "_SWEEP_FROM", 0)
    monkeypatch.setattr(distances, "dijkstra", None)
    swept = Count(day, day.demand)
    assert np.array_equal(swept.before.value, usual.before.value) and swept(times, whole=True).totals == totals
    assert swept.judged(times).minutes == pytest.approx(totals.minutes_lost, abs=0.1) and totals.minutes_lost > 0


def test_time_is_kept_for_writing_but_only_once_there_is_a_timetable(examples):
    day, clock = ttapc.read("commuter.yaml", "commuter-works.yaml"), Clock(1000)
    result = Run(Options(threads=1, settings=Settings()), clock, spare=2000).solve(day)
    assert result.status == "feasible" and not ttapc.check(day, result.solution) and time_left(clock) < 0
    assert 0 < wrap_up_seconds(day) < np.inf


def test_a_tuned_number_that_is_gone_is_still_taken_and_named():
    from ttapc.loop.tuning import tuned

    notes = []
    assert tuned(["sweep_window=3"], notes.append) == ttapc.Tuning(sweep_window=3) and "no effect" in notes[0]
