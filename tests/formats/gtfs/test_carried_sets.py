"""Sets from day to day, in made-up feeds. What is written is read back from outside."""

import csv
from collections import defaultdict
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path

import ttapc
from support import outside
from support.commands import ttapc_cli
from support.feeds import made_up_feed, write
from support.publishing import publish

DAY, NEXT = date(2099, 5, 4), date(2099, 5, 5)  # a Monday
LINE = [f"{letter}ville" for letter in "ABCD"]
# One set goes from A to D in the morning, and comes back in the evening.
COMMUTER = {"up": ("R", "A 0, B 10 11, C 21 22, D 32", (7,)), "down": ("R", "D 0, C 10 11, B 21 22, A 32", (18,))}
TURNING = "from,to,tracks,turning\nA,D,2,\nB,,,yes\nC,,,yes\n"


def closed(*spans):
    return "from,to,tracks,start,end\n" + "".join(f"B,C,0,{start},{end}\n" for start, end in spans)


def calendar(works, trips=COMMUTER, levers=False, **tables):
    write(Path("feed"), made_up_feed(trips, **tables))
    write(Path(), {"works.csv": works, "known.csv": TURNING})
    said = []
    options = {"infrastructure": "known.csv", "levers": levers, "notify": said.append}
    result = ttapc.calendar("feed", "works.csv", "out", **options)
    calendar.said = " ".join(" ".join(said).split())
    return result


def duties():
    """By set, its rows. Each starts where the one before has ended."""
    found = defaultdict(list)
    for row in csv.DictReader(Path("out/duties.csv").read_text(encoding="utf-8-sig").splitlines()):
        found[row["set"]].append(row)
    assert found and all(a["to"] == b["from"] for rows in found.values() for a, b in pairwise(rows))
    return found


def test_a_set_goes_home_in_the_night_once_the_line_is_open(examples):
    # The day's own search sees no end of the closure, which outlasts its trains.
    result = calendar(closed((f"{DAY} 07:25", f"{NEXT} 01:00")))
    assert [entry.day for entry in result.entries] == [DAY]
    (rows,) = duties().values()
    move = rows[-1]
    assert (move["kind"], move["to"]) == ("deadhead", "Aville") and "24:30" < move["departure"] < move["arrival"] < "26"
    told = f"set 1 runs home from {move['from']} {move['departure']} to Aville {move['arrival']}"
    assert told in calendar.said and told in Path("out/calendar.html").read_text(encoding="utf-8")
    feed = outside.tables("out/feed.zip")
    assert {trip["trip_id"].partition("-")[0] for trip in feed["trips"]} == {"up7", "down18"}
    assert [trip["trip_id"] for trip, _ in outside.trains(feed, NEXT)] == ["up7", "down18"]


def test_a_set_that_is_shut_out_starts_the_next_day_where_it_is(examples):
    works = closed((f"{DAY} 07:25", f"{NEXT} 06:50"))
    result = calendar(works, levers=True)
    assert [entry.day for entry in result.entries] == [DAY, NEXT] and not result.failures
    assert "set 1 stays at Dville; the next day lacks 1 set at Aville" in calendar.said
    assert "What would help then: One more set" in calendar.said
    (rows,) = duties().values()
    assert next(row["from"] for row in rows if row["date"] == str(NEXT)) == "Dville" and rows[-1]["to"] == "Aville"
    assert all(calls[0][0] != "Aville" for _, calls in outside.trains(outside.tables("out/feed.zip"), NEXT))
    report = Path("out", result.entries[1].outcome.report)
    files = f"out/days/{NEXT}.yaml", f"out/days/{NEXT}-sets.yaml"
    assert not ttapc.check(ttapc.read(*files), report.with_name("solution.json"))
    assert calendar(works).jobs == result.jobs and "Jobs: 1." not in calendar.said


def test_a_day_that_was_taken_to_find_its_sets_at_home_is_solved_again(examples):
    # The line is open at night, but it is too long for a set to get home before the next day's first train.
    trips = {"up": ("R", "A 0, B 120, C 240, D 360", (7,)), "down": ("R", "D 0, C 120, B 240, A 360", (16,))}
    trips |= {"owl": ("S", "E 10, F 20", (0,)), "lark": ("S", "F 0, E 10", (20,))}
    spans = [(f"{day} 11:30", f"{day} 21:00") for day in (DAY, NEXT, NEXT + timedelta(1))]
    _, dates = publish(made_up_feed(trips), closed(*spans), known=TURNING)
    assert len(dates.days) >= 3 and dates.nights[DAY].away
    for day, after in dates.following.items():
        morning = dates.days[after].instance if after in dates.days else dates.plans[after]
        usual = dates.plans[after].depot_at
        found = {depot.key: depot.sets - usual[depot.key].sets for depot in morning.depots}
        assert {key: sets for key, sets in found.items() if sets} == dates.nights[day].away


