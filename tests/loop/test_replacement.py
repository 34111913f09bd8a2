"""Thinnings, shuttles and diversions, on made-up lines."""

import csv
import json
import shlex
import zipfile
from itertools import pairwise
from pathlib import Path

import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import ttapc
from support.commands import ttapc_cli
from support.effort import slow
from support.lines import faults, line_document, train
from support.random_instances import instance_of
from support.server import settled, text_of
from support.triangle import saved
from ttapc.report.findings.verdict import comparison
from ttapc.web.app import application
from ttapc.web.folder import Folder
from ttapc.web.uploads import adopt

CLOSED = {"between": ["B", "C"], "tracks": 0}
PLACES = {name: {"lat": 52, "lon": 5 + i / 20, "turning": name in "BC"} for i, name in enumerate("ABCD")}
WANTED = {"thin": [("Red", 30)], "shuttle": [("C", "D", 30)], "bus": [("B", "C", 12)]}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def valley(starts, **more):
    """A train leaves A at each start, and another leaves D five minutes later."""
    own, period = {"series": "Red-N/Red-S", "stock": "local"}, None if more.get("day") else 60
    trains = []
    for t in starts:
        down, up = (
            [(t + k) % period if period else t + k for k in ks]
            for ks in ((0, 9, 10, 14, 15, 25), (5, 15, 16, 20, 21, 30))
        )
        trains += (
            train(f"D{t}", "A {}, B {} {}, C {} {}, D {}".format(*down), **own),
            train(f"U{t}", "D {}, C {} {}, B {} {}, A {}".format(*up), **own),
        )
    return line_document(*trains, stations="ABCD", points=PLACES, **{"resolution": 1, "works": [CLOSED]} | more)


def day(counted=True, **more):
    depots = [{"at": at, "stock": "local", "sets": 3} for at in "AD"] if counted else []
    return valley(range(480, 661, 15), day=True, depots=depots, **more)


def leaving(result, point, toward):
    """The departures of the passenger trains that run from one point to the next."""
    instance, times = result.network.instance, result.solution.timetable.times
    runs = ((s, i, a, b) for s in instance.services for i, (a, b) in enumerate(pairwise(s.route)))
    found = (times[s.id][i][1] for s, i, a, b in runs if (a.at, b.at, s.kind) == (point, toward, "passenger"))
    return sorted(time for time in found if time is not None)


def said(result):
    return " ".join(result.summary.replacement)


def test_a_thinning_is_even_and_keeps_the_first_and_the_last_train():
    result = ttapc.solve(instance_of(day(works=[])), thin=[("Red", 30)], threads=1)
    assert leaving(result, "A", "B") == list(range(480, 661, 30)) and result.status == "optimal"
    assert "12 of 26 are cancelled" in said(result) and "is thinned" in result.summary.cancelled[0].reason


def test_a_thinning_keeps_to_the_hours_of_the_works_or_to_its_own():
    slow = {"between": ["A", "B"], "extra_run": 0, "start": "08:50", "end": "09:50"}
    by_works = ttapc.solve(instance_of(day(works=[slow])), thin=[("Red", 30)], threads=1)
    stated = day(works=[], replacement=[{"thin": "Red", "every": 30, "start": "08:50", "end": "09:50"}])
    for result in by_works, ttapc.solve(instance_of(stated), threads=1):
        gone = set(range(480, 661, 15)).difference(leaving(result, "A", "B"))
        assert len(gone) == 2 and max(gone) - min(gone) == 30 and 530 <= min(gone) < max(gone) < 590


@pytest.mark.parametrize("strategy", ["optimal", "mip", "maxsat"])
@pytest.mark.parametrize("dear", ["D0", "D15"])
def test_the_search_picks_the_pattern_that_costs_least(strategy, dear):
    document = valley([0, 15, 30, 45], works=[])
    next(service for service in document["services"] if service["id"] == dear)["costs"] = {"cancel": 900}
    result = ttapc.solve(instance_of(document), thin=[("Red", 30)], strategy=strategy, threads=1)
    assert leaving(result, "A", "B") == [int(dear[1:]), int(dear[1:]) + 30] and result.objective == 4 * 3 * 100


def test_a_kept_train_is_not_thinned_out():
    result = ttapc.solve(instance_of(day(works=[])), thin=[("Red", 30)], keep=["D495"], threads=1)
    assert leaving(result, "A", "B") == sorted([495, *range(480, 661, 30)])


