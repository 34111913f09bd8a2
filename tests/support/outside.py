"""A published feed, read back as a journey planner would. Nothing here comes from ttapc."""

import csv
import io
import zipfile
from collections import Counter, defaultdict
from datetime import date, datetime, time, timedelta
from itertools import combinations, pairwise
from pathlib import Path
from zoneinfo import ZoneInfo


def tables(path):
    if Path(path).is_dir():
        texts = {file.name: file.read_bytes() for file in Path(path).glob("*.txt")}
    else:
        with zipfile.ZipFile(path) as archive:
            texts = {name: archive.read(name) for name in archive.namelist()}
    return {name[:-4]: list(csv.DictReader(io.StringIO(text.decode("utf-8-sig")))) for name, text in texts.items()}


def running(feed, day):
    """Each trip of the day, with its rows of stop times."""
    text, weekday = f"{day:%Y%m%d}", f"{day:%A}".lower()
    services = {r["service_id"] for r in feed.get("calendar", ()) if r[weekday] == "1" and r["start_date"] <= text <= r["end_date"]}  # fmt: skip
    for row in feed.get("calendar_dates", ()):
        if row["date"] == text:
            (services.add if row["exception_type"] == "1" else services.discard)(row["service_id"])
    rows = defaultdict(list)
    for row in feed["stop_times"]:
        rows[row["trip_id"]].append(row)
    trips = (trip for trip in feed["trips"] if trip["service_id"] in services)
    return [(trip, sorted(rows[trip["trip_id"]], key=lambda row: int(row["stop_sequence"]))) for trip in trips]


def trains(feed, day):
    """Each with its calls: the station's name, and the arrival and departure as timestamps."""
    stops = {row["stop_id"]: row for row in feed["stops"]}
    names = {key: stops.get(row.get("parent_station"), row)["stop_name"] for key, row in stops.items()}
    buses = {row["route_id"] for row in feed["routes"] if row["route_type"] == "3"}
    origin = stamp(feed, datetime.combine(day, time(12))) - 12 * 3600
    clock = lambda text: origin + sum(int(n) * unit for n, unit in zip(text.split(":"), (3600, 60, 1), strict=True))  # noqa: E731
    return [
        (trip, [(names[r["stop_id"]], clock(r["arrival_time"]), clock(r["departure_time"])) for r in rows if r["arrival_time"]])
        for trip, rows in running(feed, day)
        if trip["route_id"] not in buses
    ]  # fmt: skip


def stamp(feed, moment):
    return moment.replace(tzinfo=ZoneInfo(feed["agency"][0]["agency_timezone"])).timestamp()


def at_works(feed, line, first, last, tracks, start, end):
    """The trains on a closed stretch of this line, or the pairs that meet head-on on a single one, beyond doubt."""
    days = [start.date() + timedelta(n) for n in range(-1, (end - start).days + 2)]
    (low, high), start, end = sorted(map(line.index, (first, last))), stamp(feed, start), stamp(feed, end)
    found, inside = [], []
    for trip, calls in (train for day in days for train in trains(feed, day)):
        hops = [((line.index(a), t), (line.index(b), u)) for (a, _, t), (b, u, _) in pairwise(calls) if {a, b} <= {*line}]  # fmt: skip
        for (a, t), (b, u) in hops:
            within, over = low <= min(a, b) < max(a, b) <= high, min(a, b) < high and max(a, b) > low
            if not tracks and ((within and t < end and u > start) or (over and start <= t < u <= end)):
                found.append(trip["trip_id"])
        path = [p for hop in hops if all(low <= x <= high for x, _ in hop) and hop[0][1] < end and hop[1][1] > start for p in hop]  # fmt: skip
        inside += [(trip["trip_id"], path)] * bool(path and tracks)
    for (one, a), (other, b) in combinations(inside, 2):
        t, u = max(a[0][1], b[0][1]), min(a[-1][1], b[-1][1])
        opposite = (a[-1][0] - a[0][0]) * (b[-1][0] - b[0][0]) < 0
        if t < u and opposite and (_place(a, t) - _place(b, t)) * (_place(a, u) - _place(b, u)) < 0:
            found.append((one, other))
    return found


def _place(path, moment):
    return next(x + (y - x) * (moment - t) / (u - t or 1) for (x, t), (y, u) in pairwise(path) if t <= moment <= u)


def broken(feed, old, day):
    """What is wrong with the day's new trips, numbers and blocks, beside the feed that it came from."""
    before, found = {trip["trip_id"]: (trip, calls) for trip, calls in trains(old, day)}, []
    now, blocks = trains(feed, day), defaultdict(list)
    for trip, calls in now:
        name, times = trip["trip_id"], [moment for call in calls for moment in call[1:]]
        blocks[trip.get("block_id")] += [(times[0], times[-1], name)] if trip.get("block_id") and times else []
        if name in before:
            found += [f"{name} was edited"] * (calls != before[name][1])
        elif source := before.get(name.partition("-works")[0]):
            planned = [call[0] for call in source[1] if calls[0][2] + 600 < call[2] < calls[-1][1] - 600]
            found += [f"{name} runs backwards"] * (len(calls) < 2 or times != sorted(times))
            found += [f"{name} skips a call"] * (not {*planned} <= {call[0] for call in calls})
            found += [f"{name} lost its block"] * bool(source[0].get("block_id") and not trip["block_id"])
    pairs = (pair for own in blocks.values() for pair in pairwise(sorted(own)))
    found += (f"{a[2]} overlaps {b[2]}" for a, b in pairs if b[0] < a[1] and "-works" in a[2] + b[2])
    numbers, usual = (Counter(trip.get("trip_short_name") for trip, _ in own) for own in (now, before.values()))
    return found + [f"{name} is there twice" for name, count in numbers.items() if name and count > max(usual[name], 1)]


def against_the_reference(feed):
    """The MUST rules of the GTFS reference that a validator does not check: those of linked trips and frequencies."""
    services, found = {trip["trip_id"]: trip["service_id"] for trip in feed["trips"]}, []
    named = {date.fromisoformat(row["date"]) for row in feed.get("calendar_dates", ())}
    days = {day: {trip["trip_id"] for trip, _ in running(feed, day)} for day in named}
    linked = [row for row in feed.get("transfers", ()) if row["transfer_type"] in ("4", "5")]
    for one, other in combinations(linked, 2):
        for same, own in ("from_trip_id", "to_trip_id"), ("to_trip_id", "from_trip_id"):
            pair = {one[own], other[own]}
            if one[same] == other[same] and services[one[own]] != services[other[own]]:
                found += [f"{sorted(pair)} have two services on {day}" for day in days if pair <= days[day]]
    rows = sorted((row["trip_id"], row["start_time"], row["end_time"]) for row in feed.get("frequencies", ()))
    return found + [f"the hours of {a[0]} overlap" for a, b in pairwise(rows) if a[0] == b[0] and b[1] < a[2]]
