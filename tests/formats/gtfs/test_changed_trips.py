"""A changed trip keeps all that the change does not touch, and the rest is made true. The feeds are made up."""

import random
from collections import Counter
from datetime import date
from itertools import pairwise

import pytest

from support import outside
from support.effort import some
from support.feeds import TRANSFERS, made_up_feed, validator_errors
from support.publishing import publish

DAY = date(2099, 5, 4)
LINE = "ABCDEF"
TIMES = "arrival_time", "departure_time"
UP_AND_DOWN = {"up": ("R", "A 0, B 10, C 20, D 30"), "down": ("R", "D 0, C 10, B 20, A 30")}
TURNING = "from,turning\nB,yes\nC,yes\n"


def works(a, b, what="tracks", value=0, start="10:00", end="11:00"):
    return f"from,to,{what},start,end\n{a},{b},{value},{DAY} {start},{DAY} {end}\n"


def clock(seconds):
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def new_trips(feed, day=DAY):
    return {trip["trip_id"]: (trip, rows) for trip, rows in outside.running(feed, day) if "-works" in trip["trip_id"]}


def north(letter):
    return round(50 + LINE.index(letter) / 20, 3)


def random_feed(chance):
    """Each row has a note of its own, by which it is known again."""
    measured, trips, rows, shapes = chance.random() < 0.6, [], [], []
    for way, stops in ("up", LINE), ("down", LINE[::-1]):
        ends = north(stops[0]), north(stops[-1])
        shapes += (f"{way},{ends[0] + (ends[1] - ends[0]) * n / 7:.6f},8,{3 * n},{n * 25 / 7 if measured else ''}" for n in range(8))  # fmt: skip
        for start in range(9 * 3600 + chance.randrange(120) * 30, 13 * 3600, 2400):
            name, time, sequence = f"{way}{start}", start, 0
            trips.append(
                f"R,all,{name},,{name},{stops[-1]}ville,{way},{chance.choice('012')},colour{chance.randrange(9)}"
            )
            for i, stop in enumerate(stops):
                inner = 0 < i < len(stops) - 1
                for _ in range(2 if inner and chance.random() < 0.1 else 1):
                    untimed, dwell = inner and chance.random() < 0.15, chance.choice([0, 30, 60])
                    sequence += chance.randint(1, 9)
                    times = "," if untimed else f"{clock(time)},{clock(time + dwell)}"
                    limits = ",".join(chance.choice(["", "", "0", "1", "2", "3"]) for _ in range(2))
                    sign, exact = chance.choice(["", f"{stops[-1]}ville"]), 0 if untimed else chance.choice("01")
                    distance = 5 * i + len(rows) / 1e5 * inner if measured else ""
                    rows.append(
                        f"{name},{times},{stop}{chance.randint(1, 2)},{sequence},{limits},{sign},{exact},{distance},n{len(rows)}"
                    )
                    time += dwell
                time += 360
    stops = [f"{s}{p},{s}ville,{north(s)},8,{0 if p else 1},{s if p else ''}" for s in LINE for p in ("", 1, 2)]
    return made_up_feed(UP_AND_DOWN) | {
        f"{name}.txt": "\n".join(lines) + "\n"
        for name, lines in {
            "stops": ["stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station", *stops],
            "trips": ["route_id,service_id,trip_id,block_id,trip_short_name,trip_headsign,shape_id,bikes_allowed,note", *trips],
            "stop_times": [
                "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type,stop_headsign,timepoint,shape_dist_traveled,note",
                *rows,
            ],
            "shapes": ["shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled", *shapes],
            "feed_info": ["feed_publisher_name,feed_publisher_url,feed_lang,feed_version", "Rail,https://example.org,en,7"],
        }.items()
    }  # fmt: skip


def compare(trip, rows, old_trip, old_rows, shapes):
    """Returns the kind of change."""
    first = next(i for i, row in enumerate(old_rows) if row["note"] == rows[0]["note"])
    old = old_rows[first : first + len(rows)]
    assert [row["note"] for row in rows] == [row["note"] for row in old]
    new_ends = [row for row, own in ((rows[0], old_rows[0]), (rows[-1], old_rows[-1])) if row["note"] != own["note"]]
    end = f"{rows[-1]['stop_id'][0]}ville"
    for row, before in zip(rows, old, strict=True):
        differ = {column for column in before if row[column] != before[column]} - {"trip_id", *TIMES}
        assert differ <= {"stop_headsign", "shape_dist_traveled", *(("pickup_type", "drop_off_type") if row in new_ends else ())}  # fmt: skip
        assert row["stop_headsign"] == (before["stop_headsign"] and end)
        assert bool(row["arrival_time"]) == bool(before["arrival_time"] or row in new_ends)
        if before["shape_dist_traveled"]:
            distance = float(before["shape_dist_traveled"]) - float(old[0]["shape_dist_traveled"])
            assert float(row["shape_dist_traveled"]) == pytest.approx(distance, abs=1e-6)
    times = [row[column] for row in rows for column in TIMES if row[column]]
    assert times == sorted(times) and trip["trip_headsign"] == end
    assert all(trip[column] == old_trip[column] for column in ("route_id", "bikes_allowed", "note"))
    shape = [point for point in shapes if point["shape_id"] == trip["shape_id"]]
    for point, row in (shape[0], rows[0]), (shape[-1], rows[-1]):
        assert float(point["shape_pt_lat"]) == pytest.approx(north(row["stop_id"][0]), abs=1e-4)
        assert float(point["shape_dist_traveled"] or 0) == pytest.approx(
            float(row["shape_dist_traveled"] or 0), abs=1e-6
        )
    return "cut" if new_ends else "retimed"