@pytest.mark.parametrize("document", [valley([0, 15, 30, 45]), day(), day(False)], ids=["period", "day", "uncounted"])
def test_a_shuttle_is_regular_and_meets_the_buses(document):
    result = ttapc.solve(instance := instance_of(document), **WANTED, threads=1, time_limit=20)
    out, back = leaving(result, "C", "D"), leaving(result, "D", "C")
    assert {b - a for times in (out, back) for a, b in pairwise(times)} == {30}
    wait, trains = instance.time.wait, (leaving(result, "A", "B"), leaving(result, "B", "A"))
    longest = 5 if instance.day and not instance.depots else 0  # there, the trains move to spare empty runs
    assert all(min(wait(t + 9 + 18, shuttle) for shuttle in out) <= longest for t in trains[0])
    assert all(min(wait(shuttle + 10 + 18, t) for shuttle in back) <= longest for t in trains[1])
    assert "paths that were offered" in result.summary.proof and result.bound <= result.objective
    assert any("The shuttle C–D takes its place" in row.reason for row in result.summary.cancelled)


def test_a_shuttle_without_a_set_is_left_out_and_the_run_says_so():
    document = day()
    document["depots"][1] |= {"sets": 0}
    works = saved("works.json", {"works": [CLOSED], "depots": document.pop("depots")})
    result = ttapc.solve(ttapc.read(saved("day.json", document), works, **WANTED), threads=1)
    assert result.status == "optimal" and result.bound == result.objective == result.course[-1].best
    assert "No shuttle runs from C to D: it would find no set or no path." in said(result)


def test_a_shuttle_takes_no_more_sets_than_its_side_has():
    for minutes in range(5, 35, 6):
        document = day()
        document["depots"][1] |= {"sets": 1}
        works = saved("works.json", {"works": [CLOSED], "depots": document.pop("depots")})
        result = ttapc.solve(ttapc.read(saved("day.json", document), works, **WANTED | {"bus": [("B", "C", minutes)]}))
        assert {b - a for a, b in pairwise(leaving(result, "D", "C"))} == {30}, minutes


def loop(**more):
    """The express can also go from B to C by E, where only the stopping train runs."""
    own, local = {"series": "X", "stock": "express"}, {"series": "S", "stock": "local"}
    trains = (
        train("X1", "A 0, B 9 10, C 14 15, D 25", **own),
        train("X2", "D 30, C 40 41, B 45 46, A 55", **own),
        train("S1", "B 20, E 26 27, F 30 31, C 35", **local),
        train("S2", "C 50, F 54 55, E 58 59, B 5", **local),
    )
    rules = {"max_turn": 59}
    document = line_document(*trains, stations="ABCD", points=PLACES, resolution=1, works=[CLOSED], rules=rules)
    document["points"] += {"id": "E", "lat": 52.02, "lon": 5.06}, {"id": "F", "lat": 52.02, "lon": 5.09}
    document["sections"] += ({"between": list(pair)} for pair in ("BE", "EF", "FC"))
    return document | more


@pytest.mark.parametrize("strategy", ["optimal", "mip", "maxsat"])
def test_a_diverted_train_keeps_its_calls_and_runs_through(strategy):
    result = ttapc.solve(instance_of(loop()), divert=[("X", "E")], strategy=strategy, threads=1)
    routes = {s.replaces: [stop.at for stop in s.route if stop.public] for s in result.solution.timetable.extra}
    assert routes == {("X1",): list("ABECD"), ("X2",): list("DCEBA")} and leaving(result, "A", "B") == [0]
    assert result.status == "optimal" and "New to stock express" in said(result) and "B–C" in said(result)
    assert "No other train gives way" in said(result) and "By train, passengers lose" in said(result)


def test_a_diversion_calls_where_it_is_told_and_names_who_gives_way():
    document = loop(replacement=[{"divert": "X", "via": ["E"], "calls": ["F"]}], rules={"max_turn": 59, "headway": 15})
    result = ttapc.solve(instance_of(document), threads=1)
    assert [stop.at for stop in result.solution.timetable.extra[0].route if stop.public] == list("ABFCD")
    assert "Giving way: S" in said(result)


def test_a_train_without_a_path_is_cut_as_before_with_the_reason():
    document = loop(works=[CLOSED, {"between": ["E", "F"], "tracks": 0}])
    plain, asked = (ttapc.solve(instance_of(document), threads=1, **more) for more in ({}, {"divert": [("X", "E")]}))
    assert asked.objective == plain.objective and "Cut as before: X1 and X2. No open line" in said(asked)


