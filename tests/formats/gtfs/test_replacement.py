"""Shuttles, diversions and buses in a feed, read back from outside."""

from datetime import date
from pathlib import Path

import pytest

from support import outside
from support.commands import ttapc_cli
from support.feeds import made_up_feed, validator_errors, write

DAY = date(2099, 5, 4)
# F is a branch from B to D, beside the main line by C.
TRIPS = {
    "up": ("Up, set", "A1 0, B1 5 6, C1 11, D1 16 17, E1 23"),
    "down": ("Down, set", "E2 30, D2 35 36, C2 41, B2 46 47, A2 52"),
    "loop": ("Loop", "B1 20, F1 26, D1 32"),
    "back": ("Loop", "D2 50, F2 56, B2 62"),
}
SHUTTLE = ["--shuttle", "D", "E", "60", "--bus", "B", "D", "12"]


def published(how, flags, trips):
    """As a day, as a period on its own or in the feed, or by a calendar."""
    write(Path("feed"), made_up_feed(trips, hours=range(9, 14), places={"F": (50.1, 8.05)}))
    Path("known.csv").write_text("point,turning,sets\nB,yes,\nD,yes,\nA,,1\nE,,3\n")
    known, flags = ["--infrastructure", "known.csv", "--min-tracks", "2"], [*flags, "--no-levers"]
    if how == "calendar":
        Path("works.csv").write_text(f"from,to,tracks,start,end\nB,C,0,{DAY} 04:00,{DAY} 23:00\n")
        ttapc_cli("calendar", "feed", "works.csv", *known, *flags)
        return outside.tables("out/calendar/feed.zip")
    span = ["--day"] if how.startswith("day") else ["--start", "11:00"]
    ttapc_cli("import", "gtfs", "feed", "--date", DAY, *span, *known, "--out", "plan.yaml")
    ttapc_cli("run", "plan.yaml", "--close", "B", "C", *flags)
    like = ["--like", "feed"] if how.endswith("like") else []
    hours = [] if how.startswith("day") else ["--start", "09:00", "--end", "14:00"]
    ttapc_cli("export", "gtfs", "plan.yaml", "out/solution.json", "--date", DAY, *hours, *like, "--out", "new.zip")
    return outside.tables("new.zip")


@pytest.mark.parametrize("how", ["day", "day like", "period", "period like", "calendar"])
def test_buses_have_timed_transfers_with_trains_and_shuttles(examples, how):
    feed = published(how, SHUTTLE, {name: TRIPS[name] for name in ("up", "down")})
    trips = {trip["trip_id"]: (trip, rows) for trip, rows in outside.running(feed, DAY)}
    waits = {}
    for row in feed["transfers"]:
        (_, feeder), (_, onward) = trips[row["from_trip_id"]], trips[row["to_trip_id"]]
        assert (feeder[-1]["stop_id"], onward[0]["stop_id"], row["transfer_type"]) == (row["from_stop_id"], row["to_stop_id"], "1")  # fmt: skip
        times = (int(t[:2]) * 60 + int(t[3:5]) for t in (feeder[-1]["arrival_time"], onward[0]["departure_time"]))
        waits[row["from_trip_id"], row["to_trip_id"]] = -next(times) + next(times)
    assert not {pair: wait for pair, wait in waits.items() if not 3 <= wait < 63}
    stated = [name for name, (_, rows) in trips.items() if name.startswith("bus") and len(rows) == 2]
    whole = [name for name in stated if sum(name in pair for pair in waits) == 2]
    assert len(whole) >= (8 if how.startswith("period") else max(len(stated), 10))
    assert any("Shuttle" in a for a, _ in waits) and any("Shuttle" in b for _, b in waits)
    if how not in ("day", "period"):
        shuttles = [(trip, rows) for name, (trip, rows) in trips.items() if "Shuttle" in name]
        kinds = {(trip["route_id"], trip["trip_headsign"], *(r["stop_id"] for r in rows)) for trip, rows in shuttles}
        assert kinds == {("Up", "Eville", "D1", "E1"), ("Down", "Dville", "E2", "D2")}
        assert len({trip["block_id"] for trip, _ in shuttles} - {""}) in (2, 3)
        assert not outside.broken(feed, outside.tables("feed"), DAY)
    assert how != "day like" or validator_errors("new.zip") == []


@pytest.mark.parametrize("how", ["day", "day like", "period like", "calendar"])
def test_a_diverted_train_keeps_its_number_and_its_calls(examples, how):
    feed = published(how, ["--divert", "Down/Up", "F", "--bus", "B", "D", "12"], TRIPS)
    ((trip, rows),) = [(trip, rows) for trip, rows in outside.running(feed, DAY) if trip["trip_short_name"] == "11up"]
    assert "".join(row["stop_id"][0] for row in rows) == "ABFDE" and rows[0]["departure_time"] == "11:00:00"
    if how != "day":
        assert (trip["trip_id"], trip["trip_headsign"]) == ("up11-works", "Far end")
        assert [row["stop_id"] for row in rows] == ["A1", "B1", "F1", "D1", "E1"]
