"""Feeds that are easy to misread. All are made up."""

from dataclasses import replace
from pathlib import Path

import pytest

import ttapc
from support.commands import ttapc_cli
from support.feeds import TRANSFERS, calls, made_up_feed, write
from support.lines import faults
from ttapc.planning.reading import adjust

LINE = {"up": ("R", "A 0, B 5 6, C 11 12, D 17"), "down": ("R", "D 30, C 35 36, B 41 42, A 47")}


def routes(instance):
    return [calls(instance, name) for name in instance.by_id]


def cancelled(instance, *ends):
    return {(row.service, row.stretch) for row in ttapc.solve(adjust(instance, close=[ends])).summary.cancelled}


@pytest.mark.parametrize("place", [(0, 0), (8, 50.1), ("", "")])
def test_a_false_position_gives_an_express_no_bypass(load, place):
    instance = load(LINE | {"x": ("X", "A 20, D 32")}, places={"C": place})
    assert calls(instance, "10x") == "A 20, B ~24, C ~28, D 32" and instance.points["C"].lat is None
    assert ("cannot be true, such as 0, 0: Cville" in load.said) == (place != ("", ""))


THROUGH = {
    "a": ("South, one", "A 0, B 5 6, C 11"),
    "b": ("North, one", "C 11, D 16 17, E 22"),
    "c": ("North, two", "E 30, D 35 36, C 41"),
    "d": ("South, two", "C 42, B 47 48, A 53"),
}


def test_a_block_that_runs_on_is_one_train(load):
    instance = load(THROUGH)
    assert routes(instance) == ["A 0, B 5 6, C 11 11, D 16 17, E 22", "E 30, D 35 36, C 41 42, B 47 48, A 53"]
    assert instance.points["C"].turning and instance.turn_window("C")[0] == 40
    assert cancelled(instance, "C", "D") == {("10a", "Cville–Eville"), ("10c", "Eville–Cville")}


def test_an_in_seat_transfer_joins_trips_even_where_they_reverse(load):
    trips = {"a": ("R", "A 0, B 5 6, C 11 12, D 17"), "b": ("S", "D 21, C 26 27, X 33 34, Y 40 41, Z 47")}
    places = {name: (50.1, 8 + number / 20) for number, name in enumerate("XYZ", 1)}
    assert len(load(trips, places=places).services) == 2
    assert len(load(trips, places=places, transfers=[TRANSFERS, ",,a10,b10,5,"]).services) == 2
    assert len(load(trips, places=places, transfers=[TRANSFERS, ",,a10,b10,4,"]).services) == 1


def test_a_vehicle_that_goes_back_or_round_is_not_one_endless_train(load):
    assert len(load(LINE, transfers=[TRANSFERS, ",,up10,down10,4,", ",,down10,up11,4,"]).services) == 2
    ring = {"a": ("R, one", "A 0, B 10 11, C 20 21, A 30"), "b": ("R, one", "A 30, B 40 41, C 50 51, A 60")}
    instance = load(ring, places={"C": (50.02, 8.1)})
    assert len(instance.services) == 2 and instance.points["A"].min_turn is None


@pytest.mark.parametrize("route", ["R", "R, block"])
def test_a_quick_reversal_stays_a_turnaround(load, route):
    instance = load({"up": (route, "A 0, B 9"), "down": (route, "B 11, A 20")})
    assert instance.turn_window("B")[0] == 20 and "quicker one: Bville (2 min)" in load.said
    assert not any(stop.open for service in instance.services for stop in service.route)


def test_both_directions_over_a_spur_share_a_stock_and_name_the_spur(load):
    trips = {
        "n": ("North", "C 0, D 5 9, C 14 15, B 20 21, A 26"),
        "s": ("South", "A 30, B 35 36, C 41 42, D 47 51, C 56"),
    }
    instance = load(trips)
    assert {service.stock for service in instance.services} == {"North/South"}
    row = ttapc.solve(adjust(instance, close=[("C", "D")])).summary.cancelled[0]
    assert (row.stretch, row.reason) == ("Cville–Dville–Cville", "Cville–Dville is closed.")
    assert "runs over closed Cville–Dville" in ttapc.check(adjust(instance, close=[("C", "D")]))[0].text


