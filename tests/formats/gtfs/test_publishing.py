"""Exports as passengers and an operator see them. The feeds are made up."""

import zipfile
from collections import defaultdict
from datetime import date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

import ttapc
from support.commands import ttapc_cli
from support.feeds import made_up_feed, validator_errors, write
from support.outside import at_works, running, tables

DAY, OTHER_DAY = date(2099, 5, 2), date(2099, 5, 3)
LINE = [f"{letter}ville" for letter in "ABCDE"]
TRIPS = {
    "up": ("R", "A1 0, B1 5 6 /01, C 11 13 /11, D1 17 18, E 23"),
    "down": ("R", "E 30, D2 35 36, C 40 /11, B2 45 46, A1 51"),
    "x": ("X", "A1 20, E 36"),
    "y": ("X", "E 40, A1 56"),
    "bus": ("Bus", "A1 0, B1 5 6, E 23"),
}


def told(feed, day):
    """By train number, each trip in the notation of the made-up feeds."""
    found = defaultdict(list)
    for trip, rows in running(feed, day):
        calls = []
        for row in rows:
            minutes = dict.fromkeys(row[key][3:].removesuffix(":00") for key in ("arrival_time", "departure_time"))
            limits = f" /{row['pickup_type']}{row['drop_off_type']}".replace(" /00", "")
            calls.append(" ".join([row["stop_id"], *minutes]) + limits)
        found[trip["trip_short_name"]].append(", ".join(calls))
    return found


def published(works, *flags, trips=TRIPS, like=True, **more):
    write(Path("feed"), made_up_feed(trips, **more))
    Path("known.csv").write_text("from,to,tracks,turning\nA,E,2,\nB,,,yes\nD,,,yes\n")
    ttapc_cli("import", "gtfs", "feed", "--out", "net.yaml", "--infrastructure", "known.csv", "--start", "10:00")
    ttapc_cli("run", "net.yaml", *works, "--no-report")
    command = "export", "gtfs", "net.yaml", "out/solution.json", "--date", DAY, "--out", "new.zip"
    published.said = ttapc_cli(*command, *(["--like", "feed"] * like), *flags).stdout
    return tables("new.zip")


def test_the_operators_feed_comes_back_with_the_works_in_it(examples):
    transfers = [
        "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type",
        "E,E,up11,down11,1",
        "B1,B1,up11,bus11,0",
    ]
    feed = published(["--close", "B", "D", "--detailed"], "--start", "11:00", "--end", "12:00", "--buses", transfers=transfers)  # fmt: skip
    during, usual = told(feed, DAY), told(feed, OTHER_DAY)
    assert [during[name] for name in ("11up", "11up-2")] == [["A1 00, B1 05"], ["D1 18, E 23"]]
    assert during["11down"] + during["11down-2"] == ["E 30, D2 35", "B2 46, A1 51"]
    assert during["11x"] + during["11x-2"] == ["A1 20, B1 25", "D1 31, E 36"]  # it brakes for B, and starts from D
    assert {name for name in usual if usual[name] != during[name]} == {"11up", "11down", "11x", "11y"}
    assert usual["11up"] == ["A1 00, B1 05 06 /01, C 11 13 /11, D1 17 18, E 23"] and len(usual) == 15
    first = next(trip for trip, _ in running(feed, DAY) if trip["trip_short_name"] == "11up")
    assert (first["route_id"], first["trip_headsign"]) == ("R", "Bville")
    assert Path("feed/stops.txt").read_bytes() == zipfile.ZipFile("new.zip").read("stops.txt")
    assert ("up11-works-2", "down11-works") in {(row["from_trip_id"], row["to_trip_id"]) for row in feed["transfers"]}
    assert sorted(during[""]) == ["B1 10, D1 32", "B1 30, D1 52", "D1 40, B1 02", "D1 50, B1 12"]
    assert "assumed" in feed["routes"][-1]["route_desc"] and "assumed" in published.said
    assert validator_errors("new.zip") == []


