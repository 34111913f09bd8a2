"""Netzgrafik and LinTim, and the sample networks from file to solution."""

import json
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.feeds import LINTIM, calls, netzgrafik, write
from support.lines import faults
from ttapc.formats.inference import Assumptions
from ttapc.formats.lintim.importer import import_lintim
from ttapc.formats.netzgrafik import import_netzgrafik


def graphic(tmp_path, text):
    return import_netzgrafik(write(tmp_path, {"n.json": text}) / "n.json", None, Assumptions(), lambda _: None)


def lintim(folder, changes=(), period=None):
    return import_lintim(write(folder, LINTIM | dict(changes)), None, period, None, Assumptions(), lambda _: None)


def test_netzgrafik_frequencies_offsets_and_transits(tmp_path):
    instance = graphic(tmp_path, netzgrafik())
    assert list(instance.by_id) == ["IC1a1", "IC1a2", "IC1b1", "IC1b2", "G2a1", "G2a2", "G2a3", "G2a4", "IC3a", "IC3b"]
    assert [calls(instance, name) for name in ("IC1a2", "IC1b1", "G2a4", "IC3a", "IC3b")] == [
        "A 65, B ~75, C 145",
        "C 35, B ~105, A 115",
        "A 110, B 122",
        "C 100, D 109",
        "D 11, C 20",
    ]
    assert instance.by_id["G2a1"].kind == "freight" and not ttapc.check(instance)


def test_netzgrafik_headways_turnarounds_and_connections(tmp_path):
    instance = graphic(tmp_path, netzgrafik())
    assert (instance.rules.headway, instance.turn_window("A")[0]) == (20, 80)
    assert {a.windows for a in instance.activities if a.kind == "headway"} == {((40, 1160),)}
    connections = {
        (a.source.service, a.target.service): a.windows for a in instance.activities if a.kind == "connection"
    }
    assert connections["IC1a1", "IC3a"] == ((30, 250),)


def test_netzgrafik_from_another_program_has_no_ports_or_consecutive_times(tmp_path):
    document = json.loads(netzgrafik().replace("consecutiveTime", "unused"))
    for node in document["nodes"]:
        del node["ports"]
    instance = graphic(tmp_path, json.dumps(document))
    assert [calls(instance, name) for name in ("IC1a1", "IC3a", "IC3b")] == [
        "A 5, B ~15, C 85",
        "C 100, D 109",
        "D 11, C 20",
    ]


def test_netzgrafik_faults_have_lines(tmp_path):
    (fault,) = faults(graphic, tmp_path, text := netzgrafik().replace('"categoryId": 2', '"categoryId": 9'))
    assert '"categoryId": 9' in text.splitlines()[fault.line - 1]


def test_lintim_keeps_bounds_and_binding_activities(tmp_path):
    instance = lintim(tmp_path)
    assert (instance.period, instance.resolution, instance.place("2")) == (120, 0.5, "Beta; #2")
    assert [calls(instance, name) for name in instance.by_id] == ["1 55, 2 65.5 66.5, 3 76.5", "3 5, 2 ~15, 1 25"]
    assert instance.by_id["L7a1"].route[1][4:8] == (20, 24, 2, 6)
    assert [(a.kind, a.windows) for a in instance.activities] == [("sync", ((10, 30),)), ("headway", ((6, 114),))]


def test_lintim_without_a_config_or_a_timetable(tmp_path):
    assert lintim(tmp_path / "a", {"Config.cnf": None}).period == 120
    assert "`ttapc run`" in faults(lintim, tmp_path / "b", {"Timetable-periodic.tim": None})[0].hint
    ttapc_cli("run", tmp_path / "b", "--out", tmp_path / "b")
    ttapc_cli("import", "lintim", tmp_path / "b", "--out", tmp_path / "b.yaml")
    assert not ttapc.check(ttapc.read(tmp_path / "b.yaml"))


def test_lintim_goes_back_under_its_own_event_ids(examples):
    write(
        examples / "net",
        LINTIM | {"Timetable-periodic.tim": "11; 0\n12; 22\n13; 28\n14; 48\n21; 22\n22; 42\n23; 42\n24; 62\n"},
    )
    ttapc_cli("import", "lintim", "net", "--out", "net.yaml")
    ttapc_cli("run", "net.yaml", "--single-track", "alpha", "2", "--max-deviation", 15)
    ttapc_cli("export", "lintim", "net.yaml", "out/solution.json", "--like", "net", "--out", "new")
    assert Path("new/Timetable-periodic.tim").read_text().partition("\n")[2] != LINTIM["Timetable-periodic.tim"]
    ttapc_cli("export", "lintim", "net.yaml", "out/solution.json", "--like", "net", "--out", "net", status=2)
    ttapc_cli("check", "net", "new/Timetable-periodic.tim")


def test_any_solution_exports_as_a_lintim_network(examples):
    ttapc_cli("run", "toy.yaml")
    ttapc_cli("export", "lintim", "toy.yaml", "out/solution.json", "--out", "net")
    assert "A valid timetable for 40 events" in ttapc_cli("check", "net").stdout


@pytest.mark.parametrize(
    ("source", "stretch"),
    [
        (["gtfs", "gtfs/caltrain.zip"], ["millbrae", "redwood city"]),
        (["gtfs", "gtfs/db-long-distance-2019.zip", "--period", "120"], ["Fulda", "Kassel-Wilhelmshöhe"]),
        (["netzgrafik", "netzgrafik/swiss-long-distance.json"], ["Thun", "Spiez"]),
        (["lintim", "timpasslib/Schweiz_Fernverkehr"], ["85", "15"]),
    ],
)
def test_the_samples_go_from_file_to_solution(examples, samples, source, stretch):
    ttapc_cli("import", source[0], samples / source[1], *source[2:], "--out", "net.yaml")
    ttapc_cli("check", "net.yaml")
    ttapc_cli("check", "net.yaml", "--single-track", *stretch, status=1)
    ttapc_cli("run", "net.yaml", "--single-track", *stretch, "--gap", 0.5)
    ttapc_cli("check", "net.yaml", "out/solution.json", "--single-track", *stretch)
