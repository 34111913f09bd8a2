"""What a report says that its timetable rests on, and the sets that it leaves unaccounted for."""

from dataclasses import replace
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import line, train
from ttapc.exchange.importing import corrected
from ttapc.model.instance import Overlay, Work
from ttapc.model.works import overlaid, swapped
from ttapc.report.documents.page import fragment
from ttapc.report.text.terminal import summary_lines
from ttapc.web.answers import drawings


def premises(instance):
    return ttapc.solve(instance).summary.premises


@pytest.fixture
def imported(examples):
    Path("own.csv").write_text(
        "train,station,arr,dep\nUp,Ash,,8:00\nUp,Elm,8:05,8:06\nUp,Oak,8:11,\n"
        "Down,Oak,,8:30\nDown,Elm,8:35,8:36\nDown,Ash,8:41,\n"
    )
    ttapc_cli("import", "table", "own.csv", "--out", "own.yaml")
    return Path("own.yaml")


def test_a_file_that_states_everything_assumes_nothing(examples):
    assert premises(ttapc.read("toy.yaml"))["Only assumed"] == []


def test_levers_are_named_whatever_their_key():
    instance = line(train("S", "A 0, B 5 6, C 11"))
    laid = Overlay({"max_turn": 550, "headway": 20}, points={"A": {"max_turn": 200}, "C": {"max_turn": 200}})
    assert premises(overlaid(instance, laid))["Allowed"] == [
        "shifts of up to 5 min",
        "turns of 4 to 55 min as a rule",
        "headway 2 min",
        "turns take at most 20 min at A and C",
    ]


def test_an_import_is_assumed_until_it_is_edited_or_confirmed(imported):
    turning = "that trains can turn at Ash and Oak"
    assert premises(ttapc.read(imported))["Only assumed"] == ["the tracks of 2 sections (2 single)", turning]
    Path("known.csv").write_text("from,to,tracks,turning\nAsh,Elm,1,\nOak,,,yes\n")
    confirmed = premises(corrected(ttapc.read(imported), Path("known.csv")))["Only assumed"]
    assert confirmed == ["the tracks of 1 section (1 single)", "that trains can turn at Ash"]
    imported.write_text(imported.read_text().replace("tracks: 1,", "tracks: 2,"))
    assert premises(ttapc.read(imported))["Only assumed"] == [turning]


def test_a_later_report_has_the_premises_of_the_run(imported):
    levers = "--turn-at", "Elm", "--tracks-at", "Oak", 5, "--max-deviation", 3
    said = " ".join(ttapc_cli("run", imported, "--detailed", *levers).stdout.split())
    ttapc_cli("report", imported, "out/solution.json", "--out", "later")
    for text in said, *(Path(folder, "report.html").read_text(encoding="utf-8") for folder in ("out", "later")):
        granted, assumed = text.split("Allowed:")[1].split("Only assumed:")
        assert all(p in granted for p in ("shifts of up to 3 min", "trains can turn at Elm", "5 tracks at Oak"))
        assert "the tracks at Ash (2) and Elm (1); that trains can turn at Ash and Oak" in assumed
        assert "tracks at Ash" not in granted


def test_variants_state_shared_premises_once(imported):
    variants = {"close": [("Ash", "Elm")]}, {"close": [("Elm", "Oak")], "turn_at": ["Elm"]}
    sides = [ttapc.solve(ttapc.read(imported, **own)).summary for own in variants]
    above, table = str(fragment("comparison", sides)).split("<table")
    assert "can turn at Ash and Oak" in above and "assumed" not in table
    assert "can turn at Elm" in table and "Elm" not in above


def cut(*services):
    instance = line(*services, stations="ABCD", points={point: {"turning": True} for point in "BC"})
    return ttapc.solve(replace(instance, works=(Work(("B", "C"), 0),))).summary


def test_a_train_without_stock_that_is_cut_leaves_a_set_and_lacks_one():
    summary = cut(train("S", "A 0, B 5 6, C 11 12, D 17"))
    told = "leaves its set at B at :05 and starts from C at :12 with no set to form it."
    assert summary.loose_sets == [("S", f"{told} No turnaround was sought, since it has no stock.")]
    assert told in " ".join(" ".join(summary_lines(summary)).split()) and told in drawings(summary)["timetable"]


def test_turnarounds_and_planned_ends_need_no_word_but_an_open_cut_does():
    up, down = train("S", "A 0, B 5 6, C 11 12, D 17", stock="x"), train("T", "D 25, C 30 31, B 36 37, A 42", stock="x")
    assert not cut(up, down, train("U", "A 20, B 25")).loose_sets
    up["route"][1]["open"] = down["route"][2]["open"] = True
    assert [text.split(" at :")[0] for _, text in cut(up, down).loose_sets] == ["leaves its set at B", "starts from B"]


def test_an_added_shuttle_needs_a_set_too():
    instance = line(train("S", "A 0, B 5"))
    summary = ttapc.solve(swapped(instance, ["S"], [replace(instance.by_id["S"], id="New")])).summary
    assert summary.loose_sets[0][1].startswith("starts from A at :00 with no set to form it and leaves its set at B")
