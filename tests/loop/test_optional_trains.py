"""Optional trains, as a planner meets them. The line is made up."""

import csv
import zipfile
from dataclasses import replace

import pytest

import ttapc
from support.commands import ttapc_cli
from support.lines import faults
from ttapc.model.checker import check

LINE = """
format: 1
resolution: 1
rules: {max_deviation: 3}
points:
  - {id: A, turning: true, lat: 52.0, lon: 5}
  - {id: B, turning: true, lat: 52.1, lon: 5}
  - {id: D, turning: true, lat: 52.3, lon: 5}
  - {id: E, lat: 52.2, lon: 5.1}
sections: [{between: [A, B]}, {between: [B, D]}, {between: [B, E]}, {between: [E, D]}]
services:
  - {id: North, stock: ic, route: [{at: A, dep: 0}, {at: B, arr: 10, dep: 11}, {at: D, arr: 22}]}
  - {id: South, stock: ic, route: [{at: D, dep: 32}, {at: B, arr: 43, dep: 44}, {at: A, arr: 54}]}
"""
WORKS = """
works: [{between: [B, D], tracks: 0}]
require: [{between: [A, D], trains: 1, cost: PRICE}]
add:
  - {id: Up, optional: true, replaces: [North], stock: ic,
     route: [{at: A, dep: 0}, {at: B, arr: 10, dep: 11}, {at: E, pass: 18}, {at: D, arr: 27}]}
  - {id: Down, optional: true, replaces: [South], stock: ic,
     route: [{at: D, dep: 31}, {at: E, pass: 37}, {at: B, arr: 43, dep: 44}, {at: A, arr: 54}]}
  - {id: Spare, optional: true, costs: {extra: 7, extra_per_minute: 1}, route: [{at: A, dep: 20}, {at: B, arr: 30}]}
"""
DIVERTED = 4 * 100 + (100 + 2 * 27) + (100 + 2 * 23)


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(price=500, works=WORKS):
        (tmp_path / "line.yaml").write_text(LINE)
        (tmp_path / "works.yaml").write_text(works.replace("PRICE", str(price)))
        return ttapc.read("line.yaml", "works.yaml")

    return read


def running(result):
    return {name for name in ("Up", "Down", "Spare") if result.solution.timetable.runs(name, 0)}


def reasons(result):
    return {row.service: row.reason for row in result.summary.optional}


@pytest.mark.parametrize("strategy", ["optimal", "mip", "maxsat"])
@pytest.mark.parametrize(("price", "objective", "trains"), [(251, DIVERTED, {"Up", "Down"}), (249, 698, set())])
def test_they_run_only_if_they_are_worth_their_cost(read, strategy, price, objective, trains):
    result = ttapc.solve(read(price), strategy=strategy, threads=1)
    assert (result.status, result.objective, running(result)) == ("optimal", objective, trains)


def test_the_planner_can_keep_or_drop_one(read):
    assert ttapc.solve(read(), keep=["Spare"], threads=1).objective == DIVERTED + 7 + 10
    assert running(ttapc.solve(read(), drop=["Up"], threads=1)) == set()


def test_the_reasons_name_what_is_replaced_and_no_clash_with_it(read):
    diverted = ttapc.solve(read(), threads=1)
    assert "required train from A to D. It costs 154" in reasons(diverted)["Up"]
    assert diverted.summary.cancelled[0].reason == "B–D is closed. It is replaced by Up."
    assert reasons(ttapc.solve(read(10), threads=1))["Up"] == "Running it would cost 154 and replace North."


def test_the_checker_refuses_a_train_beside_its_replacement(read):
    turned, diverted = (ttapc.solve(read(price), threads=1).solution.timetable for price in (10, 500))
    both = replace(diverted, times={**diverted.times, "North": turned.times["North"]})
    assert ("Up", "North") in [broken.services for broken in check(read(), both) if broken.kind == "replaces"]


def test_a_run_is_checked_read_back_and_published_without_the_unused(read):
    read()
    ttapc_cli("run", "line.yaml", "--works", "works.yaml", "--threads", 1)
    assert (
        f"objective {DIVERTED}" in ttapc_cli("check", "line.yaml", "out/timetable.csv", "--works", "works.yaml").stdout
    )
    ttapc_cli("export", "gtfs", "line.yaml", "out/solution.json", "--date", "2027-05-01", "--out", "feed.zip")
    with zipfile.ZipFile("feed.zip") as feed:
        trips = list(csv.DictReader(feed.read("trips.txt").decode().splitlines()))
    # Each keeps the number of the train that it replaces.
    assert {(trip["route_id"], trip["trip_short_name"]) for trip in trips} == {("Up", "North"), ("Down", "South")}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Up, optional: true", "Up", "Up replaces other trains, but is not optional"),
        ("[North]", "[Nroth]", "unknown service 'Nroth'"),
        ("[North]", "[Up]", "Up replaces itself"),
        ("extra: 7", "cancel: 7", "'cancel' does not apply to Spare"),
    ],
)
def test_a_contradiction_is_refused(read, old, new, cause):
    [fault] = faults(read, 500, WORKS.replace(old, new))
    assert fault.file == "works.yaml" and fault.line and cause in fault.cause
