import json
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.feeds import GTFS, LINTIM, netzgrafik, write
from support.lines import faults
from ttapc.model.instance import StationWork

FLAGS = "--speed brook Cairn 90 --extra-run A B 0.5 --station-tracks Dale 2 --no-stop Cairn --close-station E"
WORKS = [
    {"between": ["B", "C"], "speed": 90},
    {"between": ["A", "B"], "extra_run": 0.5},
    {"at": "D", "tracks": 2},
    {"at": "E", "tracks": 0},
    {"at": "C", "stop": False},
]


def solution(folder="out"):
    return json.loads(Path(folder, "solution.json").read_text())


def test_flags_mean_what_a_works_file_does(examples):
    Path("w.yaml").write_text(json.dumps({"works": WORKS}))
    ttapc_cli("run", *FLAGS.split(), "toy.yaml")
    ttapc_cli("run", "toy.yaml", "--works", "w.yaml", "--out", "file", "--no-report")
    assert solution()["works"] == WORKS and solution() == solution("file")


def test_every_command_that_takes_works_takes_them_all(examples):
    flags, stored = [*FLAGS.split(), "--detailed"], ("toy.yaml", "out/solution.json")
    for command in (
        ["run", "toy.yaml", "--no-report"],
        ["check", *stored],
        ["explain", "toy.yaml"],
        ["explain", "toy.yaml", "--solution", stored[1], "--service", "S1"],
        ["report", *stored],
        ["export", "csv", *stored, "--out", "t.csv"],
        ["compile", "toy.yaml", "--out", "formula"],
    ):
        assert "Assumed tracks at 5 points" in ttapc_cli(*command, *flags).stdout
    legend = json.loads(Path("formula/formula.cnf.map.json").read_text())
    assert legend["instance"]["works"] == WORKS and legend["setting"]["points"] == solution()["points"]
    assert json.loads(ttapc_cli("explain", "toy.yaml", *flags, "--json").stdout)["feasible"]


def test_the_solution_records_the_details_and_check_asks_for_them(examples):
    stored = "toy.yaml", "out/solution.json"
    ttapc_cli("run", "toy.yaml", "--detailed")
    assert solution()["costs"] == {"passenger": {"cancel": 0, "cancel_per_minute": 10, "cut_off": 300}}
    assert solution()["rules"] == {"turn_at_passes": True, "braking": 1, "max_turn": 60}
    assert "Assumed" not in ttapc_cli("report", *stored).stdout
    assert "give `check` the works flags of its run" in ttapc_cli("check", *stored, status=1).stderr
    assert "those that it records" in ttapc_cli("report", *stored, "--single-track", "B", "D", status=1).stderr


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--speed B D", "two points and a speed in km/h, not 'B D'"),
        ("--speed B D fast", "'fast'"),
        ("--speed B D 0", "the speed is 0 km/h"),
        ("--extra-run B D 0.3", "0.5"),
        ("--extra-run B D -1", "'extra_run'"),
        ("--station-tracks B", "the number of tracks left"),
        ("--station-tracks B 1.5", "'tracks'"),
        ("--close-station Brok", "did you mean 'Brook'"),
        ("--no-stop Carn", "did you mean 'Cairn'"),
    ],
)
def test_a_bad_flag_is_exit_2_with_a_reason(examples, flags, words):
    assert words in ttapc_cli("check", "toy.yaml", *flags.split(), status=2).stderr


def test_the_same_works_from_python(examples):
    notes = []
    instance = ttapc.read("toy.yaml", station_tracks=[("Dale", 2)], no_stop="Cairn", detailed=True, notify=notes.append)
    assert instance.works == (StationWork("D", 2), StationWork("C", stop=False)) and len(notes) == 4
    assert "(A, B, km/h)" in faults(ttapc.read, "toy.yaml", speed=[("B", "D")])[0].hint


@pytest.mark.parametrize("kind", ["gtfs", "netzgrafik", "lintim", "table"])
def test_an_import_writes_the_details_as_its_own(examples, kind):
    write(Path("gtfs"), GTFS), write(Path("lintim"), LINTIM)
    Path("netzgrafik").write_text(netzgrafik())
    source = "table.csv" if kind == "table" else kind
    assert "Assumed tracks at" in ttapc_cli("import", kind, source, "--detailed", "--out", "n.yaml").stdout
    notes = []
    instance = ttapc.read("n.yaml", detailed=True, notify=notes.append)
    assert instance == ttapc.read("n.yaml") and not notes and not ttapc.check(instance)
    assert all(point.tracks for point in instance.points.values()) and instance.costs["passenger"].cut_off == 300


def test_a_detailed_made_up_network_has_every_kind_of_works(examples):
    ttapc_cli("generate", "--lines", 6, "--sites", 6, "--detailed", "--out", "g.yaml")
    Path("none.yaml").write_text("works: []")
    instance = ttapc.read("g.yaml")
    assert not ttapc.check(ttapc.read("g.yaml", "none.yaml")) and all(p.tracks for p in instance.points.values())
    ttapc_cli("run", "g.yaml", "--gap", 0.5, "--no-report")
    keys = {key for work in solution()["works"] for key in work}
    assert keys == {"between", "at", "tracks", "speed", "extra_run", "stop"}


def test_the_village_keeps_its_trains_only_for_a_price(examples):
    def stops(works=None):
        times = ttapc.solve(ttapc.read("village.yaml", works)).solution.timetable.times
        return [name for name, (_, (arr, dep), _) in times.items() if arr != dep]

    Path("free.yaml").write_text("works: [{between: [W, N], tracks: 1}]\ncosts: {passenger: {cut_off: 0}}")
    assert stops() == ["IC1", "IC2"] and stops("free.yaml") == []