def test_on_random_feeds_a_changed_trip_keeps_all_that_the_change_does_not_touch(examples):
    kinds = Counter()
    for seed in some(range(30)):
        chance = random.Random(seed)
        a, b = sorted(chance.sample("BCDE", 2))
        what = [("tracks", 0), ("extra_run", chance.choice([0.3, 2]))][seed % 2]
        known = "from,turning\n" + "".join(f"{stop},yes\n" for stop in LINE)
        new, _ = publish(random_feed(chance), works(a, b, *what, end="12:00"), known=known, gap=0.9)
        old = outside.tables("feed")
        planned = {trip["trip_id"]: (trip, rows) for trip, rows in outside.running(old, DAY)}
        for name, own in new_trips(new).items():
            kinds[compare(*own, *planned[name.partition("-works")[0]], new["shapes"])] += 1
        assert all(new[table][: len(old[table])] == old[table] for table in ("stop_times", "shapes", "stops"))
        assert new["feed_info"][0]["feed_version"].startswith("7-works-")
        assert seed > 1 or set(validator_errors("new.zip")) <= set(validator_errors("feed"))
    assert kinds["cut"] >= 5 and kinds["retimed"] >= 5


def test_a_delayed_train_is_never_published_as_leaving_early(examples):
    trips = {"up": ("R", "A 0.5, B 7.5 8.5, C 15.5 16.5, D 23.5")}
    new, _ = publish(made_up_feed(trips), works("A", "B", "extra_run", 0.3), no_early=True)
    ((_, rows),) = new_trips(new).values()
    assert [row["departure_time"] for row in rows] == ["10:00:30", "10:08:30", "10:16:30", "10:24:00"]


def test_an_interpolated_time_at_a_new_end_is_marked_as_not_exact(examples):
    files = made_up_feed(UP_AND_DOWN)
    files["stop_times.txt"] = files["stop_times.txt"].replace("up10,10:10:00,10:10:00", "up10,,")
    new, _ = publish(files, works("B", "C"), known=TURNING)
    assert [row["timepoint"] for row in new_trips(new)["up10-works"][1]] == ["1", "0"]
    assert all(row["timepoint"] == "1" for row in new["stop_times"] if row["trip_id"] == "up11")


def test_a_shape_that_loops_is_cut_on_the_right_lap(examples):
    trips = {"out": ("R", "A 0, B 10, C 20, D 30 36, C 46, B 56, A 66", (10,))}
    files = made_up_feed(trips, shapes=["shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence", "s,50,8,1", "s,50.15,8,2", "s,50,8,3"])  # fmt: skip
    files["trips.txt"] = files["trips.txt"].replace("headsign", "headsign,shape_id").replace("Far end", "Aville,s")
    new, _ = publish(files, works("A", "B", start="10:50", end="12:00"), known=TURNING, stock="uncounted")
    ((trip, _),) = new_trips(new).values()
    assert [float(p["shape_pt_lat"]) for p in new["shapes"] if p["shape_id"] == trip["shape_id"]] == [50, 50.15, 50.05]


@pytest.mark.parametrize(("sign", "now"), [("Dville", "Bville"), ("Far end", "Bville"), ("Bville", None)])
@pytest.mark.parametrize("hour", [10, 23])
def test_a_trip_that_ran_through_shows_where_its_train_now_ends(examples, sign, now, hour):
    """At 23:50, the second trip is of the next service day."""
    second = (hour + 1) % 24
    trips = {"in": ("R", "A 45, B 59", (hour,)), "on": ("S", "B 2, C 12, D 22", (second,))}
    files = made_up_feed(trips, transfers=[TRANSFERS, f"B,B,in{hour},on{second},4,"])
    files["trips.txt"] = files["trips.txt"].replace("in,Far end", f"in,{sign}")
    day = date(2099, 5, 4 + (hour == 23))
    new, _ = publish(files, f"from,to,tracks,start,end\nB,C,0,{day} {second:02}:00,{day} {second:02}:40\n")
    signs = {name: trip["trip_headsign"] for name, (trip, _) in new_trips(new).items() if name.startswith("in")}
    assert signs == ({f"in{hour}-works": now} if now else {})
    assert len(new["transfers"]) == 1