def test_a_train_that_starts_further_out_every_other_hour_is_one_train(load):
    short, long = "C 3, D 8 9, E 14", "A 50, B 55 56, C 61 62, D 67 68, E 73"
    instance = load({"s": ("R", short, (10, 12)), "l": ("R", long, (10, 12))})
    assert list(instance.by_id) == ["10l"] and all(s.headway is None for s in instance.sections.values())
    assert len(load({"s": ("R", short), "l": ("R", long)}).services) == 2


def test_a_portion_runs_from_the_split_on_and_waits_for_its_train(load):
    trunk = "A 0, B 5 6, C 11 12, D 17 18, E 23"
    instance = load({"a": ("R", f"{trunk} 26, F 31"), "b": ("S", f"{trunk} 28, X 35")}, places={"X": (50.25, 8.1)})
    assert calls(instance, "10b") == "E 28, X 35" and "10b Eville–Xville (else as 10a)" in load.said
    assert [(a.source.service, a.target.service, a.windows[0][0]) for a in instance.activities] == [("10a", "10b", 50)]


WYE = {"a": ("R", "N 0, T 5 6, W 13"), "c": ("S", "N 10, T 15 16, M 19 20, O 25"), "e": ("X", "O 30, M 35 36, W 45")}
WYE_PLACES = {"M": (49.995, 8.012), "N": (50.06, 8), "O": (49.95, 8.05), "T": (50.012, 8), "W": (50, 7.9)}


def test_a_stated_section_exists(load):
    assert "T ~" in calls(load(WYE, places=WYE_PLACES), "10e") and "Mville–Wville (via Tville)" in load.said
    instance = load(WYE, table="from,to,tracks\nMville,Wville,2\n", places=WYE_PLACES)
    assert calls(instance, "10e") == "O 30, M 35 36, W 45" and instance.sections["M", "W"].tracks == 2
    assert {name for name, _ in cancelled(instance, "T", "M")} == {"10c"}


def test_the_table_adds_a_section_beside_a_line_or_takes_one_away(load):
    express = LINE | {"x": ("X", "A 20, D 32")}
    assert len(load(express, table="from,to,tracks\nA,D,2\n").sections) == 3
    assert calls(load(express, table="from,to,tracks,direct\nA,D,2,yes\n"), "10x") == "A 20, D 32"
    assert load(LINE, table="from,to,km\nA,C,9\n").sections["A", "C"].km == 9 and "no train uses" in load.said
    too_quick = LINE | {"x": ("X", "A 20, D 24")}
    assert len(load(too_quick).sections) == 4 and len(load(too_quick, table="from,to,direct\nA,D,no\n").sections) == 3
    assert "no other way" in faults(load, LINE, table="from,to,direct\nA,B,no\n")[0].cause


def test_a_bus_trip_in_a_rail_route_is_left_out(load):
    trips = made_up_feed(LINE)["trips.txt"].replace("trip_headsign", "trip_route_type").replace("Far end", "")
    instance = load(LINE, {"trips.txt": trips.replace("10down,", "10down,3")})
    assert list(instance.by_id) == ["10up"] and "trip_route_type is 3: down10 (R)" in load.said


def test_timed_transfers_become_connections(load):
    trips = LINE | {"branch": ("S", "B 9, X 20"), "late": ("T", "B 26, X 37")}
    for row, least in ("B,B,,,1,", 20), ("B,B,up10,branch10,1,180", 30):
        instance = load(trips, places={"X": (50.05, 8.1)}, transfers=[TRANSFERS, row, "C,C,,,2,60"])
        assert [(a.source.service, a.target.service, a.windows[0][0]) for a in instance.activities] == [
            ("10up", "10branch", least)
        ]
    assert faults(load, LINE, transfers=[TRANSFERS, "B,B,,,soon,"])[0].line == 2