def test_flags_and_keys_agree_and_a_stored_answer_opens_everywhere():
    flags = "--thin", "Red", 30, "--shuttle", "C", "D", 30, "--bus", "B", "C", 12
    ttapc_cli("run", saved("day.json", day()), *flags, "--no-levers")
    stored = json.loads(Path("out/solution.json").read_text())
    saved("works.json", {"works": [CLOSED], "replacement": stored["replacement"]})
    assert all(stop.keys() <= {"at", "arr", "dep", "pass"} for own in stored["extra"] for stop in own["route"])
    ttapc_cli(
        "run", "day.json", "--works", "works.json", "--from", "out/solution.json", "--out", "again", "--no-levers"
    )
    assert json.loads(Path("again/solution.json").read_text())["objective"] == stored["objective"]
    for answer in "out/solution.json", "out/timetable.csv":
        assert "Valid" in ttapc_cli("check", "day.json", answer, "--works", "works.json").stdout
    ttapc_cli("report", "day.json", "out/solution.json", "--out", "read")
    assert "shuttles from C to D" in Path("read/report.html").read_text(encoding="utf-8")
    assert "thinned" in ttapc_cli("explain", "day.json", "--solution", "out/solution.json", "--service", "D495").stdout


def test_a_calendar_runs_the_service_on_each_date_of_the_works():
    Path("works.csv").write_text("from,to,tracks,start,end\nB,C,0,2027-05-01 05:00,2027-05-02 23:00\n")
    saved("day.json", day(works=[], timezone="Europe/Amsterdam"))
    ttapc_cli("calendar", "day.json", "works.csv", "--thin", "Red", 30, "--shuttle", "C", "D", 30, "--no-levers")
    duties = csv.DictReader(Path("out/calendar/duties.csv").read_text("utf-8-sig").splitlines())
    assert {row["date"] for row in duties if row["train"].startswith("Shuttle")} == {"2027-05-01", "2027-05-02"}
    result = ttapc.calendar(
        saved("hour.json", valley([0, 15, 30, 45], works=[])), "works.csv", "hourly", thin=[("Red", 30)]
    )
    assert result.entries and all("thin" in path.read_text() for path in Path("hourly/works").iterdir())


def test_a_diverted_train_is_published_with_its_number():
    ttapc_cli("run", saved("loop.json", loop(timezone="Europe/Amsterdam")), "--divert", "X", "E,F", "--no-levers")
    ttapc_cli("export", "gtfs", "loop.json", "out/solution.json", "--date", "2027-05-01", "--out", "feed.zip")
    with zipfile.ZipFile("feed.zip") as feed:
        trips = list(csv.DictReader(feed.read("trips.txt").decode("utf-8-sig").splitlines()))
    assert {trip["trip_short_name"] for trip in trips} >= {"X1", "X2"}


@pytest.mark.parametrize(
    ("document", "kind"),
    [(valley([0], rules={"max_turn": 59}), "shuttle"), (valley([0, 15, 30, 45]), "thinning"), (loop(), "diversion")],
)
def test_levers_offer_what_saves_passengers_time_or_sets_with_its_flag(document, kind):
    for point in document["points"]:  # so that the bus takes long
        point["lon"] = 5 + 3 * (point["lon"] - 5)
    result = ttapc.solve(instance_of(document), threads=1)
    lever = next(lever for lever in ttapc.find_levers(result).found if lever.kind == kind)
    before, after = lever.minutes_lost_with_buses
    assert "estimated demand" in lever.sentence and (after < before or "fewer" in lever.sentence)
    ttapc_cli("run", saved("line.json", document), *shlex.split(lever.flag), "--no-levers")
    assert json.loads(Path("out/solution.json").read_text())["objective"] == lever.solution.objective


def test_variants_with_other_services_are_compared_by_passengers_trains_and_buses():
    instance = instance_of(valley([0, 15, 30, 45]))
    rows = comparison([ttapc.solve(instance, threads=1, **more).summary for more in ({}, WANTED)])
    cells = {
        row.label: [float(cell.text) for cell in row.cells]
        for row in rows
        if row.label in ("Buses", "Train-minutes run")
    }
    assert cells == {"Buses": [8, 4], "Train-minutes run": [152, 76]}


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"thin": "Blue", "every": 30}, "unknown series 'Blue'"),
        ({"thin": "Red"}, "'every' is missing"),
        ({"thin": "Red", "every": 0}, "'every' is 0"),
        ({"thin": "Red", "every": 90}, "fewer than one in a period"),
        ({"thin": "Red", "every": 30, "via": ["A"]}, "'via' does not go with 'thin'"),
        ({"thin": "Red", "every": 30, "start": "08:00"}, "for a day"),
        ({"thin": "Red", "shuttle": ["C", "D"], "every": 30}, "one entry has 'thin' and 'shuttle'"),
        ({"every": 30}, "does not say what is wanted"),
        ({"shuttle": ["C", "D"], "every": 25}, "does not repeat"),
        ({"shuttle": ["C", "C"], "every": 30}, "both ends are C"),
        ({"shuttle": ["C", "D"], "every": 1}, "too frequent"),
        ({"divert": "Red", "via": []}, "'via' is empty"),
        ({"divert": "Red", "via": ["Z"]}, "unknown point 'Z'"),
        ({"bus": ["B", "C"], "minutes": 12, "calls": ["B"]}, "calls twice"),
    ],
)
def test_a_wish_that_makes_no_sense_is_refused_with_its_line(entry, cause):
    works = saved("works.json", {"works": [CLOSED], "replacement": [entry]})
    [fault] = faults(ttapc.read, saved("line.json", valley([0, 30])), works)
    assert (fault.file, cause in fault.cause) == (works, True) and fault.line > 1


