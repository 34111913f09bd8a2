"""The passengers' notice on made-up lines. What it tells is held against the published feed, read from outside."""

import random
import re
import shutil
import subprocess
from datetime import date, datetime, timedelta
from itertools import pairwise
from pathlib import Path

import pytest

from support import outside
from support.commands import ttapc_cli
from support.effort import slow, some
from support.feeds import made_up_feed, write
from support.lines import line, retimed, train
from support.publishing import publish
from support.triangle import saved, triangle_document
from ttapc.model.dates import Adjusted, DatedWork, Zone
from ttapc.model.instance import Work
from ttapc.report.documents.notice import Notice

DAY = date(2099, 5, 4)
TRIPS = {
    "up": ("R", "A 0, B 10 11, C 20, D 30 31, E 40, F 50"),
    "down": ("R", "F 5, E 15, D 24 25, C 35, B 44 45, A 55"),
    "fast": ("X", "A 30, B 38 39, D 54 55, F 68"),
}
KNOWN = "from,to,tracks,turning\nA,F,2,\nB,,,yes\nD,,,yes\n"
TIME = r"\d\d:\d\d\*?"


def closure(start, end):
    first, last = (datetime(2099, 5, 4) + timedelta(hours=hour) for hour in (start, end))
    return f"from,to,tracks,start,end\nB,D,0,{first:%Y-%m-%d %H:%M},{last:%Y-%m-%d %H:%M}\n"


def published(start, end, hours, speed):
    """The feed before and after, and the notice."""
    new, dates = publish(made_up_feed(TRIPS, hours), closure(start, end), speed, KNOWN, stock="uncounted")
    return outside.tables("feed"), new, Notice("Rail", dates.days, dates.works, dates.zone, speed)


def minutes(text):
    hour, minute, *_ = text.rstrip("*").split(":")
    return 60 * int(hour) + int(minute) + 24 * 60 * text.endswith("*")


def times_in(text):
    found = []
    for first, step, last in re.findall(rf"({TIME})(?: and every (\d+) minutes until ({TIME}))?", text):
        found += range(minutes(first), minutes(last or first) + 1, int(step or 1))
    return found


def runs(feed):
    """Whether each is a bus, and its calls in minutes."""
    names = {row["stop_id"]: row["stop_name"] for row in feed["stops"]}
    buses = {row["route_id"] for row in feed["routes"] if row["route_type"] == "3"}
    return [
        (trip["route_id"] in buses, [(names[r["stop_id"]], minutes(r["arrival_time"]), minutes(r["departure_time"])) for r in rows])
        for trip, rows in outside.running(feed, DAY)
    ]  # fmt: skip


def rides(feed):
    return {(bus, a, dep, b, arr) for bus, calls in runs(feed) for i, (a, _, dep) in enumerate(calls) for b, arr, _ in calls[i + 1 :]}  # fmt: skip


def reachable(real, station, time):
    """With five minutes for each change."""
    ready = {station: time}
    for _, a, dep, b, arr in sorted(real, key=lambda ride: ride[2]):
        if ready.get(a, dep + 1) <= dep:
            ready[b] = min(ready.get(b, arr + 5), arr + 5)
    return ready.keys()


def follow(real, station, time, text):
    """Rides as told, and returns the number of rides."""
    legs = re.findall(rf"the ({TIME}) (bus|train)[^,]*? to (\w+) \(arrives ({TIME})\)", text)
    for dep, mode, to, arr in legs:
        assert minutes(dep) >= time and (mode == "bus", station, minutes(dep), to, minutes(arr)) in real, text
        station, time = to, minutes(arr) + 3
    return len(legs)


def lines_of(notice, station):
    (part,) = (part for _, part in notice.parts if part.station == station)
    return [(row.planned, row.train, " ".join(row.now)) for rows in part.tables.values() for row in rows]


