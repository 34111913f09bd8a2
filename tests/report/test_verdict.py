from dataclasses import replace

import pytest

import ttapc
from support.lines import line, train, village
from support.random_instances import random_instance
from ttapc.model.works import swapped
from ttapc.report.findings.verdict import Verdict, comparison


def without(*dropped):
    return ttapc.solve(village(), drop=dropped).summary


def test_the_figures_of_a_village_that_loses_its_stopping_trains():
    verdict = Verdict.of(without("S1", "S2"))
    assert (verdict.cancelled_minutes, verdict.cancelled_trains, verdict.cut_off) == (20, 2, ["B"])
    assert verdict.longest_gap == ("A–C", 40, 60) and verdict.fullest.trains == 1
    assert verdict.figures["Longest gap"][:2] == ("no train", "A–C calling at B; elsewhere 60 min (plan 40), A–C")


def test_train_minutes_are_those_of_an_hour_whatever_the_period():
    instance = line(train("S", "A 0, B 5"), train("T", "A 10, B 15"), period=30)
    verdict = Verdict.of(ttapc.solve(instance, drop=["T"]).summary)
    assert (verdict.cancelled_minutes, verdict.longest_gap) == (10, ("A to B", 20, 30))


def test_the_plan_has_no_losses():
    verdict = Verdict.of(without())
    assert verdict == Verdict([], 0, 0, [], [], None, None) and not any(cell.loss for cell in verdict.figures.values())


def test_variants_share_rows_even_where_one_leaves_a_stretch_alone():
    rows = {row.label: row.cells for row in comparison([without(), without("S1"), without("S1", "S2", "X1")])}
    texts = {label: [cell.text for cell in cells] for label, cells in rows.items()}
    assert texts["Train-minutes cancelled"] == ["0", "10", "28"] and texts["Stations cut off"] == ["0", "0", "1"]
    assert texts["A to C calling at B"] == ["1 → 1", "1 → 0", "1 → 0"]
    assert texts["C to A calling at B"] == ["1 → 1", "1 → 1", "1 → 0"]
    assert texts["A to C"] == ["2 → 2", "2 → 1", "2 → 0"]
    assert [cell.best for cell in rows["Stations cut off"]] == [True, True, False]


def test_one_variant_or_equal_ones_have_no_best():
    assert comparison([]) == []
    for sides in [without("S1")], [without("S1")] * 2:
        assert all(len(row.cells) == len(sides) and not any(c.best for c in row.cells) for row in comparison(sides))


@pytest.mark.parametrize("seed", range(20))
def test_the_verdict_agrees_with_the_timetable(seed):
    instance = random_instance(seed, detailed=True)
    result = ttapc.solve(instance)
    if result.solution is None:
        assert result.conflict.summary
        return
    verdict, times = Verdict.of(result.summary), result.solution.timetable.times
    lost = sum(
        service.route[i + 1].arr - service.route[i].dep
        for service in instance.services
        for i, (_, dep) in enumerate(times[service.id][:-1])
        if dep is None
    )
    assert verdict.cancelled_minutes == pytest.approx(lost / instance.period * 60, abs=0.051)
    rows = [row for row in comparison([result.summary]) if row.group.startswith("Trains an hour")]
    assert any(row.cells[0].detail == "no train" for row in rows) == bool(verdict.without_trains)


def test_the_plan_has_the_trains_that_works_take_out_and_not_those_that_they_add():
    instance = village()
    shuttle = replace(instance.by_id["X1"], id="New")
    summary = ttapc.solve(swapped(instance, ["S1", "S2", "X1"], [shuttle])).summary
    assert Verdict.of(summary).longest_gap == ("A–C", 40, 60)
    texts = {row.label: row.cells[0].text for row in comparison([summary])}
    assert (texts["A–C calling at B"], texts["C–A"]) == ("1 → 0", "2 → 1")
