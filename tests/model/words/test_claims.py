"""Each kind of sentence, read literally, against the solution and the checker on seeded made-up instances."""

import os
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise

import pytest

import ttapc
from support.effort import THOROUGH, slow
from support.random_instances import random_instance
from ttapc.model import checker
from ttapc.model.timetable import Timetable, cancellations, planned_times
from ttapc.model.travel.buses import bus_stretches
from ttapc.model.travel.passengers import departures, hops, stations
from ttapc.model.works import share_section

SEEDS = [(seed, bool(seed % 2)) for seed in range(int(os.environ.get("TTAPC_EXAMPLES", 60 if THOROUGH else 24)))]
NAME, PLACE = r"S\d[abc]", r"P\d(?:–P\d)*"


@cache
def solved():
    results = (ttapc.solve(random_instance(seed, detailed=detailed), threads=1) for seed, detailed in SEEDS)
    return [result for result in results if result.solution]


@cache
def answers():
    asked = ((result, service.id) for result in solved() for service in result.summary.changed[:3])
    return [(r, ttapc.explain_service(r.network.instance, r.solution, name)) for r, name in asked]


@cache
def conflicts():
    """Each with its instance."""
    explained = (random_instance(seed, detailed=detailed) for seed, detailed in SEEDS)
    found = [(i, c) for i in explained for site in ttapc.explain(i).sites for c in site.conflicts]
    asked = ((r.network.instance, a.conflict) for r, a in answers())
    return found + [entry for entry in asked if entry[1]]


def with_services(instance, change):
    return replace(instance, services=tuple(map(change, instance.services)))


def as_read(instance, summary):
    """No time is fixed, and every train may be cancelled, but for what the sentences say."""
    opening = re.search(r"[Ww]ith (.*?)(, (?:S\d[abc](?:, | and )?)* cannot|\.)", summary)
    said = opening[1] if opening else ""
    held = re.findall(NAME, whole[1]) if (whole := re.match(r"(.*) at (?:its|their) planned times", said)) else []
    places = dict(re.findall(rf"({NAME})'s times fixed at ((?:P\d|, | and |\d more)+)", said))

    def loosened(service):
        def fixed(stop):
            named = stop.at in places.get(service.id, "") or "more" in places.get(service.id, "")
            return service.id in held or named

        costs = replace(service.costs, cancel=service.costs.cancel if service.id in summary else 1)
        return replace(service, route=tuple(stop._replace(fixed=fixed(stop)) for stop in service.route), costs=costs)

    points = {key: replace(point, fixed=False) for key, point in instance.points.items()}
    return replace(with_services(instance, loosened), points=points)


@slow
def test_trains_that_cannot_all_run_cannot_under_the_stated_assumptions_alone():
    count = Counter()
    for instance, conflict in conflicts():
        for one in getattr(conflict, "conflicts", [conflict]):
            result = ttapc.solve(as_read(instance, one.summary), keep=one.services, threads=1)
            lost = {s.service.id for s in cancellations(instance, result.solution.timetable)} if result.solution else ()
            assert result.status == "infeasible" or not set(one.services).isdisjoint(lost), one
            count["held"] += "planned times" in one.summary
            count["fixed"] += "times fixed" in one.summary
    assert count["held"] and count["fixed"]


def test_no_conflict_denies_what_the_solution_does():
    asked = [(result, answer.conflict) for result, answer in answers() if answer.conflict]
    for result, conflict in asked:
        instance = result.network.instance
        lost = {stretch.service.id for stretch in cancellations(instance, result.solution.timetable)}
        if conflict.services and lost.isdisjoint(conflict.services):
            assert re.search("planned times|times fixed", conflict.summary), conflict
        for names in re.findall(r"\. ([^.]*) may not be cancelled", conflict.summary):
            assert all(instance.by_id[name].costs.cancel is None for name in re.findall(NAME, names)), conflict
    assert asked


def test_a_train_said_to_lack_a_set_does_in_the_checkers_eyes():
    seen = 0
    for result in solved():
        instance, timetable = result.network.instance, result.solution.timetable
        for row, stretch in zip(result.summary.cancelled, cancellations(instance, timetable), strict=True):
            if claim := re.match(
                rf"It.* (?:no set|no train) at (P\d), since ({NAME}) ({PLACE}) is cancelled", row.reason
            ):
                ends = Counter(
                    side
                    for (point, stock), both in checker.loose_ends(instance, restored(timetable, stretch)).items()
                    for side in (0, 1)
                    for _ in both[side]
                    if (point, stock) == (claim[1], stretch.service.stock)
                )
                assert ends[0] != ends[1] or stretch.ends[0] == stretch.ends[1], row
                seen += 1
    assert seen


def test_a_balance_names_trains_that_take_and_bring_sets_where_it_says():
    lines = [(i, line) for i, conflict in conflicts() for line in conflict.rules if " left without a " in line]
    for instance, line in lines:
        first, verb, where, rest = re.match(r"(.*) (takes?|brings?) (?:a set|sets) \w+ (.*?), and (.*)", line).groups()
        for _, way in re.findall(rf"({NAME}) ({PLACE})", first):
            assert way.split("–")[0 if verb.startswith("take") else -1] in where, line
        assert len({instance.by_id[name].stock for name in re.findall(NAME, first + rest)}) == 1, line
    assert lines