def test_the_portions_of_a_train_keep_one_service(examples):
    trips = {"main": ("R", "A 0, B 10, C 20"), "one": ("R", "C 25, D 35, E 45"), "two": ("S", "C 30, F 40")}
    links = [TRANSFERS, "C,C,main10,one10,4,", "C,C,main10,two10,4,"]
    new, _ = publish(made_up_feed(trips, (10,), {"F": (50.1, 8.1)}, transfers=links), works("D", "E", "extra_run", 2))
    assert (
        {row["to_trip_id"] for row in new["transfers"][2:]} == new_trips(new).keys() == {"one10-works", "two10-works"}
    )
    assert outside.against_the_reference(new) == validator_errors("new.zip") == []


def test_a_transfer_is_repeated_only_for_a_piece_that_can_make_it(examples):
    trips = UP_AND_DOWN | {"side": ("S", "C 25, F 35"), "feeder": ("S", "F 5, C 15")}
    links = [TRANSFERS, "C,C,up10,side10,1,", "C,C,feeder10,up10,1,", "C,C,down10,side10,0,"]
    new, _ = publish(made_up_feed(trips, (10,), {"F": (50.1, 8.1)}, transfers=links), works("B", "C"), known=TURNING)
    repeated = {(row["from_trip_id"], row["to_trip_id"]) for row in new["transfers"][3:]}
    assert repeated == {("feeder10", "up10-works-2"), ("down10-works", "side10")}


@pytest.mark.parametrize("exact", "01")
def test_runs_with_frequencies_stay_as_they_are_away_from_the_works(examples, exact):
    rows = ["trip_id,start_time,end_time,headway_secs,exact_times", *(f"{way}0,08:00:00,12:50:00,1800,{exact}" for way in ("up", "down"))]  # fmt: skip
    new, _ = publish(made_up_feed(UP_AND_DOWN, (0,), frequencies=rows), works("B", "C", end="10:30"), known=TURNING)
    copies = [(row["start_time"], row["end_time"], row["exact_times"]) for row in new["frequencies"][2:]]
    assert copies == [("08:00:00", "09:30:01", exact), ("10:30:00", "12:50:00", exact)] * 2
    assert len(new_trips(new)) == 2 + 4 and outside.against_the_reference(new) == validator_errors("new.zip") == []


def test_buses_have_the_agency_and_the_fares_of_the_trains_that_they_replace(examples):
    files = made_up_feed(
        {"other": ("O", "E 0, F 10", (5,))} | UP_AND_DOWN,
        agency=["agency_id,agency_name,agency_url,agency_timezone", *(f"{a},{a},https://example.org,Europe/Berlin" for a in "XY")],
        routes=["route_id,agency_id,route_short_name,route_type", "O,Y,O,2", "R,X,R,2"],
        networks=["network_id", "far", "near"],
        route_networks=["network_id,route_id", "far,O", "near,R"],
        fare_attributes=["fare_id,price,currency_type,payment_method,transfers,agency_id", "f,3,EUR,1,,X"],
        fare_rules=["fare_id,route_id", "f,R"],
    )  # fmt: skip
    new, _ = publish(files, works("B", "C"), 40, TURNING)
    assert (new["routes"][-1]["route_id"], new["routes"][-1]["agency_id"]) == ("works-bus", "X")
    assert new["fare_rules"][-1] == {"fare_id": "f", "route_id": "works-bus"}
    assert new["route_networks"][-1] == {"network_id": "near", "route_id": "works-bus"}
    assert validator_errors("new.zip") == []


def test_trains_of_two_routes_that_run_side_by_side_keep_a_headway_on_one_track(examples):
    places = {"X": (50.03, 8.1), "Y": (50.18, 8.1)}
    trips = {"main": ("R", "A 0, B 5, C 10, D 15, E 20"), "other": ("S", "X 0, B 5, C 10, D 15, Y 20")}
    new, _ = publish(made_up_feed(trips, places=places), works("B", "D", value=1))
    enter = sorted(dep for _, calls in outside.trains(new, DAY) for at, _, dep in calls if at == "Bville")
    assert len(enter) == 6 and enter[1] - enter[0] >= 180 and [b - a for a, b in pairwise(enter)][2::2] == [0, 0]


@pytest.mark.parametrize(("tracks", "whole"), [(2, False), (4, True)])
def test_trains_that_end_together_are_coupled_unless_each_has_its_own_track(examples, tracks, whole):
    trips = {"main": ("R", "A 0, B 5, C 10, D 15"), "other": ("S", "X 0, B 5, C 10, D 15")}
    files = made_up_feed(trips, places={"X": (50.03, 8.1)})
    _, dates = publish(files, works("A", "B"), known=f"from,to,tracks\nB,D,{tracks}\n")
    assert (len(dates.plans[DAY].by_id["10other"].route) == 4) == whole


def test_a_transfer_of_an_unknown_trip_is_named(examples):
    publish(made_up_feed(UP_AND_DOWN, transfers=[TRANSFERS, "C,C,Up10,down11,1,"]), works("B", "C"))
    assert "Left out the transfers of trips that trips.txt does not list: Up10." in publish.notes