def test_times_are_whole_minutes_unless_asked_for(examples):
    works = ["--extra-run", "A", "B", "0.7"]
    rounded, exact = (told(published(works, *flags), DAY)["10x"] for flags in ([], ["--exact-times"]))
    assert (rounded, exact) == (["A1 19, E 36"], ["A1 19:18, E 36"])


def test_an_extra_stop_is_at_the_platform_for_its_direction(examples):
    Path("w.yaml").write_text("works: []\nrequire: [{between: [A, D], trains: 2}]\n")
    during = told(published(["--works", "w.yaml", "--detailed"]), DAY)
    assert " D1 " in during["10x"][0] and " D2 " in during["10y"][0]


def test_the_trains_that_the_period_lacks_are_planned_too(examples):
    peak = {
        "peak": ("R", "A1 28, B1 33 34, D1 44 45, E 50", (7,)),
        "back": ("R", "E 28, D2 33 34, B2 44 45, A1 50", (7,)),
    }
    work = LINE, "Bville", "Dville", 1, datetime(2099, 5, 2, 6), datetime(2099, 5, 3)
    feed = published(["--single-track", "B", "D"], trips=TRIPS | peak)
    assert ("peak7", "back7") in at_works(tables("feed"), *work) and not at_works(feed, *work)
    assert "kept to the pattern" in published.said


def test_the_works_last_from_start_to_end_whenever_a_train_started(examples):
    trips = {"up": ("R", "A1 50, B1 55 56, D1 68 69, E 74"), "down": ("R", "E 20, D2 25 26, B2 38 39, A1 44")}
    feed = published(["--close", "B", "D", "--detailed"], "--start", "11:00", "--end", "12:00", trips=trips)
    during, usual = told(feed, DAY), told(feed, OTHER_DAY)
    assert not at_works(feed, LINE, "Bville", "Dville", 0, datetime(2099, 5, 2, 11), datetime(2099, 5, 2, 12))
    assert during["10up"] != usual["10up"] and during["11up"] == ["A1 50, B1 55 00, D1 12 13, E 18"]  # it waits
    assert all(during[name] == usual[name] for name in ("10down", "12up"))


def test_a_line_of_its_own_beside_the_works_stays_as_it_is(examples):
    trips = TRIPS | {"link": ("L", "A1 10, P 30 31, E 50", (7,))}
    feed = published(["--close", "B", "D"], trips=trips, places={"P": (50.1, 8.4)})
    assert told(feed, DAY)["7link"] == ["A1 10, P 30 31, E 50"]


def test_trips_that_run_through_stay_in_one_block(examples):
    trips = {"a": ("R, one", "A 0, B 5 6, C 11"), "b": ("S, one", "C 11, D 16 17, E 22")}
    feed = published(["--extra-run", "A", "B", "1.5"], "--start", "09:00", "--end", "10:45", trips=trips)
    blocks = {trip["trip_id"]: trip["block_id"] for trip, _ in running(feed, DAY)}
    assert blocks["a10-works"] == blocks["b10"] == "one10" and validator_errors("new.zip") == []


def test_a_template_is_replaced_only_in_the_hours(examples):
    trips = {name: (route, calls, (10,)) for name, (route, calls) in TRIPS.items() if route == "R"}
    rows = ["trip_id,start_time,end_time,headway_secs", "up10,10:00:00,13:00:00,3600", "down10,10:30:00,13:00:00,3600"]
    feed = published(["--close", "B", "D"], "--start", "11:00", "--end", "12:00", trips=trips, frequencies=rows)
    ups = [calls for name, own in told(feed, DAY).items() if name.startswith("10up") for calls in own]
    assert sorted(len(calls.split(", ")) for calls in ups) == [2, 2, 5, 5]
    assert len(told(feed, OTHER_DAY)["10up"]) == 1 and validator_errors("new.zip") == []


def day_solved(*works, trips=TRIPS, **more):
    write(Path("feed"), made_up_feed(trips, **more))
    Path("known.csv").write_text("from,to,tracks,turning\nA,E,2,\nB,,,yes\nD,,,yes\n")
    ttapc_cli("import", "gtfs", "feed", "--day", "--date", DAY, "--infrastructure", "known.csv", "--out", "day.yaml")
    ttapc_cli("run", "day.yaml", *works, "--no-report", "--no-levers")
    return "day.yaml", "out/solution.json", "--like", "feed", "--out"


