"""Made-up sources for the importers, as texts by file name."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

GTFS = {
    "agency.txt": "agency_id,agency_name,agency_url,agency_timezone\nR,Rail,https://example.org,Europe/Berlin\n",
    "routes.txt": "route_id,route_short_name,route_type\nslow,S,2\nfast,X,101\nbus,Bus,3\n",
    "stops.txt": (
        "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
        "A,Äpfel,50.0,8.0,\nA1,Äpfel 1,50.0,8.0,A\nA2,Äpfel 2,50.0,8.0,A\n"
        "B,Birne,50.1,8.0,\nC,Citrone,50.2,8.0,\nD,Dattel,50.4,8.0,\n"
    ),
    "calendar.txt": (
        "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
        "week,1,1,1,1,1,0,0,20260105,20260130\n"
    ),
    "calendar_dates.txt": "service_id,date,exception_type\nweek,20260106,2\nfair,20260110,1\n",
    "trips.txt": (
        "route_id,service_id,trip_id,block_id\n"
        "slow,week,down,\nslow,week,up,\nfast,week,x,\nfast,week,wrong,\nbus,week,coach,\n"
        "slow,fair,owl,night\nfast,fair,lark,night\n"
    ),
    "frequencies.txt": "trip_id,start_time,end_time,headway_secs\ndown,6:00:00,20:00:00,1800\nup,6:10:00,20:00:00,1800\n",
    "stop_times.txt": (
        "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
        "down,5:00:00,5:00:00,A1,1\ndown,5:08:00,5:09:00,B,2\ndown,,,C,3\ndown,5:33:00,5:33:00,D,10\n"
        "up,5:33:00,5:33:00,A2,4\nup,5:00:00,5:00:00,D,1\nup,5:15:00,5:16:00,C,2\nup,5:24:00,5:25:00,B,3\n"
        "x,10:24:00,10:24:00,A1,1\nx,10:52:00,10:52:00,D,2\n"
        "wrong,10:30:00,10:30:00,A1,1\nwrong,10:20:00,10:20:00,D,2\n"
        "coach,10:00:00,10:00:00,A1,1\ncoach,10:50:00,10:50:00,D,2\n"
        "owl,24:10:00,24:10:00,A1,1\nowl,24:20:00,24:20:00,B,2\nlark,24:22:00,24:22:00,B,1\nlark,24:30:00,24:30:00,A2,2\n"
    ),
}
TRANSFERS = "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type,min_transfer_time"

LINTIM = {
    "Config.cnf": "setting-name; setting-value\nperiod_length; 120\ntime_units_per_minute; 2\n",
    "Stop.giv": '# stop-id; short-name; long-name; x; y\n1; a; Alpha; 0; 0\n2; b; "Beta; #2"; 1; 0\n3; c; Gamma; 2; 0\n',
    "Events-periodic.giv": (
        "# event_id; type; stop-id; line-id; passengers; line-direction; line-freq-repetition\n"
        '11; "departure"; 1; 7; 0; >; 1\n12; "arrival"; 2; 7; 0; >; 1\n'
        '13; "departure"; 2; 7; 0; >; 1\n14; "arrival"; 3; 7; 0; >; 1\n'
        '21; "departure"; 3; 7; 0; <; 1\n22; "arrival"; 2; 7; 0; <; 1\n'
        '23; "departure"; 2; 7; 0; <; 1\n24; "arrival"; 1; 7; 0; <; 1\n'
    ),
    "Activities-periodic.giv": (
        '1; "drive"; 11; 12; 20; 24; 1\n2; "wait"; 12; 13; 2; 6; 1\n3; "drive"; 13; 14; 20; 24; 1\n'
        '4; "drive"; 21; 22; 20; 24; 1\n5; "wait"; 22; 23; 0; 0; 1\n6; "drive"; 23; 24; 20; 24; 1\n'
        '7; "sync"; 11; 21; 10; 30; 0\n8; "headway"; 13; 23; 6; 114; 0\n9; "change"; 12; 23; 4; 123; 2.5\n'
    ),
    "Timetable-periodic.tim": "11; 110\n12; 11\n13; 13\n14; 33\n21; 10\n22; 30\n23; 30\n24; 50\n",
}


def netzgrafik():
    """An hourly round trip A-B-C through B without a stop, a half-hourly one-way run, and an odd-hourly one."""

    def section(number, run, source, target, leaves, minutes, hour=0):
        times = {"sourceDeparture": leaves, "targetArrival": leaves + minutes}
        times |= {"targetDeparture": 120 - leaves - minutes, "sourceArrival": 120 - leaves}
        locks = {key: {"time": time % 60, "consecutiveTime": time + hour} for key, time in times.items()}
        return {
            "id": number,
            "trainrunId": run,
            "sourceNodeId": source,
            "targetNodeId": target,
            "travelTime": {"time": minutes},
        } | locks

    def node(number, name, sections, **more):
        ports = [{"id": 10 * number + own, "trainrunSectionId": own} for own in sections]
        return {"id": number, "betriebspunktName": name, "fullName": f"{name} Hbf", "ports": ports} | more

    through = [{"port1Id": 21, "port2Id": 22, "isNonStopTransit": True}]
    connection = {"connections": [{"port1Id": 32, "port2Id": 34}], "connectionTime": 3}
    document = {
        "nodes": [
            node(1, "A", [1, 3]),
            node(2, "B", [1, 2, 3], transitions=through),
            node(3, "C", [2, 4], **connection),
            node(4, "D", [4]),
        ],
        "trainrunSections": [
            section(1, 1, 1, 2, 5, 10),
            section(2, 1, 2, 3, 15, 70),
            section(3, 2, 1, 2, 20, 12),
            section(4, 3, 3, 4, 40, 9, 60),
        ],
        "trainruns": [
            {"id": 1, "name": "1", "categoryId": 1, "frequencyId": 60, "direction": "round_trip"},
            {"id": 2, "name": "2", "categoryId": 2, "frequencyId": 30, "direction": "one_way"},
            {"id": 3, "name": "3", "categoryId": 1, "frequencyId": 121},
        ],
        "metadata": {
            "trainrunCategories": [
                {"id": 1, "shortName": "IC", "name": "InterCity", "sectionHeadway": 2, "minimalTurnaroundTime": 8},
                {"id": 2, "shortName": "G", "name": "Güterverkehr", "sectionHeadway": 4, "minimalTurnaroundTime": 6},
            ],
            "trainrunFrequencies": [
                {"id": 30, "frequency": 30},
                {"id": 60, "frequency": 60},
                {"id": 121, "frequency": 120, "offset": 60},
            ],
        },
    }
    return json.dumps(document, indent=1)


def write(folder, files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        if text is not None:
            (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder


def validator_errors(feed):
    validator = shutil.which("gtfs-validator", path=Path(sys.executable).parent)
    subprocess.run([validator, "-i", feed, "-o", "judged", "--skip_validator_update"], capture_output=True)
    notices = json.loads(Path("judged/report.json").read_text())["notices"]
    return [notice["code"] for notice in notices if notice["severity"] == "ERROR"]


def calls(instance, service):
    """The route in the notation of `support.lines.train`."""

    def call(stop):
        times = [f"{instance.minutes(time):g}" for time in (stop.arr, stop.dep) if time is not None]
        return f"{stop.at} ~{times[0]}" if stop.passing else " ".join([stop.at, *times])

    return ", ".join(map(call, instance.by_id[service].route))


def made_up_feed(trips, hours=(10, 11, 12), places=None, **tables):
    """`trips` has 'route[, block]' and calls such as 'A 0, B 5 6, C 11' by name; minutes count from each of the hours.

    A call may end in a pickup and a drop-off type, as 'B 5 6 /11'. A name with a digit is a platform of its letter.
    """
    rows, times, stops = [], [], {}
    for name, (about, calls, *own) in trips.items():
        route, _, block = about.partition(", ")
        for hour in own[0] if own else hours:
            rows.append(f"{route},all,{name}{hour},{block and f'{block}{hour}'},{hour}{name},Far end")
            for number, call in enumerate(calls.split(", "), 1):
                words, _, limits = call.partition(" /")
                stop, *minutes = words.split()
                seconds = [round(3600 * hour + 60 * float(minute)) for minute in (minutes[0], minutes[-1])]
                clocks = ",".join(f"{s // 3600:02}:{s // 60 % 60:02}:{s % 60:02}" for s in seconds)
                times.append(f"{name}{hour},{clocks},{stop},{number},{','.join(limits or '00')}")
                stops[stop] = None
    parents = {stop[0] for stop in stops if len(stop) > 1}
    spot = lambda stop: ",".join(map(str, (places or {}).get(stop[0], (50 + (ord(stop[0]) - 65) / 20, 8))))  # noqa: E731
    located = [f"{p},{p}ville,{spot(p)},1," for p in sorted(parents)]
    located += (f"{s},{s[0]}ville,{spot(s)},0,{s[0] * (len(s) > 1)}" for s in stops)
    routes = dict.fromkeys(about.partition(", ")[0] for about, *_ in trips.values())
    texts = {
        "agency": ["agency_id,agency_name,agency_url,agency_timezone", "op,Rail,https://example.org,Europe/Berlin"],
        "routes": ["route_id,agency_id,route_short_name,route_type", *(f"{r},op,{r},{3 if r == 'Bus' else 109}" for r in routes)],
        "stops": ["stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station", *located],
        "calendar": [GTFS["calendar.txt"].splitlines()[0], "all,1,1,1,1,1,1,1,20990101,20991231"],
        "trips": ["route_id,service_id,trip_id,block_id,trip_short_name,trip_headsign", *rows],
        "stop_times": ["trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type", *times],
    }  # fmt: skip
    return {f"{name}.txt": "\n".join(lines) + "\n" for name, lines in (texts | tables).items()}
