"""From a feed and dated works to a feed, which is then read back from outside. All but Caltrain's are made up."""

import csv
import random
from datetime import date, datetime, timedelta
from itertools import pairwise
from pathlib import Path

import pytest

import ttapc
from support import outside
from support.commands import ttapc_cli
from support.effort import some
from support.feeds import GTFS, made_up_feed, validator_errors, write
from support.publishing import publish

LINE = [f"{letter}ville" for letter in "ABCDEF"]
TRIPS = {
    "up": ("R, set", "A 0, B 5 6, C 11 12, D 17 18, E 23"),
    "down": ("R, set", "E 30, D 35 36, C 41 42, B 47 48, A 53"),
}
TURNING = "from,to,tracks,turning\nA,E,2,\nB,,,yes\nD,,,yes\n"
DAY = date(2099, 5, 4)


def works_list(works):
    rows = (f"{a},{b},{tracks},{start:%Y-%m-%d %H:%M},{end:%Y-%m-%d %H:%M}\n" for a, b, tracks, start, end in works)
    Path("works.csv").write_text("from,to,tracks,start,end\n" + "".join(rows))


def at(day, hours):
    return datetime(day.year, day.month, day.day) + timedelta(hours=hours)


def calendar(works, *flags, status=0, trips=TRIPS, **more):
    write(Path("feed"), made_up_feed(trips, **{"hours": range(8, 14)} | more))
    Path("known.csv").write_text(TURNING)
    works_list(works)
    done = ttapc_cli(
        "calendar", "feed", "works.csv", "--infrastructure", "known.csv", "--no-levers", *flags, status=status
    )
    calendar.said = " ".join((done.stdout + done.stderr).split())
    return outside.tables("out/calendar/feed.zip") if Path("out/calendar/feed.zip").exists() else None