def test_no_cancellation_is_blamed_on_one_that_is_blamed_on_it():
    links = 0
    for result in solved():
        reasons = {f"{row.service} {row.stretch}": row.reason for row in result.summary.cancelled}
        for name in reasons:
            chain = [name]
            while blamed := re.search(r"since (.*) is cancelled", reasons[chain[-1]]):
                assert blamed[1] not in chain
                chain.append(blamed[1])
                links += 1
    assert links


def restored(timetable, stretch):
    service, times = stretch.service, list(timetable.times[stretch.service.id])
    for i in range(stretch.first, stretch.last + 1):
        arr, dep = planned_times(service)[i]
        times[i] = (arr if i > stretch.first else times[i][0], dep if i < stretch.last else times[i][1])
    return Timetable({**timetable.times, service.id: tuple(times)})


def test_a_cancelled_train_would_meet_those_named_where_it_says():
    seen = 0
    for result in solved():
        instance, timetable = result.network.instance, result.solution.timetable
        for row, stretch in zip(result.summary.cancelled, cancellations(instance, timetable), strict=True):
            pattern = rf"(At its planned times|In the plan) it would (meet|come too close to) (.*) on .*?({PLACE})\."
            if claim := re.match(pattern, row.reason):
                times = (
                    checker.planned_timetable(instance) if claim[1] == "In the plan" else restored(timetable, stretch)
                )
                kind = "single track" if claim[2] == "meet" else "headway"
                broken = [v for v in checker.check(instance, times) if v.kind == kind and row.service in v.services]
                for other in re.findall(NAME, claim[3]):
                    assert any(other in v.services and set(v.place) & set(claim[4].split("–")) for v in broken), row
                    seen += 1
    assert seen


def test_a_move_is_told_from_a_conflict_of_the_plan_onwards_and_its_shifts_are_real():
    chains = 0
    for result in solved():
        instance, times = result.network.instance, result.solution.timetable.times
        planned = {frozenset(v.services) for v in checker.plan_conflicts(instance)}
        for row in (row for row in result.summary.moved if "; so " in row.reason):
            root = row.reason.partition("; so ")[0]
            if re.search("share single track|keep their order", root):
                assert frozenset(re.findall(NAME, root)) in planned, row
            steps = re.findall(rf"({NAME}) (?:is )?([\d.]+) min (later|earlier) at (P\d)", row.reason)
            for name, minutes, way, point in steps:
                entries = zip(instance.by_id[name].route, times[name], strict=True)
                pairs = (pair for s, new in entries if s.at == point for pair in zip(new, (s.arr, s.dep), strict=True))
                shifts = {instance.minutes(new - old) for new, old in pairs if new is not None}
                assert float(minutes) * (1 if way == "later" else -1) in shifts, row
            chains += bool(steps)
    assert chains


def test_a_train_that_moves_for_a_rule_breaks_it_by_going_back():
    seen = 0
    for result in solved():
        instance, timetable = result.network.instance, result.solution.timetable
        for row in result.summary.moved:
            if re.search("share single track|keep their order", last := row.reason.split("; and ")[-1]):
                entries = zip(timetable.times[row.service], planned_times(instance.by_id[row.service]), strict=True)
                back = tuple(tuple(None if n is None else p for n, p in zip(*pair, strict=True)) for pair in entries)
                broken = checker.check(instance, Timetable({**timetable.times, row.service: back}))
                assert any(set(v.services) == set(re.findall(NAME, last)) for v in broken), row
                seen += 1
    assert seen


def test_check_lists_a_meeting_once():
    meetings = 0
    for seed, detailed in SEEDS:
        instance = random_instance(seed, detailed=detailed)
        # A train that reverses can meet another twice on one section.
        direct = {s.id for s in instance.services if len({stop.at for stop in s.route}) == len(s.route)}
        found = [v for v in ttapc.check(instance) if v.kind == "single track" and direct >= set(v.services)]
        for a, b in combinations(found, 2):
            assert set(a.services) != set(b.services) or not share_section(a.place, b.place), (a, b)
        meetings += sum(len(v.place) > 2 for v in found)
    assert meetings


@pytest.mark.parametrize("claim", ["no bus runs beside a train", "every lost hop can be travelled"])
def test_the_buses_are_the_hops_without_trains(claim):
    seen = 0
    for result in solved():
        instance, times = result.network.instance, result.solution.timetable.times
        pairs = [(a, b) for a in stations(instance) for b in stations(instance) if a != b]
        trains = {pair for pair, own in departures(instance, times, pairs).items() if own}
        lost = [hop for hop in hops(instance) if hop not in trains and hop[0] != hop[1]]
        chains = bus_stretches(instance, instance, times, lost)
        buses = [hop for chain in chains for hop in chain.hops]
        seen += len(buses)
        if claim == "no bus runs beside a train":
            assert trains.isdisjoint(buses) and len(set(buses)) == len(buses)
            assert all(a != b for chain in chains for a, b in pairwise(chain.stops))
            continue
        for start, goal in lost:
            reached = {start}
            for _ in instance.points:
                reached |= {b for a, b in (*trains, *buses) if a in reached}
            assert goal in reached
    assert seen
