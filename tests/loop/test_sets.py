"""The search for counted sets, against brute force and through every way in. The days are made up."""

import json

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import ttapc
from support.commands import ttapc_cli
from support.counted_days import counted_document, optimum_with_a_run, shuttle_document
from support.effort import slow, some
from support.lines import faults, train
from support.random_instances import instance_of
from support.shuttle import closed, day_file, one_set, solved
from support.shuttle import shuttle_document as two_sets
from ttapc.model.instance import Demand, Wish

STRATEGIES = "optimal", "mip", "maxsat", "feedback"
# D1 loses Birch–Cedar, and its set runs there empty in 9 minutes, once the line is open.
WITH_A_RUN = 100 + 100 + 2 * 9


@slow
def test_the_optimum_of_brute_force_is_found_and_no_bound_is_above_it():
    proved = with_runs = 0
    for seed in some(range(42)):
        instance = instance_of(shuttle_document(seed))
        best = optimum_with_a_run(instance)
        results = {name: ttapc.solve(instance, strategy=name, threads=1) for name in STRATEGIES}
        assert best is None or results["optimal"].objective <= best, seed
        least = min(cost for cost in (best, *(own.objective for own in results.values())) if cost is not None)
        for name, result in results.items():
            assert result.bound <= least and not ttapc.check(instance, result.solution), (seed, name)
        proved += results["optimal"].status == "optimal"
        with_runs += bool(results["optimal"].solution.timetable.extra)
    assert proved >= 0.8 * len(some(range(42))) and with_runs >= 2


@pytest.mark.parametrize("seed", some([0, 1, 3, 4, 6, 7, 9, 10, 12, 14, 23, 26, 33, 45, 48], 4))
def test_the_circulation_agrees_with_the_mip_on_days_with_every_other_rule(seed):
    instance = instance_of(counted_document(seed))
    ours, mip = (ttapc.solve(instance, strategy=name, threads=1) for name in ("optimal", "mip"))
    if "infeasible" in (ours.status, mip.status):
        assert ours.solution is None and mip.solution is None
    else:
        assert ours.status == "optimal" and mip.bound - 1e-6 <= ours.objective <= mip.objective + 1e-6


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_strategy_runs_a_set_empty_once_the_line_is_open(tmp_path, strategy):
    result = solved(tmp_path, one_set(closed(end="10:30")), strategy=strategy)
    [run] = result.solution.timetable.extra
    assert (result.status, result.objective, [stop.at for stop in run.route]) == ("optimal", WITH_A_RUN, ["B", "C"])
    assert run.route[0].dep >= 630 / result.network.instance.resolution


def test_no_set_comes_from_a_depot_inside_a_sealed_stretch(tmp_path):
    inner = train("I1", "A 600, B 610 611, C 620"), train("I2", "C 630, B 640 641, A 650")
    result = solved(tmp_path, two_sets(*inner, depots=[("A", 1)], works=[closed("A", "B")]))
    assert result.status == "optimal" and not any(map(any, result.solution.timetable.times["I2"]))


def test_a_set_that_starts_the_day_elsewhere_is_fetched_without_any_works(tmp_path):
    document = one_set()
    document["depots"] = [{"at": "A", "stock": "local", "sets": 1, "end": 2}, {"at": "C", "stock": "local", "sets": 1}]
    document["depots"][1]["end"] = 0
    result = solved(tmp_path, document)
    [run] = result.solution.timetable.extra
    assert (result.status, run.route[0].at, run.route[-1].at) == ("optimal", "C", "A") and result.objective < 500


def test_a_named_backend_and_its_bound_alone_give_the_same_timetable(tmp_path):
    for options in {"backend": "glucose4"}, {"without": ["flow"]}:
        result = solved(tmp_path, one_set(closed(end="10:30")), **options)
        assert result.objective == WITH_A_RUN and result.bound <= WITH_A_RUN


def test_a_search_starts_from_an_earlier_answer_and_its_empty_run(tmp_path):
    solved(tmp_path, document := one_set(closed(end="10:30"))).write(tmp_path / "out")
    again = solved(tmp_path, document, start=tmp_path / "out/solution.json")
    assert again.objective == WITH_A_RUN and WITH_A_RUN in [moment.best for moment in again.course[:3]]