@pytest.mark.parametrize("seed", some(range(12)))
def test_all_that_it_tells_is_in_the_published_feed(examples, seed):
    chance = random.Random(seed)
    start, speed = chance.randrange(20, 23), None if seed % 3 == 2 else 40
    old, new, notice = published(start, start + chance.randrange(2, 6), range(19, 25), speed)
    before, real, parts, checked = rides(old), rides(new), {part.station: part for _, part in notice.parts}, 0
    for station, dep in {ride[1:3] for ride in before if ride[:4] not in {own[:4] for own in real}}:
        assert any(dep in times_in(planned) for planned, *_ in lines_of(notice, station))
    for station, part in parts.items():
        for title, rows in part.tables.items():
            for row, text in ((own, text) for own in rows for text in own.now):
                time, end = min(times_in(row.planned), default=0), title.split()[-1]
                checked += follow(real, station, time - 5, text)
                if "no later connection" in text:
                    checked += 1
                    assert not set(re.findall(r"\wville", text)) & reachable(real, station, time)
                elif row.planned == "Last journey":
                    assert end not in reachable(real, station, times_in(text)[0] + 1)
                elif row.planned == "Last direct train":
                    assert times_in(text) == [max(r[2] for r in real if (r[0], r[1], r[3]) == (False, station, end))]
                elif "Leave at" in text:
                    checked += 1
                    assert set(times_in(text)) <= {ride[2] for ride in real if ride[1] == station}
        buses = sorted(dep for bus, calls in runs(new) for at, _, dep in calls[:-1] if bus and at == station)
        assert [minutes(row.planned) for row in part.buses] == buses
        for row in part.buses:
            for to, arr, dep, end in re.findall(
                rf"(\w+) \(({TIME})\)\. Meets the ({TIME}) train \w+ to (\w+)", row.now[0]
            ):
                assert (True, station, minutes(row.planned), to, minutes(arr)) in real and minutes(dep) > minutes(arr)
                assert (False, to, minutes(dep), end) in {ride[:4] for ride in real}
    assert checked > 5 and bool(parts["Cville"].buses) == bool(speed), lines_of(notice, "Aville")
    calls = sorted(dep for bus, own in runs(new) for at, _, dep in own if at == "Cville" and not bus)
    gap = max(pairwise([*calls, 10**6] if "after" in parts["Cville"].needs[0] else calls), key=lambda ab: ab[1] - ab[0])
    assert times_in(parts["Cville"].needs[0]) == [time for time in gap if time < 10**6]


def test_a_station_far_from_the_works_is_told_where_to_change(examples):
    *_, notice = published(10, 11, (9, 10, 11), 40)
    (first,) = (text for planned, _, text in lines_of(notice, "Aville") if planned == "10:00")
    assert first.startswith("Goes only as far as Bville. For Cville")
    assert re.search(rf"the 10:00 train 10up to Bville \(arrives 10:10\), then the {TIME} bus to", first)
    assert dict(notice.parts[2:3])["Mon 4 May 2099"].needs == ["No train calls here between 09:35 and 11:20."]
    assert re.fullmatch(
        rf"Bus to .* Dville \({TIME}\)\. Meets the {TIME} train \w+ to Fville\.", notice.parts[1][1].buses[0].now[0]
    )
    page = notice.page()
    assert "The line between Bville and Dville is closed for works from 10:00 to 11:00." in page
    assert not re.search(r"needed|turned short|retimed|stock|\d\+1|2[4-9]:\d\d|bus\d", page, re.IGNORECASE)


def test_trains_with_the_same_story_share_a_line(examples):
    *_, notice = published(5, 26, range(6, 25), 40)
    planned, trains, text = lines_of(notice, "Fville")[0]
    assert planned.startswith("06:05 and every 60 minutes until") and trains == "R trains to Aville"
    assert "take the R train to Dville, then the bus to Bville" in text
    assert all(len(lines_of(notice, part.station)) < 15 for _, part in notice.parts)
    assert "A time with * is after midnight" in notice.page()