def test_the_weekend_has_the_sets_of_the_week(examples):
    trips = COMMUTER | {"peak": ("X", "A 20, D 45", (7,)), "home": ("X", "D 20, A 45", (16,))}
    files = made_up_feed(trips)
    files["calendar.txt"] += "week,1,1,1,1,1,0,0,20990101,20991231\n"
    files["trips.txt"] = files["trips.txt"].replace("X,all", "X,week")
    sunday = DAY - timedelta(1)
    _, dates = publish(files, closed((f"{sunday} 07:25", f"{DAY} 06:50")), known=TURNING)
    assert [dates.plans[day].depot_at["A", "Rail"].sets for day in (sunday, DAY)] == [2, 2]
    assert dates.days[DAY].instance.depot_at["A", "Rail"].sets == 2 + dates.nights[sunday].away["A", "Rail"] == 1


def test_a_plans_own_night_move_does_not_cross_a_closure_either(examples):
    trips = COMMUTER | {"last": ("R", "A 0, B 10 11, C 21 22, D 32", (20,))}
    _, free = publish(made_up_feed(trips), closed((f"{DAY} 21:00", f"{NEXT} 02:00")), known=TURNING)
    assert not free.days and free.nights[DAY].granted == ((("D", "R"), ("A", "R")),)
    _, shut = publish(made_up_feed(trips), closed((f"{DAY} 20:40", f"{NEXT} 06:55")), known=TURNING)
    assert shut.nights[DAY].away == {("D", "R"): 1, ("A", "R"): -1} and NEXT in shut.days


def test_the_blocks_of_a_changed_day_are_true_for_all_its_trips(examples):
    there, back = "A 0, B 5 6, C 11 12, D 17", "D 0, C 5 6, B 11 12, A 17"
    trips = {f"{name}{hour}-": (f"R, {name}", (there, back)[(hour + k) % 2], (hour,)) for k, name in enumerate("xy") for hour in range(8, 13)}  # fmt: skip
    files = made_up_feed(trips)
    for hour in range(8, 13):
        files["trips.txt"] = files["trips.txt"].replace(f",x{hour},", ",x,").replace(f",y{hour},", ",y,")
    new, _ = publish(files, closed((f"{DAY} 09:50", f"{DAY} 10:50")), known=TURNING)
    blocks = defaultdict(list)
    for trip, calls in sorted(outside.trains(new, DAY), key=lambda train: train[1][0][2]):
        blocks[trip["block_id"]].append(calls)
    assert blocks.keys() == {"x", "y"} and sum(map(len, blocks.values())) == 12
    assert all(a[-1][0] == b[0][0] and a[-1][1] < b[0][2] for own in blocks.values() for a, b in pairwise(own))
    assert outside.trains(new, NEXT) == [
        (trip | {"service_id": own["service_id"]}, calls)
        for (trip, calls), (own, _) in zip(outside.trains(outside.tables("feed"), NEXT), outside.trains(new, NEXT), strict=True)
    ]  # fmt: skip


def test_an_export_has_no_empty_runs_and_tells_of_displaced_sets(examples):
    write(Path("feed"), made_up_feed(COMMUTER))
    Path("known.csv").write_text(TURNING)
    ttapc_cli("import", "gtfs", "feed", "--day", "--date", DAY, "--infrastructure", "known.csv", "--out", "day.yaml")
    Path("dear.yaml").write_text("works: [{between: [B, C], tracks: 0, start: '07:25'}]\ncosts: {deadhead: {extra: 1, extra_per_minute: 0}}\n")  # fmt: skip
    day = ttapc.read("day.yaml", "dear.yaml")
    result = ttapc.solve(day, threads=1, keep=["7up"])
    result.write("out")
    assert result.solution.timetable.extra
    for like in (), ("--like", "feed"):
        said = ttapc_cli("export", "gtfs", "day.yaml", "out/solution.json", "--until", NEXT, *like, "--out", "new.zip")
        assert "1 set short at night" in said.stdout and "lacks" not in said.stdout
        runs = [[call[0] for call in calls] for _, calls in outside.trains(outside.tables("new.zip"), DAY)]
        assert runs == [LINE, ["Dville", "Cville"]]
