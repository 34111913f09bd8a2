"""The keys for stations, passengers and further works."""

from pathlib import Path

import pytest

import ttapc
from support.lines import faults, line, train
from ttapc.formats.inference.detailed import detailed
from ttapc.model.instance import Requirement, StationWork, Work

GOOD = """\
works:
  - {between: [Brook, dale], speed: 80, extra_run: 1.5, tracks: 1}
  - {at: Cairn, stop: false}
  - {at: Dale, tracks: 2}
rules: {turn_at_passes: true, clearance: 1.5}
costs: {passenger: {cancel_per_minute: 10, cut_off: 300}}
points:
  - {id: Brook, tracks: 3, clearance: 0.5}
require:
  - {between: [Aldmoor, Brook], trains: 2, max_gap: 40, cost: 500}
"""


def test_a_works_file_lies_key_by_key_over_the_instance(examples):
    Path("w.yaml").write_text(GOOD)
    instance = ttapc.read("toy.yaml", "w.yaml")
    rules, costs = instance.rules, instance.costs["passenger"]
    assert instance.works == (
        Work(("B", "D"), 1, speed=80, extra_run=3),
        StationWork("C", stop=False),
        StationWork("D", 2),
    )
    assert (rules.turn_at_passes, rules.max_deviation, instance.clearance("A"), instance.clearance("B")) == (
        True,
        4,
        3,
        1,
    )
    assert (costs.cancel, costs.cancel_per_minute, costs.cut_off) == (100, 10, 300)
    assert instance.by_id["X1"].costs.cancel == 300 and instance.by_id["X1"].costs.cancel_per_minute == 10
    assert instance.points["B"].tracks == 3 and instance.points["B"].turning
    assert instance.require == (Requirement(("A", "B"), trains=2, max_gap=80, cost=500),)


@pytest.mark.parametrize(
    ("old", "new", "number", "words"),
    [
        ("speed: 80", "speed: 0", 2, "the speed is 0 km/h"),
        ("speed: 80", "speed: 80 km/h", 2, "80 km/h"),
        ("speed: 80", "sped: 80", 2, "did you mean 'speed'"),
        ("extra_run: 1.5", "extra_run: -1", 2, "'extra_run'"),
        ("extra_run: 1.5", "stop: false", 2, "'stop' does not go with 'between'"),
        ("at: Cairn,", "at: Cairn, between: [A, B],", 3, "both 'between' and 'at'"),
        ("at: Cairn", "at: Carn", 3, "did you mean 'Cairn'"),
        ("stop: false", "stop: true", 3, "'tracks' is missing"),
        ("stop: false", "speed: 40", 3, "'speed' does not go with 'at'"),
        ("tracks: 2", "tracks: 1.5", 4, "'tracks'"),
        ("turn_at_passes: true", "turn_at_passes: often", 5, "'turn_at_passes'"),
        ("clearance: 1.5", "min_turn: 50", 5, "'min_turn' is above 'max_turn'"),
        ("passenger:", "freight:", 6, "unknown key 'cut_off'"),
        ("cut_off: 300", "cut_off: -3", 6, "'cut_off'"),
        ("id: Brook", "id: Brok", 8, "did you mean 'Brook'"),
        ("id: Brook,", "id: B}\n  - {id: Brook,", 9, "also listed on line 8"),
        ("[Aldmoor, Brook]", "[Aldmoor, A]", 10, "both ends are Aldmoor"),
        ("max_gap: 40", "max_gap: 0", 10, "'max_gap' is 0"),
        ("trains: 2", "trains: 1000", 10, "more than one for each tick"),
    ],
)
def test_a_fault_has_its_file_line_and_cause(examples, old, new, number, words):
    Path("w.yaml").write_text(GOOD.replace(old, new))
    (fault,) = faults(ttapc.read, "toy.yaml", "w.yaml")
    assert str(fault).startswith(f"w.yaml:{number}: ") and words in str(fault)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("extra_stop: true, tracks: 2", "extra_stop: true, tracks: two", "'tracks'"),
        ("cut_off: 300", "cut_off: much", "'cut_off'"),
        ("{cancel_per_minute: 30}", "{cut_off: 30}", "unknown key 'cut_off'"),
        ("works:", "require: [{between: [W, Fernbee]}]\nworks:", "did you mean 'Fernby'"),
    ],
)
def test_a_fault_in_an_instance_has_them_too(examples, old, new, words):
    text = Path("village.yaml").read_text()
    Path("v.yaml").write_text(text.replace(old, new, 1))
    (fault,) = faults(ttapc.read, "v.yaml")
    assert fault.line == text[: text.index(old)].count("\n") + 1 and words in str(fault)


def test_a_speed_limit_needs_lengths():
    (fault,) = faults(line, train("T", "A 0, B 5"), works=[{"between": ["A", "B"], "speed": 40}])
    assert "needs the length of A–B" in fault.cause


def test_details_follow_the_plan_and_stated_values_win():
    trains = [train(f"T{n}", f"A {4 * n}, B {5 + 4 * n} {25 + 4 * n}, C {30 + 4 * n}") for n in range(3)]
    points = {"A": {"tracks": 7}, "B": {"turning": True}, "C": {"extra_stop": False}}
    instance = detailed(line(*trains, points=points, costs={"passenger": {"cancel": 100}}))
    assert [(point.tracks, point.extra_stop) for point in instance.points.values()] == [
        (7, True),
        (4, True),
        (2, False),
    ]
    assert (instance.costs["passenger"].cancel, instance.costs["passenger"].cancel_per_minute) == (100, 10)
