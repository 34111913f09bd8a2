from dataclasses import replace
from pathlib import Path

import pytest

import ttapc
from support.effort import THOROUGH, slow
from support.lines import faults, line, train
from support.random_instances import random_instance
from ttapc.formats.native.solution import solution_json
from ttapc.instances.generator import generate
from ttapc.loop.clock import Clock
from ttapc.model.checker import conflicts_without_works
from ttapc.model.timetable import shifts
from ttapc.planning.reading import adjust

KNOWN_OPTIMA = {
    "oss-wijchen": 448.7,
    "culemborg": 1600,
    "three-sites": 2506.3,
    "zwolle-meppel": 819.608,
    "gouda-woerden": 978.2,
    "eindhoven-weert": 864.749,
}


def dutch(network, works):
    folder = Path(__file__).parents[3] / "instances"
    return ttapc.read(folder / f"{network}.yaml", folder / f"netherlands/works/{works}.yaml")


@pytest.fixture
def corridor(examples):
    return ttapc.read("oss-wijchen.yaml", "oss-wijchen-works.yaml")


@pytest.mark.parametrize("works", KNOWN_OPTIMA)
@slow
def test_the_dutch_optima(works):
    instance = dutch("netherlands", works)
    result = ttapc.solve(instance, time_limit=300)
    assert (result.status, result.objective) == ("optimal", KNOWN_OPTIMA[works])
    if THOROUGH or works == "culemborg":
        assert ttapc.solve(instance, strategy="feedback", time_limit=300).objective <= 2 * KNOWN_OPTIMA[works]


@pytest.mark.parametrize(
    ("works", "optimum"),
    {
        "oss-wijchen": 530.8,
        "culemborg": 3560,
        "zwolle-meppel": 884.07,
        "slow-boxtel": 1383.6,
        "station-gouda": 16992,
    }.items(),
)
@slow
def test_the_dutch_optima_with_stations(works, optimum):
    result = ttapc.solve(dutch("netherlands-detailed", works), time_limit=300)
    assert (result.status, result.objective) == ("optimal", optimum)


def test_a_wider_window_is_never_worse(corridor):
    objectives = [ttapc.solve(adjust(corridor, max_deviation=minutes)).objective for minutes in (0, 2.5, 5, 10, 30)]
    assert objectives == sorted(objectives, reverse=True) and objectives[0] > objectives[-1]


def test_a_proved_run_repeats_exactly_whatever_the_threads():
    instance = generate(lines=4, sites=4)
    assert len({solution_json(instance, ttapc.solve(instance, threads=n).solution) for n in (1, 1, 2, 4)}) == 1


def test_a_larger_network_changes_nothing_in_the_search():
    small, large = (generate(lines=lines, sites=2, seed=3) for lines in (2, 12))
    assert not conflicts_without_works(large) and large.services[: len(small.services)] == small.services
    first, second = ttapc.solve(small), ttapc.solve(large)
    assert first.objective == second.objective > 0
    assert first.statistics.variables == second.statistics.variables


def test_progress_only_improves_and_a_stop_keeps_the_best_so_far(corridor):
    course = []
    proved = ttapc.solve(corridor, on_progress=course.append)
    bests, bounds = [m.best for m in course if m.best is not None], [m.bound for m in course]
    assert (
        bests == sorted(bests, reverse=True) and bounds == sorted(bounds) and course[-1][1:] == (proved.objective,) * 2
    )
    clock = Clock()
    early = ttapc.solve(corridor, clock=clock, on_progress=lambda m: setattr(clock, "interrupted", m.best is not None))
    assert (early.status, early.objective) == ("feasible", bests[0]) and early.bound <= proved.objective
    assert not ttapc.check(corridor, early.solution)


def test_a_gap_stops_early_with_a_true_bound(corridor):
    proved, near = ttapc.solve(corridor), ttapc.solve(corridor, gap=0.5)
    assert near.status == "feasible" and near.objective * 0.5 <= near.bound <= proved.objective
    assert near.statistics.lp_solves < proved.statistics.lp_solves


def test_a_gap_finer_than_the_objectives_steps_is_kept():
    instance = random_instance(10925)
    result = ttapc.solve(instance, gap=0.2, without=["clusters"])
    assert result.objective * 0.8 <= result.bound <= ttapc.solve(instance).objective


