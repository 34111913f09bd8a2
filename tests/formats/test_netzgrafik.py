import json

import ttapc
from support.feeds import calls, netzgrafik, write
from support.lines import faults
from ttapc.formats.inference import Assumptions
from ttapc.formats.netzgrafik import import_netzgrafik


def graphic(tmp_path, text):
    return import_netzgrafik(write(tmp_path, {"n.json": text}) / "n.json", None, Assumptions(), lambda _: None)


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


def test_netzgrafik_keeps_quarter_minutes(tmp_path):
    document = json.loads(netzgrafik())
    document["trainrunSections"][0]["sourceDeparture"]["time"] += 0.25
    assert calls(graphic(tmp_path, json.dumps(document)), "IC1a1") == "A 5.25, B ~15, C 85"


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


def test_the_hour_comes_from_the_drawing_and_not_from_stored_consecutive_times(tmp_path):
    document = json.loads(netzgrafik())
    for lock in document["trainrunSections"][3].values():
        if isinstance(lock, dict):
            lock["consecutiveTime"] = lock["time"]
    assert calls(graphic(tmp_path, json.dumps(document)), "IC3a") == "C 100, D 109"
    document["nodes"][2]["positionX"] = 500
    assert calls(graphic(tmp_path, json.dumps(document)), "IC3b") == "D 71, C 80"


def test_one_way_runs_that_retrace_each_other_share_a_stock(tmp_path):
    document = json.loads(netzgrafik())
    document["trainruns"][1]["categoryId"] = 1
    document["trainruns"].append(document["trainruns"][1] | {"id": 4, "name": "4"})
    back = {"id": 5, "trainrunId": 4, "sourceNodeId": 2, "targetNodeId": 1}
    document["trainrunSections"].append(document["trainrunSections"][2] | back)
    instance = graphic(tmp_path, json.dumps(document))
    assert instance.by_id["IC2a1"].stock == instance.by_id["IC4a1"].stock == "IC2/IC4"


def test_a_non_stop_transit_with_two_times_is_a_wait_or_an_error(tmp_path):
    document = json.loads(netzgrafik())
    document["trainrunSections"][1]["sourceDeparture"]["time"] = 17
    wait = graphic(tmp_path, json.dumps(document)).by_id["IC1a1"].route[1]
    assert (wait.dep - wait.arr, wait.public) == (20, False)
    document["trainrunSections"][1]["sourceDeparture"]["time"] = 12
    assert "arrives at minute 15 and leaves at 12" in faults(graphic, tmp_path, json.dumps(document))[0].cause
