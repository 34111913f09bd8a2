"""`no_early`, `fix` and the repair of an edited timetable, against brute force and across the strategies."""

import random
from dataclasses import replace

import pytest

import ttapc
from support.brute_force import valid_timetables
from support.effort import BY_CORES, BY_SWEEP, by_portfolio, slow, some
from support.lines import faults, line, train
from support.random_instances import day_document, halt_document, instance_of, random_instance
from ttapc.formats.spreadsheet import HEADER, csv_text, timetable_csv, timetable_rows
from ttapc.model.instance import later_times
from ttapc.model.network.derive import derive
from ttapc.model.timetable import Solution, Timetable, cost, early_departures, planned_times
from ttapc.planning.editing import read_timetable
from ttapc.planning.reading import held

WAYS = [
    {},
    {"strategy": "mip"},
    {"strategy": "maxsat"},
    {"tuning": BY_CORES},
    {"tuning": by_portfolio(0), "threads": 1},
    {"tuning": BY_SWEEP, "threads": 1},
]


def case(seed, tiny=True):
    if seed % 2:
        return random_instance(seed, tiny, seed % 4 == 1)
    return instance_of(halt_document(seed, tiny) if seed % 8 == 0 else day_document(seed, tiny))


def least(instance, timetables):
    return min((cost(instance, timetable).total for timetable in timetables), default=None)


@pytest.mark.parametrize("first", [0, 12])
def test_no_early_and_fix_give_the_best_of_all_timetables_that_keep_to_them(first):
    for seed in range(first, first + 12):
        instance, rng = case(seed), random.Random(seed)
        every = list(valid_timetables(instance))
        punctual = least(instance, (timetable for timetable in every if not early_departures(instance, timetable)))
        for way in WAYS[0], rng.choice(WAYS[1:]):
            assert ttapc.solve(instance, no_early=True, **way).objective == punctual, (seed, way)
        found = ttapc.solve(instance, no_early=True, strategy="feedback", encoding=rng.choice(["shift", "clock"]))
        assert (found.solution is None) == (punctual is None)
        if every:
            start, name = Solution(rng.choice(every), "feasible", 0), rng.choice(instance.services).id
            same = [timetable for timetable in every if timetable.times[name] == start.timetable.times[name]]
            result = ttapc.solve(instance, fix=[name], start=start, **rng.choice(WAYS))
            assert result.objective == least(instance, same), seed
            assert result.solution.fixed == {name: start.timetable.times[name]}


def as_table(path, instance, timetable):
    """Without the shifts, so that no time counts as the planner's own."""
    rows = [HEADER, *timetable_rows(instance, timetable)]
    path.write_text(
        csv_text(
            [
                row[HEADER.index(key)]
                for key in ("service", "point", "planned_arr", "planned_dep", "arr", "dep", "turns_into")
            ]
            for row in rows
        )
    )
    return path


def distance(instance, edited, timetable):
    """None if something runs that the planner cancelled."""
    network, total = derive(instance), 0
    for part in network.parts:
        name, events = network.service_id(part.service), [network.events[e] for e in part.events]
        old, new = ([own.times[name][e.position][e.kind == "dep"] for e in events] for own in (edited, timetable))
        if None in old and None not in new and not part.required:
            return None
        if None not in old:
            moves = (abs(a - b) * max(e.late, 0.01 / network.minute) for a, b, e in zip(old, new, events, strict=True))
            total += max(part.cost, 10) if None in new else sum(moves)
    return total


@pytest.mark.parametrize("first", [0, 16])
def test_a_repair_is_the_least_change(tmp_path, first):
    compared = 0
    for seed in range(first, first + 16):
        instance, rng = case(seed), random.Random(seed)
        if not (every := list(valid_timetables(instance))):
            continue
        times, service = dict(rng.choice(every).times), rng.choice(instance.services)
        if not any(stop.fixed or instance.points[stop.at].fixed for stop in service.route):
            times[service.id] = later_times(planned_times(service), rng.choice([-1, 1]) * instance.rules.max_deviation)
        result = ttapc.solve(instance, start=as_table(tmp_path / "t.csv", instance, edited := Timetable(times)))
        assert result.repaired and not ttapc.check(instance, result.solution), seed
        if not instance.day:  # where an empty run has a price too
            distances = [own for timetable in every if (own := distance(instance, edited, timetable)) is not None]
            if distances:
                assert distance(instance, edited, result.solution.timetable) == pytest.approx(min(distances)), seed
                compared += 1
    assert compared


