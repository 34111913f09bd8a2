"""`import --day`, and what a period learns from its day. The feeds are made up."""

from pathlib import Path

import ttapc
from support.commands import ttapc_cli

SHUTTLE = {"up": ("R", "A 0, B 10 11, C 21"), "down": ("R", "C 30, B 40 41, A 51")}


def open_ends(instance):
    return {(s.id, stop.at) for s in instance.services for stop in s.route if stop.open}


def test_uncounted_sets_come_from_a_depot_and_go_to_one_between_the_peaks(load):
    day = load(SHUTTLE, hours=(6, 7, 17, 24), start=None, period=None, detailed=True, stock="uncounted")
    assert len(day.services) == 8 and day.day.isoformat() == "2099-01-01" and not ttapc.check(day)
    assert open_ends(day) == {(name, "A") for name in ("6up", "7down", "17up", "17down", "24up", "24down")}
    assert day.points["A"].tracks == 2 and day.clock(day.by_id["24down"].route[-1].arr) == "24:51"


def test_blocks_say_which_set_stays(load):
    trips = {"a": ("R, one", "A 0, C 21"), "b": ("R, two", "A 10, C 31"), "c": ("R, one", "C 40, A 61")}
    assert ("10a", "C") not in open_ends(load(trips, hours=(10,), start=None, period=None, stock="uncounted"))
    unlinked = {name: ("R", calls) for name, (_, calls) in trips.items()}
    assert ("10a", "C") in open_ends(load(unlinked, hours=(10,), start=None, period=None, stock="uncounted"))


def test_a_period_has_the_tracks_that_its_whole_day_needs(load):
    hour = load(SHUTTLE | {"peak": ("R", "C 5, B 15 16, A 26", (7,))}, hours=(7, 10, 11))
    assert [section.tracks for section in hour.sections.values()] == [1, 2]
    assert "only 2 of the day's 7, which --day takes whole" in load.said


def test_a_table_is_a_day_too(examples):
    Path("day.csv").write_text("train,station,arrival,departure\n1,A,,6:00\n1,B,6:20,\n2,B,,23:50\n2,A,0:10,\n")
    assert "from 05:00 to 25:00" in ttapc_cli("import", "table", "day.csv", "--day", "--out", "day.yaml").stdout
    assert [ttapc.read("day.yaml").minutes(s.route[-1].arr) for s in ttapc.read("day.yaml").services] == [380, 1450]
    both = ttapc_cli("import", "table", "day.csv", "--day", "--period", 30, "--out", "day.yaml", status=2)
    assert "leave out --start and --period" in both.stderr