def test_a_days_solution_changes_exactly_its_own_trips(examples):
    command = day_solved("--close", "B", "D", "--start", "11:00", "--end", "12:00")
    ttapc_cli("export", "gtfs", *command, "new.zip")
    during, usual = (told(tables("new.zip"), day) for day in (DAY, OTHER_DAY))
    changed = {row.service for row in ttapc.solve(ttapc.read("day.yaml", close=["BD"], start=660, end=720)).summary.cancelled}  # fmt: skip
    assert {name for name in usual if usual[name] != during[name]} == changed >= {"11up", "11x"}
    ttapc_cli("export", "notice", *command, "notice.html")
    assert all(words in Path("notice.html").read_text(encoding="utf-8") for words in ("Sat 2 May 2099", "11up"))


def test_no_feed_is_written_if_the_next_days_trains_run_into_the_works(examples):
    command = day_solved("--close", "B", "D", "--start", "12:00", "--end", "35:00")
    said = ttapc_cli("export", "gtfs", *command, "new.zip", status=2).stderr
    assert "on 2099-05-03, 10up (10:06–10:17) runs over Bville–Dville, which is closed" in said
    assert "ttapc calendar" in said and not Path("new.zip").exists()


def test_a_train_that_now_leaves_before_midnight_belongs_to_the_day_before(examples):
    trips = {"owl": ("R", "A 1, B 6 7, D 17 18, E 23", (0,))}
    ttapc_cli("export", "gtfs", *day_solved("--close", "B", "D", "--start", "00:14", "--end", "03:00", trips=trips), "new.zip")  # fmt: skip
    (_, rows), _ = sorted(running(tables("new.zip"), DAY - timedelta(1)), key=lambda own: own[0]["trip_id"] == "owl0")
    assert [row["departure_time"] for row in rows][:2] == ["23:58:00", "24:04:00"] and not told(tables("new.zip"), DAY)


def test_a_feed_of_its_own_keeps_the_rules_and_hides_a_wait(examples):
    feed = published([], "--start", "10:00", "--end", "11:00", like=False)
    assert told(feed, DAY)["10up"] == ["A 00, B 05 06 /01, D 17 18, E 23"] and "--like" in published.said


def test_another_feed_is_refused(examples):
    published([])
    write(Path("other"), made_up_feed({"z": ("Z", "P 0, Q 9")}))
    command = "export", "gtfs", "net.yaml", "out/solution.json", "--date", DAY, "--like", "other", "--out"
    assert "no train of the instance" in ttapc_cli(*command, "bad.zip", status=2).stderr
    assert "destroy an input" in ttapc_cli(*command, "other/trips.txt", status=2).stderr
    assert not Path("bad.zip").exists()


@pytest.mark.parametrize("night", [date(2027, 3, 28), date(2027, 10, 31)])
@pytest.mark.parametrize("hour", ["00:00", "05:00"])
def test_each_hour_has_one_train_on_the_night_that_clocks_change(examples, night, hour):
    ttapc_cli("run", "village.yaml", "--no-report")
    days, zone = [night + timedelta(offset) for offset in (-1, 0, 1)], ZoneInfo("Europe/Amsterdam")
    dates = "--date", days[0], "--until", days[-1], "--start", hour, "--end", hour, "--timezone", zone.key
    ttapc_cli("export", "gtfs", "village.yaml", "out/solution.json", *dates, "--out", "new.zip")
    starts = sorted(
        datetime(*day.timetuple()[:3], 12, tzinfo=zone).timestamp() / 3600 + int(rows[0]["departure_time"][:2])
        for day in days
        for trip, rows in running(tables("new.zip"), day)
        if trip["trip_short_name"] == "IC1"
    )
    assert starts == [starts[0] + hours for hours in range(71 if night.month == 3 else 73)]