def test_sites_whose_repairs_clash_are_solved_together():
    # Each site alone delays its train into the middle section, where there is room for only one to be late.
    services = [
        train("S", "A 0, B 5 5, C 10", costs={"early": 50}),
        train("X", "B 55.5, A 1", kind="freight", costs={"late": 90, "early": 90}),
        train("T", "D 3, C 7 7, B 12", costs={"early": 50}),
        train("U", "B 8, C 13 13, D 18", costs={"early": 50}),
        train("Y", "D 10, C 13.5", kind="freight", costs={"late": 90, "early": 90}),
    ]
    works = [{"between": ["A", "B"], "tracks": 1}, {"between": ["C", "D"], "tracks": 1}]
    instance = line(*services, stations="ABCD", works=works)
    result = ttapc.solve(instance)
    assert (result.status, result.objective) == (
        "optimal",
        ttapc.solve(instance, strategy="mip", without=["clusters"]).objective,
    )


def test_the_limit_on_pieces_holds_across_sites():
    stations = "ABCDEFGH"
    route = ", ".join(["A 0", *(f"{name} {5 * i} {5 * i}" for i, name in enumerate(stations[1:-1], 1)), "H 35"])
    works = [{"between": list(pair), "tracks": 0} for pair in ("BC", "DE", "FG")]
    instance = line(
        train("S", route), stations=stations, points={name: {"turning": True} for name in stations}, works=works
    )
    assert {ttapc.solve(instance, without=without).objective for without in ([], ["parts"], ["sat"])} == {400}


def test_keep_and_drop_overrule_a_choice(examples):
    instance = ttapc.read("toy.yaml")
    kept, dropped = ttapc.solve(instance, keep=["s4"]), ttapc.solve(instance, drop=["S1"])
    assert (kept.objective, {row.service for row in kept.summary.cancelled}) == (610, {"X1", "X2"})
    assert set(dropped.solution.timetable.times["S1"]) == {(None, None)} and dropped.objective == 604
    assert ttapc.solve(instance, keep=["S4", "X1"]).conflict.services == ("X1", "S4")
    assert "cannot be dropped" in faults(ttapc.solve, instance, keep=["S1"], drop=["S1"])[0].cause


def test_a_region_fixes_the_times_outside_it(examples):
    instance = ttapc.read("toy.yaml")
    result = ttapc.solve(instance, region=["Brook", "C", "dale"])
    assert {s.service.route[s.position].at for s in shifts(instance, result.solution.timetable)} <= {"B", "C", "D"}
    assert result.objective > 212 and result.solution.region == ("B", "C", "D")


@pytest.mark.parametrize("order", [1, -1])
def test_of_equally_cheap_timetables_the_fewest_events_move(order):
    # A minute later costs 4 for either train: on four events, or on two.
    long = train("L", "A 0, B 5 5, C 10", costs={"late": 1, "early": 1})
    short = train("S", "A 2, B 7", costs={"late": 2, "early": 2})
    instance = line(*[long, short][::order], rules={"run_extension": 0, "dwell_extension": 0})
    result = ttapc.solve(instance)
    assert (result.objective, [(row.service, row.events) for row in result.summary.moved]) == (4, [("S", 2)])


def test_what_is_free_is_not_done_for_nothing():
    free = {"kind": "freight", "costs": {"cancel": 0, "late": 0, "early": 0}}
    stays = {"kind": "freight", "costs": {"late": 0, "early": 0}}
    services = train("S", "A 0, B 5"), train("G", "A 2, B 7 20, C 30", **stays), train("H", "A 30, B 40", **free)
    result = ttapc.solve(line(*services))
    assert result.objective == 0 and not result.summary.cancelled
    assert [(row.service, row.events, row.largest) for row in result.summary.moved] == [("G", 2, "1 min later")]


def test_planned_turnarounds_stay_where_another_pairing_would_do(examples):
    instance = ttapc.read("toy.yaml")
    result = ttapc.solve(replace(instance, rules=replace(instance.rules, max_turn=instance.period)))
    assert {turn.at for turn in result.summary.new_turnarounds} == {"B", "D"}


def test_an_instance_without_services_or_works():
    for instance in line(), line(train("S", "A 0, B 5")):
        results = [ttapc.solve(instance, strategy=s) for s in ("optimal", "mip", "maxsat", "feedback")]
        assert {(result.status, result.objective) for result in results} == {("optimal", 0)}
        assert "None." in results[0].files()["report.html"]