def own_notice(timetable_of, *trains, **more):
    instance = line(*trains, day=True, stations="ABCD")
    work = DatedWork(Work(("B", "C"), 1), datetime(2099, 5, 4, 10), datetime(2099, 5, 4, 11))
    return Notice("Rail", {DAY: Adjusted(instance, timetable_of(instance))}, [work], Zone("Europe/Berlin"), **more)


def test_moved_and_added_calls_are_told_at_their_stations_and_ids_are_not():
    def moved(instance):
        return retimed(instance, T17=[598, 605, 606, 612, 614, 626])

    notice = own_notice(
        moved,
        train("T17", "A 600, B 605 606, C ~612, D 620", series="Red-N/Red-S"),
        train("U", "C 300, D 310"),
        numbers=(),
    )
    assert lines_of(notice, "A") == [("10:00", "Red train to D", "Leaves earlier, at 09:58. Also calls at C. Reaches D later, at 10:26.")]  # fmt: skip
    assert lines_of(notice, "C") == [("10:14", "Red train to D", "Extra train.")]
    assert lines_of(notice, "D") == [("10:20", "Red train, due here", "Arrives at 10:26.")]
    assert "T17" not in notice.page() and 'class="early"' in notice.page()


def test_a_day_without_changes_says_so():
    notice = own_notice(retimed, train("T", "A 600, B 605"))
    assert not notice.parts and "All trains run as usual" in notice.page() and "Works between B and C" in notice.page()


def test_a_diverted_train_keeps_its_number(examples):
    trains = (
        train("71", "A 600, B 610 611, C 620 621, T 626", series="IC", stock="s"),
        train("9", "A 300, D 315 316, C 330", stock="s"),
    )
    wishes = {"works": [{"between": ["B", "C"], "tracks": 0}], "replacement": [{"divert": "IC", "via": ["D"]}]}
    saved("works.json", wishes)
    ttapc_cli("run", saved("day.json", triangle_document(*trains, day=True)), "--works", "works.json", "--no-levers", "--no-report")  # fmt: skip
    ttapc_cli("export", "notice", "day.json", "out/solution.json", "--date", DAY, "--timezone", "Europe/Berlin", "--out", "notice.html")  # fmt: skip
    page = Path("notice.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Does not call at B.", "Also calls at D.", "<h2>D</h2>", "train 71 to T"))
    assert "diverted" not in page


@slow
def test_it_reads_on_a_phone_and_each_printed_page_stands_alone(examples, page):
    write(Path("feed"), made_up_feed(TRIPS, range(5, 24)))
    Path("known.csv").write_text(KNOWN)
    Path("works.csv").write_text("from,to,tracks,start,end,hours\nB,D,0,2099-05-04,2099-05-05,04:00-23:00\n")
    ttapc_cli("calendar", "feed", "works.csv", "--infrastructure", "known.csv", "--buses", "--stock", "uncounted", "--no-levers", "--out", "out")  # fmt: skip
    page.set_viewport_size({"width": 320, "height": 600})
    page.goto(Path("out/notice.html").resolve().as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    page.get_by_role("link", name="Dville").first.click()
    assert 0 <= page.get_by_role("heading", name="Dville", exact=True).first.bounding_box()["y"] < 100
    page.emulate_media(media="print")
    sizes = "[...document.querySelectorAll('table *')].map(own => parseFloat(getComputedStyle(own).fontSize))"
    assert min(page.evaluate(sizes)) * 72 / 96 >= 10
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not on PATH")
    page.pdf(path="notice.pdf", format="A4")
    sheets = subprocess.run(["pdftotext", "notice.pdf", "-"], capture_output=True, text=True, check=True).stdout.split("\f")[:-1]  # fmt: skip
    assert len(sheets) > page.locator("table").count() >= 6
    for sheet in sheets:
        assert re.match(r"Rail: changes to trains\s+\wville\s+.*May 2099", sheet) and "closed for works" in sheet