def test_rules_for_getting_on_and_off_are_kept(load, tmp_path):
    instance = load({"up": ("R", "A 0, B 5 6 /01, C 11 13 /11, D 17 18 /30, E 23")})
    limits = [(stop.pickup, stop.drop_off) for stop in instance.services[0].route[1:-1]]
    assert limits == [(None, "never"), ("never", "never"), ("on_request", None)]
    ttapc_cli("import", "gtfs", tmp_path / "feed", "--out", tmp_path / "net.yaml")
    assert ttapc.read(tmp_path / "net.yaml").services == instance.services
    assert "Cville" not in " ".join(ttapc.solve(adjust(instance, close=[("A", "B")])).summary.passengers.lost)


def test_a_station_does_not_take_the_id_of_a_bus_stop(load):
    header, *rows = made_up_feed(LINE)["stops.txt"].splitlines()
    assert "B" in load(LINE, stops=[header, "bus-1,Bville,50.0502,8.0,0,", *rows]).points


def test_platforms_raise_the_assumed_tracks(load):
    trips = {"up": ("R", "A 0, B1 5 6, C 11"), "down": ("R", "C 30, B2 35 36, A 41"), "x": ("X", "A 20, B3 25", (6,))}
    assert load(trips, detailed=True).points["B"].tracks == 3 and load(trips).points["B"].tracks is None


def test_empty_times_and_a_missing_calendar_are_named(load):
    feed = made_up_feed(LINE)
    fault = faults(load, LINE, {"stop_times.txt": feed["stop_times.txt"].splitlines()[0]})[0]
    assert (Path(fault.file).name, fault.cause) == ("stop_times.txt", "it has no rows below its header")
    fault = faults(load, LINE, {"trips.txt": feed["trips.txt"].replace(",all,", ",week,")})[0]
    assert (Path(fault.file).name, fault.line) == ("trips.txt", 2) and "service_id 'week'" in fault.cause


@pytest.mark.parametrize("table", ["known.csv", "known.xlsx"])
@pytest.mark.parametrize("flags", [[], ["--detailed"]])
def test_the_written_infrastructure_reads_back_the_same(examples, table, flags):
    write(Path("feed"), made_up_feed(LINE | {"x": ("X", "A 2, D 14"), "y": ("X", "D 16, A 28")}))
    ttapc_cli("import", "gtfs", "feed", "--out", "first.yaml", "--write-infrastructure", table, *flags)
    ttapc_cli("import", "gtfs", "feed", "--out", "second.yaml", "--infrastructure", table, *flags)
    first = ttapc.read("first.yaml")
    assert replace(ttapc.read("second.yaml"), name=first.name) == first
    ttapc_cli(
        "import",
        "gtfs",
        "feed",
        "--out",
        "x.yaml",
        "--infrastructure",
        table,
        "--write-infrastructure",
        table,
        status=2,
    )


@pytest.mark.parametrize(
    ("start", "period", "said"),
    [
        (None, 1440, "6 trains that start from 01:00 to 25:00; the day has no others."),
        (0, 1440, "4 trains that start from 00:00 to 24:00; 2 start at other times."),  # no day comes before
        (240, 1440, "6 trains that start from 04:00 to 28:00; the day has no others."),
        (600, 1440, "6 trains that start from 10:00 to 34:00; the day has no others."),
        (600, 60, "2 trains that start from 10:00 to 11:00; 4 start at other times."),
        (1380, 120, "2 trains that start from 23:00 to 25:00; 4 start at other times."),
    ],
)
def test_the_trains_taken_and_left_add_up_to_the_day(load, start, period, said):
    load(LINE, hours=(5, 10, 24), start=start, period=period)
    assert f"Took the {said}" in load.said