def random_case(seed):
    """A line with a stopping train and an express, which may run all night, and works around a change of the clocks."""
    chance = random.Random(seed)
    hours = chance.choice([range(24), range(3, 27), range(20, 25)])
    trips = {}
    for name, route, stops in ("s", "S, set" if seed % 2 else "S", "ABCDEF"), ("x", "X", "ACF"):
        minute, pace = chance.randrange(60), 6 if name == "s" else 4.5
        for way in (stops, stops[::-1]):
            times = [minute + round(abs(ord(stop) - ord(way[0])) * pace) for stop in way]
            calls = ", ".join(f"{stop} {t}" for stop, t in zip(way, times, strict=True))
            trips[name + way[0]] = route, calls, [h for h in hours if chance.random() < 0.9]
            minute = times[-1] + chance.randrange(5, 12)
    day, works = chance.choice([date(2099, 3, 28), date(2099, 10, 24), DAY]), []
    for _ in range(chance.randint(1, 2)):
        a, b = sorted(chance.sample(LINE, 2))
        start, length = at(day, chance.randrange(80, 100) / 4), timedelta(minutes=chance.randrange(90, 300))
        works += ((a, b, seed // 2 % 2, start + timedelta(n), start + timedelta(n) + length) for n in range(chance.randint(1, 3)))  # fmt: skip
    return made_up_feed(trips), works, day


@pytest.mark.parametrize("seed", some(range(12)))
def test_random_feeds_can_be_run(examples, seed):
    files, works, day = random_case(seed)
    works_list(works)
    new, old = publish(files, bus_speed=40, gap=0.9)[0], outside.tables("feed")
    assert [found for work in works for found in outside.at_works(new, LINE, *work)] == []
    assert [fault for n in range(-1, 5) for fault in outside.broken(new, old, day + timedelta(n))] == []
    assert [calls for _, calls in outside.trains(new, day - timedelta(2))] == [calls for _, calls in outside.trains(old, day - timedelta(2))]  # fmt: skip


def test_a_month_of_nights_on_caltrain(samples, examples):
    feed, first = samples / "gtfs/caltrain.zip", date(2023, 10, 23)
    line = ["South San Francisco Caltrain Station", "San Bruno Caltrain Station", "Millbrae", "Broadway", "Burlingame", "San Mateo"]  # fmt: skip
    line += ["Hayward Park", "Hillsdale", "Belmont", "San Carlos", "Redwood City", "Menlo Park", "Palo Alto"]
    works = [("Millbrae", "Redwood City", 0, at(first + timedelta(n), 22), at(first + timedelta(n), 30)) for n in range(30)]  # fmt: skip
    works.append(("Millbrae", "San Mateo", 1, at(first, 10), at(first, 20)))
    works_list(works)
    said = ttapc_cli("calendar", feed, "works.csv", "--buses", "--gap", 0.5, "--no-levers", "--time-limit", 10).stdout
    new, old = outside.tables("out/calendar/feed.zip"), outside.tables(feed)
    for work in works[0], works[12], works[-1]:
        assert outside.at_works(old, line, *work) and not outside.at_works(new, line, *work)
    assert not outside.broken(new, old, first) and "The clocks change on 2023-11-05" in said
    assert set(validator_errors("out/calendar/feed.zip")) <= set(validator_errors(feed))


def test_blocks_follow_the_turnarounds_and_texts_follow_the_trips(examples):
    more = {
        "attributions": ["attribution_id,trip_id,organization_name,is_operator", "a,up10,Other Rail,1"],
        "translations": [
            "table_name,field_name,language,translation,record_id,record_sub_id",
            "trips,trip_short_name,fr,Dix,up10,",
            "trips,trip_headsign,fr,Au bout,up10,",
        ],
        "feed_info": ["feed_publisher_name,feed_publisher_url,feed_lang", "Rail,https://example.org,en"],
    }
    feed = calendar([("B", "D", 0, at(DAY, 10), at(DAY, 12))], "--buses", "--stock", "uncounted", **more)
    new = {trip["trip_id"]: trip for trip, _ in outside.trains(feed, DAY) if "-works" in trip["trip_id"]}
    assert [new[name]["trip_short_name"] for name in ("up10-works", "up10-works-2")] == ["10up", "10up-2"]
    assert new["up10-works"]["block_id"] == new["down10-works-2"]["block_id"] == "set10"  # at Bville
    assert new["up10-works-2"]["block_id"] == new["down10-works"]["block_id"] != "set10"  # at Eville
    assert [row["trip_id"] for row in feed["attributions"]] == ["up10", "up10-works", "up10-works-2"]
    assert {(row["record_id"], row["translation"]) for row in feed["translations"][2:]} == {
        ("up10-works", "Dix"),
        ("up10-works-2", "Dix-2"),
        ("up10-works-2", "Au bout"),
    }
    assert not outside.broken(feed, outside.tables("feed"), DAY) and validator_errors("out/calendar/feed.zip") == []
    buses = [rows for trip, rows in outside.running(feed, DAY) if trip["route_id"] == "works-bus"]
    assert {hop for rows in buses for hop in pairwise(r["stop_id"] for r in rows)} == {*pairwise("BCD"), *pairwise("DCB")}  # fmt: skip
    (row,) = csv.DictReader(Path("out/calendar/calendar.csv").read_text(encoding="utf-8-sig").splitlines())
    notice, report = (Path("out/calendar", name).read_text(encoding="utf-8") for name in ("notice.html", row["report"]))
    assert "Bville–Dville calling at Cville (10:00–12:00)" in report and len(buses) == 4
    assert "Mon 4 May 2099" in notice and "Goes only as far as Bville" in notice and row["turned_short"] == "4"


def test_distinct_days_are_solved_once_and_the_command_resumes(examples):
    weekly = [GTFS["calendar.txt"].splitlines()[0], "all,1,1,1,1,1,1,1,20990101,20990510"]
    works = [("B", "D", 0, at(DAY + timedelta(n), 10), at(DAY + timedelta(n), 12)) for n in range(9)]
    feed = calendar(works, calendar=weekly)
    assert "They touch 7 service days; distinct among them: 1." in calendar.said
    assert "covers 2099-01-01 to 2099-05-10. Nothing is planned outside it for 2 rows" in calendar.said
    assert calendar(works, calendar=weekly) == feed and "1 are done already" in calendar.said
    calendar(works[-1:], calendar=weekly, status=2)
    assert "works.csv: all its works lie outside the feed" in calendar.said


def test_a_day_without_a_timetable_is_published_only_if_its_trains_are_to_be_withdrawn(examples):
    trips = {"up": ("R", "A 0, B 10 11, D 31 32, E 42"), "down": ("R", "E 0, D 10 11, B 31 32, A 42")}
    works = [("B", "D", 1, at(DAY, 10), at(DAY, 11)), ("B", "D", 1, at(DAY, 35), at(DAY, 36))]
    kept = "--keep", "10up", "--keep", "10down"
    feed = calendar(works, *kept, "--withdraw", trips=trips, status=1)
    assert "error: Mon 4 May 2099: no timetable" in calendar.said and "2 trains withdrawn on 1 day" in calendar.said
    names = [trip["trip_short_name"] for trip, _ in outside.trains(feed, DAY)]
    assert len(names) == 10 and not {"10up", "10down"} & {*names}
    assert not outside.at_works(feed, LINE, "Bville", "Dville", *works[1][2:])
    assert "no timetable yet for Mon 4 May 2099" in Path("out/calendar/notice.html").read_text(encoding="utf-8")
    assert calendar(works, *kept, trips=trips, status=1) is None and not Path("out/calendar/notice.html").exists()
    assert "There is no timetable for 1 day." in calendar.said and "nothing to publish" in calendar.said
    failed, _ = csv.DictReader(Path("out/calendar/calendar.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (failed["status"], failed["cancelled"]) == ("infeasible", "")


def test_trains_of_two_service_days_do_not_meet_on_single_track(examples):
    trips = {"late": ("R", "A 50, B 60 61, D 81 82, E 92", (23,)), "early": ("R", "E 2, D 12 13, B 33 34, A 44", (0,))}
    work = "Bville", "Dville", 1, at(DAY, 23), at(DAY, 26)
    feed = calendar([work], trips=trips)
    assert outside.at_works(outside.tables("feed"), LINE, *work) and not outside.at_works(feed, LINE, *work)


def test_two_trains_that_are_on_one_section_at_midnight_do_not_block_the_next_day(examples):
    late = {name: ("R", f"A {50 + n}, B {70 + n}, D {80 + n}, E {90 + n}", (23,)) for name, n in (("a", 0), ("b", 5))}
    calendar([("D", "E", 0, at(DAY, 1), at(DAY, 2))], trips=late | {"c": ("R", "E 10, D 70, B 80, A 90", (0,))})
    assert "Days: 1 proved optimal" in calendar.said


def test_a_day_instance_repeats_on_every_date(examples):
    Path("works.csv").write_text("from,to,tracks,start,end\nCairn,Dunmore,0,2027-05-01 10:00,2027-05-01 13:00\n")
    ttapc_cli("calendar", "commuter.yaml", "works.csv")
    (row,) = csv.DictReader(Path("out/calendar/calendar.csv").read_text(encoding="utf-8-sig").splitlines())
    same = ttapc.solve(ttapc.read("commuter.yaml", close=[("Cairn", "Dunmore")], start="10:00", end="13:00"))
    assert float(row["objective"]) == same.objective and not Path("out/calendar/feed.zip").exists()
    assert "for a feed" in ttapc_cli("calendar", "commuter.yaml", "works.csv", "--route", "R", status=2).stderr