def test_any_timetable_comes_back_from_its_table_whole_and_survives_a_blow(tmp_path):
    compared = 0
    for seed in some(range(24)):
        instance = case(seed, tiny=False)
        if (own := ttapc.solve(instance, gap=0.5).solution) is None:
            continue
        back = read_timetable(path := as_table(tmp_path / "t.csv", instance, own.timetable), instance)
        assert not ttapc.check(instance, back) and back.objective == own.objective, seed
        assert ttapc.solve(instance, start=path).solution.timetable.times == own.timetable.times, seed
        name = random.Random(seed).choice(instance.services).id
        struck = replace(own.timetable, times={**own.timetable.times, name: later_times(own.timetable.times[name], 2)})
        assert not ttapc.check(instance, ttapc.solve(instance, start=as_table(path, instance, struck)).solution), seed
        compared += 1
    assert compared >= 5


def edits_of(instance, timetable, rng):
    """As a planner makes them: a train or some of its parts cancelled, or a train moved. Turnarounds stay as stated."""
    for service in rng.sample(instance.services, min(4, len(instance.services))):
        own = timetable.times[service.id]
        first, last = sorted(rng.sample(list(instance.cuts(service)), 2))
        flat = [None if 2 * first < e <= 2 * last else time for e, time in enumerate(sum(own, ()))]
        part = tuple(zip(flat[::2], flat[1::2], strict=True))
        for new in ((None, None),) * len(own), part, later_times(own, rng.choice([-2, -1, 1, 2])):
            yield replace(timetable, times={**timetable.times, service.id: new})


@pytest.mark.parametrize("day", [False, True])
@slow
def test_a_valid_table_stays_as_it_is(tmp_path, day):
    compared, path = 0, tmp_path / "t.csv"
    for seed in range(0, 60, 6):
        instance = instance_of(day_document(seed)) if day else random_instance(seed, detailed=seed % 2 == 1)
        if (own := ttapc.solve(instance, strategy="feedback", time_limit=3).solution) is None:
            continue
        for edited in own.timetable, *edits_of(instance, own.timetable, random.Random(seed)):
            path.write_text(timetable_csv(instance, edited), encoding="utf-8")
            judged = read_timetable(path, instance)
            assert edited is not own.timetable or judged.timetable.times == edited.times, seed
            if not ttapc.check(instance, judged):
                kept = ttapc.solve(instance, start=path).solution
                assert (kept.timetable.times, kept.objective) == (edited.times, judged.objective), seed
                if not ttapc.check(instance, stated := replace(own, timetable=edited)):
                    assert kept.objective <= cost(instance, stated.timetable).total, seed
                compared += edited.times != own.timetable.times
    assert compared >= 5


def meeting(**more):
    trains = train("East", "A 0, B 10", costs={"early": 0.1}), train("West", "B 9, A 19", series="Back")
    return line(*trains, works=[{"between": ["A", "B"], "tracks": 1}], **more)


def test_early_departures_are_counted_and_can_be_forbidden():
    free, bound = ttapc.solve(meeting()), ttapc.solve(meeting(rules={"no_early": True}))
    assert (free.objective, free.summary.early) == (0.4, (1, "by up to 2 min: East at A"))
    assert (bound.objective, bound.summary.early) == (4, (0, ""))
    [fault] = ttapc.check(held(meeting(), True, ()), free.solution)
    assert fault.text == "East leaves A 2 min early, which no passenger train may"


def test_fixed_trains_in_the_way_are_named_with_the_way_out():
    assert ttapc.solve(meeting(), fix=["East"]).objective == 4
    result = ttapc.solve(meeting(), fix=["East", "Back"])
    assert result.status == "infeasible" and "East and West are fixed" in result.conflict.summary
    assert [step.release for step in result.conflict.ways_out] == [("West",)]
    assert ttapc.explain(held(meeting(), False, ["East", "West"])).feasible is False
    late = ttapc.solve(meeting(), fix=["West"], keep=["East"], no_early=True)
    assert "West is fixed" in late.conflict.summary and "No passenger train may leave early" in late.conflict.summary
    assert "cannot be dropped and fixed" in faults(ttapc.solve, meeting(), fix=["East"], drop=["East"])[0].cause