def test_a_shuttle_needs_turning_points_and_a_diversion_a_stock():
    document = loop()
    assert "cannot turn at E" in faults(ttapc.solve, instance_of(document), shuttle=[("B", "E", 30)])[0].cause
    for service in document["services"]:
        del service["stock"]
    assert "have no stock" in faults(ttapc.solve, instance_of(document), divert=[("X", "E")])[0].cause


def test_a_formula_has_the_diversions_on_offer():
    compiled = ttapc.compile(ttapc.read(saved("loop.json", loop()), divert=[("X", "E")]), "formula", "wcnf")
    with RC2(WCNF(from_file=str(compiled.formula))) as solver:
        Path("answer").write_text(f"s SATISFIABLE\nv {' '.join(map(str, solver.compute()))}\n")
    assert {own.replaces for own in ttapc.decode(compiled.map, "answer").solution.timetable.extra} == {("X1",), ("X2",)}


def test_an_edited_table_keeps_what_a_diverted_train_replaces():
    ttapc_cli("run", saved("loop.json", loop()), "--divert", "X", "E", "--no-levers")
    ttapc_cli("run", "loop.json", "--divert", "X", "E", "--from", "out/timetable.csv", "--out", "again")
    before, after = (json.loads(Path(folder, "solution.json").read_text())["extra"] for folder in ("out", "again"))
    assert before == after and after[0]["replaces"]


@slow
def test_a_calendar_diverts_on_days_that_follow_each_other():
    hour = saved("hour.json", loop(works=[], timezone="Europe/Amsterdam"))
    ttapc_cli("unroll", hour, "--start", "00:00", "--end", "24:00", "--count-sets", "--out", "day.yaml")
    Path("works.csv").write_text("from,to,tracks,start,end\nB,C,0,2027-05-01 21:00,2027-05-02 03:00\n")
    ttapc_cli("calendar", "day.yaml", "works.csv", "--divert", "X", "E", "--no-levers")
    duties = csv.DictReader(Path("out/calendar/duties.csv").read_text("utf-8-sig").splitlines())
    assert {row["date"] for row in duties if row["train"].endswith("diverted")} == {"2027-05-01", "2027-05-02"}


@pytest.mark.parametrize(
    ("document", "key"),
    [(valley([0], rules={"max_turn": 59}), "shuttle"), (day(), "thin"), (loop(), "divert")],
)
@slow
def test_the_server_takes_such_a_lever_and_publishes_its_answer(document, key):
    points = [point | {"lon": 5 + 3 * (point["lon"] - 5)} for point in document["points"]]
    Path("line.json").write_text(json.dumps(document | {"points": points}))
    with application(Path("plans")) as app:
        plan, client = adopt(Folder(Path("plans")), Path("line.json")), app.test_client()
        address = f"/networks/{plan.key}/variants/variant-1"
        client.post(f"{address}/solve")
        settled(client, address)
        lever = next(own for own in plan.variant("variant-1").answer()["levers"] if own["change"][key])
        client.post(f"{address}/edit", data={"action": "lever", "token": lever["token"]})
        client.post(f"{address}/solve")
        assert "Replacement service" in text_of(settled(client, address), "timetable")
        assert f"{key}:" in client.get(f"{address}/files/works.yaml").text
        client.post(f"{address}/gtfs", data={"date": "2027-05-01", "buses": "on"})
    with zipfile.ZipFile(plan.path / "variant-1/gtfs.zip") as feed:
        kinds = {row["route_type"] for row in csv.DictReader(feed.read("routes.txt").decode().splitlines())}
    assert kinds == ({"2"} if key == "divert" else {"2", "3"})
