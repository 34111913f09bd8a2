"""Trains that split and join. The feeds are made up."""

import csv
import zipfile
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.feeds import TRANSFERS, calls, made_up_feed, write
from support.lines import faults
from ttapc.formats.inference import Assumptions
from ttapc.formats.table import import_table

PLACES = {"X": (50.15, 8.1), "Y": (50, 8.1)}
MAIN = "A 0, B 6, C 12 15, D 21, E 27"


def ties(instance):
    return [
        (a.source.service, a.target.service, a.source.at, instance.minutes(a.windows[0][0]))
        for a in instance.activities
    ]


@pytest.mark.parametrize("stops", ["C,C", ","])
@pytest.mark.parametrize("kind", [4, 5])
def test_a_portion_is_tied_where_it_leaves_or_joins_a_running_train(load, stops, kind):
    trips = {"m": ("M", MAIN), "out": ("P", "C 17, X 25"), "in": ("Q", "Y 1, C 9")}
    rows = [TRANSFERS, f"{stops},m10,out10,{kind},", f"{stops},in10,m10,{kind},"]
    instance = load(trips, places=PLACES, transfers=rows)
    assert ties(instance) == [("10m", "10out", "C", 5), ("10in", "10m", "C", 6)]
    assert "couplings: 10m to 10out at Cville, 10in to 10m at Cville." in load.said


def test_a_trip_that_ends_in_two_keeps_both(load):
    trips = {"a": ("M", "A 0, B 6, C 12"), "b": ("M", "C 15, D 21"), "c": ("P", "C 17, X 25")}
    instance = load(trips, places=PLACES, transfers=[TRANSFERS, ",,a10,b10,4,", ",,a10,c10,4,"])
    assert calls(instance, "10a") == "A 0, B 6 6, C 12 15, D 21" and ties(instance) == [("10a", "10c", "C", 5)]


def test_two_trips_that_go_on_as_one_keep_both(load):
    trips = {"a": ("M", "A 0, B 6, C 12"), "b": ("P", "Y 1, C 9"), "c": ("M", "C 15, D 21")}
    instance = load(trips, places=PLACES, transfers=[TRANSFERS, ",,a10,c10,4,", ",,b10,c10,4,"])
    assert ties(instance) == [("10b", "10a", "C", 6)]


def test_a_portion_of_the_next_hour_is_tied_too(load):
    trips = {"m": ("M", "A 50, B 56, C 62 65, D 71"), "out": ("P", "C 7, X 15")}
    assert ties(load(trips, places=PLACES, transfers=[TRANSFERS, "C,C,m10,out11,4,"])) == [("10m", "10out", "C", 5)]


@pytest.mark.parametrize("portion", ["C 10, X 25", "Y 17, X 25"])
def test_an_in_seat_transfer_that_cannot_be_is_named(load, portion):
    instance = load({"m": ("M", MAIN), "p": ("P", portion)}, places=PLACES, transfers=[TRANSFERS, ",,m10,p10,4,"])
    assert not instance.activities and "where the first has come: m10 to p10." in load.said


def test_transfers_under_an_unknown_header_are_refused(load):
    fault = faults(load, {"m": ("M", MAIN)}, transfers=["From trip,To trip,Type", "m10,m11,4"])[0]
    assert (Path(fault.file).name, fault.line) == ("transfers.txt", 1) and "transfer_type is missing" in fault.cause


def test_a_portion_waits_for_its_late_train_in_the_export(examples):
    trips = {"m": ("M", MAIN), "p": ("P", "C 16, X 24")}
    write(Path("feed"), made_up_feed(trips, places=PLACES, transfers=[TRANSFERS, "C,C,m10,p10,4,"]))
    ttapc_cli("import", "gtfs", "feed", "--start", "10:00", "--out", "net.yaml")
    ttapc_cli("run", "net.yaml", "--extra-run", "B", "C", "5")
    ttapc_cli(
        "export", "gtfs", "net.yaml", "out/solution.json", "--like", "feed", "--date", "2099-05-04", "--out", "new.zip"
    )
    rows = csv.DictReader(zipfile.ZipFile("new.zip").read("stop_times.txt").decode().splitlines())
    times = {row["trip_id"]: row for row in rows if row["stop_id"] == "C"}
    assert (times["m10-works"]["arrival_time"], times["p10-works"]["departure_time"]) == ("10:14:00", "10:18:00")


TRUNK = "A 0 5, B 11 12, C 18 20, D 26 27, E 33 34, F 40"


@pytest.mark.parametrize(
    "wing",
    ["A 1 5, B 11 12, C 19 20, D 26 27, E 33 34, F 41", "A 1 5, B 12 12, C 19 20, D 27 27, E 34 34, F 41", "A 1 4, B 10 11, C 19 21, D 27 28, E 34 35, F 41"],
)  # fmt: skip
@pytest.mark.parametrize("starts", [-4, -10])
def test_coupled_trips_whose_times_differ_by_a_minute_are_one_train(load, wing, starts):
    trips = {"m": ("M", f"V {starts - 2}, W -2, {TRUNK}"), "w": ("W", f"Y {starts}, {wing}")}
    instance = load(trips, places=PLACES | {"V": (49.9, 8), "W": (49.95, 8)})
    assert [stop.at for stop in instance.by_id["11w"].route] == ["Y", "A"] and len(instance.services) == 2
    assert ties(instance) == [("11w", "11m", "A", 4)] and all(s.headway is None for s in instance.sections.values())


@pytest.mark.parametrize(("arrives", "trains"), [(12, 1), (11.2, 2)])
def test_in_a_table_of_one_period_only_a_whole_minute_is_rounding(tmp_path, arrives, trains):
    rows = [f"{name},A,,5\n{name},B,{time},12\n{name},C,{time + 7}," for name, time in (("m", 11), ("w", arrives))]
    (tmp_path / "t.csv").write_text("\n".join(["train,station,arrival,departure", *rows]))
    assert len(import_table(tmp_path / "t.csv", 60, None, Assumptions(), lambda _: None).services) == trains


def test_trips_that_start_in_different_hours_are_tied(load):
    trips = {"m": ("M", f"V -9, W -4, {TRUNK}"), "w": ("W", "Y 0, A 2 5, B 11 12, C 19 20, D 26")}
    instance = load(trips, places=PLACES | {"V": (49.9, 8), "W": (49.95, 8)})
    assert ties(instance) == [("10w", "11m", "A", 3)]


def test_a_portion_timed_before_its_train_has_come_still_follows_it(load, tmp_path):
    trips = {"m": ("M", "A 5, B 11 12, C 19 20, D 26, E 32"), "w": ("W", "A 5, B 11 12, C 18, X 26")}
    instance = load(trips, places=PLACES)
    assert ties(instance) == [("10m", "10w", "C", 59)]
    ttapc_cli("import", "gtfs", tmp_path / "feed", "--out", tmp_path / "net.yaml")
    assert ttapc.read(tmp_path / "net.yaml").activities == instance.activities


@pytest.mark.parametrize("other", ["A 6, B 12 13, C 19 21, D 27", "A 5, D 26"])
def test_a_train_that_is_always_behind_or_calls_elsewhere_is_another(load, other):
    instance = load({"m": ("M", "A 5, B 11 12, C 18 20, D 26"), "o": ("O", other)})
    assert [len(service.route) for service in instance.services] == [4, 4]
