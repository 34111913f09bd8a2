"""What ties service days together, their clocks, and what a calendar leaves in its folder. The feeds are made up."""

import random
from datetime import date, datetime, timedelta
from pathlib import Path

import pytest

import ttapc
from support import outside
from support.effort import some
from support.feeds import GTFS, TRANSFERS, made_up_feed, write
from support.publishing import publish
from ttapc.report.documents.notice import Notice

DAY, NEXT = date(2099, 5, 4), date(2099, 5, 5)
WEEKLY = GTFS["calendar.txt"].splitlines()[0]
SHUTTLE = {"up": ("R", "A 0, B 10, C 20"), "down": ("R", "C 30, B 40, A 50")}


def works(a, b, start, end, what="tracks", value=0):
    return f"from,to,{what},start,end\n{a},{b},{value},{start},{end}\n"


def times(feed, day, name):
    ((_, rows),) = (own for own in outside.running(feed, day) if own[0]["trip_id"].startswith(name))
    return [row["departure_time"][:5] for row in rows]


@pytest.mark.parametrize("kind", [1, 4])
def test_the_next_days_train_waits_for_its_feeder(examples, kind):
    trips = {"eve": ("R", "A 50, B 60, C 70", (23,)), "morn": ("S", "C 13, D 23, E 33", (0,))}
    files = made_up_feed(trips, transfers=[TRANSFERS, f"C,C,eve23,morn0,{kind},"])
    write(Path("feed"), files)
    Path("works.csv").write_text(works("B", "C", f"{DAY} 23:00", f"{NEXT} 02:00", "extra_run", 8))
    result = ttapc.calendar("feed", "works.csv", "out")
    new = outside.tables("out/feed.zip")
    assert times(new, DAY, "eve")[-1] == "24:15" and times(new, NEXT, "morn")[0] == {1: "00:17", 4: "00:16"}[kind]
    assert [(row["from_trip_id"], row["to_trip_id"]) for row in new["transfers"][1:]] == [
        ("eve23-works", "morn0-works")
    ]
    # Each day has the cost of its own train: three events 3 min early and one 5 min late, then four that wait.
    assert [entry.outcome.objective for entry in result.entries] == [23, {1: 16, 4: 12}[kind]]


def test_the_last_days_train_waits_for_a_feeder_of_the_next(examples):
    trips = {"first": ("R", "A 1, B 11", (0,)), "last": ("S", "B 13, C 23", (24,))}
    files = made_up_feed(trips, transfers=[TRANSFERS, "B,B,,,1,"])
    new, _ = publish(files, works("A", "B", f"{NEXT} 00:00", f"{NEXT} 02:00", "extra_run", 4), no_early=True)
    assert times(new, NEXT, "first") == ["00:01", "00:15"] and times(new, DAY, "last") == ["24:17", "24:27"]


def test_a_connection_far_from_the_works_changes_no_other_day(examples):
    trips = SHUTTLE | {"eve": ("R", "A 50, B 60, C 70", (23,)), "morn": ("S", "C 13, D 23", (0,))}
    _, dates = publish(made_up_feed(trips, transfers=[TRANSFERS, "C,C,,,1,"]), works("A", "B", f"{DAY} 10:00", f"{DAY} 11:00"))  # fmt: skip
    assert list(dates.days) == [DAY]


@pytest.mark.parametrize("seed", some(range(24)))
def test_what_the_feed_itself_runs_is_never_refused(examples, seed):
    """Trains of up to three nights, and locals at any hour, on tracks that are inferred."""
    chance, trips = random.Random(seed), {}
    for number in range(6):
        way, minutes = chance.choice(["ABCDE", "EDCBA"]), [chance.randrange(60)]
        way = way if number < 2 else way[chance.randrange(3) :][:3]
        for _ in way[1:]:
            minutes.append(minutes[-1] + (chance.choice([15, 500, 1000]) if number < 2 else 15))
        calls = ", ".join(f"{stop} {minute}" for stop, minute in zip(way, minutes, strict=True))
        trips[f"t{number}-"] = f"R{number}", calls, chance.sample(range(24), 1 if number < 2 else 3)
    a, b = chance.choice(["AB", "BC", "CD", "DE"])
    start, tracks = chance.choice([0, 9, 22]), seed % 2
    work = f"{a}ville", f"{b}ville", tracks, datetime(2099, 5, 4, start), datetime(2099, 5, 4, start) + timedelta(hours=4)  # fmt: skip
    new, dates = publish(made_up_feed(trips), works(a, b, *work[3:], value=tracks), min_tracks=None, gap=0.9)
    assert tracks or not outside.at_works(new, [f"{stop}ville" for stop in "ABCDE"], *work)
    assert len(dates.plans) > 1