def test_passengers_get_a_timetable_that_the_sets_can_run(tmp_path):
    instance = ttapc.read(day_file(tmp_path, one_set(closed(end="10:30"))))
    tick = instance.resolution
    demand = Demand([Wish("C", "A", 100, round(660 / tick), round(670 / tick))])
    result = ttapc.solve(instance, demand=demand, threads=1, time_limit=10)
    assert result.minutes_lost == 0 and result.solution.timetable.extra and not ttapc.check(instance, result.solution)


def test_a_counted_day_keeps_to_a_pattern(examples):
    ttapc_cli("run", "toy.yaml", "--out", "hour", "--no-levers")
    ttapc_cli("unroll", "toy.yaml", "--start", "06:00", "--end", "13:00", "--count-sets", "--out", "day.yaml")
    works = "--single-track", "Brook", "Dale", "--start", "08:00", "--end", "11:00"
    ttapc_cli("run", "day.yaml", *works, "--pattern", "hour/solution.json", "--no-levers", "--gap", 0.2)
    assert json.loads((examples / "out/solution.json").read_text())["pattern"]
    assert "Valid" in ttapc_cli("check", "day.yaml", "out/solution.json", *works).stdout


def test_a_study_compares_strategies_on_a_counted_day(tmp_path):
    day_file(tmp_path, one_set(closed(end="10:30")))
    (tmp_path / "s.yaml").write_text("instances: [{instance: day.json}]\ngrid: {strategy: [optimal, mip]}\n")
    ttapc_cli("study", "s.yaml", "--out", "s", cwd=tmp_path)
    assert (tmp_path / "s/results.csv").read_text("utf-8-sig").count(f",{WITH_A_RUN}") >= 2


def decoded(folder, document):
    compiled = ttapc.compile(ttapc.read(day_file(folder, document)), folder / "formula", "wcnf")
    with RC2(WCNF(from_file=str(compiled.formula))) as solver:
        model = solver.compute()
        (folder / "answer").write_text(f"o {solver.cost}\ns OPTIMUM FOUND\nv {' '.join(map(str, model))}\n")
    return compiled.map, folder / "answer"


def test_a_formula_has_the_wanted_empty_runs_and_its_optimum_is_decoded(tmp_path):
    legend, answer = decoded(tmp_path, one_set(closed(end="10:30")))
    assert json.loads(legend.read_text())["extra"]
    said = ttapc_cli("decode", legend, answer, "--out", tmp_path / "out").stdout
    assert f"optimal, with objective {WITH_A_RUN}" in said and "duties.csv" in said
    assert "Valid" in ttapc_cli("check", tmp_path / "day.json", tmp_path / "out/solution.json").stdout


def test_the_optimum_of_a_formula_is_not_optimal_while_another_empty_run_might_be_cheaper(tmp_path):
    legend, answer = decoded(tmp_path, shuttle_document(2))
    solution = ttapc.decode(legend, answer).solution
    assert solution.status == "feasible" and 0 < solution.bound < solution.objective
    assert "With other runs, none costs less" in ttapc_cli("decode", legend, answer, "--out", tmp_path / "out").stdout


@pytest.mark.parametrize(
    ("depots", "cause"),
    [
        ([("A", 1), ("Nowhere", 1)], "unknown point 'Nowhere'"),
        ([("A", 0), ("C", 1)], "the plan needs 1 there"),
        ([("A", 1), ("C", 1), ("A", 2)], "is also on line"),
    ],
)
def test_bad_depots_are_refused(tmp_path, depots, cause):
    [fault] = faults(ttapc.read, day_file(tmp_path, two_sets(depots=depots)))
    assert fault.line and cause in f"{fault.cause} {fault.hint}"


def test_the_bound_allows_for_a_set_that_waits_in_a_depot_where_no_train_goes(tmp_path):
    """It cannot stand at Birch for three hours, so it runs to Cedar and back."""
    out, back = train("D1", "A 600, B 610"), train("U1", "B 800, A 810")
    later = train("D2", "A 900, B 910 911, C 920", costs={"cancel": 1})
    document = two_sets(out, back, later, depots=[("A", 1), ("C", 0)], costs={"passenger": {"cancel": 900}})
    (tmp_path / "works.json").write_text(json.dumps({"works": [], "depots": document.pop("depots")}))
    result = ttapc.solve(ttapc.read(day_file(tmp_path, document), tmp_path / "works.json"), threads=1)
    assert [run.route[-1].at for run in result.solution.timetable.extra] == ["C", "B"]
    assert 100 < result.bound <= result.objective
