"""Where the trips of an export call."""

import csv
import io
import zipfile
from collections import defaultdict
from pathlib import Path

import ttapc
from support.commands import ttapc_cli
from ttapc.formats.inference import Assumptions
from ttapc.formats.table import import_table


def exported(instance, *flags):
    """Each service's trips in one hour, as their stops."""
    ttapc_cli("run", instance, *flags, "--no-report")
    hour = "--date", "2099-05-01", "--start", "08:00", "--end", "09:00", "--timezone", "Europe/Amsterdam"
    ttapc_cli("export", "gtfs", instance, "out/solution.json", *hour, "--out", "feed.zip")
    trips, found = defaultdict(str), defaultdict(list)
    with zipfile.ZipFile("feed.zip") as archive:
        for row in csv.DictReader(io.TextIOWrapper(archive.open("stop_times.txt"))):
            trips[row["trip_id"]] += row["stop_id"]
    for trip, stops in trips.items():
        found[trip.partition("-")[0]].append(stops)
    return found


def test_an_extra_stop_is_a_call(examples):
    assert exported("village.yaml") == {"IC1": ["WFN"], "IC2": ["NFW"]}


def test_a_train_that_turns_where_it_used_to_pass_calls_there(examples):
    Path("w.yaml").write_text("works: [{between: [B, D], tracks: 0}]\nrules: {turn_at_passes: true, max_turn: 60}")
    trips = exported("toy.yaml", "--works", "w.yaml")
    assert (trips["X1"], trips["X2"]) == (["AB", "DE"], ["ED", "BA"])


def test_such_a_train_also_calls_in_a_table_that_is_imported_again(examples):
    Path("w.yaml").write_text("works: [{between: [B, D], tracks: 0}]\nrules: {turn_at_passes: true, max_turn: 60}")
    ttapc.solve(ttapc.read("toy.yaml", "w.yaml")).write("out", report=False)
    again = import_table("out/timetable.csv", 60, None, Assumptions(), lambda _: None)
    assert len(again.services) == 12 and not any(stop.passing for s in again.services for stop in s.route)


def test_no_trip_calls_where_stops_are_forbidden(examples):
    trips = exported("toy.yaml", "--no-stop", "Cairn")
    assert (trips["S1"], trips["S2"], trips["X1"]) == (["ABDE"], ["EDBA"], ["AE"])