def test_a_train_of_two_nights_meets_a_local_of_the_third_day(examples):
    trips = SHUTTLE | {"long": ("L", "B 10, C 1500, D 3110, E 3130", (8,)), "local": ("S", "E 50, D 70", (11,))}
    files = made_up_feed(trips)
    write(Path("feed"), files)
    Path("works.csv").write_text(works("A", "B", f"{DAY} 10:00", f"{DAY} 11:00"))
    (entry,) = ttapc.calendar("feed", "works.csv", "out").entries
    assert entry.outcome.status == "optimal" and "(2 days before)" in Path(f"out/days/{DAY}.yaml").read_text()


def test_works_and_the_notice_keep_to_the_clock_of_the_stations(examples):
    files = made_up_feed({"up": ("R", "A1 0, B1 10")}, (10, 13))
    files["agency.txt"] = files["agency.txt"].replace("Europe/Berlin", "America/New_York")
    header, *rows = files["stops.txt"].splitlines()
    zones = (f"{row},{'America/Los_Angeles' if row.endswith(',1,') else ''}" for row in rows)
    files["stops.txt"] = "\n".join([f"{header},stop_timezone", *zones])
    closure = works("A", "B", f"{DAY} 09:30", f"{DAY} 11:00")
    new, dates = publish(files, closure)
    assert [trip["trip_id"] for trip, _ in outside.running(new, DAY)] == ["up10"]
    assert any("America/Los_Angeles at Aville, Bville" in note for note in publish.notes)
    page = Notice("Rail", dates.days, dates.works, dates.zone).page()
    assert all(text in page for text in ("<b>10:00</b>", "calls here after 07:00", "(America/Los_Angeles)"))
    with pytest.raises(ttapc.InputError, match=r"stops.txt.*2.*unknown time zone 'Pacific'"):
        publish(files | {"stops.txt": files["stops.txt"].replace("America/Los_Angeles", "Pacific")}, closure)


def test_dates_without_trains_are_named_even_in_a_feed_without_an_end(examples):
    files = made_up_feed(SHUTTLE, calendar=[WEEKLY, "all,1,1,1,1,1,0,0,20990101,99991231"])
    _, dates = publish(files, works("A", "B", "2099-05-08 11:00", "2099-05-11 00:00"))
    assert list(dates.days) == [date(2099, 5, 8)]
    assert "The feed has no trains on Sat 9 May and Sun 10 May 2099, so nothing is planned then." in publish.notes


def test_the_folder_holds_nothing_of_an_earlier_run_and_keeps_the_users_files(examples):
    def files():
        return {
            path.relative_to("out").as_posix().partition("-")[0] for path in Path("out").rglob("*") if path.is_file()
        }

    write(Path("feed"), made_up_feed(SHUTTLE))
    write(write(Path("out"), {"mine.txt": "mine"}) / "days", {"mine.yaml": "mine"})
    always = {"mine.txt", "days/mine.yaml", "calendar.csv", "calendar.html", "results.csv"}
    for day in DAY, NEXT:
        Path("works.csv").write_text(works("A", "B", f"{day} 10:00", f"{day} 11:00"))
        (job,) = ttapc.calendar("feed", "works.csv", "out").jobs
    assert files() == always | {"feed.zip", "notice.html", "duties.csv", "days/2099", "runs/2099"}
    assert [path.name for path in Path("out/days").glob("2099*")] == [f"{NEXT}.yaml"]
    assert list(Path("out/runs").iterdir()) == [Path("out", job["folder"])]
    assert Path("out/results.csv").read_text(encoding="utf-8").count("days/") == 1
    Path("works.csv").write_text(works("Brook", "Cairn", f"{DAY} 10:00", f"{DAY} 11:00"))
    ttapc.calendar("toy.yaml", "works.csv", "out")
    assert files() == always | {"instance.yaml", "works/B", "runs/B"}


def test_a_day_has_only_the_works_that_its_own_trains_may_meet(examples):
    trips = {"late": ("R", "A 38, B 44 45, C 52 53, D 62", (23,)), "early": ("S", "D 5, C 14 15, B 22", (0,))}
    listed = f"from,to,tracks,stop,start,end\nB,,,no,{DAY} 23:30,{DAY} 23:50\nB,C,0,,{NEXT} 00:10,{NEXT} 01:00\n"
    _, dates = publish(made_up_feed(trips), listed)
    assert [work.between for work in dates.days[NEXT].instance.works] == [("B", "C")]


def test_a_connection_holds_for_a_train_that_runs_at_the_very_time_of_another_days(examples):
    trips = {"in": ("R", "A 0, B 10", (0, 24)), "out": ("S", "B 12, C 22", (0,))}
    slow = works("A", "B", f"{NEXT} 00:00", f"{NEXT} 01:00", "extra_run", 3)
    new, _ = publish(made_up_feed(trips, transfers=[TRANSFERS, "B,B,in24,out0,1,"]), slow, no_early=True)
    assert times(new, DAY, "in24") == ["24:00", "24:13"] and times(new, NEXT, "out") == ["00:15", "00:25"]
